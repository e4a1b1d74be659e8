#pragma once

#include "stomata/reference/computable/automata/automaton.hpp"

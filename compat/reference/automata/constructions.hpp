#pragma once

#include "stomata/reference/computable/automata/automaton.hpp"
#include "stomata/reference/core/constructions.hpp"

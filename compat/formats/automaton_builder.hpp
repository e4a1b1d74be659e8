#pragma once

#include "stomata/formats/reading/automaton_builder.hpp"

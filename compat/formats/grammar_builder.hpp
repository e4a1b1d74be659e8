#pragma once

#include "stomata/formats/read.hpp"
#include "stomata/formats/reading/grammar_builder.hpp"

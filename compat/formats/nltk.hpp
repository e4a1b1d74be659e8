#pragma once

#include "stomata/formats/nltk/reader.hpp"
#include "stomata/formats/read.hpp"

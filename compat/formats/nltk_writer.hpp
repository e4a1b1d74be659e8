#pragma once

#include "stomata/formats/export.hpp"
#include "stomata/formats/nltk/writer.hpp"

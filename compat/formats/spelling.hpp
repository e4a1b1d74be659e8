#pragma once

#include "stomata/formats/export.hpp"
#include "stomata/formats/writing/spelling.hpp"

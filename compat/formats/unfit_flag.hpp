#pragma once

#include "stomata/formats/read.hpp"
#include "stomata/formats/reading/unfit_flag.hpp"

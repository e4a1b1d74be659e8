#pragma once

#include "stomata/reference/computable/search/coarse_to_fine.hpp"

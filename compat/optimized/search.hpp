#pragma once

#include "stomata/optimized/search/search.hpp"

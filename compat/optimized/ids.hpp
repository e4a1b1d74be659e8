#pragma once

#include "stomata/optimized/tables/ids.hpp"

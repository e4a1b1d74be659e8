#pragma once

#include "stomata/reference/computable/search/best_paths.hpp"

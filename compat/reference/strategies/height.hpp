#pragma once

#include "stomata/reference/computable/storages/count.hpp"
#include "stomata/reference/computable/storages/pushdown.hpp"
#include "stomata/reference/computable/strategies/height.hpp"

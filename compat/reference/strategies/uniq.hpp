#pragma once

#include "stomata/reference/computable/storages/pushdown.hpp"
#include "stomata/reference/computable/strategies/uniq.hpp"

#pragma once

#include "stomata/reference/computable/storages/count.hpp"
#include "stomata/reference/computable/storages/finite.hpp"
#include "stomata/reference/computable/strategies/parity.hpp"

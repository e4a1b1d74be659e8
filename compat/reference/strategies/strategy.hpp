#pragma once

#include "stomata/reference/computable/strategies/strategy.hpp"

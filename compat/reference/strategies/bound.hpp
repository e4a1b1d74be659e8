#pragma once

#include "stomata/reference/computable/strategies/bound.hpp"

#pragma once

#include "stomata/reference/computable/metering/spending.hpp"
#include "stomata/reference/notation/domain.hpp"

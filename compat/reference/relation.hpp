#pragma once

#include "stomata/reference/computable/metering/spending.hpp"
#include "stomata/reference/core/relations.hpp"

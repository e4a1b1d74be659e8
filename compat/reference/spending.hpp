#pragma once

#include "stomata/reference/computable/metering/spending.hpp"

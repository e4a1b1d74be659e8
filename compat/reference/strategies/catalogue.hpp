#pragma once

#include "stomata/reference/computable/strategies/catalogue.hpp"

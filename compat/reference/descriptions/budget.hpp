#pragma once

#include "stomata/reference/limits/budget.hpp"

#pragma once

#include "stomata/reference/limits/error.hpp"

#pragma once

#include "stomata/properties/differential/differential.hpp"

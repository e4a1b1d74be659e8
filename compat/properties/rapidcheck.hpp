#pragma once

#include "stomata/properties/campaigns/rapidcheck.hpp"

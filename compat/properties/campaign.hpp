#pragma once

#include "stomata/properties/campaigns/campaign.hpp"

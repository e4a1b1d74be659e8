#pragma once

#include "stomata/properties/claims/claims.hpp"

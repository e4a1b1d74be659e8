#pragma once

#include "stomata/properties/instances/hypotheses.hpp"

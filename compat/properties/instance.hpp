#pragma once

#include "stomata/properties/instances/instance.hpp"

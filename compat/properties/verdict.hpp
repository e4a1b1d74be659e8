#pragma once

#include "stomata/properties/instances/verdict.hpp"

#pragma once

#include "stomata/formats/reading/weights.hpp"

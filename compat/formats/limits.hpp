#pragma once

#include "stomata/formats/text/limits.hpp"

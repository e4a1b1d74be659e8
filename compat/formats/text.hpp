#pragma once

#include "stomata/formats/text/text.hpp"

#pragma once

#include "stomata/formats/text/encoding.hpp"

#pragma once

#include "stomata/formats/text/diagnostic.hpp"

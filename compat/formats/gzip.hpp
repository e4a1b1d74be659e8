#pragma once

#include "stomata/formats/text/gzip.hpp"

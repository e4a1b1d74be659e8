#pragma once

#include "stomata/formats/wsa/writer.hpp"

#pragma once

#include "stomata/reference/notation/configuration.hpp"

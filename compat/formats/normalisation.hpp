#pragma once

#include "stomata/formats/reading/normalisation.hpp"

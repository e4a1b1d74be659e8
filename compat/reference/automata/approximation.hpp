#pragma once

#include "stomata/reference/computable/automata/approximation.hpp"

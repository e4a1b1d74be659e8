#pragma once

#include "stomata/reference/computable/grammars/forest.hpp"

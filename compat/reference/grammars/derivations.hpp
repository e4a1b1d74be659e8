#pragma once

#include "stomata/reference/computable/grammars/derivations.hpp"

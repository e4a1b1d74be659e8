#pragma once

#include "stomata/reference/computable/search/semantics.hpp"

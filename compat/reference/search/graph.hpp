#pragma once

#include "stomata/reference/computable/search/graph.hpp"

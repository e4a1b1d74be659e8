#pragma once

#include "stomata/reference/computable/search/run_graph.hpp"

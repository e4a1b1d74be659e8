#pragma once

#include "stomata/reference/computable/storages/pushdown.hpp"
#include "stomata/reference/computable/storages/tree_stack.hpp"
#include "stomata/reference/computable/strategies/relabel.hpp"

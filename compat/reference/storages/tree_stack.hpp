#pragma once

#include "stomata/reference/computable/storages/tree_stack.hpp"

#pragma once

#include "stomata/reference/computable/storages/pushdown.hpp"

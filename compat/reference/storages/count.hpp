#pragma once

#include "stomata/reference/computable/storages/count.hpp"

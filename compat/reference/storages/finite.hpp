#pragma once

#include "stomata/reference/computable/storages/finite.hpp"

#pragma once

#include "stomata/reference/computable/storages/storage.hpp"

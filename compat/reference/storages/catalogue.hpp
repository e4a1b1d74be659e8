#pragma once

#include "stomata/reference/computable/storages/catalogue.hpp"

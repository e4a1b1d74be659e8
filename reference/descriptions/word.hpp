#pragma once

#include <string>
#include <vector>

namespace stomata {

using Symbol = std::string;
using Word = std::vector<Symbol>;

}  // namespace stomata

#pragma once

#include <map>

#include "stomata/proofs-smt/logic/expression.hpp"

namespace stomata::smt {

/// The files of theories/, by their paths without the ending.
using Library = std::map<std::string, std::string, std::less<>>;

[[nodiscard]] const Library& library();

/// The commands of the text, with `include` and `satisfy` carried out as theories/README.md says.
[[nodiscard]] Expressions script(std::string_view text, const Library& files = library());

}  // namespace stomata::smt

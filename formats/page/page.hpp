#pragma once

#include <string>

#include "stomata/reference/descriptions/automaton.hpp"

namespace stomata::formats {

struct Page {
  std::string title;
  std::string explanation;  ///< The JSON of `explain --json`.
  /// M and A(M), where there are steps to show in their graphs.
  const AutomatonDescription* fine = nullptr;
  const AutomatonDescription* coarse = nullptr;
};

/// One HTML file that needs nothing else. Where a graph cannot be drawn, it says why.
[[nodiscard]] std::string write_page(const Page& page);

}  // namespace stomata::formats

#pragma once

#include <vector>

#include "stomata/optimized/language/outline.hpp"

namespace stomata::optimized {

/// The longest prefix of a word with which some word of an outline begins.
struct Prefix {
  std::size_t length = 0;
  std::vector<Id> next{};  ///< The terminals that can follow it.
  bool is_word = false;
};

/// The outline must not be empty. A symbol that is no terminal may stand in the word as kNone.
[[nodiscard]] Prefix longest_prefix(const Outline& outline, const std::vector<Id>& word,
                                    Budget& budget);

}  // namespace stomata::optimized

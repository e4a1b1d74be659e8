#pragma once

#include <algorithm>
#include <vector>

#include "stomata/optimized/tables/ids.hpp"
#include "stomata/reference/descriptions/letters.hpp"

namespace stomata::optimized {

/// The words by which a breadth-first search got to its nodes. Node 0 has the empty word.
class Trail {
 public:
  void extend(Id node, Id letter) { steps_.emplace_back(node, letter); }

  [[nodiscard]] Letters word_of(Id node) const {
    Letters word;
    for (; node != 0; node = steps_[node - 1].first) word.push_back(steps_[node - 1].second);
    std::ranges::reverse(word);
    return word;
  }

 private:
  std::vector<std::pair<Id, Id>> steps_;
};

}  // namespace stomata::optimized

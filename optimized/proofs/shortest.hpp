#pragma once

#include "stomata/optimized/tables/ids.hpp"
#include "stomata/reference/descriptions/proofs.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::optimized {

/// A shortest word for each symbol of a grammar, which must outlive this.
class ShortestWords {
 public:
  ShortestWords(const Cfg& cfg, Budget& budget);

  /// Very large if some symbol has no word.
  [[nodiscard]] std::size_t length(std::u32string_view form) const;
  /// Each symbol must have a word.
  [[nodiscard]] Form word(std::u32string_view form, Budget& budget) const;

 private:
  const Cfg& cfg_;
  std::vector<std::size_t> lengths_;
  std::vector<Id> productions_;
};

}  // namespace stomata::optimized

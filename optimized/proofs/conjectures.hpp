#pragma once

#include <random>

#include "stomata/optimized/proofs/form_parser.hpp"
#include "stomata/optimized/proofs/shortest.hpp"

namespace stomata::optimized {

/// Guesses which inclusions hold, by testing a few short words. One grammar of a pair is the
/// source, and the other the target. The pair and the budget must outlive this.
class Conjectures {
 public:
  Conjectures(const CfgPair& pair, std::size_t source, Budget& budget);

  [[nodiscard]] bool is_source(char32_t symbol) const {
    return symbol >= cfg_.terminals && (symbol < boundary_) == source_is_first_;
  }
  /// The target's productions.
  [[nodiscard]] const Reductions& folds() const { return folds_; }

  /// The target's nonterminals that seem to have all words of the form.
  const Form& supersets(const Form& form);
  /// Whether `right` seems to have all words of `left`.
  [[nodiscard]] bool seems_within(const Form& left, const Form& right);

 private:
  void find_twins();
  const std::vector<Form>& samples(char32_t symbol);
  [[nodiscard]] std::vector<Form> samples(const Form& form);
  [[nodiscard]] Form random_word(char32_t symbol, std::size_t depth);
  [[nodiscard]] FormChart chart_of(const Form& word) const;

  const Cfg& cfg_;
  char32_t boundary_;
  bool source_is_first_;
  Budget& budget_;
  std::vector<std::vector<Id>> by_head_;
  ShortestWords shortest_;
  Reductions folds_;
  std::map<char32_t, std::vector<Form>> samples_;
  std::map<Form, Form> supersets_;
  std::mt19937 random_;
};

}  // namespace stomata::optimized

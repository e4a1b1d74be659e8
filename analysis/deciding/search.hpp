#pragma once

#include "stomata/analysis/deciding/decision.hpp"

// What the searches for the three questions share.
namespace stomata::deciding {

/// The steps that each method gets in each round. They grow, so a method that restarts loses
/// little.
[[nodiscard]] std::vector<double> rounds_for(const Limits& limits);

/// Finds the runs of an operand, whatever they weigh or only those of non-zero weight.
class Runs {
 public:
  Runs(const Operand& operand, bool with_zero_runs, const Limits& limits);

  /// Up to n runs, with their weights. Sets `has_gap` if there may be more than were found.
  [[nodiscard]] std::vector<Run> on(const Word& word, std::size_t n);

  /// Goes on through the words, shortest first, for about so many steps or up to that length. True
  /// as soon as `is_witness` is.
  bool list(double steps, std::size_t longest, const std::function<bool(const Word&)>& is_witness);
  /// The same with words that use the rules in ever more contexts.
  bool probe(double steps, const std::function<bool(const Word&)>& is_witness);

  /// All shorter words have been listed.
  [[nodiscard]] std::size_t length() const { return length_; }
  [[nodiscard]] bool has_listed_all() const { return language_.ends_before(length_); }
  [[nodiscard]] const analysis::Solver& solver() const { return solver_; }

  bool has_gap = false;

 private:
  std::shared_ptr<const Model> model_;
  analysis::Solver solver_;
  std::vector<Symbol> alphabet_;
  optimized::Language language_;
  std::size_t length_ = 0;
  std::size_t place_ = 0;
};

/// A grammar with a derivation for each run: of the model itself where that takes so many steps or
/// is sure to end, and else of a coarser one.
[[nodiscard]] std::pair<Grammar, certificates::Abstraction> grammar_for(const Operand& operand,
                                                                        bool with_zero_runs,
                                                                        double steps,
                                                                        const Limits& limits);

/// The total strategies of a declared storage whose images are finite, as far as Z3 can tell.
[[nodiscard]] std::vector<Chain> finite_strategies(const Model& model, const Limits& limits);

inline constexpr const char* kRestsOnZ3 = "Def. 14 on a declared storage rests on Z3's word alone";

// These fill in the decision as they go, so that it says what is known when the time ends.
void decide_disjoint(const std::vector<Operand>& operands, bool with_zero_runs,
                     const Limits& limits, Decision& decision);
void decide_unambiguous(const Operand& operand, const Limits& limits, Decision& decision);

}  // namespace stomata::deciding

#pragma once

#include <cstddef>
#include <vector>

#include "stomata/optimized/forest/forest.hpp"
#include "stomata/optimized/normal_form/binary_grammar.hpp"
#include "stomata/reference/descriptions/letters.hpp"

namespace stomata::optimized {

/// The words of non-zero weight of any model, as a grammar without useless rules. Listing, sampling
/// and decisions work on this grammar, and so need not know the storage.
class SupportGrammar {
 public:
  using Rule = BinaryGrammar::Rule;
  static constexpr std::size_t kNoWord = SIZE_MAX;
  /// A rule, and one of its children.
  struct Use {
    Id rule = kNone;
    bool right = false;
  };

  /// Drops the rules that are part of no derivation. Each yield then begins with the left child.
  SupportGrammar(BinaryGrammar grammar, Id terminals, Budget& budget);
  /// A forest of runs on any input. `read` has each transition's terminal, or kNone for ε.
  SupportGrammar(const Forest& runs, const std::vector<Id>& read, Id terminals, Budget& budget);

  void rename_labels(const std::vector<Id>& names) {
    for (Rule& rule : grammar_.rules) {
      if (rule.label != kNone) rule.label = names[rule.label];
    }
  }

  /// The grammar has every word up to this length.
  std::size_t reach = SIZE_MAX;
  /// The grammar has only words of the model. If false, it is that of a coarser automaton.
  bool exact = true;

  [[nodiscard]] Id nonterminals() const { return count(grammar_.nonterminals); }
  [[nodiscard]] Id terminals() const { return terminals_; }
  [[nodiscard]] Id fan_out(Id nonterminal) const {
    return grammar_.nonterminals[nonterminal].fan_out;
  }
  /// The model's nonterminal that it stands for, or kNone.
  [[nodiscard]] Id original(Id nonterminal) const {
    return grammar_.nonterminals[nonterminal].original;
  }
  /// Whether the nonterminal only stands for a part of some rule's body.
  [[nodiscard]] bool is_helper(Id nonterminal) const {
    return nonterminal != BinaryGrammar::kGoal &&
           grammar_.nonterminals[nonterminal].original == kNone;
  }
  /// The terminal that a preterminal derives, and else kNone.
  [[nodiscard]] Id terminal(Id nonterminal) const {
    const Id terminal = nonterminal - BinaryGrammar::preterminal(0);
    return terminal < terminals_ ? terminal : kNone;
  }
  [[nodiscard]] const std::vector<Rule>& rules() const { return grammar_.rules; }
  [[nodiscard]] const BinaryGrammar::Yield& yield(const Rule& rule) const {
    return grammar_.yields[rule.yield];
  }
  [[nodiscard]] std::span<const Id> rules_of(Id head) const { return rules_of_[head]; }
  [[nodiscard]] std::span<const Use> uses_of(Id child) const { return uses_of_[child]; }
  [[nodiscard]] Id child(Use use) const {
    return use.right ? rules()[use.rule].right : rules()[use.rule].left;
  }
  /// The other child of that rule, or kNone.
  [[nodiscard]] Id sibling(Use use) const { return child({use.rule, !use.right}); }

  /// The length of a nonterminal's shortest words, with all components counted. 0 for kNone.
  [[nodiscard]] std::size_t shortest(Id nonterminal) const {
    return nonterminal == kNone ? 0 : shortest_[nonterminal];
  }
  [[nodiscard]] std::size_t shortest(const Rule& rule) const;
  /// Choosing this rule at every nonterminal terminates, and derives a shortest word.
  [[nodiscard]] Id shortest_rule(Id nonterminal) const { return shortest_rule_[nonterminal]; }

  [[nodiscard]] bool empty() const { return shortest(BinaryGrammar::kGoal) == kNoWord; }
  [[nodiscard]] bool context_free() const;
  /// Whether no word has `length` or more symbols. `longest` is the longest yield of any
  /// nonterminal among the lengths below `tried`. A longer word would contain a yield that exceeds
  /// `longest` and is at most twice as long.
  [[nodiscard]] bool ends_before(std::size_t length, std::size_t longest, std::size_t tried) const {
    return empty() || (length > longest && tried > 2 * std::max<std::size_t>(longest, 1));
  }

 private:
  void index();
  void find_shortest(Budget& budget);
  void trim();

  BinaryGrammar grammar_;
  Id terminals_;
  Groups<Id> rules_of_;
  Groups<Use> uses_of_;
  std::vector<std::size_t> shortest_;
  std::vector<Id> shortest_rule_;
};

/// The sum of two lengths, which stays below kNoWord however long the words are.
[[nodiscard]] inline std::size_t joint_length(std::size_t a, std::size_t b) {
  return std::min(a + b, SupportGrammar::kNoWord / 4);
}

/// The support grammar of a valid grammar. It is context-free if the grammar is.
[[nodiscard]] SupportGrammar support_of(const Grammar& grammar, const Weights& weights,
                                        Budget& budget);

}  // namespace stomata::optimized

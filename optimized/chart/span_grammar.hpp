#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "stomata/optimized/chart/elimination.hpp"
#include "stomata/optimized/normal_form/binary_grammar.hpp"

namespace stomata::optimized {

/// A context-free rule of one child or two. The goal, ε and the preterminals are the symbols that
/// BinaryGrammar names so.
struct Production {
  Id head = 0;
  Id left = 0;
  Id right = kNone;
  Id label = kNone;
};

/// Productions in the form that a chart applies. Derivations of ε and unary chains are solved in
/// advance. For each span there remain `pairs`, which join two non-empty spans, and then the unary
/// `steps`. All weights are nodes of the circuit, whose labels are those of the productions.
struct SpanGrammar {
  struct Pair {
    Id left = 0;
    Id right = 0;
    Id weight = 0;
  };

  SpanGrammar(Id symbol_count, std::vector<Production> all_productions, Budget& budget);

  /// For each symbol, a new node for its derivations that have only those leaves, or kNone.
  [[nodiscard]] std::vector<Id> add_sums(const std::vector<Id>& leaves, Forest& forest) const;

  /// Whether a chart could be made, and would cost less than it can save.
  [[nodiscard]] bool suits(std::size_t length, std::size_t bytes_per_span,
                           const Limits& limits) const;
  /// Each node's least sum of costs, which must not be negative. From 2⁶⁰ on it is only a bound
  /// from below, so that no sum in a chart overflows and looks like no derivation.
  [[nodiscard]] std::vector<double> least_costs(const std::function<double(Id)>& cost_of) const;

  Id symbols;
  std::vector<Production> productions;
  std::vector<Id> empties;  ///< For each symbol, the weight of ε, or kNone.
  Groups<Pair> pairs;       ///< By head.
  std::vector<Step> steps;
  Groups<Id> users;                      ///< The productions of which a symbol is a child,
  Groups<Id> of_head;                    ///< and those of which it is the head.
  Groups<Id> only_children;              ///< By head, the children of its unary productions.
  std::optional<OrderedForest> circuit;  ///< Nothing if it would be too large.
};

/// The labels are the rules, in postorder and with children from left to right. Rules of weight
/// zero are left out.
[[nodiscard]] SpanGrammar span_grammar_of(const Grammar& context_free, const Weights& weights,
                                          Budget& budget);

}  // namespace stomata::optimized

#pragma once

#include <functional>

#include "stomata/optimized/tables/ids.hpp"
#include "stomata/reference/descriptions/proofs.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::optimized {

/// Ways to put one symbol for a form that is not empty: productions, and lemmas. Their forms are a
/// trie.
class Reductions {
 public:
  struct Reduction {
    char32_t head;
    InclusionProof::Step::Kind kind;
    Id number;
  };

  void add(const Form& body, const Reduction& reduction);
  /// Node 0 is the root. kNone if no form goes on so.
  [[nodiscard]] Id after(Id node, char32_t symbol) const {
    const auto next = children_.find(pair_key(node, symbol));
    return next == children_.end() ? kNone : next->second;
  }
  [[nodiscard]] const std::vector<Reduction>& at(Id node) const { return ends_[node]; }

 private:
  HashMap<std::uint64_t, Id> children_;
  std::vector<std::vector<Reduction>> ends_{{}};
};

/// The cheapest way to reduce each stretch of a sentential form to each symbol, by CKY.
class FormChart {
 public:
  using Steps = std::vector<InclusionProof::Step>;
  /// What a lemma costs, on a part of the form or on the whole. kNone forbids it.
  using Price = std::function<Id(Id lemma, bool whole)>;

  FormChart(const Reductions& reductions, const Form& form, const Price& price, Budget& budget);

  /// The symbols to which the stretch reduces, in order.
  [[nodiscard]] Form symbols(std::size_t from, std::size_t to) const;

  /// Adds the steps that reduce the form to the target. Its first symbol must end by `first_end`,
  /// and its last must start at `last_start` or later. False if there is no way.
  bool reduce_to(const Form& target, Steps& steps, std::size_t first_end = SIZE_MAX,
                 std::size_t last_start = 0) const;

 private:
  /// A node of the trie, or a symbol.
  struct Entry {
    Id cost = 0;
    Id node = kNone;  ///< For a symbol, that of its form; kNone if it stands in the form itself.
    Id split = 0;     ///< For a node, where its last symbol starts. `node` is then the one before.
    char32_t last = 0;
    const Reductions::Reduction* reduction = nullptr;
  };
  struct Cell {
    std::map<Id, Entry> nodes;
    std::map<char32_t, Entry> symbols;
  };

  [[nodiscard]] const Cell& cell(std::size_t from, std::size_t to) const {
    return cells_[from * length_ + to - 1];
  }
  void fill(Id from, Id to, const Reductions& reductions, const Price& price, Budget& budget);
  void add_steps(char32_t symbol, Id from, Id to, Id position, Steps& steps) const;

  std::size_t length_;
  std::vector<Cell> cells_;
};

}  // namespace stomata::optimized

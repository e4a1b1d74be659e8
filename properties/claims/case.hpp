#pragma once

#include <string>
#include <vector>

#include "stomata/properties/claims/claims.hpp"
#include "stomata/reference/computable/automata/approximation.hpp"

namespace stomata::properties {

/// An automaton that a statement speaks of, and what a message calls it.
struct Subject : reference::Image {
  std::string name{};

  /// A sequence of its transitions, by the numbers that they have in the file of M.
  [[nodiscard]] std::string show(const reference::Sequence& theta) const;
};

/// An instance in the reference's terms: "let M be an automaton, and A a strategy".
struct Case {
  Case(const Instance& instance, const Scope& scope);

  /// A as one function, or that of its first `count` strategies. There must be one.
  [[nodiscard]] reference::AnyStrategy strategy(std::size_t count = SIZE_MAX) const;

  /// A(M), or the approximation by the first `count` strategies. With none, it is M.
  [[nodiscard]] Subject approximated(std::size_t count = SIZE_MAX, std::string name = "A(M)") const;

  /// a ≤ b in the order of the claim.
  [[nodiscard]] bool leq(const Weight& a, const Weight& b) const {
    return reversed ? b <= a : a <= b;
  }

  /// What a message adds to a false `leq`, since the order need not be that of the numbers.
  [[nodiscard]] std::string order() const;

  Subject m;
  std::vector<reference::AnyStrategy> chain;
  std::vector<Word> words;
  std::size_t n;
  bool reversed;  ///< `positive-order` is dropped.
};

}  // namespace stomata::properties

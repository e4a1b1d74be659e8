#pragma once

#include "stomata/properties/claims/claims.hpp"

namespace stomata::properties {

/// The arguments of a user's theorem, beside the models and the chain of an instance.
struct Arguments {
  Word first{};
  Word second{};
  std::size_t strategy = 0;  ///< A place among those that the user has given.
};

/// A statement of the user's about one or two models, perhaps a strategy, and up to two words.
struct Theorem {
  /// It is `trivial` where its premise is false.
  std::function<Verdict(const Instance&, const Arguments&)> statement;
  Family family{};             ///< The scope narrows it.
  std::size_t words = 1;       ///< It is asked about all choices of so many of an instance's words,
  std::size_t strategies = 1;  ///< and of one of so many given strategies.
};

struct TheoremReport {
  Report report;
  Arguments arguments{};  ///< On which the counterexample fails.
};

/// Throws InputError if the scope has no instance.
[[nodiscard]] TheoremReport check(const Theorem& theorem, const Scope& scope,
                                  const Campaign& campaign);

}  // namespace stomata::properties

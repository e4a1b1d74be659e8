#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "stomata/reference/descriptions/answer.hpp"
#include "stomata/reference/descriptions/automaton.hpp"

namespace stomata {

/// A weighted finite automaton. Its states are numbers, and 0 is the initial one. Its weights are
/// literals of the semiring of the model that it is multiplied with.
struct Nfa {
  struct Transition {
    std::uint32_t from = 0;
    std::optional<Symbol> read{};  ///< Nothing is ε.
    std::uint32_t to = 0;
    std::string weight{};
  };

  std::vector<bool> final{false};  ///< For each state.
  std::vector<Transition> transitions{};

  /// Gives each word over the alphabet the weight one.
  [[nodiscard]] static Nfa of_all_words(const std::set<Symbol>& alphabet);
  /// For an automaton with one initial state and without a use for its storage.
  [[nodiscard]] static Nfa of(const AutomatonDescription& automaton);
  [[nodiscard]] AutomatonDescription as_automaton(const std::string& semiring) const;
};

/// One word, or the words that begin with it.
struct WordSet {
  enum class Kind { word, prefix, proper_prefix };

  Word word{};
  Kind kind = Kind::prefix;
};

/// What may follow a prefix. If it is partial, each weight is a lower bound, and a symbol that may
/// follow may be missing.
struct NextAnswer {
  WeightAnswer end{};                     ///< The weight of the prefix as a word.
  std::map<Symbol, WeightAnswer> next{};  ///< The longer prefixes whose weight is not zero.
  Status status = Status::exact;
  Reason reason{};
  std::vector<LevelStats> levels{};

  /// Becomes partial if the weight is.
  const WeightAnswer& heed(const WeightAnswer& weight) {
    if (weight.status == Status::partial)
      std::tie(status, reason) = std::pair(weight.status, weight.reason);
    return weight;
  }
};

}  // namespace stomata

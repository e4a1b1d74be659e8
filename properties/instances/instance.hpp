#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <ostream>
#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/grammar.hpp"
#include "stomata/reference/descriptions/model.hpp"
#include "stomata/reference/descriptions/strategy.hpp"
#include "stomata/reference/limits/budget.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::properties {

/// What a property is asked about. It is plain data, so that any part of it can be shrunk.
struct Instance {
  Model model{};
  Chain chain{};  ///< Applies to the storage of the automaton, or of the grammar's automaton.
  std::vector<Word> words{};
  std::size_t n = 1;        ///< How many runs to ask for.
  Thresholds thresholds{};  ///< For the optimized engine.
  /// In a `paired` family, a second model of the same kind, storage and semiring.
  std::optional<Model> other{};

  /// Throws std::bad_variant_access for a grammar: see `as_automaton`.
  [[nodiscard]] const AutomatonDescription& automaton() const {
    return std::get<AutomatonDescription>(model);
  }
  [[nodiscard]] const AnySemiring& semiring() const { return semiring_of(model); }
  /// `limits`, with this instance's thresholds.
  [[nodiscard]] Limits tuned(Limits limits) const {
    limits.thresholds = thresholds;
    return limits;
  }

  /// With the two models exchanged.
  [[nodiscard]] Instance swapped() const {
    Instance turned = *this;
    std::swap(turned.model, turned.other.value());
    return turned;
  }
  bool operator==(const Instance&) const = default;
};

struct Extension;

enum class ModelKind { automaton, cfg, mcfg };

/// The instances to draw from. What is left empty is drawn from the catalogues.
struct Family {
  ModelKind model = ModelKind::automaton;
  std::string storage{};                       ///< For automata, a name from the catalogue.
  std::optional<StorageDescription> tables{};  ///< For automata, one specific storage.
  std::string semiring{};

  std::size_t min_chain = 0;
  std::size_t max_chain = 0;
  std::string strategy{};  ///< A name from the catalogue that the chain must hold.
  bool total = false;      ///< The chain is total, as one function.
  bool injective = false;  ///< The chain is injective, as one function.

  const Extension* extension = nullptr;  ///< For automata, in place of the catalogues.
  /// For automata: invent the runs on this approximation of the storage, and make some of the
  /// automata one long run. If L(A(M)) has a word too many for some M, it does for such a run.
  std::optional<Chain> along{};
  std::size_t depth = 0;  ///< With `along`: the size that some of those runs take the storage to.
  bool pumped = false;  ///< For automata: begin with an ε-loop that fills the storage, and `pop*`.
  std::function<bool(const Instance&)> such_that{};  ///< A further condition, on well-formed ones.

  bool stressed = false;  ///< Most instances get small thresholds, and some get hard numbers.
  bool large = false;     ///< Hundreds of rules or transitions, and words of up to 60 symbols.
  bool critical = false;  ///< For CFGs in `probability` or `log`: sums at the edge of diverging.
  bool solid = false;     ///< For grammars: no component is empty, as in a treebank.
  std::size_t Thresholds::*at_once = nullptr;          ///< This threshold is 0.
  std::function<std::optional<Instance>()> opening{};  ///< May supply the first case.

  bool paired = false;      ///< Each instance has an `other` model.
  bool unweighted = false;  ///< Every weight is one.
};

/// The same instance, with a grammar and its chain translated for the grammar's automaton.
[[nodiscard]] Instance as_automaton(const Instance& instance);

/// The model with every weight one.
[[nodiscard]] Model without_weights(Model model);

/// The instance is well formed, and of that family.
[[nodiscard]] bool belongs(const Instance& instance, const Family& family);

/// The model as a file, with the chain, the words, n and the thresholds in comments.
[[nodiscard]] std::string show(const Instance& instance);

/// How RapidCheck and GoogleTest print an instance.
inline std::ostream& operator<<(std::ostream& out, const Instance& instance) {
  return out << show(instance);
}

}  // namespace stomata::properties

#pragma once

#include <compare>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "stomata/reference/characters/characters.hpp"
#include "stomata/reference/descriptions/word.hpp"

namespace stomata {

using State = std::string;

/// A predicate or an instruction by name: `push(1,a)` is {"push", {"1", "a"}}.
struct Operation {
  std::string name;
  std::vector<std::string> arguments{};

  auto operator<=>(const Operation&) const = default;
};

/// `action` restricted to the configurations in the predicate `guard`, written `guard?action`.
/// Guards name the instructions of Lem. 8, and some images of instructions under a strategy.
struct InstructionDescription {
  Operation action{"stay"};
  Operation guard{"any"};

  auto operator<=>(const InstructionDescription&) const = default;
};

struct TransitionDescription {
  State from;
  std::optional<Symbol> read;  ///< Nothing is ε.
  Operation predicate{"any"};
  InstructionDescription instruction{};
  State to;
  std::string weight{};  ///< A literal of the semiring. Empty is the semiring's one.

  auto operator<=>(const TransitionDescription&) const = default;
};

struct Declarations;

/// Copies share the declarations, and compare them by value.
struct SharedDeclarations : std::shared_ptr<const Declarations> {
  bool operator==(const SharedDeclarations& other) const;
};

struct StorageDescription {
  std::string kind;               ///< A name from the catalogue, such as `pushdown`.
  std::vector<Symbol> symbols{};  ///< Γ; for `finite`, C with the initial configuration first.

  // The tables of a `finite` storage. `any` and `stay` need none.
  std::map<std::string, std::set<Symbol>> predicates{};
  std::map<std::string, std::set<std::pair<Symbol, Symbol>>> instructions{};
  std::map<std::string, std::map<Symbol, Symbol>> strategies{};

  /// det(S) of Prop. 9 in place of S. Its only predicate is `any`, and no strategy applies to it.
  bool powerset = false;

  SharedDeclarations declarations{};  ///< Of a storage of the kind `variables`, and else null.

  bool operator==(const StorageDescription&) const = default;
};

/// Def. 30, by name. Transitions are told apart by their index.
struct AutomatonDescription {
  StorageDescription storage;
  std::string semiring = "boolean";
  std::set<State> initial{};
  std::set<State> final{};
  std::vector<TransitionDescription> transitions{};
  std::optional<CharacterClasses> characters{};  ///< Set if its words are texts.

  bool operator==(const AutomatonDescription&) const = default;
};

}  // namespace stomata

#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "stomata/reference/descriptions/automaton.hpp"

// Storages and strategies that are known only by functions on the names of their configurations.
namespace stomata::analysis {

/// Def. 1, where C is what the instructions reach. `any` and `stay` come for free.
struct OpenStorage {
  Symbol initial;
  std::map<std::string, std::function<bool(const Symbol&)>> predicates{};
  std::map<std::string, std::function<std::vector<Symbol>(const Symbol&)>> instructions{};

  /// Only for a storage of the catalogue: the name of the configuration with those parts, each a
  /// number, a symbol or a list of symbols. Throws InputError if there is none.
  std::function<Symbol(const std::vector<Word>&)> name_of{};
};

/// Def. 13. Its images have names of their own, unrelated to those of its arguments.
struct OpenStrategy {
  std::string name;
  std::function<std::optional<Symbol>(const Symbol&)> map;
  /// If set, enough of A⁻¹(d) for A(p) and A(r).
  std::function<std::vector<Symbol>(const Symbol&)> preimages{};
};

/// Each applies to the image of the one before.
using OpenChain = std::vector<OpenStrategy>;

struct OpenAutomaton {
  OpenStorage storage;
  /// Its operations have no arguments, and its own storage is ignored.
  AutomatonDescription control;
};

/// An automaton on a storage of the catalogue, for open strategies to apply to. The name of a
/// configuration is JSON: a counter's number, a pushdown's symbols from the top, the values of a
/// declared storage's variables, or else a string.
[[nodiscard]] OpenAutomaton opened(const AutomatonDescription& automaton);

}  // namespace stomata::analysis

#pragma once

#include "stomata/reference/computable/storages/storage.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::reference {

/// Def. 1 with a finite C, given by tables.
struct Finite {
  using Value = Name;

  static StorageSignature signature() { return {"finite", true}; }
  static Extent extent(const StorageDescription& s) { return {.symbols = s.symbols, .largest = 0}; }
  static Name initial(const StorageDescription& s) {
    if (s.symbols.empty()) throw InputError("a finite storage needs an initial configuration");
    return {s.symbols[0]};
  }
  static bool test(const StorageDescription& s, const Operation& p, const Name& c) {
    return s.predicates.at(p.name).contains(c.name);
  }
  static std::vector<Name> apply(const StorageDescription& s, const Operation& r, const Name& c) {
    const auto& pairs = s.instructions.at(r.name);
    std::vector<Name> next;
    for (auto it = pairs.lower_bound({c.name, ""}); it != pairs.end() && it->first == c.name;
         ++it) {
      next.push_back({it->second});
    }
    return next;
  }
};

}  // namespace stomata::reference

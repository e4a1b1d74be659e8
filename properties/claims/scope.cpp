#include "stomata/properties/claims/scope.hpp"

#include "stomata/reference/descriptions/declarations.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/descriptions/signature.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

void require_usable(const StorageDescription& storage) {
  if (storage.powerset) {
    throw InputError("no strategy applies to a det storage; name the storage that it is made from");
  }
  if (storage.declarations && !storage.declarations->applied.empty())
    throw InputError("this storage is an image; name the storage that it is made from");
  for (const StorageSignature& signature : storage_signatures()) {
    if (signature.name == storage.kind && signature.has_symbols && storage.symbols.empty()) {
      throw InputError("the storage has no symbols; write, say, 'storage " + storage.kind +
                       " a b'");
    }
  }
}

}  // namespace

bool names_a_storage(const Scope& scope) {
  return !scope.storage.empty() || scope.tables || scope.extension != nullptr;
}

Verdict as_counted(const Scope& scope, const Instance& instance, Verdict verdict) {
  if (verdict.outcome != Outcome::failed || !scope.is_decisive || scope.is_decisive(instance))
    return verdict;
  return Verdict::undecided("M has runs beyond the part of the storage that is known");
}

Family within(const Scope& scope, Family family) {
  if (!scope.semiring.empty()) family.semiring = semiring_named(scope.semiring).name();
  if (scope.tables) require_usable(*scope.tables);
  family.tables = scope.tables;
  family.extension = scope.extension;
  if (scope.storage.empty() || scope.tables || scope.extension != nullptr) return family;
  family.storage = scope.storage;
  if (kind_named<StorageKind>(scope.storage) == StorageKind::variables) return family;
  std::string names;
  for (const StorageSignature& signature : storage_signatures()) {
    if (signature.name == scope.storage) return family;
    names += (names.empty() ? "" : ", ") + signature.name;
  }
  throw InputError("unknown storage '" + scope.storage + "'; the storages are " + names +
                   ", variables");
}

}  // namespace stomata::properties

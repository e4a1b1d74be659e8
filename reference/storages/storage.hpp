#pragma once

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/signature.hpp"
#include "stomata/reference/storages/domain.hpp"

namespace stomata::reference {

/// Def. 1: S = (C, P, R, c_i). Predicates and instructions are filed under their names.
struct DataStorage {
  Domain configurations;
  std::map<Operation, Predicate> predicates;
  std::map<InstructionDescription, Relation> instructions;
  Configuration initial;
};

/// A kind of data storage. `test` and `apply` are asked about the operations of its signature and
/// the description's tables; `any` and `stay` come for free. `extent` says how far C reaches.
template <class S>
concept Storage = Enumerable<typename S::Value> &&
    requires(const StorageDescription& s, const Operation& name, const typename S::Value& c) {
  { S::signature() } -> std::same_as<StorageSignature>;
  { S::extent(s) } -> std::same_as<Extent>;
  { S::initial(s) } -> std::same_as<typename S::Value>;
  { S::test(s, name, c) } -> std::same_as<bool>;
  { S::apply(s, name, c) } -> std::same_as<std::vector<typename S::Value>>;
};

/// As files write them: `push(1,a)`, `top(a)?pop`.
[[nodiscard]] std::string name_of(const Operation& operation);
[[nodiscard]] std::string name_of(const InstructionDescription& instruction);

/// Every operation that the signatures allow over that extent.
[[nodiscard]] std::vector<Operation> operations(const std::vector<OperationSignature>& signatures,
                                                const Extent& extent);

template <Storage S>
DataStorage erase_storage(const StorageDescription& description,
                          const std::set<std::size_t>& children = {1, 2}) {
  using Value = typename S::Value;
  const auto s = std::make_shared<const StorageDescription>(description);
  Extent extent = S::extent(*s);
  extent.children = children;
  DataStorage erased{domain_of<Value>(extent), {}, {}, Configuration(S::initial(*s))};
  std::vector<Operation> predicates = operations(S::signature().predicates, extent);
  std::vector<Operation> instructions = operations(S::signature().instructions, extent);
  for (const auto& table : s->predicates) predicates.push_back({table.first});
  for (const auto& table : s->instructions) instructions.push_back({table.first});
  for (const Operation& p : predicates) {
    erased.predicates[p] = [s, p](const Configuration& c) { return S::test(*s, p, c.as<Value>()); };
  }
  for (const Operation& r : instructions) {
    erased.instructions[{r}] = [s, r](const Configuration& c) {
      return erase_all(S::apply(*s, r, c.as<Value>()));
    };
  }
  erased.predicates[{"any"}] = [](const Configuration&) { return true; };
  erased.instructions[{}] = [](const Configuration& c) { return Configurations{c}; };
  return erased;
}

/// A storage of the catalogue; `powerset` is left to `interpret`. Throws InputError.
[[nodiscard]] DataStorage storage_of(const StorageDescription& description,
                                     const std::set<std::size_t>& children = {1, 2});

/// Sec. 3.1: the greatest |r(c)|, or nothing if it grows with c. S is boundedly nondeterministic
/// if its instructions have a common bound, and deterministic if that is 1.
[[nodiscard]] std::optional<std::size_t> nondeterminism(const Domain& domain, const Relation& r);

}  // namespace stomata::reference

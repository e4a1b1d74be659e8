#pragma once

#include "stomata/reference/computable/metering/spending.hpp"
#include "stomata/reference/core/storages.hpp"
#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/signature.hpp"

namespace stomata::reference {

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
    erased.predicates[p] =
        metered_test([s, p](const Configuration& c) { return S::test(*s, p, c.as<Value>()); });
  }
  for (const Operation& r : instructions) {
    erased.instructions[{r}] = metered(
        [s, r](const Configuration& c) { return erase_all(S::apply(*s, r, c.as<Value>())); });
  }
  erased.predicates[{"any"}] = [](const Configuration&) { return true; };
  erased.instructions[{}] = metered([](const Configuration& c) { return Configurations{c}; });
  return erased;
}

/// A storage of the catalogue; `powerset` is left to `interpret`. Throws InputError.
[[nodiscard]] DataStorage storage_of(const StorageDescription& description,
                                     const std::set<std::size_t>& children = {1, 2});

}  // namespace stomata::reference

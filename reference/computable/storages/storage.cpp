#include "stomata/reference/computable/storages/storage.hpp"

#include <boost/hana/for_each.hpp>

#include "stomata/reference/computable/declared/declared.hpp"
#include "stomata/reference/computable/storages/catalogue.hpp"

namespace stomata::reference {
namespace {

/// Def. 14, for the strategies that the declarations apply. Each A(p?r) is there under its name.
DataStorage declared_image(const Declarations& declarations) {
  DataStorage s = declared_storage(declarations);
  Declarations before = declarations.plain();
  if (declarations.applied.empty()) return s;
  for (const auto& [name, r] : std::map(s.instructions)) {
    for (const auto& [guard, p] : s.predicates)
      s.instructions.emplace(InstructionDescription{name.action, guard},
                             compose(identity_on(p), r));
  }
  for (const std::string& strategy : declarations.applied) {
    const DeclaredMap a = declared_map(before, {strategy});
    const auto for_action = [&](const Operation& action) {
      return ApproximationStrategy{
          a.map, [of = a.preimages, action](const Configuration& d) { return of(d, action); }};
    };
    for (auto& [name, p] : s.predicates)
      p = metered_test(memoized<Configuration>(approximate(for_action({"stay"}), p)));
    for (auto& [name, r] : s.instructions)
      r = metered(memoized<Configuration>(approximate(for_action(name.action), r)));
    s.configurations = a.coarse;
    s.initial = a.map(s.initial).value();
    before.applied.push_back(strategy);
  }
  return s;
}

}  // namespace

std::vector<Operation> operations(const std::vector<OperationSignature>& signatures,
                                  const Extent& extent) {
  std::vector<std::string> numbers;
  for (const std::size_t child : extent.children) numbers.push_back(std::to_string(child));
  std::vector<Operation> all;
  for (const OperationSignature& signature : signatures) {
    std::vector<Operation> named{{signature.name}};
    for (const Argument argument : signature.arguments) {
      for (const Operation& shorter : std::exchange(named, {})) {
        for (const std::string& value : argument == Argument::symbol ? extent.symbols : numbers) {
          named.emplace_back(shorter).arguments.push_back(value);
        }
      }
    }
    all.insert(all.end(), named.begin(), named.end());
  }
  return all;
}

DataStorage storage_of(const StorageDescription& description,
                       const std::set<std::size_t>& children) {
  if (kind_of(description) == StorageKind::variables && description.declarations)
    return declared_image(*description.declarations);
  std::optional<DataStorage> found;
  boost::hana::for_each(kStorages, [&](auto type) {
    using S = typename decltype(type)::type;
    if (S::signature().name == description.kind) found = erase_storage<S>(description, children);
  });
  if (!found) throw InputError("unknown storage '" + description.kind + "'");
  return std::move(*found);
}

}  // namespace stomata::reference

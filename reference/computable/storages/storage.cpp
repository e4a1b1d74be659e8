#include "stomata/reference/computable/storages/storage.hpp"

#include <boost/hana/for_each.hpp>

#include "stomata/reference/computable/storages/catalogue.hpp"

namespace stomata::reference {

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
  std::optional<DataStorage> found;
  boost::hana::for_each(kStorages, [&](auto type) {
    using S = typename decltype(type)::type;
    if (S::signature().name == description.kind) found = erase_storage<S>(description, children);
  });
  if (!found) throw InputError("unknown storage '" + description.kind + "'");
  return std::move(*found);
}

}  // namespace stomata::reference

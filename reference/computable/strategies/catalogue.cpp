#include "stomata/reference/computable/strategies/catalogue.hpp"

#include <boost/hana/for_each.hpp>

#include "stomata/reference/computable/declared/declared.hpp"
#include "stomata/reference/computable/strategies/table.hpp"

namespace stomata::reference {
namespace {

AnyStrategy strategy_of(const StrategyDescription& named, const StorageDescription& storage,
                        const Domain& domain, const Configuration& initial) {
  if (storage.strategies.contains(named.name) && initial.is<Name>()) {
    return erase_strategy(Table{storage.strategies.at(named.name)}, named.name, domain);
  }
  if (named.k == 0 && !counts_levels(named))
    throw InputError("the K of " + named.name + ":K must be at least 1");
  std::optional<AnyStrategy> found;
  std::string fault = "unknown strategy '" + named.name + "'";
  boost::hana::for_each(kStrategies, [&](auto type) {
    using A = typename decltype(type)::type;
    if (A::signature().name != named.name) return;
    fault = "the strategy " + named.name + " applies only to the configurations of:";
    for (const std::string& kind : A::signature().storages) fault += " " + kind;
    A a;
    if constexpr (requires { a.k; }) a.k = named.k;
    if constexpr (requires { a.labels; }) a.labels = named.labels;
    if (initial.is<typename A::Fine>()) found = erase_strategy(a, show(named), domain);
  });
  if (!found) throw InputError(fault);
  return std::move(*found);
}

AnyStrategy declared_strategy(const Declarations& before, const StrategyDescription& named,
                              const Domain& domain) {
  const DeclaredMap a = declared_map(before, named);
  const auto preimages = [of = a.preimages](const Configuration& d, const Operation& r,
                                            std::size_t /*further*/) { return of(d, r); };
  return {named.name, domain, a.coarse, a.map, preimages, false, a.partial};
}

}  // namespace

std::vector<AnyStrategy> strategies_of(const StorageDescription& description,
                                       const DataStorage& storage, const Chain& chain) {
  std::vector<AnyStrategy> all;
  Configuration initial = storage.initial;
  for (const StrategyDescription& named : chain) {
    if (description.powerset) throw InputError("no strategy applies to det(S)");
    const Domain& domain = all.empty() ? storage.configurations : all.back().coarse;
    const Chain before(chain.data(), &named);
    all.push_back(description.declarations
                      ? declared_strategy(description.declarations->under(before), named, domain)
                      : strategy_of(named, description, domain, initial));
    initial = initial_under(all.back(), initial);
  }
  return all;
}

}  // namespace stomata::reference

#include "stomata/reference/descriptions/signature.hpp"

#include <boost/hana/unpack.hpp>

#include "stomata/reference/computable/storages/catalogue.hpp"
#include "stomata/reference/computable/strategies/catalogue.hpp"

namespace stomata {
namespace {

/// A template stands in a catalogue once for each type it takes, under one name.
constexpr auto kSignatures = [](auto... types) {
  std::vector all{decltype(types)::type::signature()...};
  const auto same_name = [](const auto& a, const auto& b) { return a.name == b.name; };
  all.erase(std::unique(all.begin(), all.end(), same_name), all.end());
  return all;
};

}  // namespace

const std::vector<StorageSignature>& storage_signatures() {
  static const auto all = boost::hana::unpack(reference::kStorages, kSignatures);
  return all;
}

const std::vector<StrategySignature>& strategy_signatures() {
  static const auto all = boost::hana::unpack(reference::kStrategies, kSignatures);
  return all;
}

}  // namespace stomata

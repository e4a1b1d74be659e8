#include "stomata/analysis/exploration/open_image.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/reference/computable/metering/spending.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

void test_against(const StorageDescription& seen, const std::map<Symbol, Symbol>& table,
                  const OpenStorage& image, const std::string& strategy) {
  const auto lapse = [&](const Symbol& c, const std::string& what) {
    return InputError(
        fmt::format("the preimages that {} names for the image of {} do not suffice: it {}, and "
                    "none of them does",
                    strategy, c, what));
  };
  for (const auto& [name, members] : seen.predicates) {
    for (const Symbol& c : members) {
      if (table.contains(c) && !image.predicates.at(name)(table.at(c)))
        throw lapse(c, "passes " + name);
    }
  }
  for (const auto& [name, pairs] : seen.instructions) {
    for (const auto& [c, next] : pairs) {
      if (table.contains(c) && table.contains(next) &&
          std::ranges::count(image.instructions.at(name)(table.at(c)), table.at(next)) == 0)
        throw lapse(c, fmt::format("reaches the image of {} by {}", next, name));
    }
  }
}

}  // namespace

OpenStorage image_by_preimages(const std::shared_ptr<const OpenStorage>& storage,
                               const OpenStrategy& strategy, const Exploration& seen) {
  using reference::memoized;
  const std::map<Symbol, Symbol> table = table_of(strategy, seen.known().symbols);
  const auto preimages = memoized<Symbol>([strategy](const Symbol& d) {
    std::vector<Symbol> named = strategy.preimages(d);
    if (named.empty())
      throw InputError(fmt::format("{} names no preimage of {}", strategy.name, d));
    for (const Symbol& c : named) {
      if (const std::optional<Symbol> image = strategy.map(c); image != d) {
        throw InputError(fmt::format("{} names {} as a preimage of {}, but its image is {}",
                                     strategy.name, c, d, image.value_or("undefined")));
      }
    }
    return named;
  });
  OpenStorage image{table.at(storage->initial)};
  for (const auto& [name, predicate] : storage->predicates) {
    image.predicates[name] = memoized<Symbol>([preimages, holds = predicate](const Symbol& d) {
      return std::ranges::any_of(preimages(d), holds);
    });
  }
  for (const auto& [name, instruction] : storage->instructions) {
    image.instructions[name] =
        memoized<Symbol>([preimages, after = instruction, map = strategy.map](const Symbol& d) {
          std::set<Symbol> all;
          for (const Symbol& c : preimages(d)) {
            for (const Symbol& next : after(c)) {
              if (const std::optional<Symbol> e = map(next)) all.insert(*e);
            }
          }
          return std::vector(all.begin(), all.end());
        });
  }
  test_against(seen.known(), table, image, strategy.name);
  return image;
}

}  // namespace stomata::analysis

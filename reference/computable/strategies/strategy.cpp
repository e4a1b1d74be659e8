#include "stomata/reference/computable/strategies/strategy.hpp"

#include "stomata/reference/limits/error.hpp"

namespace stomata::reference {

AnyStrategy with_preimages(AnyStrategy a, const Horizon& horizon) {
  const std::optional<std::size_t> largest = a.fine.largest;
  a.searches = horizon && !largest;
  if (horizon || largest) {
    const auto search = memoized<std::pair<Configuration, std::size_t>>(
        [map = a.map, fine = a.fine](const auto& key) {
          return preimages(map, key.first, fine, key.second);
        });
    a.preimages = [=](const Configuration& d, const Operation&, std::size_t further) {
      return search({d, largest ? *largest : horizon(d) + further});
    };
  } else {
    a.preimages = [map = a.map, witnesses = a.preimages](const Configuration& d, const Operation& r,
                                                         std::size_t) {
      Configurations some = witnesses(d, r, 0);
      std::erase_if(some, [&](const Configuration& c) { return map(c) != d; });
      return some;
    };
  }
  a.coarse.of_size = listed([all = a.coarse.of_size, preimages = a.preimages](std::size_t n) {
    Configurations images = all(n);
    std::erase_if(images,
                  [&](const Configuration& d) { return preimages(d, {"stay"}, 0).empty(); });
    return images;
  });
  return a;
}

Configuration initial_under(const AnyStrategy& a, const Configuration& initial) {
  if (const std::optional<Configuration> d = a.map(initial)) return *d;
  throw InputError("the strategy " + a.name + " is undefined on the initial configuration " +
                   initial.show());
}

AnyStrategy compose(const AnyStrategy& a1, const AnyStrategy& a2) {
  const auto both = [=](const Operation& r, std::size_t further) {
    return compose(a1.for_instruction(r, further), a2.for_instruction(r, further));
  };
  const auto preimages = [both](const Configuration& e, const Operation& r, std::size_t further) {
    return both(r, further).inverse(e);
  };
  return {a1.name + " ; " + a2.name, a1.fine,   a2.coarse,
          both({"stay"}, 0).map,     preimages, a1.searches || a2.searches,
          a1.partial || a2.partial};
}

}  // namespace stomata::reference

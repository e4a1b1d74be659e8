#include "stomata/reference/strategies/strategy.hpp"

#include "stomata/reference/descriptions/error.hpp"

namespace stomata::reference {
namespace {

/// Whether g(c) depends on f(c) alone, wherever f is defined.
bool determines(const PartialFunction& f, const PartialFunction& g, const Domain& domain,
                std::size_t size) {
  std::map<Configuration, std::optional<Configuration>> factor;
  const auto conflicts = [&](const Configuration& c) {
    const std::optional<Configuration> d = f(c);
    return d && factor.emplace(*d, g(c)).first->second != g(c);
  };
  return !domain.has(conflicts, size);
}

/// dom(A₁) ⊇ dom(A₂), and A₁ ; A = A₂ for some partial function A.
bool factors_through(const AnyStrategy& a1, const AnyStrategy& a2, std::size_t size) {
  return !a1.fine.has([&](const Configuration& c) { return a2.map(c) && !a1.map(c); }, size) &&
         determines(a1.map, a2.map, a1.fine, size);
}

}  // namespace

AnyStrategy with_preimages(AnyStrategy a, const Horizon& horizon) {
  const auto mapped_to = [map = a.map](const Configuration& d, Configurations candidates) {
    std::erase_if(candidates, [&](const Configuration& c) {
      spend(1 + c.size());
      return map(c) != d;
    });
    return candidates;
  };
  const std::optional<std::size_t> largest = a.fine.largest;
  a.searches = horizon && !largest;
  if (horizon || largest) {
    const auto search = memoized<std::pair<Configuration, std::size_t>>(
        [mapped_to, fine = a.fine](const auto& key) {
          return mapped_to(key.first, fine.up_to(key.second));
        });
    a.preimages = [=](const Configuration& d, const Operation&, std::size_t further) {
      return search({d, largest ? *largest : horizon(d) + further});
    };
  } else {
    a.preimages = [mapped_to, witnesses = a.preimages](const Configuration& d, const Operation& r,
                                                       std::size_t) {
      return mapped_to(d, witnesses(d, r, 0));
    };
  }
  a.coarse.of_size =
      memoized<std::size_t>([all = a.coarse.of_size, preimages = a.preimages](std::size_t n) {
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
  const auto map = [f = a1.map, g = a2.map](const Configuration& c) {
    const std::optional<Configuration> d = f(c);
    return d ? g(*d) : std::nullopt;
  };
  const auto preimages = [f = a1.preimages, g = a2.preimages](
                             const Configuration& e, const Operation& r, std::size_t further) {
    return image([&](const Configuration& d) { return f(d, r, further); }, g(e, r, further));
  };
  return {a1.name + " ; " + a2.name, a1.fine, a2.coarse, map, preimages,
          a1.searches || a2.searches};
}

bool is_total(const AnyStrategy& a, std::size_t size) {
  return !a.fine.has([&](const Configuration& c) { return !a.map(c); }, size);
}

bool is_injective(const AnyStrategy& a, std::size_t size) {
  return determines(
      a.map, [](const Configuration& c) { return c; }, a.fine, size);
}

bool is_finer(const AnyStrategy& a1, const AnyStrategy& a2, std::size_t size) {
  return factors_through(a1, a2, size) &&
         !a1.fine.has([&](const Configuration& c) { return a1.map(c) && !a2.map(c); }, size);
}

bool is_less_partial(const AnyStrategy& a1, const AnyStrategy& a2, std::size_t size) {
  return factors_through(a1, a2, size) && determines(a2.map, a1.map, a1.fine, size);
}

}  // namespace stomata::reference

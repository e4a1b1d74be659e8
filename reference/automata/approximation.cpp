#include "stomata/reference/automata/approximation.hpp"

#include <algorithm>

#include "stomata/reference/descriptions/error.hpp"

namespace stomata::reference {
namespace {

using Shared = std::shared_ptr<const AnyStrategy>;

/// A⁻¹, as far as it matters to the instruction r.
Relation inverse(const Shared& a, const Operation& r, std::size_t further = 0) {
  return [=](const Configuration& d) { return a->preimages(d, r, further); };
}

/// Def. 14: A(p) = {A(c) | c ∈ p}.
Predicate approximate(const Shared& a, const Predicate& p) {
  return [=](const Configuration& d) { return std::ranges::any_of(inverse(a, {"stay"})(d), p); };
}

/// Def. 14: A(r) = A⁻¹ ; r ; A.
Relation approximate(const Shared& a, const Operation& name, const Relation& r,
                     std::size_t further) {
  return compose(compose(inverse(a, name, further), r),
                 graph([a](const Configuration& c) { return a->map(c); }));
}

/// Def. 13: A(r)(d) must be finite, so it must stop growing when more preimages are taken.
Relation approximate_properly(const Shared& a, const InstructionDescription& name,
                              const Relation& r) {
  return [=](const Configuration& d) {
    Configurations found = approximate(a, name.action, r, 0)(d);
    if (!a->searches) return found;
    const Configurations more = approximate(a, name.action, r, 2)(d);
    if (more == found) return found;
    throw InputError("the strategy " + a->name +
                     " is not proper, or its horizon is too near: the image of " + d.show() +
                     " under " + name_of(name) + " keeps growing, from " + show_set(found) +
                     " to " + show_set(more));
  };
}

}  // namespace

DataStorage approximate(const DataStorage& s, const AnyStrategy& a) {
  const auto shared = std::make_shared<const AnyStrategy>(a);
  DataStorage result{a.coarse, {}, {}, initial_under(a, s.initial)};
  for (const auto& [name, p] : s.predicates)
    result.predicates[name] = memoized<Configuration>(approximate(shared, p));
  for (const auto& [name, r] : s.instructions) {
    result.instructions[name] = memoized<Configuration>(approximate_properly(shared, name, r));
    // A strategy that fails on small configurations is refused now, not in the middle of a run.
    if (a.searches)
      image(compose(graph(a.map), result.instructions[name]), a.fine.up_to(a.fine.decisive));
  }
  return result;
}

Image approximate(Automaton m, const AnyStrategy& a) {
  m.storage = approximate(m.storage, a);
  return merged(std::move(m));
}

std::vector<Image> approximations(const Automaton& m, const std::vector<AnyStrategy>& chain) {
  std::vector<Image> levels;
  levels.reserve(chain.size());
  for (const AnyStrategy& a : chain)
    levels.push_back(approximate(levels.empty() ? m : levels.back().automaton, a));
  return levels;
}

}  // namespace stomata::reference

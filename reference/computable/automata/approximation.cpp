#include "stomata/reference/computable/automata/approximation.hpp"

#include "stomata/reference/limits/error.hpp"

namespace stomata::reference {
namespace {

/// Def. 13: A(r)(d) must be finite, so it must stop growing when more preimages are taken.
Relation approximate_properly(const AnyStrategy& a, const InstructionDescription& name,
                              const Relation& r) {
  Relation near = approximate(a.for_instruction(name.action), r);
  if (!a.searches) return near;
  return [near, far = approximate(a.for_instruction(name.action, 2), r), name,
          strategy = a.name](const Configuration& d) {
    if (proper_at(d, near, far)) return near(d);
    throw InputError("the strategy " + strategy +
                     " is not proper, or its horizon is too near: the image of " + d.show() +
                     " under " + name_of(name) + " keeps growing, from " + show_set(near(d)) +
                     " to " + show_set(far(d)));
  };
}

}  // namespace

DataStorage approximate(const DataStorage& s, const AnyStrategy& a) {
  static_cast<void>(initial_under(a, s.initial));
  DataStorage result = approximate(a.for_instruction({"stay"}), s, a.coarse);
  for (auto& [name, p] : result.predicates) p = metered_test(memoized<Configuration>(std::move(p)));
  for (const auto& [name, r] : s.instructions) {
    result.instructions[name] = metered(memoized<Configuration>(approximate_properly(a, name, r)));
    // A strategy that fails on small configurations is refused now, not in the middle of a run.
    if (a.searches)
      image(compose(graph(a.map), result.instructions[name]), a.fine.up_to(a.fine.decisive));
  }
  return result;
}

Image approximate(Automaton m, const AnyStrategy& a) {
  DataStorage approximated = approximate(m.storage, a);
  return approximate(std::move(m), std::move(approximated));
}

std::vector<Image> approximations(const Automaton& m, const std::vector<AnyStrategy>& chain) {
  std::vector<Image> levels;
  levels.reserve(chain.size());
  for (const AnyStrategy& a : chain)
    levels.push_back(approximate(levels.empty() ? m : levels.back().automaton, a));
  return levels;
}

}  // namespace stomata::reference

#include "stomata/reference/core/strategies.hpp"

namespace stomata::reference {

namespace {

/// Def. 19: whether f ; A = g for some A, wherever f is defined. So g(c) depends on f(c) alone.
bool determines(const PartialFunction& f, const PartialFunction& g, const Domain& fine,
                std::size_t size) {
  std::map<Configuration, std::optional<Configuration>> a;
  const auto conflicts = [&](const Configuration& c) {
    const std::optional<Configuration> d = f(c);
    return d && a.emplace(*d, g(c)).first->second != g(c);
  };
  return !fine.has(conflicts, size);
}

/// Sec. 2: dom(f) ⊆ dom(g).
bool defined_within(const PartialFunction& f, const PartialFunction& g, const Domain& fine,
                    std::size_t size) {
  return !fine.has([&](const Configuration& c) { return f(c) && !g(c); }, size);
}

}  // namespace

Configurations preimages(const PartialFunction& a, const Configuration& d, const Domain& fine,
                         std::size_t size) {
  Configurations all = fine.up_to(size);
  std::erase_if(all, [&](const Configuration& c) { return a(c) != d; });
  return all;
}

/// A(p) = {A(c) | c ∈ p}.
Predicate approximate(const ApproximationStrategy& a, const Predicate& p) {
  return [=](const Configuration& d) { return std::ranges::any_of(a.inverse(d), p); };
}

/// A(r) = A⁻¹ ; r ; A.
Relation approximate(const ApproximationStrategy& a, const Relation& r) {
  return compose(compose(a.inverse, r), graph(a.map));
}

DataStorage approximate(const ApproximationStrategy& a, const DataStorage& s,
                        const Domain& coarse) {
  DataStorage result{coarse, {}, {}, a.map(s.initial).value()};
  for (const auto& [name, p] : s.predicates) result.predicates[name] = approximate(a, p);
  for (const auto& [name, r] : s.instructions) result.instructions[name] = approximate(a, r);
  return result;
}

/// A(p) and A(r) are filed under the names of p and r, so the transitions stand as they are.
Image approximate(Automaton m, DataStorage approximated) {
  m.storage = std::move(approximated);
  return merged(std::move(m));
}

ApproximationStrategy compose(const ApproximationStrategy& a1, const ApproximationStrategy& a2) {
  const auto map = [f = a1.map, g = a2.map](const Configuration& c) {
    const std::optional<Configuration> d = f(c);
    return d ? g(*d) : std::nullopt;
  };
  return {map, compose(a2.inverse, a1.inverse)};
}

bool total_on(const PartialFunction& a, const Domain& fine, std::size_t size) {
  return !fine.has([&](const Configuration& c) { return !a(c); }, size);
}

bool injective_on(const PartialFunction& a, const Domain& fine, std::size_t size) {
  return determines(
      a, [](const Configuration& c) { return c; }, fine, size);
}

bool finer_on(const PartialFunction& a1, const PartialFunction& a2, const Domain& fine,
              std::size_t size) {
  return determines(a1, a2, fine, size) && defined_within(a2, a1, fine, size) &&
         defined_within(a1, a2, fine, size);
}

bool less_partial_on(const PartialFunction& a1, const PartialFunction& a2, const Domain& fine,
                     std::size_t size) {
  return determines(a1, a2, fine, size) && defined_within(a2, a1, fine, size) &&
         determines(a2, a1, fine, size);
}

}  // namespace stomata::reference

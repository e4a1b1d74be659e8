#pragma once

#include "stomata/reference/notation/domain.hpp"

namespace stomata::reference {

/// Sec. 2: r(A′), the union of r(a) over a ∈ A′.
inline Configurations image(const Relation& r, const Configurations& set) {
  Configurations all;
  for (const Configuration& a : set) all.merge(r(a));
  return all;
}

/// Sec. 2: r ; s.
inline Relation compose(const Relation& r, const Relation& s) {
  return [r, s](const Configuration& a) { return image(s, r(a)); };
}

/// Sec. 2: a partial function is a relation.
inline Relation graph(const PartialFunction& f) {
  return [f](const Configuration& a) {
    const std::optional<Configuration> b = f(a);
    return b ? Configurations{*b} : Configurations{};
  };
}

/// The identity relation on p, for the "c ∈ p" of Sec. 3.2.
inline Relation identity_on(const Predicate& p) {
  return [p](const Configuration& a) { return p(a) ? Configurations{a} : Configurations{}; };
}

}  // namespace stomata::reference

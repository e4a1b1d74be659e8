#include "stomata/proofs-smt/theorems/sums.hpp"

#include <numeric>

namespace stomata::smt {

void Sums::cite(Axiom axiom, const Term& a, const Term& b, const Term& c) {
  reference::spend(64);
  facts_.push_back(Fact::axiom(k_, axiom, a, b, c));
}

Sums::Terms Sums::partial_sums(const Terms& terms) const {
  Terms sums;
  std::partial_sum(terms.begin(), terms.end(), std::back_inserter(sums), k_.plus);
  return sums;
}

Sums::Terms Sums::flatten(const std::vector<Terms>& groups) {
  Terms all = groups.front();
  Term total = k_.sum(all);
  for (auto group = groups.begin() + 1; group != groups.end(); ++group) {
    const Terms sums = partial_sums(*group);
    for (std::size_t i = 1; i < group->size(); ++i)
      cite(Axiom::plus_associative, total, sums[i - 1], (*group)[i]);
    append(all, *group);
    total = std::accumulate(group->begin(), group->end(), total, k_.plus);
  }
  return all;
}

Sums::Terms Sums::multiply(const Terms& a, const Terms& b) {
  const Terms a_sums = partial_sums(a);
  const Terms b_sums = partial_sums(b);
  return flatten(each(a.size(), [&](std::size_t i) {
    if (i > 0) cite(Axiom::right_distributive, a_sums[i - 1], a[i], b_sums.back());
    return each(b.size(), [&](std::size_t j) {
      if (j > 0) cite(Axiom::left_distributive, a[i], b_sums[j - 1], b[j]);
      return k_.times(a[i], b[j]);
    });
  }));
}

void Sums::reorder(const Terms& terms, const std::vector<std::size_t>& places) {
  // Insertion sort: a new term changes places with its neighbour until it is where it belongs.
  Terms sorted;
  std::vector<std::size_t> sorted_places;
  for (std::size_t next = 0; next < terms.size(); ++next) {
    const Terms sums = partial_sums(sorted);
    std::size_t i = sorted.size();
    for (; i > 0 && sorted_places[i - 1] > places[next]; --i) {
      cite(Axiom::plus_commutative, sorted[i - 1], terms[next], terms[next]);
      if (i == 1) continue;
      cite(Axiom::plus_associative, sums[i - 2], sorted[i - 1], terms[next]);
      cite(Axiom::plus_associative, sums[i - 2], terms[next], sorted[i - 1]);
    }
    reference::spend(sorted.size());
    sorted.insert(sorted.begin() + static_cast<std::ptrdiff_t>(i), terms[next]);
    sorted_places.insert(sorted_places.begin() + static_cast<std::ptrdiff_t>(i), places[next]);
  }
}

void Sums::compare(const Terms& a, const Terms& b) {
  const Terms lower = partial_sums(a);
  const Terms upper = partial_sums(b);
  for (std::size_t i = 1; i < a.size(); ++i) {
    cite(Axiom::plus_monotone, lower[i - 1], upper[i - 1], a[i]);
    cite(Axiom::plus_monotone, a[i], b[i], upper[i - 1]);
    cite(Axiom::plus_commutative, upper[i - 1], a[i], a[i]);
    cite(Axiom::plus_commutative, upper[i - 1], b[i], b[i]);
    cite(Axiom::transitive, lower[i], k_.plus(upper[i - 1], a[i]), upper[i]);
  }
}

}  // namespace stomata::smt

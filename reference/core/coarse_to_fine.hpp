#pragma once

#include <algorithm>

#include "stomata/reference/core/automata.hpp"

namespace stomata::reference {

/// Alg. 1: the n best runs on w of at most k transitions, best first. `a` is A(M) for a total A.
/// Lines 3, 4 and 7 are as corrected in docs/errata.md.
inline std::vector<Sequence> n_best_runs(const Automaton& m, const Image& a, const Word& w,
                                         std::size_t n, std::size_t k) {
  const auto wt = [&](const Sequence& theta) { return run_weight(m, theta); };
  const auto coarse_wt = [&](const Sequence& theta) { return run_weight(a.automaton, theta); };
  std::vector<Sequence> x;                               // Line 1.
  std::vector<Sequence> y = runs_on(a.automaton, w, k);  // Line 2.
  std::ranges::sort(y, std::less{}, coarse_wt);
  while (n > 0 && !y.empty() && (x.size() < n || wt(x[n - 1]) < coarse_wt(y.back()))) {  // Line 3.
    const Sequence greatest = y.back();                                                  // Line 4.
    y.pop_back();                                                                        // Line 5.
    // Lines 6 and 7: A⁻¹(θ′) ∩ R_M(w), taken from the second set, without the paper's saving.
    for (const Sequence& theta : runs_on(m, w, greatest.size())) {
      if (a(theta) == greatest) x.push_back(theta);
    }
    std::ranges::sort(x, std::greater{}, wt);
  }
  x.resize(std::min(n, x.size()));  // Line 8.
  return x;
}

}  // namespace stomata::reference

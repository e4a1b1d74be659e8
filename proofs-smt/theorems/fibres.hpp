#pragma once

#include <vector>

#include "stomata/proofs-smt/encoding/weights.hpp"
#include "stomata/proofs-smt/prover/prover.hpp"
#include "stomata/proofs-smt/theorems/statement.hpp"
#include "stomata/proofs-smt/theorems/sums.hpp"

namespace stomata::smt {

/// One way for transitions to merge: for each, the first one that it becomes equal to.
using Merging = Transitions;

[[nodiscard]] std::vector<Merging> all_mergings(std::size_t transitions);
[[nodiscard]] Relation as_relation(z3::context& z3, const Merging& merging);

/// The algebraic half of Lem. 33 and Thm. 34, for one way to merge. Both sides of a claim are sums,
/// and are compared term by term. Whether a sequence is a run is a mere variable here.
class Fibres {
 public:
  /// A sequence θ′ of A(M) with the sequences θ of M that A maps to it. θ′ is the first of them.
  struct Fibre {
    Term weight;   ///< wt(θ′)
    Formula runs;  ///< Whether θ′ is a run.
    std::vector<Transitions> sequences{};
    std::vector<std::size_t> places{};  ///< Of each θ among all sequences.
    std::vector<Term> weights{};
    std::vector<Formula> each_runs{};
  };

  Fibres(Prover& prover, const Algebra& k, const std::vector<Term>& delta, const Merging& merging,
         const Bounds& bounds);

  [[nodiscard]] const std::vector<Fibre>& all() const { return fibres_; }

  /// What Lem. 20 or 25 says of the variables.
  [[nodiscard]] Formula premise(Side side) const;
  [[nodiscard]] Formula lem_33(Side side) const;

  [[nodiscard]] Fact prove_lem_33(Side side);
  [[nodiscard]] Fact prove_thm_34(Side side);

 private:
  template <class Make>
  [[nodiscard]] Formula for_each_fibre(Make make) const {
    return for_all(prover_.z3(), fibres_.size(), [&](std::size_t i) { return make(fibres_[i]); });
  }
  [[nodiscard]] Term if_run(const Formula& runs, const Term& weight) const {
    return z3::ite(runs, weight, k_.zero);
  }
  [[nodiscard]] Sums::Terms counted(const Fibre& fibre) const;
  [[nodiscard]] Formula termwise(const Sums::Terms& a, const Sums::Terms& b) const;

  Prover& prover_;
  const Algebra& k_;
  Sums expansions_;  // That each wt(θ′) is the sum over its fibre, and how single terms compare.
  std::vector<Fibre> fibres_;
};

}  // namespace stomata::smt

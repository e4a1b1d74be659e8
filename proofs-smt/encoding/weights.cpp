#include "stomata/proofs-smt/encoding/weights.hpp"

namespace stomata::smt {
namespace {

Relation identity(z3::context& z3, std::size_t n) {
  return each(n, [&](std::size_t i) {
    return each(n, [&](std::size_t j) { return z3.bool_val(i == j); });
  });
}

}  // namespace

std::vector<Transitions> all_sequences(const Bounds& bounds) {
  std::vector<Transitions> all{{}};
  for (std::size_t i = 0; i < all.size() && all[i].size() < bounds.steps; ++i) {
    for (std::uint32_t t = 0; t < bounds.transitions; ++t) {
      reference::spend(16);
      Transitions longer = all[i];
      longer.push_back(t);
      all.push_back(std::move(longer));
    }
  }
  return all;
}

Weighting::Weighting(Algebra k, const std::vector<Term>& delta, Relation same)
    : k_(std::move(k)), same_(std::move(same)) {
  for (const Set& equals : same_) {
    std::vector<Term> addends;
    for (std::size_t j = 0; j < delta.size(); ++j) {
      if (equals[j].is_false()) continue;
      addends.push_back(equals[j].is_true() ? delta[j] : z3::ite(equals[j], delta[j], k_.zero));
    }
    merged_.push_back(k_.sum(addends));
  }
}

Weighting::Weighting(const Algebra& k, const std::vector<Term>& delta)
    : Weighting(k, delta, identity(k.zero.ctx(), delta.size())) {}

Formula Weighting::represents(const Transitions& theta) const {
  std::vector<Formula> conditions;
  for (const std::uint32_t t : theta) {
    for (std::size_t earlier = 0; earlier < t; ++earlier) {
      const Formula& equals = same_[t][earlier];
      if (equals.is_true()) return k_.zero.ctx().bool_val(false);
      if (!equals.is_false()) conditions.push_back(!equals);
    }
  }
  return all_of(k_.zero.ctx(), conditions);
}

Term Weighting::of_run(const Transitions& theta) const {
  return k_.product(each(theta.size(), [&](std::size_t j) { return merged_[theta[j]]; }));
}

Term Weighting::of_word(const Control& control, const Storage& s, const Bounds& bounds) const {
  std::vector<Term> addends;
  for (const Transitions& theta : all_sequences(bounds)) {
    const Formula counts = represents(theta);
    if (counts.is_false()) continue;
    const Formula runs = is_run_on_word(control, s, Sequence::of(k_.zero.ctx(), theta));
    addends.push_back(z3::ite(counts.is_true() ? runs : counts && runs, of_run(theta), k_.zero));
  }
  return k_.sum(addends);
}

std::vector<Term> symbolic_weights(const Algebra& k, std::size_t transitions) {
  return each(transitions, [&](std::size_t t) { return k.variable("delta_" + std::to_string(t)); });
}

}  // namespace stomata::smt

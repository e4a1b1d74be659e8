#include "stomata/proofs-smt/theorems/fibres.hpp"

namespace stomata::smt {

std::vector<Merging> all_mergings(std::size_t transitions) {
  std::vector<Merging> all{{}};
  for (std::uint32_t t = 0; t < transitions; ++t) {
    for (const Merging& shorter : std::exchange(all, {})) {
      for (std::uint32_t first = 0; first <= t; ++first) {
        reference::spend(16);
        if (first == t || shorter[first] == first) all.emplace_back(shorter).push_back(first);
      }
    }
  }
  return all;
}

Relation as_relation(z3::context& z3, const Merging& merging) {
  return each(merging.size(), [&](std::size_t i) {
    return each(merging.size(),
                [&](std::size_t j) { return z3.bool_val(merging[i] == merging[j]); });
  });
}

Fibres::Fibres(Prover& prover, const Algebra& k, const std::vector<Term>& delta,
               const Merging& merging, const Bounds& bounds)
    : prover_(prover), k_(k), expansions_(k) {
  const Weighting plain(k, delta);
  const Weighting merged(k, delta, as_relation(prover.z3(), merging));
  const std::vector<Transitions> sequences = all_sequences(bounds);
  const Set fine_runs = set_named(prover.z3(), "is_run", sequences.size());
  const Set coarse_runs = set_named(prover.z3(), "is_coarse_run", sequences.size());
  std::vector<Sums::Terms> classes(merging.size());
  for (std::size_t t = 0; t < merging.size(); ++t) classes[merging[t]].push_back(delta[t]);

  std::map<Transitions, std::size_t> numbers;
  for (std::size_t place = 0; place < sequences.size(); ++place) {
    const Transitions& theta = sequences[place];
    const Transitions image = each(theta.size(), [&](std::size_t j) { return merging[theta[j]]; });
    if (image == theta) {
      numbers[image] = fibres_.size();
      fibres_.push_back({merged.of_run(image), coarse_runs[place]});
      if (image.size() > 1) {
        expansions_.multiply(fibres_[numbers.at({image.begin(), image.end() - 1})].weights,
                             classes[image.back()]);
      }
    }
    Fibre& fibre = fibres_[numbers.at(image)];
    fibre.sequences.push_back(theta);
    fibre.places.push_back(place);
    fibre.weights.push_back(plain.of_run(theta));
    fibre.each_runs.push_back(fine_runs[place]);
    expansions_.cite(Axiom::reflexive, fibre.weights.back());
    expansions_.cite(Axiom::zero_least, fibre.weights.back());
  }
  expansions_.cite(Axiom::zero_neutral, k.zero);
  expansions_.cite(Axiom::reflexive, k.zero);
}

Sums::Terms Fibres::counted(const Fibre& fibre) const {
  return each(fibre.weights.size(),
              [&](std::size_t i) { return if_run(fibre.each_runs[i], fibre.weights[i]); });
}

Formula Fibres::termwise(const Sums::Terms& a, const Sums::Terms& b) const {
  return for_all(prover_.z3(), a.size(), [&](std::size_t i) { return k_.leq(a[i], b[i]); });
}

Formula Fibres::premise(Side side) const {
  return for_each_fibre([&](const Fibre& fibre) {
    return side == Side::above ? z3::implies(nonempty(fibre.each_runs), fibre.runs)
                               : z3::implies(fibre.runs, all_of(prover_.z3(), fibre.each_runs));
  });
}

Formula Fibres::lem_33(Side side) const {
  return for_each_fibre([&](const Fibre& fibre) {
    const Term sum = k_.sum(counted(fibre));
    return z3::implies(fibre.runs,
                       side == Side::above ? k_.leq(sum, fibre.weight) : fibre.weight == sum);
  });
}

Fact Fibres::prove_lem_33(Side side) {
  if (side == Side::below)
    return prover_.prove("sums", premise(side), lem_33(side), expansions_.facts());
  Sums whole(k_);
  const Formula terms = for_each_fibre([&](const Fibre& fibre) {
    whole.compare(counted(fibre), fibre.weights);
    return termwise(counted(fibre), fibre.weights) && fibre.weight == k_.sum(fibre.weights);
  });
  const Formula always = prover_.z3().bool_val(true);
  Facts facts = whole.facts();
  facts.push_back(prover_.prove("terms", always, terms, expansions_.facts()));
  return prover_.prove("sums", always, lem_33(side), facts);
}

Fact Fibres::prove_thm_34(Side side) {
  // wt(θ′), spread over the θ of its fibre, makes ⟦A(M)⟧ a sum with a term for each of ⟦M⟧.
  Sums::Terms coarse;
  std::vector<Sums::Terms> groups;
  std::vector<std::size_t> places;
  std::map<std::size_t, std::pair<Term, Term>> in_order;
  const Formula spreads = for_each_fibre([&](const Fibre& fibre) {
    const Sums::Terms own = counted(fibre);
    coarse.push_back(if_run(fibre.runs, fibre.weight));
    groups.push_back(
        each(own.size(), [&](std::size_t i) { return if_run(fibre.runs, fibre.weights[i]); }));
    for (std::size_t i = 0; i < own.size(); ++i)
      in_order.emplace(fibre.places[i], std::pair(own[i], groups.back()[i]));
    append(places, fibre.places);
    return coarse.back() == k_.sum(groups.back());
  });
  const bool above = side == Side::above;
  Sums::Terms lower;
  Sums::Terms upper;
  for (const auto& [place, terms] : in_order) {
    lower.push_back(above ? terms.first : terms.second);
    upper.push_back(above ? terms.second : terms.first);
  }
  Sums whole(k_);
  whole.reorder(whole.flatten(groups), places);
  whole.compare(lower, upper);
  Facts facts = whole.facts();
  facts.push_back(prover_.prove("terms", premise(side), spreads && termwise(lower, upper),
                                expansions_.facts()));
  return prover_.prove(
      "sums", premise(side),
      above ? k_.leq(k_.sum(lower), k_.sum(coarse)) : k_.leq(k_.sum(coarse), k_.sum(upper)), facts);
}

}  // namespace stomata::smt

#include "stomata/proofs-smt/encoding/automaton.hpp"

namespace stomata::smt {
namespace {

/// value(choice), where the choice numbers one of `n` transitions.
template <class Value>
Term chosen(const Term& choice, std::size_t n, Value value) {
  if (choice.is_numeral()) return value(choice.get_numeral_uint64());
  Term result = value(0);
  for (std::size_t t = 1; t < n; ++t)
    result = z3::ite(choice == number(choice.ctx(), t), value(t), result);
  return result;
}

Term chosen(const Term& choice, const std::vector<Term>& values) {
  return chosen(choice, values.size(), [&](std::size_t t) { return values[t]; });
}

}  // namespace

Storage Storage::symbolic(z3::context& z3, const Bounds& bounds) {
  const std::size_t n = bounds.configurations;
  Storage s{each(n, [&](std::size_t c) { return z3.bool_val(c == 0); })};
  for (std::size_t t = 0; t < bounds.transitions; ++t) {
    s.predicates.push_back(set_named(z3, "p" + std::to_string(t), n));
    s.instructions.push_back(relation_named(z3, "r" + std::to_string(t), n));
  }
  return s;
}

std::vector<Term> Storage::variables(std::size_t t) const {
  return joined({predicates[t], joined(instructions[t])});
}

Storage approximate(const Storage& s, const Relation& a) {
  Storage coarse{image(a, s.initial)};
  for (const Set& p : s.predicates) coarse.predicates.push_back(image(a, p));
  for (const Relation& r : s.instructions)
    coarse.instructions.push_back(compose(inverse(a), compose(r, a)));
  return coarse;
}

Formula is_strategy(const Relation& a, const Storage& s) {
  return is_partial_function(a) && nonempty(image(a, s.initial));
}

Sequence Sequence::symbolic(z3::context& z3, const Bounds& bounds) {
  return {z3.int_const("run_length"),
          each(bounds.steps, [&](std::size_t j) { return integer_named(z3, "theta", j); })};
}

Sequence Sequence::of(z3::context& z3, const std::vector<std::uint32_t>& transitions) {
  return {number(z3, transitions.size()),
          each(transitions.size(), [&](std::size_t j) { return number(z3, transitions[j]); })};
}

Formula Sequence::within(const Bounds& bounds) const {
  z3::context& z3 = length.ctx();
  return 0 <= length && length <= number(z3, choices.size()) &&
         for_all(z3, choices.size(), [&](std::size_t j) {
           return 0 <= choices[j] && choices[j] < number(z3, bounds.transitions);
         });
}

Set after(const Storage& s, const Term& choice, const Formula& active, const Set& before) {
  if (choice.is_numeral()) return s.after(choice.get_numeral_uint64(), before);
  const std::vector<Set> images =
      each(s.predicates.size(), [&](std::size_t t) { return s.after(t, before); });
  return each(before.size(), [&](std::size_t c) {
    return z3::ite(active,
                   chosen(choice, images.size(), [&](std::size_t t) { return images[t][c]; }),
                   before[c]);
  });
}

std::vector<Set> trace(const Storage& s, const Sequence& theta, const Set& start) {
  std::vector<Set> sets{start};
  for (std::size_t j = 0; j < theta.choices.size(); ++j) {
    sets.push_back(after(s, theta.choices[j], theta.takes_step(j), sets.back()));
  }
  return sets;
}

Control::Control(z3::context& z3, std::size_t transitions)
    : from(each(transitions, [&](std::size_t t) { return integer_named(z3, "from", t); })),
      read(each(transitions, [&](std::size_t t) { return integer_named(z3, "read", t); })),
      to(each(transitions, [&](std::size_t t) { return integer_named(z3, "to", t); })),
      initial(z3.function("initial", z3.int_sort(), z3.bool_sort())),
      final(z3.function("final", z3.int_sort(), z3.bool_sort())),
      has_empty_run(z3.bool_const("has_empty_run")),
      word(z3.function("word", z3.int_sort(), z3.int_sort())),
      word_length(z3.int_const("word_length")) {}

Formula Control::connects(const Sequence& theta) const {
  std::vector<Formula> links;
  for (std::size_t j = 1; j < theta.choices.size(); ++j) {
    links.push_back(z3::implies(
        theta.takes_step(j), chosen(theta.choices[j - 1], to) == chosen(theta.choices[j], from)));
  }
  return all_of(word.ctx(), links);
}

Formula Control::accepts(const Sequence& theta) const {
  z3::context& z3 = word.ctx();
  std::vector<Formula> conditions{connects(theta), z3::implies(theta.length == 0, has_empty_run)};
  Term position = number(z3, 0);
  for (std::size_t j = 0; j < theta.choices.size(); ++j) {
    const Term& t = theta.choices[j];
    if (j == 0) conditions.push_back(z3::implies(theta.takes_step(0), initial(chosen(t, from))));
    conditions.push_back(z3::implies(theta.length == number(z3, j + 1), final(chosen(t, to))));
    const Formula reads = theta.takes_step(j) && chosen(t, read) >= 0;
    conditions.push_back(z3::implies(reads, word(position) == chosen(t, read)));
    position = z3::ite(reads, position + 1, position);
  }
  conditions.push_back(position == word_length);
  return all_of(z3, conditions);
}

Formula is_run_on_word(const Control& control, const Storage& s, const Sequence& theta) {
  return control.accepts(theta) && nonempty(trace(s, theta, s.initial).back());
}

Formula is_run(const Control& control, const Storage& s, const Sequence& theta) {
  const Set everywhere(s.initial.size(), theta.length.ctx().bool_val(true));
  return control.connects(theta) && nonempty(trace(s, theta, everywhere).back());
}

Relation equal_transitions(const Control& control, const Storage& s) {
  return each(control.from.size(), [&](std::size_t i) {
    return each(control.from.size(), [&](std::size_t j) {
      const Formula same_read =
          control.read[i] == control.read[j] || (control.read[i] < 0 && control.read[j] < 0);
      return control.from[i] == control.from[j] && same_read && control.to[i] == control.to[j] &&
             equal(s.predicates[i], s.predicates[j]) && equal(s.instructions[i], s.instructions[j]);
    });
  });
}

}  // namespace stomata::smt

#include "stomata/proofs-smt/inclusion.hpp"

#include <algorithm>
#include <tuple>

#include "stomata/proofs-smt/prover/prover.hpp"
#include "stomata/reference/computable/automata/approximation.hpp"
#include "stomata/reference/computable/search/semantics.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::smt {
namespace {

constexpr std::size_t kDefaultSteps = 8;

struct SymbolicWord {
  Word alphabet;
  Term length;

  [[nodiscard]] Term at(std::size_t i) const { return integer_named(length.ctx(), "word", i); }
  [[nodiscard]] Formula has(std::size_t i, const Symbol& symbol) const {
    return at(i) == number(length.ctx(), std::ranges::find(alphabet, symbol) - alphabet.begin());
  }
  [[nodiscard]] Formula is(const Word& word) const {
    return length == number(length.ctx(), word.size()) &&
           for_all(length.ctx(), word.size(), [&](std::size_t i) { return has(i, word[i]); });
  }
  [[nodiscard]] Word decode(const z3::model& model) const {
    return each(model.eval(length, true).get_numeral_uint64(), [&](std::size_t i) {
      return alphabet.at(model.eval(at(i), true).get_numeral_uint64());
    });
  }
};

/// Some run of at most that many steps accepts the word. So few steps reach finitely many storage
/// configurations, which the reference lists; whether a run gets there depends on the word.
Formula accepts(const reference::Automaton& m, const SymbolicWord& word, std::size_t steps) {
  z3::context& z3 = word.length.ctx();
  using Place = std::tuple<State, reference::Configurations, std::size_t>;
  std::map<Place, std::vector<Formula>> layer;
  for (const State& q : m.initial) layer[{q, {m.storage.initial}, 0}].push_back(z3.bool_val(true));
  std::vector<Formula> accepting;
  for (std::size_t step = 0; step <= steps; ++step) {
    for (const auto& [place, ways] : std::exchange(layer, {})) {
      const auto& [state, configurations, position] = place;
      const Formula reached = any_of(z3, ways);
      if (m.final.contains(state))
        accepting.push_back(reached && word.length == number(z3, position));
      for (const reference::Transition& t : m.transitions) {
        reference::spend();
        if (step == steps || t.from != state) continue;
        const reference::Relation move = reference::behaviour(m.storage, t);
        reference::Configurations next;
        for (const reference::Configuration& c : configurations) next.merge(move(c));
        reference::spend(64 * configurations.size());
        if (next.empty()) continue;
        layer[{t.to, next, position + (t.read ? 1 : 0)}].push_back(
            t.read ? reached && word.has(position, *t.read) : reached);
      }
    }
  }
  return any_of(z3, accepting);
}

}  // namespace

Result prove_inclusion(const AutomatonDescription& automaton, const Chain& chain,
                       Inclusion inclusion, const Options& options, const Membership& fallback) {
  const std::size_t steps = options.bounds.steps == 0 ? kDefaultSteps : options.bounds.steps;
  const bool superset = inclusion == Inclusion::superset;
  const Result start{.claim = superset ? "superset" : "subset", .bounds = Bounds{.steps = steps}};
  return attempt(start, options, [&](Prover& prover, Result& result) {
    const reference::Automaton m = reference::interpret(automaton);
    const auto images =
        reference::approximations(m, reference::strategies_of(automaton.storage, m.storage, chain));
    const reference::Automaton& coarse = images.empty() ? m : images.back().automaton;
    const reference::Automaton& smaller = superset ? m : coarse;
    const reference::Automaton& larger = superset ? coarse : m;
    std::set<Symbol> alphabet;
    for (const reference::Transition& t : m.transitions) {
      if (t.read) alphabet.insert(*t.read);
    }
    const SymbolicWord word{{alphabet.begin(), alphabet.end()},
                            prover.z3().int_const("word_length")};

    std::vector<Formula> query{accepts(smaller, word, steps)};
    if (!prover.solve("some-word", query)) {
      throw GaveUp(std::string(superset ? "M" : "A(M)") +
                   " accepts no word in so few steps, so there is nothing to show");
    }
    query.push_back(!accepts(larger, word, steps));
    for (std::size_t length = 0; length <= steps;) {
      query.push_back(word.length == number(prover.z3(), length));
      const std::optional<z3::model> model =
          prover.solve("length-" + std::to_string(length), query);
      query.pop_back();
      if (!model) {
        ++length;
        continue;
      }
      const Word found = word.decode(*model);
      std::optional<bool> accepted = reference::accepts(larger, found, options.limits);
      if (!accepted && fallback) accepted = fallback(superset, found);
      if (accepted == false) {
        result.verdict = Verdict::refuted;
        result.reason.clear();
        result.counterexample = {automaton, chain, found,
                                 superset ? "M accepts the word, and A(M) does not."
                                          : "A(M) accepts the word, and M does not."};
        return;
      }
      if (!accepted)
        result.reason = "it is not known whether a longer run accepts some of the words";
      query.push_back(!word.is(found));
    }
    result.verdict = Verdict::proved;
  });
}

}  // namespace stomata::smt

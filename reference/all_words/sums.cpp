#include "stomata/reference/all_words/sums.hpp"

#include "stomata/reference/certificates/languages.hpp"
#include "stomata/reference/certificates/weighing.hpp"
#include "stomata/reference/certificates/words.hpp"
#include "stomata/reference/computable/automata/automaton.hpp"
#include "stomata/reference/computable/search/semantics.hpp"
#include "stomata/reference/grammar_automaton.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::certificates {
namespace {

Hypergraph runs_of_product(const Product& product, const Evidence& evidence, bool each_once) {
  if (evidence.about != Evidence::About::itself ||
      evidence.method == Evidence::Method::pruned_spans)
    throw Rejected("that evidence is for one word");
  const auto system = product.subject->system(evidence.method, product.input);
  Hypergraph graph = follow(*system, evidence, nullptr, product.subject->zero_weights());
  if (each_once && system->repeats_runs && graph.goal != kNoIndex)
    throw GaveUp("under pop* or dec*, summaries count a run more than once");
  return graph;
}

/// The weight of the automaton's path on the word that has that rank, from 1.
Weight path_weight(const Nfa& nfa, const AnySemiring& semiring, const Word& word,
                   std::size_t rank) {
  const reference::BestRuns best = reference::best_runs(
      reference::interpret(nfa.as_automaton(std::string(semiring.name()))), word, rank,
      BudgetScope::current() != nullptr ? BudgetScope::current()->left() : Limits{});
  if (!best.reason.empty()) throw GaveUp(best.reason);
  if (best.runs.size() < rank)
    throw Rejected("a run is listed more often than its word has paths", true);
  return best.runs.back().weight;
}

}  // namespace

Nfa factor_for(const Subject& subject, const Subject* within) {
  if (within == nullptr) return Nfa::of_all_words(symbols_of(subject.model()));
  Nfa nfa{{}};
  if (is_unweighted(within->model()) || kind_of(within->semiring()) == SemiringKind::boolean) {
    const Input complement = complement_of(*within, subject, SIZE_MAX);
    for (Index state = 0; state < complement.arcs.size(); ++state) {
      nfa.final.push_back(!complement.final[state]);
      for (const auto& [symbol, to] : complement.arcs[state]) {
        // A state that only leads to itself, and rejects, would add nothing but items.
        const auto stays = [target = to](const auto& arc) { return arc.second == target; };
        if (!complement.final[to] || !std::ranges::all_of(complement.arcs[to], stays))
          nfa.transitions.push_back({state, symbol, to});
      }
    }
    return nfa;
  }
  if (&within->semiring() != &subject.semiring() || !subject.semiring().laws().commutative)
    throw Rejected("a product needs one semiring, whose weights commute");
  Nodes nodes(within->automaton());
  for (Index node = 0, last = 0; node <= last; ++node) {
    nfa.final.push_back(nodes.is_final(node));
    for (const Nodes::Arc arc : nodes.arcs(node)) {
      charge(32);
      nfa.transitions.push_back(
          {node, nodes.transition(arc).read, arc.to, nodes.transition(arc).weight.write()});
      last = std::max(last, arc.to);
    }
  }
  return nfa;
}

Product::Product(const Subject& factor, const Nfa& within, const WordSet& words)
    : paths(reference::restricted(within, words)) {
  const auto* grammar = std::get_if<Grammar>(&factor.model());
  Chain approx = factor.grammar() != nullptr ? Chain{} : factor.approx();
  reference::GrammarAutomaton translation;
  if (grammar != nullptr && !approx.empty())
    std::tie(translation, approx) = reference::automaton_for(
        *grammar, approx,
        BudgetScope::current() != nullptr ? BudgetScope::current()->left() : Limits{});
  reference::Derived derived = reference::along(grammar != nullptr && factor.grammar() == nullptr
                                                    ? Model(std::move(translation.automaton))
                                                    : factor.model(),
                                                paths.nfa);
  reads = std::move(derived.reads);
  subject =
      std::make_unique<Subject>(std::make_shared<const Model>(std::move(derived.model)), approx);
  input.final = paths.nfa.final;
  input.arcs.resize(input.final.size());
  for (std::size_t i = 0; i < paths.nfa.transitions.size(); ++i)
    input.arcs[paths.nfa.transitions[i].from][std::to_string(i)] = paths.nfa.transitions[i].to;
}

Accuracy check_total(const Product& product, const std::string& weight, const Evidence& evidence) {
  const AnySemiring& semiring = product.subject->semiring();
  return require_total(runs_of_product(product, evidence, !semiring.laws().idempotent), semiring,
                       product.subject->weights(), weight);
}

Accuracy check_next(const Product& product, std::size_t length,
                    const std::map<Symbol, std::string>& next, const Evidence& evidence) {
  const AnySemiring& semiring = product.subject->semiring();
  const Hypergraph graph = runs_of_product(product, evidence, !semiring.laws().idempotent);
  // The sum of the runs that leave the prefix by a wanted symbol: all other ways weigh zero.
  const auto require = [&](const auto& is_wanted, const std::string& weight) {
    std::vector<Weight> weights = product.subject->weights();
    for (std::size_t step = 0; step < weights.size(); ++step) {
      if (product.reads[step] == kNoIndex) continue;
      const Nfa::Transition& t = product.paths.nfa.transitions[product.reads[step]];
      if (t.read && product.paths.positions[t.from] == length && !is_wanted(*t.read))
        weights[step] = semiring.zero();
    }
    return require_total(graph, semiring, weights, weight);
  };
  Accuracy accuracy =
      require([&](const Symbol& symbol) { return !next.contains(symbol); }, semiring.zero().show());
  for (const auto& entry : next) {
    if (entry.second == semiring.zero().show())
      throw Rejected("a symbol that cannot follow is listed", true);
    accuracy = std::max(
        accuracy,
        require([&](const Symbol& symbol) { return symbol == entry.first; }, entry.second));
  }
  return accuracy;
}

Accuracy check_best(const Subject& subject, const Nfa& within, const WordSet& among, std::size_t n,
                    const std::vector<Run>& runs, const std::vector<Word>& words,
                    const Evidence& evidence) {
  const AnySemiring& semiring = subject.semiring();
  if (n == 0 || runs.size() > n) throw Rejected("there are more runs than were asked for", true);
  const Product product(subject, within, among);
  const std::vector<Weight> best = best_weights(runs_of_product(product, evidence, n > 1), semiring,
                                                product.subject->weights(), n);
  if (best.size() != runs.size()) throw Rejected("the number of runs is wrong", true);
  const Nfa paths = reference::restricted(within, among).nfa;
  Accuracy accuracy = Accuracy::exact;
  std::map<std::vector<Index>, std::size_t> listed;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const Weight weight = weight_of_run(subject, words.at(i), runs[i].steps) *
                          path_weight(paths, semiring, words[i], ++listed[runs[i].steps]);
    if (weight != best[i])
      throw Rejected("a better run is left out, or the runs are not in order", true);
    accuracy = std::max(accuracy, require_stated(semiring, runs[i].weight, {weight}));
  }
  return accuracy;
}

}  // namespace stomata::certificates

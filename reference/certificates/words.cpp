#include "stomata/reference/certificates/words.hpp"

#include <fmt/core.h>
#include <list>
#include "stomata/reference/certificates/weighing.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::certificates {
namespace {

using About = Evidence::About;
using Method = Evidence::Method;

/// The steps are rules in preorder, so from the last one back each finds its children on a stack.
bool derives(const Grammar& grammar, const std::vector<Index>& steps, const Word& word) {
  std::vector<std::pair<Index, std::vector<std::list<Index>>>> trees;  // A head, and its tuple.
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    const Rule& rule = grammar.rules[*step];
    charge(8 + rule.children.size());
    if (trees.size() < rule.children.size()) return false;
    const auto child = trees.rbegin();
    if (!std::equal(rule.children.begin(), rule.children.end(), child,
                    [](Index wanted, const auto& tree) { return wanted == tree.first; }))
      return false;
    std::vector<std::list<Index>> tuple;
    for (const std::vector<Token>& component : rule.components) {
      std::list<Index>& text = tuple.emplace_back();
      for (const Token& token : component) {
        if (token.is_terminal()) {
          text.push_back(token.index);
        } else {
          text.splice(text.end(), child[token.child].second[token.index]);
        }
      }
    }
    trees.resize(trees.size() - rule.children.size());
    trees.emplace_back(rule.head, std::move(tuple));
  }
  const auto spells = [&](Index terminal, const Symbol& symbol) {
    return grammar.terminals[terminal] == symbol;
  };
  return trees.size() == 1 && std::ranges::count(grammar.start, trees[0].first) > 0 &&
         std::ranges::equal(trees[0].second[0], word, spells);
}

bool accepts_by(const NumberedAutomaton& automaton, const std::vector<Index>& steps,
                const Word& word) {
  const reference::Automaton& m = automaton.m;
  reference::Configurations storage{m.storage.initial};
  Index state = 0;
  Word read;
  for (const Index t : steps) {
    if (!std::ranges::binary_search(automaton.leaving[state], t)) return false;
    storage = reference::image(behaviour(m.storage, m.transitions[t]), storage);
    state = automaton.targets[t];
    if (m.transitions[t].read) read.push_back(*m.transitions[t].read);
  }
  return !storage.empty() && automaton.final[state] && read == word;
}

/// The hypergraph of all runs on the word that weigh at least `least`, and perhaps of others.
Hypergraph runs_on(const Subject& subject, const Word& word, const Evidence& evidence,
                   const std::optional<Weight>& least, bool each_once) {
  const Input input = Input::of_word(word);
  const std::unique_ptr<DeductionSystem> system = subject.system(evidence.method, input);
  std::optional<CoarseBounds> bounds;
  if (evidence.method == Method::pruned_spans)
    bounds.emplace(subject.binary(), subject.split(), subject.weights(), least, word);
  Hypergraph graph = follow(*system, evidence, bounds ? &*bounds : nullptr, {});
  if (each_once && system->repeats_runs && graph.goal != kNoIndex)
    throw GaveUp("under pop* or dec*, summaries count a run more than once");
  return graph;
}

/// That no further run is better than the last of those weights, or that there is none.
void require_best(const Subject& subject, const Word& word, std::size_t n,
                  const std::vector<Weight>& stated, const Evidence& evidence) {
  const AnySemiring& semiring = subject.semiring();
  const bool full = stated.size() == n;
  if (evidence.method == Method::runs) {
    const Weight one = semiring.one();
    if (full && stated.back() == one &&
        std::ranges::none_of(subject.weights(), [&](const Weight& weight) { return weight > one; }))
      return;
    throw Rejected("runs alone do not show that no other is better");
  }
  const Hypergraph graph =
      runs_on(subject, word, evidence, full ? std::optional(stated.back()) : std::nullopt, n > 1);
  const std::vector<Weight> best = best_weights(graph, semiring, subject.weights(), n);
  for (std::size_t i = 0; i < best.size(); ++i) {
    if (i == stated.size() || best[i] != stated[i])
      throw Rejected(
          fmt::format("a run of weight {} is left out at place {}", best[i].show(), i + 1), true);
  }
}

/// Thms. 21 and 26: where another model has no run, or has one, so has the subject.
void require_through_another(const Subject& subject, const Word& word, bool accepted,
                             const Evidence& evidence) {
  const Subject& other = subject.about(evidence.about);
  if (accepted) {
    if (evidence.about != About::unapproximated || !subject.is_surely_total() ||
        !evidence.best_run ||
        weight_of_run(other, word, *evidence.best_run) == other.semiring().zero())
      throw Rejected("a run of another model does not show this word to be accepted");
  } else if ((evidence.about == About::unapproximated && !subject.is_surely_injective()) ||
             runs_on(other, word, evidence, std::nullopt, false).goal != kNoIndex) {
    throw Rejected("another model does not show this word to be rejected");
  }
}

}  // namespace

Weight weight_of_run(const Subject& subject, const Word& word, const std::vector<Index>& steps) {
  const std::vector<Weight>& weights = subject.weights();
  if (std::ranges::any_of(steps, [&](Index step) { return step >= weights.size(); }) ||
      !(subject.grammar() != nullptr ? derives(*subject.grammar(), steps, word)
                                     : accepts_by(subject.automaton(), steps, word)))
    throw Rejected("a stated run is no run of the model on this word", true);
  Weight product = subject.semiring().one();
  for (const Index step : steps) product = product * weights[step];
  return product;
}

Accuracy check_weight(const Subject& subject, const Word& word, const std::string& weight,
                      const Evidence& evidence) {
  const AnySemiring& semiring = subject.semiring();
  const Laws laws = semiring.laws();
  if (evidence.about != About::itself) {
    // Only in `boolean` does a run settle the weight.
    const bool accepted = evidence.best_run && kind_of(semiring) == SemiringKind::boolean;
    require_through_another(subject, word, accepted, evidence);
    return require_stated(semiring, weight, {accepted ? semiring.one() : semiring.zero()});
  }
  if (evidence.best_run) {
    if (!laws.selective)
      throw Rejected("in this semiring a word does not weigh what its best run does");
    const Weight best = weight_of_run(subject, word, *evidence.best_run);
    require_best(subject, word, 1, {best}, evidence);
    return require_stated(semiring, weight, {best});
  }
  if (evidence.method == Method::chart) {
    const BinaryGrammar& grammar = subject.binary();
    if (!is_context_free(*subject.grammar()) ||
        (laws.embedding != Embedding::reals && laws.embedding != Embedding::negative_logarithms))
      throw Rejected("a chart is for a sum of reals in a CFG");
    const Interval sum = sum_in_chart(grammar, subject.weights(), word);
    return require_stated(semiring, weight,
                          sum.high == 0 ? WeightValue{semiring.zero()} : WeightValue{sum});
  }
  const Hypergraph graph = runs_on(subject, word, evidence, std::nullopt, !laws.idempotent);
  return require_total(graph, semiring, subject.weights(), weight);
}

Accuracy check_runs(const Subject& subject, const Word& word, std::size_t n,
                    const std::vector<Run>& runs, const Evidence& evidence) {
  if (n == 0 || runs.size() > n) throw Rejected("there are more runs than were asked for", true);
  if (evidence.about != About::itself) {
    if (!runs.empty()) throw Rejected("another model can only show that there is no run");
    require_through_another(subject, word, false, evidence);
    return Accuracy::exact;
  }
  Accuracy accuracy = Accuracy::exact;
  std::vector<Weight> weights;
  std::set<std::vector<Index>> seen;
  for (const Run& run : runs) {
    const Weight weight = weight_of_run(subject, word, run.steps);
    if (!seen.insert(run.steps).second) throw Rejected("a run is listed twice", true);
    if (!weights.empty() && weight > weights.back())
      throw Rejected("the runs are not in order", true);
    accuracy = std::max(accuracy, require_stated(subject.semiring(), run.weight, {weight}));
    weights.push_back(weight);
  }
  require_best(subject, word, n, weights, evidence);
  return accuracy;
}

}  // namespace stomata::certificates

#include "stomata/reference/all_words/proofs.hpp"
#include "stomata/reference/certificates/spans.hpp"

namespace stomata::certificates {
namespace {

/// A deterministic automaton with a last state that rejects, for the moves that it lacks.
class CheckedDfa {
 public:
  explicit CheckedDfa(const Nfa& nfa) : nfa_(nfa), moves_(nfa.final.size() + 1) {
    for (Index i = 0; i < nfa.transitions.size(); ++i) {
      const Nfa::Transition& t = nfa.transitions[i];
      charge(8);
      if (!t.read || t.from >= dead() || t.to >= dead() ||
          !moves_[t.from].emplace(*t.read, i).second)
        throw Rejected("an automaton of the proof is not deterministic");
    }
  }

  [[nodiscard]] Index dead() const { return static_cast<Index>(nfa_.final.size()); }
  [[nodiscard]] bool accepts(Index state) const { return state != dead() && nfa_.final[state]; }
  [[nodiscard]] Index transition(Index state, const Symbol& symbol) const {
    const auto move = moves_[state].find(symbol);
    return move == moves_[state].end() ? kNoIndex : move->second;
  }
  [[nodiscard]] Index after(Index state, const Symbol& symbol) const {
    const Index t = transition(state, symbol);
    return t == kNoIndex ? dead() : nfa_.transitions[t].to;
  }

  /// Its words over those symbols, or the others.
  [[nodiscard]] Input input(const std::vector<Symbol>& alphabet, bool complement) const {
    Input input;
    for (Index state = 0; state <= dead(); ++state) {
      input.final.push_back(accepts(state) != complement);
      input.arcs.emplace_back();
      charge(4 * alphabet.size());
      for (const Symbol& symbol : alphabet) {
        if (complement || after(state, symbol) != dead())
          input.arcs.back()[symbol] = after(state, symbol);
      }
    }
    return input;
  }

 private:
  const Nfa& nfa_;
  std::vector<std::map<Symbol, Index>> moves_;
};

/// Follows all the automata at once.
void require_common(const std::vector<CheckedDfa>& covers, const CheckedDfa& common,
                    const std::vector<Symbol>& alphabet) {
  Numbering<std::vector<Index>> tuples;  // The last state is that of `common`.
  tuples(std::vector<Index>(covers.size() + 1));
  for (Index i = 0; i < tuples.size(); ++i) {
    const std::vector<Index>& states = tuples[i];
    bool all_accept = true;
    for (std::size_t k = 0; k < covers.size(); ++k)
      all_accept = all_accept && covers[k].accepts(states[k]);
    if (all_accept && !common.accepts(states.back()))
      throw Rejected("the covers have a word in common that the proof leaves out");
    for (const Symbol& symbol : alphabet) {
      std::vector<Index> next;
      for (const CheckedDfa& cover : covers) {
        charge(2);
        const Index state = cover.after(states[next.size()], symbol);
        if (state == cover.dead()) break;
        next.push_back(state);
      }
      if (next.size() < covers.size()) continue;
      next.push_back(common.after(states.back(), symbol));
      tuples(next);
    }
  }
}

class CaseChecker {
 public:
  CaseChecker(const std::vector<Grammar>& grammars, const DisjointnessProof& proof)
      : grammars_(grammars), proof_(proof), common_(proof.common) {
    for (const Grammar& grammar : grammars) absent_.emplace_back(grammar.rules.size());
    check_next(0);
  }

 private:
  void check_next(std::size_t depth) {
    constexpr std::size_t kDeepest = 200;
    if (next_ == proof_.cases.size() || depth > kDeepest) throw Rejected("a case is missing");
    const DisjointnessProof::Case& one = proof_.cases[next_++];
    if (one.grammar >= grammars_.size()) throw Rejected("a case names no grammar");
    if (!one.costs.empty()) return require_positive_sum(one.costs);
    if (one.rules.empty()) {
      if (least_cost(one.grammar, {}))
        throw Rejected("a grammar has a word that the proof denies it");
      return;
    }
    require_at_most_one(one.grammar, {one.rules.begin(), one.rules.end()});
    const std::vector<bool> before = absent_[one.grammar];
    for (const Index kept : one.rules) {
      for (const Index rule : one.rules) absent_[one.grammar][rule] = before[rule] || rule != kept;
      check_next(depth + 1);
    }
    absent_[one.grammar] = before;
  }

  void require_at_most_one(std::size_t number, const std::set<Index>& rules) const {
    const Grammar& grammar = grammars_[number];
    if (*rules.rbegin() >= grammar.rules.size()) throw Rejected("a case names no rule");
    std::vector<std::size_t> most(grammar.nonterminals.size());  // 2 stands for more, too.
    for (bool changed = true; std::exchange(changed, false);) {
      charge(grammar.rules.size());
      for (Index i = 0; i < grammar.rules.size(); ++i) {
        std::size_t uses = rules.count(i);
        for (const Index child : grammar.rules[i].children)
          uses = std::min<std::size_t>(uses + most[child], 2);
        if (absent_[number][i] || uses <= most[grammar.rules[i].head]) continue;
        most[grammar.rules[i].head] = uses;
        changed = true;
      }
    }
    if (std::ranges::any_of(grammar.start, [&](Index start) { return most[start] > 1; }))
      throw Rejected("a derivation may use two of the rules that the cases tell apart");
  }

  /// A word of all the grammars would take one path, on which their costs cancel.
  void require_positive_sum(const std::vector<std::vector<mpq_class>>& costs) const {
    if (costs.size() != grammars_.size()) throw Rejected("the costs are for other grammars");
    std::vector<mpq_class> sums(proof_.common.transitions.size());
    mpq_class least;
    for (std::size_t i = 0; i < costs.size(); ++i) {
      if (costs[i].size() != sums.size()) throw Rejected("the costs are for another automaton");
      for (std::size_t t = 0; t < sums.size(); ++t) sums[t] += costs[i][t];
      const std::optional<mpq_class> own = least_cost(i, costs[i]);
      if (!own) return;
      least += *own;
    }
    if (least <= 0 || std::ranges::any_of(sums, [](const mpq_class& sum) { return sum != 0; }))
      throw Rejected("the counts do not tell the grammars apart");
  }

  /// Of the grammar's words in `common`, by Bellman and Ford. Nothing if there is no such word.
  [[nodiscard]] std::optional<mpq_class> least_cost(std::size_t number,
                                                    const std::vector<mpq_class>& costs) const {
    const Grammar& grammar = grammars_[number];
    if (std::ranges::count(proof_.common.final, true) == 0) return std::nullopt;
    const BinaryGrammar binary(grammar);
    const Input input = common_.input(grammar.terminals, false);
    std::vector<Item> items;
    const Hypergraph graph = all_items(*spans_of(binary, input), absent_[number], items);
    if (graph.goal == kNoIndex) return std::nullopt;
    std::vector<Index> used{graph.goal};
    std::map<Index, std::optional<mpq_class>> least{{kNoIndex, 0}, {graph.goal, std::nullopt}};
    for (std::size_t i = 0; i < used.size(); ++i) {
      for (const Step& step : graph.steps[used[i]]) {
        for (const Index child : {step.left, step.right}) {
          if (least.try_emplace(child).second) used.push_back(child);
        }
      }
    }
    const auto own_cost = [&](const Item& item) {
      const std::size_t terminal = item.empty() ? SIZE_MAX : item[0] - grammar.nonterminals.size();
      return costs.empty() || terminal >= grammar.terminals.size()
                 ? mpq_class(0)
                 : costs[common_.transition(item[1], grammar.terminals[terminal])];
    };
    for (std::size_t round = 0, changes = 1; std::exchange(changes, 0) > 0; ++round) {
      if (round > used.size()) throw Rejected("the costs of a grammar's words have no least one");
      for (auto item = used.rbegin(); item != used.rend(); ++item) {
        for (const Step& step : graph.steps[*item]) {
          charge(16);
          if (!least[step.left] || !least[step.right]) continue;
          const mpq_class cost = *least[step.left] + *least[step.right] + own_cost(items[*item]);
          afford(Number::bytes(cost));
          if (least[*item] && *least[*item] <= cost) continue;
          least[*item] = cost;
          ++changes;
        }
      }
    }
    return least[graph.goal];
  }

  const std::vector<Grammar>& grammars_;
  const DisjointnessProof& proof_;
  CheckedDfa common_;
  std::vector<std::vector<bool>> absent_;
  std::size_t next_ = 0;
};

}  // namespace

void check_disjoint(const std::vector<Grammar>& grammars, const DisjointnessProof& proof) {
  std::vector<CheckedDfa> covers;
  for (const auto& [number, automaton] : proof.covers) {
    if (number >= grammars.size()) throw Rejected("a cover names no grammar");
    const BinaryGrammar binary(grammars[number]);
    const Input others = covers.emplace_back(automaton).input(grammars[number].terminals, true);
    std::vector<Item> items;
    if (all_items(*spans_of(binary, others), {}, items).goal != kNoIndex)
      throw Rejected("a cover lacks a word of its grammar");
  }
  require_common(covers, CheckedDfa(proof.common), grammars.at(0).terminals);
  const CaseChecker cases(grammars, proof);
}

}  // namespace stomata::certificates

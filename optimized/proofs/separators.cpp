#include "stomata/optimized/proofs/separators.hpp"

#include "stomata/optimized/products/product_forest.hpp"

namespace stomata::optimized {
namespace {

using SourcedArc = std::pair<Id, FiniteAutomaton::Arc>;

/// Adds as many of the arcs as keep the grammar's words out, the earlier ones first.
void add_harmless(std::span<const SourcedArc> arcs, Listing& automaton,
                  const SupportGrammar& grammar, Budget& budget) {
  if (arcs.empty()) return;
  for (const auto& [from, arc] : arcs) automaton.arcs[from].push_back(arc);
  if (product_forest(grammar, automaton, budget).forest.goal() == kNone) return;
  for (const auto& entry : arcs) automaton.arcs[entry.first].pop_back();
  if (arcs.size() == 1) return;
  add_harmless(arcs.first(arcs.size() / 2), automaton, grammar, budget);
  add_harmless(arcs.subspan(arcs.size() / 2), automaton, grammar, budget);
}

/// Farkas' lemma, as a linear program. Each node of a product gets a bound from below on the costs
/// of its words, which every edge keeps.
std::optional<DisjointnessProof::Case> counting_case(const std::vector<Grammar>& grammars,
                                                     const Listing& common, Budget& budget) {
  constexpr std::size_t kMostInequalities = 6000;
  std::size_t arcs = 0;
  for (const auto& some : common.arcs) arcs += some.size();
  LinearProgram program{grammars.size() * arcs};
  LinearProgram::Inequality gap{{}, 1};
  for (std::size_t i = 0; i < grammars.size(); ++i) {
    const OrderedForest used(product_forest(support_of(grammars[i], budget), common, budget).forest,
                             budget);
    if (used.empty()) return DisjointnessProof::Case{i};
    const std::size_t first = std::exchange(program.variables, program.variables + used.nodes());
    gap.terms.emplace_back(first + used.goal(), 1);
    for (const Edge& edge : used.edges()) {
      auto& terms = program.inequalities.emplace_back().terms;
      terms.emplace_back(first + edge.head, -1);
      if (used.original(edge.head) < arcs)
        terms.emplace_back(i * arcs + used.original(edge.head), 1);
      for (const Id tail : {edge.left, edge.right}) {
        if (tail != kNone) terms.emplace_back(first + tail, 1);
      }
    }
    if (program.inequalities.size() > kMostInequalities) return std::nullopt;
  }
  program.inequalities.push_back(std::move(gap));
  for (std::size_t arc = 0; arc < 2 * arcs; ++arc) {
    auto& terms = program.inequalities.emplace_back().terms;
    for (std::size_t i = 0; i < grammars.size(); ++i)
      terms.emplace_back(i * arcs + arc / 2, arc % 2 == 0 ? 1 : -1);
  }
  budget.spend(20'000 + program.inequalities.size() * (1000 + program.inequalities.size()));
  const LinearProgram::Solution solution = program.solve();
  if (!solution) return std::nullopt;
  DisjointnessProof::Case found;
  for (auto first = solution->begin(); found.costs.size() < grammars.size();
       first += static_cast<std::ptrdiff_t>(arcs))
    found.costs.emplace_back(first, first + static_cast<std::ptrdiff_t>(arcs));
  return found;
}

/// The rules that leave some strongly connected part, if there are several and no derivation uses
/// two of them. The topmost such part is taken. A rule with a weight is absent.
std::vector<Id> exclusive_rules(const Grammar& grammar, Budget& budget) {
  std::vector<Edge> edges;
  for (const Rule& rule : grammar.rules) {
    for (const Id child : rule.children) {
      if (rule.weight.empty()) edges.push_back({rule.head, child});
    }
  }
  const std::vector<Id> parts = parts_of(count(grammar.nonterminals), edges, budget);
  std::map<Id, std::vector<Id>, std::greater<>> exits;
  for (Id i = 0; i < grammar.rules.size(); ++i) {
    const Rule& rule = grammar.rules[i];
    if (rule.weight.empty() && std::ranges::none_of(rule.children, [&](Id child) {
          return parts[child] == parts[rule.head];
        }))
      exits[parts[rule.head]].push_back(i);
  }
  for (const auto& [part, rules] : exits) {
    if (rules.size() < 2) continue;
    std::vector<Id> uses(grammar.nonterminals.size());
    for (const Id rule : rules) uses[grammar.rules[rule].head] = 1;
    for (bool raised = true; std::exchange(raised, false);) {
      budget.spend(grammar.rules.size());
      for (const Rule& rule : grammar.rules) {
        Id sum = 0;
        for (const Id child : rule.children) sum = std::min<Id>(sum + uses[child], 2);
        if (!rule.weight.empty() || sum <= uses[rule.head]) continue;
        uses[rule.head] = sum;
        raised = true;
      }
    }
    Id most = 0;
    for (const Id start : grammar.start) most = std::max(most, uses[start]);
    if (most == 1) return rules;
  }
  return {};
}

bool add_cases(std::vector<Grammar>& grammars, const Listing& common, std::size_t depth,
               std::vector<DisjointnessProof::Case>& cases, Budget& budget) {
  constexpr std::size_t kDeepest = 6;
  if (auto one = counting_case(grammars, common, budget)) {
    cases.push_back(std::move(*one));
    return true;
  }
  for (std::size_t turn = 0; turn < grammars.size() && depth < kDeepest; ++turn) {
    const std::size_t i = (depth + turn) % grammars.size();
    const std::vector<Id> rules = exclusive_rules(grammars[i], budget);
    if (rules.empty()) continue;
    cases.push_back({i, rules});
    for (const Id kept : rules) {
      for (const Id rule : rules) grammars[i].rules[rule].weight = rule == kept ? "" : "false";
      if (!add_cases(grammars, common, depth + 1, cases, budget)) return false;
    }
    for (const Id rule : rules) grammars[i].rules[rule].weight.clear();
    return true;
  }
  return false;
}

}  // namespace

SupportGrammar support_of(const Grammar& grammar, Budget& budget) {
  budget.spend(200 + 16 * grammar.rules.size());
  return support_of(grammar, Weights(semiring_named(grammar.semiring), literals_of(grammar.rules)),
                    budget);
}

Listing generalised(const Letters& word, const SupportGrammar& grammar, std::size_t turn,
                    Budget& budget) {
  constexpr Id kLongestJump = 12;
  const Id last = count(word);
  Listing automaton{std::vector<std::vector<FiniteAutomaton::Arc>>(last + 1),
                    std::vector(last, false)};
  automaton.final.push_back(true);
  for (Id i = 0; i < last; ++i) automaton.arcs[i].push_back({word[i], kNone, i + 1});
  enum Kind : std::size_t { loop, skip, repeat, rival };
  std::array<std::vector<SourcedArc>, 4> arcs;
  for (Id i = 0; i <= last; ++i) {
    for (Id terminal = 0; terminal < grammar.terminals(); ++terminal) {
      arcs[loop].push_back({i, {terminal, kNone, i}});
      if (i < last && terminal != word[i]) arcs[rival].push_back({i, {terminal, kNone, i + 1}});
    }
  }
  for (Id jump = 1; jump <= std::min(last, kLongestJump); ++jump) {
    for (Id i = 0; i + jump <= last; ++i) {
      arcs[skip].push_back({i, {kNone, kNone, i + jump}});
      arcs[repeat].push_back({i + jump, {kNone, kNone, i}});
    }
  }
  constexpr std::array<std::array<Kind, 4>, 3> kOrders{
      {{skip, loop, repeat, rival}, {repeat, rival, skip, loop}, {loop, rival, skip, repeat}}};
  for (const Kind kind : kOrders.at(turn % kOrders.size())) {
    if (turn % 2 == 1) std::ranges::reverse(arcs.at(kind));
    add_harmless(arcs.at(kind), automaton, grammar, budget);
  }
  return automaton;
}

std::optional<std::vector<DisjointnessProof::Case>> separate_by_counting(
    std::vector<Grammar> grammars, const Listing& common, Budget& budget) {
  std::vector<DisjointnessProof::Case> cases;
  return add_cases(grammars, common, 0, cases, budget) ? std::optional(std::move(cases))
                                                       : std::nullopt;
}

}  // namespace stomata::optimized

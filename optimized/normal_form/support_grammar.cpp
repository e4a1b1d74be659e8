#include "stomata/optimized/normal_form/support_grammar.hpp"

#include <queue>

namespace stomata::optimized {
namespace {

BinaryGrammar as_grammar(const Forest& runs, const std::vector<Id>& read, Id terminals) {
  BinaryGrammar grammar;
  const Id first = BinaryGrammar::preterminal(terminals);
  grammar.nonterminals.resize(first);
  for (Id node = 0; node < runs.nodes(); ++node) grammar.nonterminals.push_back({1, node});
  const Id one = grammar.yields("0");
  const Id two = grammar.yields("01");
  if (runs.goal() != kNone) {
    grammar.rules.push_back({BinaryGrammar::kGoal, first + runs.goal(), kNone, one});
  }
  for (const Edge& edge : runs.edges()) {
    // No search makes an edge with both tails and a label.
    BinaryGrammar::Rule rule{first + edge.head, kNone, kNone, one, edge.label};
    const auto append = [&](Id child) { (rule.left == kNone ? rule.left : rule.right) = child; };
    if (edge.left != kNone) append(first + edge.left);
    if (edge.right != kNone) append(first + edge.right);
    if (edge.label != kNone && read[edge.label] != kNone) {
      append(BinaryGrammar::preterminal(read[edge.label]));
    }
    if (rule.left == kNone) rule.left = BinaryGrammar::kEmpty;
    if (rule.right != kNone) rule.yield = two;
    grammar.rules.push_back(rule);
  }
  return grammar;
}

}  // namespace

SupportGrammar::SupportGrammar(const Forest& runs, const std::vector<Id>& read, Id terminals,
                               Budget& budget)
    : SupportGrammar(as_grammar(runs, read, terminals), terminals, budget) {}

SupportGrammar::SupportGrammar(BinaryGrammar grammar, Id terminals, Budget& budget)
    : grammar_(std::move(grammar)), terminals_(terminals) {
  for (Rule& rule : grammar_.rules) {
    if (yield(rule).front() == '0') continue;
    BinaryGrammar::Yield mirrored = yield(rule);
    for (char& part : mirrored) part = part == '0' ? '1' : part == '1' ? '0' : part;
    rule = {rule.head, rule.right, rule.left, grammar_.yields(mirrored), rule.label, true};
  }
  index();
  find_shortest(budget);
  trim();
  index();
  find_shortest(budget);
}

void SupportGrammar::index() {
  rules_of_ = Groups<Id>(nonterminals(), [&](auto add) {
    for (Id i = 0; i < rules().size(); ++i) add(rules()[i].head, i);
  });
  uses_of_ = Groups<Use>(nonterminals(), [&](auto add) {
    for (Id i = 0; i < rules().size(); ++i) {
      add(rules()[i].left, Use{i, false});
      if (rules()[i].right != kNone) add(rules()[i].right, Use{i, true});
    }
  });
}

std::size_t SupportGrammar::shortest(const Rule& rule) const {
  const std::size_t left = shortest(rule.left);
  const std::size_t right = shortest(rule.right);
  return left == kNoWord || right == kNoWord ? kNoWord : joint_length(left, right);
}

/// Knuth's generalisation of Dijkstra's algorithm.
void SupportGrammar::find_shortest(Budget& budget) {
  shortest_.assign(nonterminals(), kNoWord);
  shortest_rule_.assign(nonterminals(), kNone);
  using Offer = std::tuple<std::size_t, Id, Id>;  // A length, for a nonterminal, by a rule.
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> agenda;
  agenda.emplace(0, BinaryGrammar::kEmpty, kNone);
  for (Id i = 0; i < terminals_; ++i) agenda.emplace(1, BinaryGrammar::preterminal(i), kNone);
  while (!agenda.empty()) {
    const auto [length, nonterminal, by] = agenda.top();
    agenda.pop();
    if (shortest_[nonterminal] != kNoWord) continue;
    shortest_[nonterminal] = length;
    shortest_rule_[nonterminal] = by;
    for (const Use use : uses_of(nonterminal)) {
      budget.spend();
      const Rule& rule = rules()[use.rule];
      if (shortest_[rule.head] != kNoWord || shortest(rule) == kNoWord) continue;
      agenda.emplace(shortest(rule), rule.head, use.rule);
    }
  }
}

void SupportGrammar::trim() {
  std::vector<bool> reached(nonterminals(), false);
  std::vector<Rule> kept;
  for (std::vector<Id> open{BinaryGrammar::kGoal}; !open.empty();) {
    const Id head = open.back();
    open.pop_back();
    for (const Id i : rules_of(head)) {
      const Rule& rule = rules()[i];
      if (shortest(rule) == kNoWord) continue;
      kept.push_back(rule);
      for (const Id child : {rule.left, rule.right}) {
        if (child == kNone || reached[child]) continue;
        reached[child] = true;
        open.push_back(child);
      }
    }
  }
  grammar_.rules = std::move(kept);
}

bool SupportGrammar::context_free() const {
  return std::ranges::all_of(rules(), [&](const Rule& rule) { return fan_out(rule.head) == 1; });
}

SupportGrammar support_of(const Grammar& grammar, const Weights& weights, Budget& budget) {
  // Children are joined in the order of their numbers, which leaves gaps unless they are numbered
  // from left to right.
  Grammar ordered = grammar;
  for (Rule& rule : ordered.rules) {
    std::vector<Id> renamed(rule.children.size(), kNone);
    const std::vector<Id> children = std::exchange(rule.children, {});
    for (std::vector<Token>& component : rule.components) {
      for (Token& token : component) {
        if (token.is_terminal()) continue;
        if (renamed[token.child] == kNone) {
          renamed[token.child] = count(rule.children);
          rule.children.push_back(children[token.child]);
        }
        token.child = renamed[token.child];
      }
    }
  }
  return {binarize(ordered, weights), count(grammar.terminals), budget};
}

}  // namespace stomata::optimized

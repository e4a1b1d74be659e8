#include "stomata/optimized/language/regular_grammar.hpp"

#include "stomata/optimized/storage/cells.hpp"

namespace stomata::optimized {
namespace {

/// A state is the list of what remains to be done. Right recursion is a call at the end, and does
/// not lengthen it. Left recursion is followed from the bottom up, and does not either.
class RegularGrammar final : public FiniteAutomaton {
 public:
  RegularGrammar(std::shared_ptr<const Outline> outline, std::vector<Id> part_of,
                 std::vector<bool> to_the_left)
      : outline_(std::move(outline)),
        part_of_(std::move(part_of)),
        to_the_left_(std::move(to_the_left)),
        lowest_rules_(to_the_left_.size(), [&](auto add) {
          for (Id i = 0; i < outline_->rules().size(); ++i) {
            const Outline::Rule& rule = outline_->rules()[i];
            if (part_of_[rule.left] != part_of_[rule.head]) add(part_of_[rule.head], i);
          }
        }) {}

 private:
  /// `rest`, after deriving the nonterminal.
  Id after_deriving(Id nonterminal, Id rest) {
    return nonterminal == kNone ? rest : tasks_({rest, 0, nonterminal, kNone});
  }
  /// `rest`, after climbing from a nonterminal that has been derived up to the goal.
  Id after_climbing(Id from, Id goal, Id rest) { return tasks_({rest, 0, from, goal}); }

  [[nodiscard]] bool accepts(Key key) const override { return key == 0; }

  void expand(Key key, std::vector<Arc>& arcs, Budget& /*budget*/) override {
    if (key == 0) return;
    const auto [rest, unused, symbol, goal] =
        tasks_[key == kStart ? after_deriving(BinaryGrammar::kGoal, 0) : static_cast<Id>(key)];
    const auto begin = [&](Id i, bool with_left, Id then) {
      const Outline::Rule& rule = outline_->rules()[i];
      const Id body =
          after_deriving(with_left ? rule.left : kNone, after_deriving(rule.right, then));
      arcs.push_back({kNone, rule.label, state_for(body)});
    };
    if (goal != kNone) {
      if (symbol == goal) arcs.push_back({.to = state_for(rest)});
      for (const Outline::Use use : outline_->uses_of(symbol)) {
        const Id head = outline_->rules()[use.rule].head;
        if (part_of_[head] == part_of_[goal])
          begin(use.rule, false, after_climbing(head, goal, rest));
      }
    } else if (symbol == BinaryGrammar::kEmpty || outline_->terminal(symbol) != kNone) {
      arcs.push_back({.read = outline_->terminal(symbol), .to = state_for(rest)});
    } else if (to_the_left_[part_of_[symbol]]) {
      for (const Id i : lowest_rules_[part_of_[symbol]]) {
        begin(i, true, after_climbing(outline_->rules()[i].head, symbol, rest));
      }
    } else {
      for (const Id i : outline_->rules_of(symbol)) begin(i, true, rest);
    }
  }

  std::shared_ptr<const Outline> outline_;
  std::vector<Id> part_of_;
  std::vector<bool> to_the_left_;  // By part.
  Groups<Id> lowest_rules_;        // By part: those that do not begin with a member.
  Cells tasks_;
};

}  // namespace

std::unique_ptr<FiniteAutomaton> automaton_of_regular(std::shared_ptr<const Outline> outline,
                                                      Budget& budget) {
  if (!outline->context_free()) return nullptr;
  std::vector<Edge> graph;
  for (const Outline::Rule& rule : outline->rules())
    graph.push_back({rule.head, rule.left, rule.right});
  std::vector<Id> part_of = parts_of(outline->nonterminals(), graph, budget);

  std::vector<bool> to_the_left(part_of.size(), false);
  std::vector<bool> to_the_right(part_of.size(), false);
  for (const Outline::Rule& rule : outline->rules()) {
    if (rule.right == kNone) continue;
    const Id part = part_of[rule.head];
    if (part_of[rule.left] == part) to_the_left[part] = true;
    if (part_of[rule.right] == part) to_the_right[part] = true;
    if (to_the_left[part] && to_the_right[part]) return nullptr;
  }
  return std::make_unique<RegularGrammar>(std::move(outline), std::move(part_of),
                                          std::move(to_the_left));
}

}  // namespace stomata::optimized

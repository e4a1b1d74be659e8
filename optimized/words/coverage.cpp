#include "stomata/optimized/words/coverage.hpp"

#include <queue>

namespace stomata::optimized {
namespace {

void shuffle(std::vector<Id>& values, Random& random) {
  for (std::size_t i = values.size(); i > 1; --i) std::swap(values[i - 1], values[random() % i]);
}

}  // namespace

Coverage::Coverage(std::shared_ptr<const Outline> outline, Budget& budget)
    : outline_(std::move(outline)), shortest_context_(outline_->nonterminals()) {
  find_contexts(budget);
}

/// Dijkstra's algorithm from the goal, by the lengths of the siblings.
void Coverage::find_contexts(Budget& budget) {
  std::vector<std::size_t> lengths(outline_->nonterminals(), Outline::kNoWord);
  using Entry = std::pair<std::size_t, Id>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> agenda;
  for (agenda.emplace(0, BinaryGrammar::kGoal); !agenda.empty();) {
    const auto [length, head] = agenda.top();
    agenda.pop();
    if (length > lengths[head]) continue;
    for (const Id rule : outline_->rules_of(head)) {
      for (const Outline::Use use : {Outline::Use{rule, false}, Outline::Use{rule, true}}) {
        budget.spend();
        const Id child = outline_->child(use);
        const std::size_t longer = joint_length(length, outline_->shortest(outline_->sibling(use)));
        if (child == kNone || longer >= lengths[child]) continue;
        shortest_context_[child] = use;
        agenda.emplace(lengths[child] = longer, child);
      }
    }
  }
}

void Coverage::deepen(Random& random, Budget& budget) {
  // Each path goes up until it has made one more choice, and is at the head of a whole rule.
  std::vector<std::pair<Id, bool>> open;
  used_ = 0;
  for (const Id path : std::exchange(level_, {})) open.emplace_back(path, false);
  for (Id rule = count(paths_); rule < outline_->rules().size(); ++rule) {
    paths_.push_back({{rule}});
    if (!outline_->is_helper(outline_->rules()[rule].head)) level_.push_back(rule);
  }
  while (!open.empty() && paths_.size() < budget.thresholds().probe_paths) {
    const auto [path, has_chosen] = open.back();
    open.pop_back();
    const Id head = outline_->rules()[paths_[path].use.rule].head;
    if (has_chosen && !outline_->is_helper(head)) {
      level_.push_back(path);
      continue;
    }
    const std::span<const Outline::Use> uses = outline_->uses_of(head);
    for (const Outline::Use use : uses) {
      budget.spend();
      open.emplace_back(count(paths_), has_chosen || uses.size() > 1);
      paths_.push_back({use, path});
    }
  }
  // So that a level which is cut short is covered evenly.
  shuffle(level_, random);
}

std::optional<Letters> Coverage::next(Random& random, Budget& budget) {
  if (used_ == level_.size() && paths_.size() < budget.thresholds().probe_paths)
    deepen(random, budget);
  if (used_ == level_.size()) return std::nullopt;
  std::vector<Outline::Use> steps;
  for (Id path = level_[used_++]; path != kNone; path = paths_[path].below) {
    steps.push_back(paths_[path].use);
  }
  std::ranges::reverse(steps);
  return word_through(std::move(steps), 0, random, budget);
}

Letters Coverage::stray(Random& random, Budget& budget) const {
  std::vector<Outline::Use> steps{{static_cast<Id>(random() % outline_->rules().size())}};
  for (std::size_t choices = 1 + random() % 6; choices > 0;) {
    const auto uses = outline_->uses_of(outline_->rules()[steps.back().rule].head);
    if (uses.empty()) break;
    steps.push_back(uses[random() % uses.size()]);
    if (uses.size() > 1) --choices;
  }
  const std::size_t slack = random() % 4;
  return word_through(std::move(steps), slack, random, budget);
}

Letters Coverage::word_through(std::vector<Outline::Use> steps, std::size_t slack, Random& random,
                               Budget& budget) const {
  const Outline& outline = *outline_;
  for (Id head = 0; (head = outline.rules()[steps.back().rule].head) != BinaryGrammar::kGoal;) {
    steps.push_back(shortest_context_[head]);
  }
  const auto free_task = [&](Id nonterminal, std::size_t spare) {
    return Task{nonterminal, joint_length(outline.shortest(nonterminal), spare)};
  };
  std::size_t choices = 0;
  const auto choose = [&](const Task& task) {
    if (task.step != kNone) {
      const Outline::Use use = steps[task.step];
      const Outline::Rule& rule = outline.rules()[use.rule];
      Expansion expansion{use.rule, free_task(rule.left, slack), free_task(rule.right, slack)};
      if (task.step > 0) (use.right ? expansion.right : expansion.left).step = task.step - 1;
      return expansion;
    }
    Id chosen = outline.shortest_rule(task.nonterminal);
    // After so many free choices a derivation takes the shortest way out, and so ends.
    if (++choices < budget.thresholds().probe_choices) {
      std::size_t fitting = 0;
      for (const Id rule : outline.rules_of(task.nonterminal)) {
        budget.spend();
        if (outline.shortest(outline.rules()[rule]) <= task.length && random() % ++fitting == 0) {
          chosen = rule;
        }
      }
    }
    const Outline::Rule& rule = outline.rules()[chosen];
    const std::size_t spare = task.length - outline.shortest(rule);
    const std::size_t for_left = rule.right == kNone ? spare : random() % (spare + 1);
    return Expansion{chosen, free_task(rule.left, for_left),
                     free_task(rule.right, spare - for_left)};
  };
  return derive(outline, {BinaryGrammar::kGoal, 0, count(steps) - 1}, choose, budget);
}

}  // namespace stomata::optimized

#include "stomata/optimized/words/sampler.hpp"

namespace stomata::optimized {
namespace {

constexpr double kNoDerivation = -HUGE_VAL;

double log_sum(double a, double b) {
  if (a < b) std::swap(a, b);
  return b == kNoDerivation ? a : a + std::log1p(std::exp(b - a));
}

}  // namespace

Sampler::Sampler(std::shared_ptr<const Outline> outline, Budget& budget)
    : outline_(std::move(outline)),
      cycles_(outline_->nonterminals()),
      counts_(outline_->nonterminals()) {
  std::vector<Edge> graph;
  for (const Outline::Rule& rule : outline_->rules()) {
    const bool right_alone = rule.right != kNone && outline_->shortest(rule.left) == 0;
    graph.push_back({rule.head, outline_->shortest(rule.right) == 0 ? rule.left : kNone,
                     right_alone ? rule.right : kNone});
  }
  cycle_of_ = parts_of(outline_->nonterminals(), graph, budget);
  for (Id member = 0; member < cycle_of_.size(); ++member)
    cycles_[cycle_of_[member]].push_back(member);
}

double Sampler::logarithm(Id nonterminal, std::size_t length) const {
  if (length == 0) return outline_->shortest(nonterminal) == 0 ? 0 : kNoDerivation;
  if (nonterminal == kNone) return kNoDerivation;
  const std::vector<Count>& counts = counts_[nonterminal];
  const auto found = std::ranges::lower_bound(counts, length, {}, &Count::length);
  return found != counts.end() && found->length == length ? found->logarithm : kNoDerivation;
}

template <class Visit>
void Sampler::for_each_way(const Task& task, Budget& budget, Visit visit) const {
  const std::size_t length = task.length;
  const std::span<const Id> rules = outline_->rules_of(task.nonterminal);
  for (const Id i : rules) {
    const Outline::Rule& rule = outline_->rules()[i];
    const auto split = [&](std::size_t left) {
      budget.spend();
      double ways = logarithm(rule.left, left) + logarithm(rule.right, length - left);
      if (ways == kNoDerivation) return;
      // A cycle has infinitely many derivations. Going round it is made unlikely enough to end.
      const Id whole = left == length ? rule.left : left == 0 ? rule.right : kNone;
      if (whole != kNone && cycle_of_[whole] == cycle_of_[rule.head]) {
        ways -= std::log(4.0 * static_cast<double>(rules.size()));
      }
      visit(Expansion{i, {rule.left, left}, {rule.right, length - left}}, ways);
    };
    split(length);
    if (rule.right == kNone) continue;
    split(0);
    const bool by_left = counts_[rule.left].size() <= counts_[rule.right].size();
    for (const Count& part : counts_[by_left ? rule.left : rule.right]) {
      if (part.length >= length) break;
      split(by_left ? part.length : length - part.length);
    }
  }
}

void Sampler::add_length(Budget& budget) {
  // A budget may have ended in the middle of this length.
  for (std::vector<Count>& counts : counts_) {
    if (!counts.empty() && counts.back().length == lengths_) counts.pop_back();
  }
  for (const std::vector<Id>& cycle : cycles_) {
    for (bool grew = true; std::exchange(grew, false);) {
      for (const Id member : cycle) {
        double total = lengths_ == 1 && outline_->terminal(member) != kNone ? 0 : kNoDerivation;
        for_each_way({member, lengths_}, budget,
                     [&](const Expansion& /*way*/, double ways) { total = log_sum(total, ways); });
        budget.spend();
        if (total == kNoDerivation) continue;
        std::vector<Count>& counts = counts_[member];
        if (counts.empty() || counts.back().length < lengths_) {
          counts.push_back({longest_ = lengths_, total});
          grew = cycle.size() > 1;
        }
        counts.back().logarithm = total;
      }
    }
  }
  ++lengths_;
}

bool Sampler::has_length(std::size_t length, Budget& budget) {
  if (length < outline_->shortest(BinaryGrammar::kGoal)) return false;
  while (lengths_ <= length && !ends_before(length)) add_length(budget);
  return logarithm(BinaryGrammar::kGoal, length) != kNoDerivation;
}

Letters Sampler::draw(std::size_t length, Random& random, Budget& budget) const {
  const auto choose = [&](const Task& task) {
    // Each way replaces the choice so far with its share of the ways so far.
    Expansion chosen;
    double total = kNoDerivation;
    for_each_way(task, budget, [&](const Expansion& way, double ways) {
      total = log_sum(total, ways);
      if (std::ldexp(static_cast<double>(random() >> 11U), -53) < std::exp(ways - total)) {
        chosen = way;
      }
    });
    return chosen;
  };
  return derive(*outline_, {BinaryGrammar::kGoal, length}, choose, budget);
}

}  // namespace stomata::optimized

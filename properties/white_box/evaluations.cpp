// The runs of a random automaton are too short for long lists and large numbers.

#include "stomata/formats/read.hpp"
#include "stomata/optimized/declared/evaluator.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/white_box/fixtures.hpp"
#include "stomata/properties/white_box/white_box.hpp"
#include "stomata/reference/computable/declared/evaluation.hpp"

namespace stomata::properties {
namespace {

/// Its values grow quickly, pass the largest number that is stored in place, and meet again.
constexpr std::string_view kGrowingStorage = R"(storage variables
variable x int
variable n nat
variable t bool
variable q list a b c
variable r list a b
predicate p1 x div 3 <= n - 2 or t and len(q) mod 3 == 1
predicate p2 tail(q) != take(r, n mod 7) and not last(r) == head(q)
predicate p3 (x >= n) != (min(x, 2 * n, 5) < max(x mod 4, len(tail(r))))
predicate p4 q == r or x > -n
instruction i x := -1073741824
instruction i x := 1073741823, n := 1073741824
instruction i x := 70000 * x - n + 1
instruction i x := x div -70000, n := n div 2
instruction i x := x - 1, t := not t
instruction i x := x + 1, t := x mod 2 == 0
instruction i n := x
instruction i n := len(q) - len(r)
instruction i if len(q) < 40: q := q ++ [a] ++ r ++ [b]
instruction i if len(q) < 40: q := [c, last(q)] ++ q
instruction i if len(r) < 40: r := [b] ++ r ++ [a, a]
instruction i q := take(q, x mod 11 - 1), r := take(r, len(r) - 1)
instruction i q := tail(q), r := q
instruction i q := r, r := [head(q)] ++ tail(r)
)";

/// The two evaluators must agree at each step, and one number must stand for one configuration.
Verdict walks_agree(const Declarations& storage, const Instance& instance) {
  std::vector<const Assignment*> lines;
  for (const auto& instruction : storage.instructions) {
    for (const Assignment& line : instruction.second) lines.push_back(&line);
  }
  if (lines.empty()) return {};
  InstanceRandom any(instance);
  Budget budget(kQuickOptimizedLimits);
  optimized::Evaluator evaluator(storage, instance.thresholds);
  std::vector<Tuple> known{Tuple(storage.variables.size())};
  optimized::Id current = 0;
  for (int step = 0; step < 300; ++step) {
    if (any.below(40) == 0) current = any.below(known.size());
    const Tuple c = known[current];
    evaluator.load(current, budget);
    for (const auto& [name, condition] : storage.predicates) {
      if (evaluator.holds(condition) != reference::holds(condition, c))
        return Verdict::failed("the engines differ about " + name + " on " + storage.show(c));
    }
    const Assignment& line = *lines[any.below(lines.size())];
    const std::optional<Tuple> next = reference::assigned(storage, line, c);
    const auto place = std::ranges::find(known, next) - known.begin();
    if (evaluator.after(line) != (next ? place : optimized::kNone))
      return Verdict::failed("the engines differ about a step from " + storage.show(c));
    if (!next) continue;
    if (place == std::ssize(known)) known.push_back(*next);
    // A line may double a list.
    current = storage.show(*next).size() > 400 ? 0 : place;
  }
  return Verdict::held(known.size() > 1);
}

}  // namespace

Verdict evaluations_agree(const Instance& instance) {
  const auto growing = std::get<AutomatonDescription>(
      formats::read_text(kGrowingStorage, "<growing>", {.storage_only = true}).model);
  return walks_agree(*instance.automaton().storage.declarations, instance) &=
         walks_agree(*growing.storage.declarations, instance);
}

}  // namespace stomata::properties

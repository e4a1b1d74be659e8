// Falling back to a slower method changes no answer, so no comparison of answers can detect it.

#include <fmt/core.h>

#include "stomata/analysis/totals/totals.hpp"
#include "stomata/optimized/chart/extraction.hpp"
#include "stomata/optimized/chart/prefix_chart.hpp"
#include "stomata/optimized/engine.hpp"
#include "stomata/optimized/grammar/item_search.hpp"
#include "stomata/optimized/totals.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/white_box/fixtures.hpp"
#include "stomata/properties/white_box/white_box.hpp"
#include "stomata/reference/descriptions/kinds.hpp"

namespace stomata::properties {
namespace {

using optimized::Id;

/// The grammar with weights that give no method a reason to decline: sums converge by far, and
/// products tie only if their factors do. In a third of the cases the terminals are unlikely, but
/// not so much that the spans of one width would leave the range of a double.
Grammar tamed(const Instance& instance) {
  Grammar grammar = std::get<Grammar>(instance.model);
  const bool adds = instance.semiring().one().write() == "0";
  for (std::size_t i = 0; i < grammar.rules.size(); ++i) {
    Rule& rule = grammar.rules[i];
    const bool rare = instance.n % 3 == 0 && rule.children.empty() && !rule.components[0].empty();
    // With the same primes, a rare rule and a common one could swap theirs and still tie.
    const std::size_t prime =
        std::array<std::size_t, 6>{11, 13, 17, 19, 47, 101}.at(i % 3 + (rare ? 3 : 0));
    if (adds) {
      rule.weight = fmt::format("{}/3", prime + (rare ? 30 : 0));
    } else if (semiring_kind(grammar.semiring) == SemiringKind::boolean ||
               semiring_kind(grammar.semiring) == SemiringKind::counting) {
      rule.weight.clear();
    } else {
      rule.weight = fmt::format("1/{}{}", 5 * prime, std::string(rare ? 5 : 0, '0'));
    }
  }
  return grammar;
}

/// The usual thresholds, but for those that cannot make a method decline.
Limits with_usual_thresholds(const Instance& instance) {
  Limits limits = kQuickOptimizedLimits;
  limits.thresholds = {.vector_doublings = instance.thresholds.vector_doublings,
                       .cost_step = std::max<std::size_t>(instance.thresholds.cost_step, 300)};
  return limits;
}

std::string names_of_levels(const std::vector<LevelStats>& levels) {
  std::string names;
  for (const LevelStats& level : levels)
    names.append(names.empty() ? "" : " ").append(level.items > 0 ? level.name : "nothing");
  return names;
}

/// Each accepted word of some length must be weighed at those levels, and as by the usual method.
Verdict is_weighed_by(const Grammar& grammar, const Instance& instance, const Limits& limits,
                      const std::string& levels) {
  const optimized::Engine engine(grammar, {.limits = limits});
  const optimized::Engine usual(grammar, {.limits = with_usual_thresholds(instance)});
  Verdict verdict;
  for (const Word& word : instance.words) {
    WeightAnswer answer = engine.weight(word);
    if (word.size() < 2 || answer.weight == instance.semiring().zero().show()) continue;
    if (const std::string taken = names_of_levels(answer.levels); taken != levels)
      return failed_on(word,
                       fmt::format("with tame weights, '{}' is taken for '{}'", taken, levels));
    verdict &=
        same_weights(instance.semiring(), {word}, {levels, [&](const Word&) { return answer; }},
                     weights_by("the usual method", usual));
  }
  return verdict;
}

/// An extraction must hold the derivations within the margin, and know how near the others come.
std::optional<std::string> extraction_fault(const optimized::SpanGrammar& spans,
                                            const optimized::Weights& weights,
                                            const std::vector<Id>& word, std::size_t n,
                                            Budget& budget) {
  constexpr std::size_t kListed = 12;
  const auto cost_of = [&](Id label) { return weights.cost(label).value; };
  std::vector<double> costs;
  for (const auto& production : spans.productions) costs.push_back(cost_of(production.label));
  const std::vector<double> circuit = spans.least_costs(cost_of);
  const optimized::WordGrammar grammar(spans, word, budget);
  const optimized::CostChart chart(grammar, circuit, budget);
  if (chart.goal() == HUGE_VAL) return std::nullopt;
  const auto excesses = [&](const optimized::Extracted& extracted) {
    std::vector<double> found;
    for (const auto& run : best_runs(extracted.forest, weights, kListed, budget).runs) {
      found.push_back(-chart.goal());
      for (const Id label : run) found.back() += cost_of(label);
    }
    found.resize(kListed, HUGE_VAL);
    return found;
  };
  const auto all = excesses(extract(grammar, chart, costs, {1e9, 1, SIZE_MAX}, budget).value());
  for (const double margin : {all[0], all[1], all[3]}) {
    if (margin == HUGE_VAL) break;
    const auto near = extract(grammar, chart, costs, {margin, 1, SIZE_MAX}, budget).value();
    const std::vector<double> kept = excesses(near);
    const auto lost = std::ranges::mismatch(all, kept).in1;
    if (near.horizon <= margin || (lost != all.end() && *lost < near.horizon))
      return "the horizon of an extraction is wrong";
    if (near.horizon < all.back() && std::ranges::count(all, near.horizon) == 0)
      return "no derivation lies at the horizon of an extraction";
    const auto few = extract(grammar, chart, costs, {margin, n}, budget).value();
    for (std::size_t i = 0; i < n && all[i] <= margin; ++i) {
      if (excesses(few)[i] != all[i]) return "an extraction lacks one of the n best derivations";
    }
    if (!extract(grammar, chart, costs, {margin, 1, near.forest.edges().size()}, budget))
      return "an extraction gives up although it has edges to spare";
  }
  return std::nullopt;
}

}  // namespace

Verdict charts_are_taken(const Instance& instance) {
  const Grammar grammar = tamed(instance);
  Limits limits = with_usual_thresholds(instance);
  Verdict verdict;
  if (grammar.rules.size() < 30)
    verdict &= is_weighed_by(grammar, instance, limits, "earley").if_failed();
  limits.thresholds.dense_forest = 0;
  if (!instance.semiring().laws().selective)
    return verdict &= is_weighed_by(grammar, instance, limits, "chart");
  verdict &= is_weighed_by(grammar, instance, limits, "cf grammar");
  limits.thresholds.spare_ties = 0;
  return verdict &= is_weighed_by(grammar, instance, limits, "cf grammar");
}

Verdict rare_terminals_are_lifted(const Instance& instance) {
  // S → S S | a | b, where a span of ten b would underflow at the scale of ten a.
  InstanceRandom any(instance);
  const std::size_t digits = 35 + any.below(20);
  const Grammar grammar{{"S"},
                        {"a", "b"},
                        {0},
                        {{0, {{{0, 0}, {1, 0}}}, {0, 0}, "1/5"},
                         {0, {{Token{.index = 0}}}, {}, "1/3"},
                         {0, {{Token{.index = 1}}}, {}, fmt::format("1e-{}", digits)}},
                        "probability"};
  Word word(10 + any.below(6), "a");
  word.insert(word.begin() + any.below(word.size() + 1), 10 + any.below(6), "b");
  Limits limits = with_usual_thresholds(instance);
  limits.thresholds.dense_forest = 0;
  return is_weighed_by(grammar, {.model = grammar, .words = {word}}, limits, "chart");
}

Verdict prefix_charts_are_taken(const Instance& instance) {
  constexpr std::size_t kLongestPrefix = 4;
  const Grammar grammar = tamed(instance);
  const auto totals_from = [&](std::size_t threshold) {
    Limits limits = with_usual_thresholds(instance);
    limits.thresholds.prefix_chart = threshold;
    return optimized::Totals(grammar, {}, Nfa::of_all_words(symbols_of(instance.model)), limits);
  };
  const optimized::Totals by_chart = totals_from(0);
  const optimized::Totals by_product = totals_from(SIZE_MAX);
  const optimized::Weights weights = rule_weights(grammar);
  Budget budget(with_usual_thresholds(instance));
  const optimized::PrefixChart chart(grammar, weights, budget);
  std::set<Word> prefixes;
  for (Word word : instance.words) {
    word.resize(std::min(word.size(), kLongestPrefix));
    while (prefixes.insert(word).second && !word.empty()) word.pop_back();
  }
  Verdict verdict;
  for (const Word& prefix : prefixes) {
    using Named = analysis::NamedAnswer<NextAnswer>;
    if (!chart.sums(input_for(grammar, prefix), budget))
      return failed_on(prefix, "with tame weights, the chart of prefixes gives way");
    const NextAnswer found = by_chart.next(prefix);
    const NextAnswer wanted = by_product.next(prefix);
    if (const auto fault = analysis::contradiction(instance.semiring(), Named{"the chart", found},
                                                   Named{"the product", wanted}))
      return failed_on(prefix, "with tame weights, " + *fault);
    if (found.status == Status::partial) verdict &= Verdict::undecided(found.reason);
    verdict &= wanted.status == Status::partial
                   ? Verdict::undecided(wanted.reason)
                   : Verdict::held(found.status == Status::exact && !prefix.empty() &&
                                   !wanted.next.empty());
  }
  return verdict;
}

Verdict tuples_are_taken(const Instance& instance) {
  Limits limits = with_usual_thresholds(instance);
  const Grammar grammar = tamed(instance);
  if (is_context_free(grammar)) return {};
  limits.thresholds.many_edges = 0;
  Verdict verdict = is_weighed_by(grammar, instance, limits, "cf tuples");
  limits.thresholds.coarse_length = 0;
  return verdict &= is_weighed_by(grammar, instance, limits, "tuples");
}

Verdict estimates_suffice(const Instance& instance) {
  const Grammar grammar = tamed(instance);
  const optimized::Weights weights = rule_weights(grammar);
  const Settings settings{.limits = with_usual_thresholds(instance)};
  const optimized::ItemSearch search(grammar, settings, weights);
  Verdict verdict;
  for (const Word& word : instance.words) {
    Budget budget(settings.limits);
    optimized::SearchResult best;
    optimized::SearchResult whole;
    if (!search.best(input_for(grammar, word), instance.n, true, budget, best))
      return failed_on(word, "with tame weights, A* gives way");
    const auto forest = search.whole_forest(input_for(grammar, word), budget, whole);
    if (best.levels.back().items < std::min<std::size_t>(best.best.runs.size(), 1) ||
        whole.levels.back().items < forest.nodes())
      return failed_on(word, "fewer items are counted than there are");
    verdict &= Verdict::held(!forest.empty());
  }
  return verdict;
}

Verdict extractions_hold(const Instance& instance) {
  const Grammar grammar = tamed(instance);
  const optimized::Weights weights = rule_weights(grammar);
  Budget budget(with_usual_thresholds(instance));
  const optimized::SpanGrammar spans = span_grammar_of(grammar, weights, budget);
  for (const Word& word : instance.words) {
    if (const auto fault =
            extraction_fault(spans, weights, input_for(grammar, word), instance.n, budget))
      return failed_on(word, *fault);
  }
  return Verdict::held(true);
}

}  // namespace stomata::properties

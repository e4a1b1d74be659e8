#include "stomata/optimized/proofs/conjectures.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/provers/provers.hpp"
#include "stomata/properties/white_box/fixtures.hpp"
#include "stomata/reference/all_words/outlines.hpp"

namespace stomata::properties {
namespace {

using optimized::Id;
using optimized::kNone;
using StepKind = InclusionProof::Step::Kind;

constexpr std::size_t kLongestForm = 4;

/// A production read backwards, or a lemma.
struct Rewrite {
  Form from;
  char32_t to;
  std::array<Id, 2> prices{};  ///< On a part of the form, and on the whole. kNone forbids it.
};

/// A form, and for each of its symbols where it ends in the form that it came from.
struct Rewritten {
  Form form;
  Form ends{};

  explicit Rewritten(Form original) : form(std::move(original)) {
    while (ends.size() < form.size()) ends += static_cast<char32_t>(ends.size() + 1);
  }

  /// What it costs, or kNone if the rewrite does not apply there.
  Id apply(const Rewrite& rewrite, std::size_t at) {
    if (at >= form.size() || !form.substr(at).starts_with(rewrite.from)) return kNone;
    const bool whole = form == rewrite.from;
    form.replace(at, rewrite.from.size(), 1, rewrite.to);
    ends.erase(at, rewrite.from.size() - 1);
    return rewrite.prices.at(whole ? 1 : 0);
  }

  [[nodiscard]] bool fits(std::size_t first_end, std::size_t last_start) const {
    return ends[0] <= first_end && (ends.size() < 2 ? 0 : ends[ends.size() - 2]) >= last_start;
  }

  auto operator<=>(const Rewritten&) const = default;
};

/// With the least cost of each.
std::map<Rewritten, Id> all_rewritings(const Form& form, const std::vector<Rewrite>& rewrites) {
  std::map<Rewritten, Id> costs;
  for (std::set<std::pair<Id, Rewritten>> open{{0, Rewritten(form)}}; !open.empty();) {
    const auto [cost, known] = open.extract(open.begin()).value();
    if (!costs.emplace(known, cost).second) continue;
    for (const Rewrite& rewrite : rewrites) {
      for (auto at = known.form.find(rewrite.from); at != Form::npos;
           at = known.form.find(rewrite.from, at + 1)) {
        Rewritten next = known;
        if (const Id price = next.apply(rewrite, at); price != kNone)
          open.emplace(cost + price, next);
      }
    }
  }
  return costs;
}

std::vector<Rewrite> folds_of(const Cfg& cfg) {
  std::vector<Rewrite> folds;
  folds.reserve(cfg.productions.size());
  for (const auto& [head, body, rule] : cfg.productions) folds.push_back({body, head});
  return folds;
}

/// The heads to which the whole form can be folded.
std::set<char32_t> heads_deriving(const Form& form, const std::vector<Rewrite>& folds) {
  std::set<char32_t> heads;
  for (const auto& [rewritten, cost] : all_rewritings(form, folds)) {
    if (rewritten.form.size() == 1) heads.insert(rewritten.form[0]);
  }
  return heads;
}

/// A short sentential form of some production's body.
Form some_form(const Cfg& cfg, InstanceRandom& any) {
  Form form = cfg.productions[any.below(cfg.productions.size())].body;
  for (int round = 0; round < 12; ++round) {
    const auto& [head, body, rule] = cfg.productions[any.below(cfg.productions.size())];
    const std::size_t at = form.find(head, any.below(form.size()));
    if (at != Form::npos && form.size() + body.size() <= kLongestForm + 1)
      form.replace(at, 1, body);
  }
  return form.substr(0, kLongestForm);
}

CfgPair pair_in(const Instance& instance) {
  return certificates::pair_of({std::make_shared<const Model>(instance.model), {}},
                               {std::make_shared<const Model>(instance.other.value()), {}});
}

/// Whether the chart finds a cheapest way to the target within those bounds, just if there is one.
bool reduces_rightly(const optimized::FormChart& chart, const Form& form, const Form& target,
                     const std::vector<Rewrite>& rewrites, const std::map<Rewritten, Id>& costs,
                     std::size_t first_end, std::size_t last_start) {
  Id least = kNone;
  for (const auto& [rewritten, cost] : costs) {
    if (rewritten.form == target && rewritten.fits(first_end, last_start))
      least = std::min(least, cost);
  }
  optimized::FormChart::Steps steps;
  if (!chart.reduce_to(target, steps, first_end, last_start)) return least == kNone;
  Rewritten replayed(form);
  std::uint64_t cost = 0;
  for (const auto& step : steps) cost += replayed.apply(rewrites[step.number], step.position);
  return cost == least && replayed.form == target && replayed.fits(first_end, last_start);
}

}  // namespace

Verdict form_charts_hold(const Instance& instance) {
  const Cfg cfg = pair_in(instance).both;
  if (cfg.productions.empty()) return {};
  InstanceRandom any(instance);
  const Form form = some_form(cfg, any);
  std::vector<Rewrite> rewrites = folds_of(cfg);
  while (rewrites.size() < cfg.productions.size() + 8) {
    const auto price = [&] { return any.below(6) == 0 ? kNone : 1 + any.below(9); };
    Rewritten source(form);
    for (const Rewrite& earlier : rewrites) {
      if (any.below(2) == 0) source.apply(earlier, any.below(form.size()));
    }
    const Form from = source.form.substr(any.below(source.form.size()));
    rewrites.push_back(
        {from.substr(0, 1 + any.below(3)), cfg.terminals + any.below(2), {price(), price()}});
  }
  optimized::Reductions reductions;
  for (Id i = 0; i < rewrites.size(); ++i)
    reductions.add(
        rewrites[i].from,
        {rewrites[i].to, i < cfg.productions.size() ? StepKind::fold : StepKind::use, i});
  Budget budget(kQuickOptimizedLimits);
  const optimized::FormChart chart(
      reductions, form, [&](Id i, bool whole) { return rewrites[i].prices.at(whole ? 1 : 0); },
      budget);
  const std::map<Rewritten, Id> costs = all_rewritings(form, rewrites);
  for (int round = 0; round < 40; ++round) {
    Form target = std::next(costs.begin(), any.below(costs.size()))->first.form;
    if (round % 4 == 0) target.insert(any.below(target.size() + 1), 1, target.back());
    const std::size_t first_end = round % 3 == 1 ? any.below(form.size() + 1) : SIZE_MAX;
    const std::size_t last_start = round % 3 == 2 ? any.below(form.size() + 1) : 0;
    if (!reduces_rightly(chart, form, target, rewrites, costs, first_end, last_start))
      return Verdict::failed("a chart of a form does not give its cheapest reduction");
  }
  return Verdict::held(costs.size() > 1);
}

Verdict guesses_hold(const Instance& instance) {
  const CfgPair pair = pair_in(instance);
  const Cfg& cfg = pair.both;
  if (cfg.productions.empty()) return {};
  Budget budget(kQuickOptimizedLimits);
  const optimized::ShortestWords shortest(cfg, budget);
  const std::vector<Rewrite> folds = folds_of(cfg);
  InstanceRandom any(instance);
  const std::size_t source = any.below(2);
  optimized::Conjectures guesses(pair, source, budget);
  const auto is_target = [&](char32_t symbol) {
    return symbol >= cfg.terminals && (symbol >= pair.first_of_second) == (source == 0);
  };
  const auto derives = [&](char32_t symbol, const Form& form) {
    const Form word = shortest.word(form, budget);
    return word.size() > kLongestForm || heads_deriving(word, folds).contains(symbol);
  };
  for (const auto& [head, body, rule] : cfg.productions) {
    for (const char32_t guess : guesses.supersets({head})) {
      if (!is_target(guess) || !derives(guess, body))
        return Verdict::failed("a guessed superset lacks the shortest word of a rule");
    }
  }
  for (int round = 0; round < 4; ++round) {
    const Form form = some_form(cfg, any);
    if (form.size() < 2) continue;
    const Form guessed = guesses.supersets(form);
    for (const char32_t head : heads_deriving(form, folds)) {
      if (is_target(head) &&
          (guessed.find(head) == Form::npos || !guesses.seems_within(form, {head})))
        return Verdict::failed("a nonterminal derives a form, but is not guessed to include it");
    }
    for (char32_t symbol = 0; symbol < cfg.symbols; ++symbol) {
      if ((guessed.find(symbol) != Form::npos || guesses.seems_within(form, {symbol})) &&
          !derives(symbol, form))
        return Verdict::failed("a guessed superset lacks the shortest word of a form");
    }
  }
  return Verdict::held(true);
}

}  // namespace stomata::properties

#include "stomata/analysis/words/by_weight.hpp"

#include <fmt/format.h>
#include <random>

#include "stomata/analysis/answers/replay.hpp"
#include "stomata/analysis/models/distributions.hpp"
#include "stomata/formats/reading/text_models.hpp"
#include "stomata/optimized/distributions.hpp"
#include "stomata/optimized/totals.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

/// Draws the derivations of a grammar top-down, each with its share of the total.
class WeightedSampler {
 public:
  WeightedSampler(const Grammar& grammar, const Limits& limits)
      : grammar_(optimized::normalized(grammar, limits)), choices_(grammar_.nonterminals.size()) {
    for (std::uint32_t i = 0; i < grammar_.rules.size(); ++i) {
      const Rule& rule = grammar_.rules[i];
      auto& own = choices_[rule.head];
      own.emplace_back(
          (own.empty() ? 0 : own.back().first) + read_number(rule.weight).value.get_d(), i);
      lengths_.push_back(0);
      for (const auto& component : rule.components)
        lengths_.back() += std::ranges::count_if(component, &Token::is_terminal);
    }
  }

  /// Nothing if the word is longer than that.
  std::optional<Word> draw(std::size_t longest, std::mt19937_64& random, Budget& budget) const {
    std::vector<std::uint32_t> preorder;
    std::size_t length = 0;
    for (std::vector<std::uint32_t> open = grammar_.start; !open.empty();) {
      budget.spend(8);
      const auto& own = choices_[open.back()];
      open.pop_back();
      const double point = std::ldexp(static_cast<double>(random() >> 11U), -53) * own.back().first;
      const auto chosen =
          std::upper_bound(own.begin(), own.end() - 1, std::pair(point, UINT32_MAX));
      if ((length += lengths_[chosen->second]) > longest) return std::nullopt;
      const auto& children = grammar_.rules[preorder.emplace_back(chosen->second)].children;
      open.insert(open.end(), children.rbegin(), children.rend());
    }
    budget.reserve(64 * preorder.size());
    return yield(grammar_, preorder);
  }

 private:
  Grammar grammar_;
  std::vector<std::vector<std::pair<double, std::uint32_t>>> choices_;  // Running sums, and rules.
  std::vector<std::size_t> lengths_;
};

Grammar with_lengths(const Grammar& grammar, std::size_t least, std::size_t most,
                     const Limits& limits) {
  Budget(limits).reserve(sizeof(Nfa::Transition) * most * (grammar.terminals.size() + 1));
  Nfa lengths{{}};
  for (std::uint32_t i = 0; i <= most; ++i) {
    lengths.final.push_back(i >= least);
    for (std::size_t a = 0; i < most && a < grammar.terminals.size(); ++a)
      lengths.transitions.push_back({i, grammar.terminals[a], i + 1});
  }
  return std::get<Grammar>(optimized::Totals(grammar, {}, lengths, limits).product());
}

}  // namespace

Listing sample_by_weight(const Model& model, const Chain& approx, const Solver& solver,
                         std::optional<std::size_t> length, std::uint64_t seed,
                         const WordOptions& options) {
  constexpr std::size_t kMostMisses = 2000;
  const Limits& limits = solver.limits();
  const std::size_t least = length.value_or(0);
  const std::size_t most = length.value_or(options.up_to);
  Listing listing;
  try {
    Model spelled = model;
    if (!formats::split_into_characters(spelled))
      throw InputError(
          fmt::format("a sample by weight needs at most {} characters", formats::kMostCharacters));
    const Grammar grammar = with_probabilities(spelled, approx, "a sample by weight", limits);
    std::optional<WeightedSampler> sampler;
    try {
      sampler.emplace(grammar, limits);
    } catch (const InputError&) {
      if (most == SIZE_MAX) throw;  // Else the words that fit may still have a finite total.
    }
    std::mt19937_64 random(seed);
    Budget budget(limits);
    // Words of other lengths are dropped. If too many are, the grammar is cut down to the lengths.
    for (std::size_t misses = 0; listing.words < options.count;) {
      if (!sampler || misses == kMostMisses) {
        const Grammar fitting = with_lengths(grammar, least, most, limits);
        if (fitting.rules.empty()) break;
        sampler.emplace(fitting, limits);
      }
      std::optional<Word> word = sampler->draw(most, random, budget);
      misses = word && word->size() >= least ? 0 : misses + 1;
      if (!word || misses > 0) continue;
      FoundWord found{std::move(*word)};
      if (options.weigh || solver.engine() == EngineChoice::both)
        found.weight = solver.weight(found.word);
      if (options.on_word) options.on_word(found);
      budget = Budget(limits);
      if (++listing.words % 64 == 0) budget.check();
    }
  } catch (const GaveUp& limit) {
    listing.gap = limit.what();
  }
  return listing;
}

}  // namespace stomata::analysis

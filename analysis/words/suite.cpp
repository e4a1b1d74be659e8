#include "stomata/analysis/words/suite.hpp"

#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/analysis/answers/replay.hpp"
#include "stomata/analysis/models/products.hpp"
#include "stomata/analysis/words/texts.hpp"
#include "stomata/formats/tree.hpp"
#include "stomata/optimized/covering.hpp"
#include "stomata/optimized/distributions.hpp"

namespace stomata::analysis {
namespace {

Grammar grammar_to_cover(const Model& model, const Chain& approx, const Limits& limits) {
  auto [coarse, chain] = in_closed_form(model, approx, limits);
  if (auto* grammar = std::get_if<Grammar>(&coarse)) return std::move(*grammar);
  auto grammar = optimized::grammar_of(std::get<AutomatonDescription>(coarse), chain, limits);
  if (!grammar)
    throw GaveUp("a cover needs a grammar, a counter, a pushdown or finitely many configurations");
  return std::move(*grammar);
}

/// The position at which the rule is first used.
std::size_t position_of(const Grammar& grammar, const optimized::CoveringDerivation& derivation) {
  std::size_t position = 0;
  for (const formats::TreeNode& node : formats::tree_nodes(grammar, derivation.steps)) {
    if (!node.position && node.index == derivation.rule) break;
    position += node.position ? 1 : 0;
  }
  return position;
}

/// A deletion, replacement or insertion, mostly close to that position.
Word edited(Word word, std::size_t position, std::size_t reach, const std::vector<Symbol>& alphabet,
            std::mt19937_64& random) {
  const std::size_t kind = random() % 3;
  const auto at = static_cast<std::ptrdiff_t>((position + random() % reach) % (word.size() + 1));
  if (kind != 2 && at < std::ssize(word)) word.erase(word.begin() + at);
  if (kind != 0 && !alphabet.empty())
    word.insert(word.begin() + at, alphabet[random() % alphabet.size()]);
  return word;
}

std::vector<Word> shortest_first(const std::set<Word>& all, const Solver& solver) {
  std::vector<Word> words;
  words.reserve(all.size());
  for (const Word& word : all)
    words.push_back(solver.characters() ? plain_text(*solver.characters(), word) : word);
  std::ranges::stable_sort(words, {}, &Word::size);
  return words;
}

}  // namespace

Suite suite_of(const Model& model, const Chain& approx, const Solver& solver,
               const SuiteOptions& options) {
  constexpr std::size_t kAttempts = 32;
  Budget budget(solver.limits());
  const Grammar grammar = grammar_to_cover(model, approx, solver.limits());
  const std::vector<Symbol> alphabet(solver.alphabet().begin(), solver.alphabet().end());
  std::mt19937_64 random(options.seed);
  std::set<std::uint32_t> used;
  std::set<Word> words;
  std::set<Word> misses;
  for (const auto& derivation :
       optimized::covering_derivations(grammar, options.k, options.seed, budget)) {
    budget.spend(16 * derivation.steps.size());
    used.insert(derivation.steps.begin(), derivation.steps.end());
    const auto [word, added] = words.insert(yield(grammar, derivation.steps).value());
    const std::size_t position = options.near_misses ? position_of(grammar, derivation) : 0;
    for (std::size_t i = 0; options.near_misses && added && i < kAttempts; ++i) {
      budget.check();
      Word miss = edited(*word, position, 3 + i, alphabet, random);
      if (misses.contains(miss)) continue;
      const WeightAnswer answer = solver.unchecked_weight(miss, Precision::quick).answer;
      if (answer.status == Status::exact && is_zero(solver.semiring(), answer) &&
          misses.insert(std::move(miss)).second)
        break;
    }
  }
  return {shortest_first(words, solver), shortest_first(misses, solver), grammar.rules.size(),
          used.size()};
}

}  // namespace stomata::analysis

#include "stomata/optimized/engine.hpp"

#include <algorithm>
#include <functional>

#include "stomata/optimized/automaton/automaton_search.hpp"
#include "stomata/optimized/grammar/grammar_search.hpp"
#include "stomata/optimized/grammar_approximation.hpp"
#include "stomata/optimized/image/image_search.hpp"
#include "stomata/optimized/image/images.hpp"
#include "stomata/optimized/traits.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {
namespace {

/// Runs a search, and turns a spent budget into the reason why its findings are partial.
void attempt(SearchResult& findings, Budget& budget, const std::function<void()>& search) {
  try {
    const BudgetScope charged(budget);
    search();
  } catch (const GaveUp& limit) {
    findings.reason = limit.reason();
  } catch (const std::bad_alloc&) {
    findings.reason = Reason::no_memory();
  }
}

/// Time that no level has recorded counts towards the finest.
std::vector<LevelStats> levels_of(SearchResult& findings) {
  if (!findings.levels.empty()) findings.levels.back().seconds += findings.lap();
  return findings.levels;
}

Status status_of(const SearchResult& findings) {
  return findings.reason.empty() ? Status::exact : Status::partial;
}

}  // namespace

struct Engine::Parts {
  using MakeSearch = std::function<std::unique_ptr<Search>(const Weights&)>;

  Parts(const std::string& semiring, const std::vector<std::string_view>& literals, Settings given)
      : settings(std::move(given)), weights(semiring_named(semiring), literals) {
    if (weights.has_zero()) {
      no_weights.emplace(semiring_named("boolean"), std::vector<std::string_view>(literals.size()));
    }
  }

  void prepare(const MakeSearch& make) {
    Budget budget(settings.limits);
    attempt(preparation, budget, [&] {
      search = make(weights);
      if (no_weights) unweighted_search = make(*no_weights);
    });
  }

  /// Nothing if a symbol is not in the alphabet.
  [[nodiscard]] std::optional<std::vector<Id>> encode(const Word& word) const {
    std::vector<Id> input;
    input.reserve(word.size());
    for (const Symbol& symbol : word) {
      input.push_back(characters ? alphabet.find(characters->symbol_for(symbol))
                                 : alphabet.find(symbol));
      if (input.back() == kNone) return std::nullopt;
    }
    return input;
  }

  Settings settings;
  Interner<Symbol> alphabet;
  std::optional<CharacterClasses> characters;
  Weights weights;
  std::optional<Weights> no_weights;
  std::unique_ptr<Search> search;
  std::unique_ptr<Search> unweighted_search;  // Also finds the runs of weight zero.
  SearchResult preparation;  // Has a reason if the budget ended while preparing the searches.
};

Engine::Engine(const AutomatonDescription& automaton, const Settings& settings) {
  auto parts =
      std::make_shared<Parts>(automaton.semiring, literals_of(automaton.transitions), settings);
  if (!settings.via.empty() && !settings.approx.empty()) {
    throw InputError("levels are for parsing, which needs the approximation as an automaton");
  }
  parts->characters = automaton.characters;
  for (const TransitionDescription& transition : automaton.transitions) {
    if (transition.read) parts->alphabet(*transition.read);
  }
  parts->prepare([&](const Weights& weights) {
    require_applicable(automaton.storage, settings.approx);
    if (const std::string why = why_not_total(automaton.storage, settings.via); !why.empty())
      throw InputError("coarse-to-fine parsing needs total strategies, but " + why);
    return automaton_search(automaton, settings, parts->alphabet, weights);
  });
  parts_ = std::move(parts);
}

Engine::Engine(const Grammar& grammar, const Settings& settings) {
  if (!settings.approx.empty() && !has_controlled_image(grammar, settings.approx))
    throw InputError("a strategy applies to a grammar's automaton");
  validate(grammar);
  std::shared_ptr<const ControlledGrammar> image;
  if (!settings.approx.empty() && !is_lossless(grammar, settings.approx)) {
    Budget budget(settings.limits);
    image = std::make_shared<ControlledGrammar>(controlled_image(grammar, settings.approx, budget));
  }
  auto parts = std::make_shared<Parts>(
      grammar.semiring, literals_of((image ? image->grammar : grammar).rules), settings);
  parts->characters = grammar.characters;
  for (const Symbol& terminal : grammar.terminals) parts->alphabet(terminal);
  if (parts->alphabet.size() != grammar.terminals.size())
    throw InputError("a terminal is listed twice");
  parts->prepare([&](const Weights& weights) {
    return image ? image_search(image, settings.limits, weights)
                 : grammar_search(grammar, settings, weights);
  });
  parts_ = std::move(parts);
}

WeightAnswer Engine::weight(const Word& word) const { return weight_to(word, Precision::quick); }

WeightAnswer Engine::weight_to(const Word& word, Precision precision) const {
  SearchResult findings;
  if (const auto input = parts_->encode(word)) {
    findings = parts_->preparation;
    findings.precision = precision;
    findings.lap();
    Budget budget(parts_->settings.limits);
    if (findings.reason.empty())
      attempt(findings, budget, [&] { parts_->search->sum(*input, budget, findings); });
    if (const auto& runs = findings.best.runs; !runs.empty())
      attempt(findings, budget, [&] { findings.sum = parts_->weights.product(runs[0]); });
  }
  WeightAnswer answer =
      findings.sum ? std::move(*findings.sum) : answer_with(parts_->weights.semiring().zero());
  answer.status = status_of(findings);
  answer.reason = std::move(findings.reason);
  answer.levels = levels_of(findings);
  return answer;
}

ParseAnswer Engine::parse(const Word& word, std::size_t n) const {
  Budget budget(parts_->settings.limits);
  return parse_within(word, n, budget);
}

ParseAnswer Engine::parse_within(const Word& word, std::size_t n, Budget& budget) const {
  if (!parts_->settings.approx.empty()) {
    throw InputError("the runs of an approximation are those of its automaton: parse that");
  }
  const auto input = parts_->encode(word);
  if (!input || n == 0) return {};
  const Weights& weights = parts_->weights;
  SearchResult findings = parts_->preparation;
  findings.lap();
  if (findings.reason.empty())
    attempt(findings, budget, [&] { parts_->search->best(*input, n, budget, findings); });
  if (findings.best.unbounded) findings.reason = kNoBestRun;

  ParseAnswer answer{.unbounded = findings.best.unbounded,
                     .levels = levels_of(findings),
                     .levels_gave_way = findings.levels_gave_way};
  attempt(findings, budget, [&] {
    for (std::vector<Id>& run : findings.best.runs) {
      answer.runs.push_back({weights.product(run).weight, std::move(run)});
    }
  });
  if (findings.reason.empty() && answer.runs.size() < n && parts_->unweighted_search) {
    // Fewer than n runs have a non-zero weight, so any n runs include enough of weight zero to fill
    // the list, if that many exist.
    findings = {};
    attempt(findings, budget,
            [&] { parts_->unweighted_search->best(*input, n, budget, findings); });
    for (std::vector<Id>& run : findings.best.runs) {
      if (answer.runs.size() < n &&
          std::ranges::any_of(run, [&](Id step) { return weights.is_zero(step); })) {
        answer.runs.push_back({weights.semiring().zero().show(), std::move(run)});
      }
    }
  }
  answer.status = status_of(findings);
  answer.reason = findings.reason;
  return answer;
}

Language Engine::language(const std::vector<Symbol>& alphabet) const {
  if (!parts_->preparation.reason.empty()) throw GaveUp(parts_->preparation.reason);
  std::vector<Id> letters;
  for (const Symbol& symbol : parts_->alphabet.values()) {
    const auto found = std::ranges::lower_bound(alphabet, symbol);
    if (found == alphabet.end() || *found != symbol) {
      throw InputError("the alphabet is not sorted, or lacks '" + symbol + "'");
    }
    letters.push_back(static_cast<Id>(found - alphabet.begin()));
  }
  return {{parts_, parts_->search.get()}, parts_->weights, std::move(letters)};
}

}  // namespace stomata::optimized

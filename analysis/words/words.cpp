#include "stomata/analysis/words/words.hpp"

#include <fmt/format.h>

#include <random>

#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/analysis/words/sweep.hpp"
#include "stomata/analysis/words/texts.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

constexpr std::size_t kSampledLengths = 16;
constexpr std::size_t kWordsPerCheck = 64;
/// Ends the search for further lengths: on a tree stack, the gaps between them may grow forever.
constexpr std::size_t kWidestGap = 256;
/// The steps charged for weighing a candidate that turns out not to be in the language.
constexpr std::size_t kStepsPerWeighing = 4096;

/// Passes on those candidates that are in the language.
class WordFilter {
 public:
  WordFilter(const Solver& solver, const WordOptions& options)
      : alphabet(solver.alphabet().begin(), solver.alphabet().end()),
        budget(solver.limits()),
        solver_(solver),
        options_(options) {}

  [[nodiscard]] bool wants_more() const { return listing.words < options_.count; }

  /// Whether the candidate is in the language. `certain` says that this is already known.
  bool offer(const Letters& letters, bool certain) {
    FoundWord found{spell(letters, alphabet)};
    if (!certain || options_.weigh || solver_.engine() == EngineChoice::both) {
      Checked<WeightAnswer>& weight = found.weight.emplace(solver_.weight(found.word));
      const bool zero = is_zero(solver_.semiring(), weight.answer);
      const bool exact = weight.answer.status == Status::exact;
      if (zero && exact && certain) weight.disagreement = "it is listed, but its weight is zero";
      if (zero && !certain && !weight.disagreement) {
        if (!exact) {
          note_gap(fmt::format("it is unknown whether \"{}\" is a word: {}",
                               fmt::join(found.word, " "), weight.answer.reason));
        }
        budget.spend(kStepsPerWeighing);
        return false;
      }
    }
    if (texts) {
      flush(&found.word);
      texts->add(std::move(found));
    } else {
      if (random && solver_.characters())
        found.word = random_text(*solver_.characters(), found.word, *random);
      pass_on(found);
    }
    return true;
  }

  /// Passes on the texts that come before `bound`, or all.
  void flush(const Word* bound) {
    for (std::optional<FoundWord> text;
         texts && wants_more() && (text = texts->take_before(bound));)
      pass_on(*text);
  }

  void pass_on(const FoundWord& found) {
    ++listing.words;
    if (options_.on_word) options_.on_word(found);
    budget = Budget(solver_.limits());
    // A word may take too few steps for its budget ever to check the limits.
    if (listing.words % kWordsPerCheck == 0) budget.check();
  }

  void note_gap(const std::string& why) {
    if (listing.gap.empty()) listing.gap = why;
  }

  std::vector<Symbol> alphabet;
  Budget budget;
  Listing listing;
  std::optional<TextQueue> texts;         ///< For a list of texts.
  std::optional<std::mt19937_64> random;  ///< For a sample.

 private:
  const Solver& solver_;
  const WordOptions& options_;
};

std::vector<std::size_t> lengths_to_draw(optimized::Language& language, std::size_t up_to,
                                         Budget& budget) {
  std::vector<std::size_t> lengths;
  const std::size_t least = language.least_length(budget);
  const bool open = up_to == SIZE_MAX;
  for (std::size_t n = least; least != SIZE_MAX && n <= up_to && !language.ends_before(n); ++n) {
    if (open && !lengths.empty() && n > lengths.back() + kWidestGap) break;
    if (language.draw(n, budget)) lengths.push_back(n);
    if (open && lengths.size() == kSampledLengths) break;
  }
  return lengths;
}

}  // namespace

Listing list_words(const Solver& solver, const WordOptions& options) {
  WordFilter filter(solver, options);
  if (solver.characters()) filter.texts.emplace(*solver.characters());
  try {
    std::optional<optimized::Language> language = solver.language(filter.alphabet);
    Sweep sweep(language ? std::vector{&*language} : std::vector<optimized::Language*>{},
                filter.alphabet.size());
    for (; sweep.length() <= options.up_to && !sweep.has_ended(); sweep.lengthen()) {
      filter.budget.spend();
      while (filter.wants_more()) {
        const std::optional<KnownWord> candidate = sweep.next(filter.budget);
        if (!sweep.failure().empty()) throw GaveUp(sweep.failure());
        if (!candidate) break;
        filter.offer(candidate->word, candidate->member[0].has_value());
      }
      filter.flush(nullptr);
      if (!filter.wants_more()) return filter.listing;
    }
    filter.listing.exhausted = sweep.has_ended() && filter.listing.gap.empty();
  } catch (const GaveUp& limit) {
    filter.note_gap(limit.what());
  }
  return filter.listing;
}

Listing sample_words(const Solver& solver, std::optional<std::size_t> length, std::uint64_t seed,
                     const WordOptions& options) {
  WordFilter filter(solver, options);
  try {
    std::optional<optimized::Language> language = solver.language(filter.alphabet);
    if (!language)
      throw InputError("the reference draws no words; use --engine both to check them");
    const std::vector<std::size_t> lengths =
        length ? std::vector{*length} : lengths_to_draw(*language, options.up_to, filter.budget);
    language->seed(seed);
    std::mt19937_64& random = filter.random.emplace(~seed);
    while (filter.wants_more() && !lengths.empty()) {
      const auto word = language->draw(lengths[random() % lengths.size()], filter.budget);
      if (!word) break;
      // A word that could not be weighed is passed over, and leaves no gap in a sample.
      if (filter.offer(*word, language->exact())) filter.listing.gap.clear();
    }
  } catch (const GaveUp& limit) {
    filter.listing.gap = limit.what();
  }
  return filter.listing;
}

}  // namespace stomata::analysis

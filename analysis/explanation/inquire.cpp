#include "stomata/analysis/explanation/inquire.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "stomata/analysis/explanation/own_terms.hpp"
#include "stomata/analysis/models/models.hpp"
#include "stomata/formats/reading/text_models.hpp"
#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/formats/text/showing.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

constexpr std::size_t kNamedSymbols = 12;
constexpr std::size_t kLongestQuotedPrefix = 12;
constexpr double kSecondsForPrefix = 5;

/// Takes answers from the engines. A solver that cannot be made within the limits gives partial
/// ones.
class AnswerCollector {
 public:
  AnswerCollector(const Inquiry& inquiry, EngineChoice engine, Account& account)
      : inquiry_(inquiry), engine_(engine), account_(account) {}

  WeightAnswer weight(const Model& model, const Chain& approx) try {
    return take(solver_for(model, {approx, {}, inquiry_.limits}, engine_).weight(inquiry_.word));
  } catch (const GaveUp& limit) {
    return take(Solver::giving_up(model, limit.reason()).weight(inquiry_.word));
  }

  ParseAnswer parse(const std::function<Solver()>& solver) try {
    return take(solver().parse(inquiry_.word, inquiry_.n));
  } catch (const GaveUp& limit) {
    return take<ParseAnswer>({partial(ParseAnswer{}, limit.reason())});
  }

  std::set<std::string> unconfirmed{};

 private:
  template <class Answer>
  Answer take(const Checked<Answer>& checked) {
    if (checked.disagreement) account_.disagreements.push_back(*checked.disagreement);
    if (checked.unconfirmed) unconfirmed.insert(*checked.unconfirmed);
    account_.partial = account_.partial || checked.answer.status == Status::partial;
    return checked.answer;
  }

  const Inquiry& inquiry_;
  EngineChoice engine_;
  Account& account_;
};

std::string sentence_on(const ViablePrefix& prefix, const Word& word) {
  const std::size_t from = prefix.length - std::min(prefix.length, kLongestQuotedPrefix);
  const Word quoted(word.begin() + static_cast<std::ptrdiff_t>(from),
                    word.begin() + static_cast<std::ptrdiff_t>(prefix.length));
  const std::string start = fmt::format("“{}{}”", from > 0 ? "… " : "", fmt::join(quoted, " "));
  const std::string symbols =
      (prefix.next.size() > 1 ? "one of " : "") + formats::list_names(prefix.next, kNamedSymbols);
  const std::string among =
      prefix.among == SIZE_MAX ? "" : fmt::format(" of up to {} symbols", prefix.among);
  if (prefix.length == 0) {
    if (prefix.next.empty()) return fmt::format("The only word{} is the empty one.", among);
    return fmt::format("A word{} {}begins with {}.", among, prefix.is_word ? "is empty, or " : "",
                       symbols);
  }
  return fmt::format("The longest prefix that a word{} begins with is {}. After it comes {}.",
                     among, start,
                     prefix.next.empty() ? "only the end"
                     : prefix.is_word    ? "the end, or " + symbols
                                         : symbols);
}

void add_prefix(const Model& model, const Inquiry& inquiry, Explanation& explanation) try {
  Limits limits = inquiry.limits;
  limits.seconds = std::min(limits.seconds, kSecondsForPrefix * limits.effort);
  const Solver solver = solver_for(model, {.limits = limits}, EngineChoice::optimized);
  const std::vector<Symbol> alphabet(solver.alphabet().begin(), solver.alphabet().end());
  Letters letters;
  for (const Symbol& symbol : inquiry.word)
    letters.push_back(std::ranges::find(alphabet, symbol) - alphabet.begin());
  Budget budget(limits);
  const auto found = solver.language(alphabet).value().continuation(letters, budget);
  if (!found) {
    explanation.notes.emplace_back("No word at all has a weight other than zero.");
    return;
  }
  explanation.prefix = {found->length, spell(found->next, alphabet), found->is_word, found->among};
  if (const auto& characters = characters_of(model)) {
    for (Symbol& symbol : explanation.prefix->next) {
      const CharacterSet& members = characters->members().at(symbol);
      if (members.size() > 1 || formats::needs_escapes(symbol) || symbol == " ")
        symbol = members.show();
    }
  }
  explanation.prefix->sentence = sentence_on(*explanation.prefix, inquiry.word);
} catch (const GaveUp& limit) {
  explanation.notes.push_back(
      fmt::format("Left out: the longest prefix that could go on ({}).", limit.what()));
}

/// For a grammar, the attempt shows only the viable prefix: any stack would be one guess of many.
void attempt_prefix(Explanation& explanation, const ViablePrefix& prefix) {
  const Word& word = explanation.word;
  Track track{.ending = prefix.length == word.size()
                            ? "The word is read, but it ends too early."
                            : fmt::format("No word goes on with {}.", word[prefix.length])};
  for (std::size_t read = 0; read <= prefix.length; ++read)
    track.moments.push_back(
        {.read = read, .storage = {"none"}, .tuple = read == 0 ? "" : "read " + word[read - 1]});
  if (explanation.stories.empty()) explanation.stories.push_back({"attempt", "Best attempt"});
  explanation.stories.back().own = std::move(track);
}

}  // namespace

Account inquire(const formats::Loaded& file, Inquiry inquiry, EngineChoice engine) {
  if (symbols_for(characters_of(file.model), inquiry.word) != inquiry.word) {
    formats::Loaded finer = file;
    within_limits(inquiry.limits, [&] { formats::split_classes_by(finer.model, inquiry.word); });
    return inquire(finer, std::move(inquiry), engine);
  }
  std::optional<Model> translated;
  if (const auto* grammar = std::get_if<Grammar>(&file.model)) {
    if (picks_its_automaton(*grammar, inquiry.approx)) {
      throw InputError(
          "explain cannot list the pushdowns of regular or embed on a grammar; `parse --approx` "
          "shows their derivations");
    }
    // Only the runs of the top-down automaton are drawn as derivations.
    if (grammar->automaton != PushdownKind::top_down)
      std::tie(translated, inquiry.approx) =
          as_automaton(file.model, inquiry.approx, inquiry.limits);
  }
  const Model& model = translated ? *translated : file.model;
  const Settings plain{.limits = inquiry.limits};
  Account account;
  AnswerCollector answers(inquiry, engine, account);
  if (!inquiry.approx.empty()) {
    inquiry.coarse = {answers.weight(model, inquiry.approx), answers.parse([&] {
                        inquiry.approximation =
                            approximation(model, inquiry.approx, inquiry.limits);
                        return solver_for(*inquiry.approximation, plain, engine);
                      })};
  }
  inquiry.fine = {answers.weight(model, {}),
                  answers.parse([&] { return solver_for(model, plain, engine); })};

  account.explained =
      std::visit([&](const auto& either) { return explain(either, inquiry); }, model);
  Explanation& explanation = account.explained.explanation;
  if (inquiry.approx.empty() && file.machine) {
    account.machine = file.machine;
    for (Story& story : explanation.stories) {
      Track own = in_moves(*file.machine, story.fine, inquiry.word);
      if (!own.moments.empty()) story.own = std::move(own);
    }
  }
  if (explanation.findings[0].outcome == "rejected") add_prefix(model, inquiry, explanation);
  if (explanation.prefix && inquiry.approx.empty() && std::holds_alternative<Grammar>(model))
    attempt_prefix(explanation, *explanation.prefix);
  for (const std::string& why : answers.unconfirmed)
    explanation.notes.push_back(fmt::format("An answer is not confirmed: {}.", why));
  account.approximation = std::move(inquiry.approximation);
  return account;
}

}  // namespace stomata::analysis

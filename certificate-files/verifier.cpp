#include "stomata/certificate-files/verifier.hpp"

#include <fmt/format.h>
#include <deque>
#include <nlohmann/json.hpp>
#include "stomata/analysis/reports/decisions.hpp"
#include "stomata/certificate-files/format.hpp"
#include "stomata/formats/text/showing.hpp"
#include "stomata/formats/tree.hpp"
#include "stomata/reference/all_words/sums.hpp"
#include "stomata/reference/certificates/words.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::certificate_files {
namespace {

using certificates::Accuracy;
using certificates::Rejected;

std::string quoted(const Word& word) {
  return word.empty() ? "ε" : "“" + formats::show_word(word) + "”";
}

/// The flags that give the model its meaning. A line chooses them, so its verdict must name them.
std::string flags_of(const StatedLine& line) {
  std::string flags;
  for_each_option(line.read, [&]<class Option>(std::string name, const Option& option) {
    if (!option || name == "semiring") return;
    std::ranges::replace(name, '_', '-');
    flags += " --" + name;
    if constexpr (std::is_same_v<Option, std::optional<std::string>>) {
      flags += " " + *option;
    } else if constexpr (!std::is_same_v<Option, bool>) {
      flags += " " + formats::kOptionNames<typename Option::value_type>.at(
                         static_cast<std::size_t>(*option));
    }
  });
  for (const StrategyDescription& strategy : line.approx) flags += " --approx " + show(strategy);
  return flags.empty() ? "" : ", with" + flags;
}

void require_trees(const certificates::Subject& subject, const ParseLine& line) {
  const Grammar* grammar = subject.grammar();
  if (line.trees.size() != (grammar != nullptr ? line.runs.size() : 0))
    throw Rejected("the runs of a grammar are trees, and those of an automaton transitions");
  for (std::size_t i = 0; i < line.trees.size(); ++i) {
    const std::vector<std::uint32_t>& steps = line.runs[i].steps;
    const Word* word = i < line.words.size() ? &line.words[i] : &line.word;
    if (line.trees[i] != formats::write_tree(*grammar, steps, false, word) &&
        line.trees[i] != formats::write_tree(*grammar, steps, true, word))
      throw Rejected(fmt::format("tree {} is not that of its derivation", i + 1));
  }
}

/// The words that were tried have no evidence, but they must not contradict what has.
void require_consistent(const CompareLine& line, bool weighted) {
  using analysis::Difference;
  const certificates::LanguageClaim claim = line.statement.claim(weighted);
  for (const auto& [difference, excluded] : {std::pair(Difference::lost, claim.none_lost),
                                             std::pair(Difference::gained, claim.none_gained),
                                             std::pair(Difference::smaller, claim.none_worse),
                                             std::pair(Difference::greater, claim.none_better)}) {
    if (excluded && std::ranges::count(line.seen, difference) > 0)
      throw Rejected(fmt::format("the line says both that some word is '{}' and that none is",
                                 show(difference)));
  }
}

std::string sentence_on(const ParseLine& line, const std::string& words) {
  const std::size_t runs = line.runs.size();
  if (runs == 0)
    return line.word.empty() && words != "ε" ? "no word has a run" : words + " has no run";
  const std::string which = runs < line.n
                                ? runs == 1 ? "the only run" : fmt::format("all {} runs", runs)
                            : runs == 1 ? "a best run"
                                        : fmt::format("{} best runs", runs);
  return fmt::format("{} {} on {}, of weight {}{}", runs == 1 ? "this is" : "these are", which,
                     words, line.runs[0].weight, runs == 1 ? "" : " to " + line.runs.back().weight);
}

std::string sentence_on(const CompareLine& line, bool weighted) {
  const certificates::LanguageClaim claim = line.statement.claim(weighted);
  std::vector<std::string> facts;
  if (claim.none_worse && claim.none_better) {
    facts.emplace_back("every word weighs the same on both sides");
  } else {
    if (claim.none_lost)
      facts.emplace_back(claim.none_worse ? "no word is lost or weighs worse" : "no word is lost");
    if (claim.none_gained)
      facts.emplace_back(claim.none_better ? "no word is gained or weighs better"
                                           : "no word is gained");
  }
  if (line.evidence.all_words.by_theorem && !facts.empty())
    facts.back() += ", by the paper's theorems";
  if (const auto& witness = line.statement.witness) {
    facts.push_back(fmt::format("{} weighs {} on the left and {} on the right",
                                quoted(witness->word), witness->weights[0], witness->weights[1]));
    if (witness->shortest)
      facts.emplace_back(line.evidence.shorter_words
                             ? "no shorter word differs"
                             : "it is not shown that no shorter word differs");
  }
  return fmt::to_string(fmt::join(facts, "; "));
}

/// For a line about a product or about many words.
Accuracy check_product(const certificates::Subject& subject,
                       const std::optional<certificates::Subject>& within, const StatedLine& line,
                       std::string& shows) {
  using certificates::Product;
  const auto [kind, has_factor] = line.product.value();
  const Nfa factor = factor_for(subject, has_factor ? &within.value() : nullptr);
  const auto named = [&, single = kind == WordSet::Kind::word](const Word& word) {
    return single         ? quoted(word)
           : word.empty() ? "all words"
                          : "the words that begin with " + quoted(word);
  };
  const auto& characters = characters_of(subject.model());
  if (kind != WordSet::Kind::word) require_sums_each_character(subject.model());
  Accuracy accuracy = Accuracy::exact;
  if (const auto* weighed = std::get_if<WeightLine>(&line.answer)) {
    accuracy = check_total(Product(subject, factor, {symbols_for(characters, weighed->word), kind}),
                           weighed->weight, weighed->evidence);
    shows = fmt::format("the weight of {} is {}", named(weighed->word), weighed->weight);
  } else if (const auto* parsed = std::get_if<ParseLine>(&line.answer)) {
    accuracy = check_best(subject, factor, {symbols_for(characters, parsed->word), kind}, parsed->n,
                          parsed->runs, parsed->words, parsed->evidence);
    require_trees(subject, *parsed);
    shows = sentence_on(*parsed, named(parsed->word));
  } else {
    const auto& [text, end, stated, evidence] = std::get<NextLine>(line.answer);
    const Word word = symbols_for(characters, text);
    const auto next = characters ? characters->by_symbol(stated) : stated;
    if (characters && characters->by_character(next) != stated)
      throw Rejected("the characters of one class do not weigh the same");
    accuracy = std::max(
        check_total(Product(subject, factor, {word, WordSet::Kind::word}), end, evidence.end),
        check_next(Product(subject, factor, {word, WordSet::Kind::proper_prefix}), word.size(),
                   next, evidence.longer));
    shows = fmt::format("{} weighs {}, and just {} can follow it, with the stated weights",
                        quoted(text), end, formats::counted(stated.size(), "symbol"));
  }
  if (has_factor) shows += ", in the product of the two models";
  return accuracy;
}

/// A witness is stated in symbols. Any other character of a class would pass for an unknown one.
void require_symbols(const Verifier::Models& models, const Word& word) {
  for (const auto& model : models) {
    if (symbols_for(characters_of(*model), word) != word)
      throw Rejected("a witness must have the least character of each class");
  }
}

std::string checked_decision(const Verifier::Models& models, const Chain& approx,
                             const DecideLine& line) {
  std::deque<certificates::Subject> subjects;
  std::vector<const certificates::Subject*> all;
  for (const auto& model : models) all.push_back(&subjects.emplace_back(model, approx, true));
  check_decision(line.question, all, line.decision);
  if (!line.shown_runs.empty()) {
    const Model automaton;
    const std::string own = decision_json(line.question, line.decision,
                                          all[0]->grammar() != nullptr ? *models[0] : automaton)
                                .line();
    if (nlohmann::json::parse(own).at("witness").at("runs").dump() != line.shown_runs)
      throw Rejected("the runs of the witness are not those of the evidence");
  }
  return decision_sentence(line.question, line.decision) +
         (line.shown_runs.empty() ? "" : "; it is not shown that no shorter word has");
}

}  // namespace

std::string_view LineVerdict::name() const {
  constexpr auto kNames = std::to_array<std::string_view>({"verified", "rejected", "unsupported"});
  return kNames.at(static_cast<std::size_t>(verification.verdict));
}

json::Object LineVerdict::to_json(std::size_t line) const {
  json::Object object;
  object.add("line", line)
      .add("verdict", name())
      .add(verification.verified() ? "shows" : "reason", sentence());
  if (verification.accuracy == Accuracy::to_tolerance)
    object.add("tolerance", json::real(certificates::kTolerance));
  return object;
}

void Verifier::load_for(const StatedLine& line) {
  const auto* compared = std::get_if<CompareLine>(&line.answer);
  const std::string& left_semiring = compared != nullptr ? compared->left_semiring : line.semiring;
  const bool runs = std::holds_alternative<ParseLine>(line.answer);
  const std::string key =
      fmt::format("{} {} {} {} {}", line.answer.index(), line.read.semiring.value_or(""),
                  left_semiring, line.semiring, flags_of(line));
  if (key == loaded_for_ && right_ && right_->approx() == line.approx) return;
  loaded_for_.clear();
  if (load_) models_ = load_(line.read);
  const auto fit = [&] {
    return semiring_of(*models_.front()).name() == left_semiring &&
           (compared == nullptr || semiring_of(*models_.back()).name() == line.semiring);
  };
  if (load_ && !fit() && !line.read.semiring && left_semiring == line.semiring) {
    formats::ReadOptions read = line.read;
    read.semiring = line.semiring;
    models_ = load_(read);
  }
  if (!fit()) throw Rejected("the line is about another semiring than the model's");
  if (compared != nullptr && models_.size() != (line.approx.empty() ? 2 : 1))
    throw Rejected(line.approx.empty()
                       ? "the line compares two models; give both"
                       : "the line compares one model with its approximation; give only that");
  left_.emplace(models_.front(), Chain{});
  right_.emplace(compared != nullptr ? models_.back() : models_.front(), line.approx, runs);
  loaded_for_ = key;
}

Accuracy Verifier::check(const StatedLine& line, std::string& shows) try {
  load_for(line);
  const certificates::Subject& subject = right_.value();
  Accuracy accuracy = Accuracy::exact;
  if (const auto* decided = std::get_if<DecideLine>(&line.answer)) {
    shows = checked_decision(models_, line.approx, *decided);
  } else if (line.product) {
    std::optional<certificates::Subject> within;
    if (line.product->within && models_.size() != 2)
      throw Rejected("the line is about a product; give the file of --within as OTHER");
    if (line.product->within) within.emplace(models_.back(), Chain{});
    accuracy = check_product(subject, within, line, shows);
  } else if (const auto* weighed = std::get_if<WeightLine>(&line.answer)) {
    accuracy = check_weight(subject, symbols_for(characters_of(subject.model()), weighed->word),
                            weighed->weight, weighed->evidence);
    shows = fmt::format("{} weighs {}", quoted(weighed->word), weighed->weight);
  } else if (const auto* parsed = std::get_if<ParseLine>(&line.answer)) {
    accuracy = check_runs(subject, symbols_for(characters_of(subject.model()), parsed->word),
                          parsed->n, parsed->runs, parsed->evidence);
    require_trees(subject, *parsed);
    shows = sentence_on(*parsed, quoted(parsed->word));
  } else {
    const auto& compared = std::get<CompareLine>(line.answer);
    if (compared.statement.witness) require_symbols(models_, compared.statement.witness->word);
    const bool weighted = compared.left_semiring == line.semiring;
    require_consistent(compared, weighted);
    accuracy = check_comparison(left_.value(), subject, compared.statement, compared.evidence);
    shows = sentence_on(compared, weighted);
  }
  shows += fmt::format(" (in {}{}{})", line.semiring, flags_of(line),
                       accuracy == Accuracy::exact ? "" : "; the digits to a relative 1e-9");
  return accuracy;
} catch (const InputError& error) {
  throw Rejected(std::string("the question does not fit the model: ") + error.what());
}

LineVerdict Verifier::verify(std::string_view text) {
  LineVerdict verdict;
  verdict.verification = analysis::run_checker(limits_, [&] {
    StatedLine line = read_line(text);
    if (!load_) line.read = {};
    return check(line, verdict.shows);
  });
  return verdict;
}

}  // namespace stomata::certificate_files

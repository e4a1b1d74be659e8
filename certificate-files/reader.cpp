#include "stomata/certificate-files/reader.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include "stomata/certificate-files/fields.hpp"
#include "stomata/certificate-files/format.hpp"
#include "stomata/certificate-files/proofs.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::certificate_files {
namespace {

using certificates::Evidence;
using certificates::Index;
using certificates::Rejected;

/// For an enumeration whose values up to `last` have a `show`.
template <class Enum>
Enum shown_as(const Json& value, Enum last) {
  std::vector<std::string_view> names;
  for (int i = 0; i <= static_cast<int>(last); ++i) names.push_back(show(static_cast<Enum>(i)));
  return static_cast<Enum>(place_among(names, value));
}

Evidence evidence_of(const Json& object) {
  Evidence evidence{static_cast<Evidence::About>(place_among(kAboutNames, object.at("about"))),
                    static_cast<Evidence::Method>(place_among(kMethodNames, object.at("method")))};
  if (object.contains("best_run")) evidence.best_run = naturals(object.at("best_run"));
  if (object.contains("costs")) evidence.costs = naturals(object.at("costs"));
  if (object.contains("items")) {
    for (const Json& item : list(object.at("items")))
      evidence.items.push_back(naturals<certificates::Item>(item));
  }
  return evidence;
}

certificates::LanguageEvidence language_evidence_of(const Json& object) {
  certificates::LanguageEvidence evidence{.left_is_empty = object.contains("left_empty"),
                                          .right_is_empty = object.contains("right_empty"),
                                          .by_theorem = object.value("by_theorem", false)};
  const auto part = [&](const char* key) {
    return object.contains(key) ? std::optional(evidence_of(object.at(key))) : std::nullopt;
  };
  evidence.none_lost = part(evidence.left_is_empty ? "left_empty" : "none_lost");
  evidence.none_gained = part(evidence.right_is_empty ? "right_empty" : "none_gained");
  if (object.contains("basis")) {
    evidence.basis.emplace();
    for (const Json& word : list(object.at("basis")))
      evidence.basis->emplace_back(natural(word.at("after")), word.at("symbol").get<Symbol>());
  }
  return evidence;
}

formats::ReadOptions options_of(const Json& object) {
  formats::ReadOptions read;
  std::size_t known = 0;
  for_each_option(read, [&]<class Option>(const char* name, Option& option) {
    if (!object.contains(name)) return;
    ++known;
    if constexpr (std::is_same_v<Option, bool>) {
      option = object.at(name).get<bool>();
    } else if constexpr (std::is_enum_v<typename Option::value_type>) {
      using Enum = typename Option::value_type;
      option = static_cast<Enum>(place_among(formats::kOptionNames<Enum>, object.at(name)));
    } else {
      option = object.at(name).get<std::string>();
    }
  });
  if (!object.is_object() || known != object.size())
    throw Rejected("the question has an unknown option");
  return read;
}

Chain chain_of(const Json& strategies) {
  constexpr std::size_t kLargestK = 1'000'000'000;
  Chain chain;
  for (const Json& one : list(strategies)) {
    chain.push_back({one.at("name").get<std::string>(), natural(one.at("k"), kLargestK),
                     one.at("labels").get<std::map<Symbol, Symbol>>()});
    if (!chain.back().labels.empty() && kind_of(chain.back()) != StrategyKind::relabel)
      throw Rejected("only relabel has labels");
  }
  return chain;
}

ParseLine parse_line_of(const Json& line, const Json& evidence) {
  ParseLine parsed{line.at("word").get<Word>(),
                   natural(line.at("question").at("n"), SIZE_MAX / 2),
                   {},
                   {},
                   evidence_of(evidence)};
  for (const Json& run : list(line.at("runs"))) {
    Run& added = parsed.runs.emplace_back(Run{run.at("weight").get<std::string>()});
    if (run.contains("tree") == run.contains("transitions"))
      throw Rejected("a run has a tree or else transitions");
    if (run.contains("tree")) {
      added.steps = naturals(evidence.at("derivations").at(parsed.trees.size()));
      parsed.trees.push_back(run.at("tree").get<std::string>());
    } else {
      added.steps = naturals(run.at("transitions"));
      for (Index& step : added.steps) --step;
    }
  }
  return parsed;
}

CompareLine compare_line_of(const Json& line, const Json& evidence) {
  using analysis::Conclusion;
  using analysis::Difference;
  constexpr auto kScopes = std::to_array<std::string_view>({"bounded", "unbounded"});
  CompareLine compared{line.at("question").at("left_semiring").get<std::string>(),
                       {shown_as(line.at("verdict"), Conclusion::engines_disagree),
                        place_among(kScopes, line.at("scope")) == 1, line.value("total", false),
                        line.value("injective", false), line.value("none_lost", false),
                        line.value("none_gained", false)},
                       {language_evidence_of(evidence.at("all_words"))}};
  if (line.contains("witness")) {
    const Json& witness = line.at("witness");
    const auto weight = [&](const char* side) {
      if (witness.at(side).at("status") != "exact")
        throw Rejected("a weight of the witness is not exact");
      return witness.at(side).at("weight").get<std::string>();
    };
    compared.statement.witness = {witness.at("word").get<Word>(),
                                  shown_as(witness.at("difference"), Difference::undecided),
                                  witness.at("shortest").get<bool>(),
                                  {weight("left"), weight("right")}};
  }
  for (const Difference difference :
       {Difference::gained, Difference::lost, Difference::greater, Difference::smaller}) {
    const std::string name(show(difference));
    if (line.value("shortest", Json::object()).contains(name) ||
        line.value("counts", Json::object()).value(name, Json(0)) != 0)
      compared.seen.push_back(difference);
  }
  if (evidence.contains("left"))
    compared.evidence.witness = {evidence_of(evidence.at("left")),
                                 evidence_of(evidence.at("right"))};
  if (evidence.contains("shorter_words"))
    compared.evidence.shorter_words = language_evidence_of(evidence.at("shorter_words"));
  for (const std::size_t side : {0, 1}) {
    const char* const key = kInductionKeys.at(side);
    if (evidence.contains(key))
      compared.evidence.by_induction.at(side) = inclusion_of(evidence.at(key));
  }
  return compared;
}

DecideLine decide_line_of(const Json& line, const Json& evidence) {
  DecideLine decided{
      static_cast<deciding::Question>(
          place_among(deciding::kQuestionNames, line.at("question").at("property"))),
      {static_cast<deciding::Verdict>(place_among(deciding::kVerdictNames, line.at("verdict")))}};
  if (decided.decision.verdict == deciding::Verdict::refuted) {
    const Json& witness = line.at("witness");
    decided.decision.witness = {witness.at("word").get<Word>()};
    if (decided.question == deciding::Question::unambiguous)
      decided.shown_runs = witness.at("runs").dump();
  }
  read_decision_evidence(evidence, decided.decision);
  return decided;
}

std::size_t count_keys(const Json& value) {
  std::size_t keys = value.is_object() ? value.size() : 0;
  if (value.is_structured()) {
    for (const Json& inner : value) keys += count_keys(inner);
  }
  return keys;
}

Json parse_json(std::string_view text) {
  // The parser's tree is many times as large as the text, and nothing else would limit its depth.
  constexpr std::size_t kBytesPerCharacter = 40;
  constexpr int kDeepest = 16;
  if (Budget* budget = BudgetScope::current()) budget->reserve(kBytesPerCharacter * text.size());
  int depth = 0;
  std::size_t keys = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); i += quoted && text[i] == '\\' ? 2 : 1) {
    quoted = quoted != (text[i] == '"');
    if (quoted) continue;
    keys += text[i] == ':' ? 1 : 0;
    depth += text[i] == '[' || text[i] == '{' ? 1 : text[i] == ']' || text[i] == '}' ? -1 : 0;
    if (depth > kDeepest) throw Rejected("the line nests more deeply than a certificate does");
  }
  Json line = Json::parse(text);
  // Another program might read the value that this parser drops.
  if (count_keys(line) != keys) throw Rejected("an object of the line has the same key twice");
  return line;
}

}  // namespace

StatedLine read_line(std::string_view text) try {
  const Json line = parse_json(text);
  if (const std::size_t version = natural(line.at("certificate")); version != kVersion)
    throw GaveUp(fmt::format("the certificate has version {}, and this program knows version {}",
                             version, kVersion));
  const Json& question = line.at("question");
  const Json& evidence = line.at("evidence");
  if (evidence.is_null())
    throw GaveUp("the line has no evidence: " +
                 line.value("no_evidence", "no reason is given").substr(0, 300));
  StatedLine stated{question.at("semiring").get<std::string>(),
                    options_of(question.at("read")),
                    chain_of(question.at("approx")),
                    {}};
  enum Command : std::size_t { weight, parse, compare, decide, total, best, next };
  constexpr auto kCommands = std::to_array<std::string_view>(
      {"weight", "parse", "compare", "decide", "total", "best", "next"});
  const std::size_t command = place_among(kCommands, question.at("command"));
  if (command >= total) {
    stated.product = {
        question.at("prefix").get<bool>() ? WordSet::Kind::prefix : WordSet::Kind::word,
        question.at("within").get<bool>()};
  }
  if (command == compare) {
    stated.answer = compare_line_of(line, evidence);
  } else if (command == decide) {
    stated.answer = decide_line_of(line, evidence);
  } else if (line.at("status") != "exact") {
    throw Rejected("only an exact answer has a certificate");
  } else if (command == parse || command == best) {
    ParseLine& parsed = stated.answer.emplace<ParseLine>(parse_line_of(line, evidence));
    for (std::size_t i = 0; command == best && i < parsed.runs.size(); ++i)
      parsed.words.push_back(line.at("runs").at(i).at("word").get<Word>());
  } else if (command == next) {
    stated.answer = NextLine{line.at("word").get<Word>(),
                             line.at("end").get<std::string>(),
                             line.at("next").get<std::map<Symbol, std::string>>(),
                             {evidence_of(evidence.at("end")), evidence_of(evidence.at("longer"))}};
  } else {
    stated.answer = WeightLine{line.at("word").get<Word>(), line.at("weight").get<std::string>(),
                               evidence_of(evidence)};
  }
  return stated;
} catch (const Json::parse_error& error) {
  throw Rejected(
      fmt::format("the line is no JSON, or is cut short: it fails at byte {}", error.byte));
} catch (const Json::exception& error) {
  const std::string_view what = error.what();
  throw Rejected(
      fmt::format("the line is no certificate: {}", what.substr(what.find(']') + 2, 200)));
}

}  // namespace stomata::certificate_files

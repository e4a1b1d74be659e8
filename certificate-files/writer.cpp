#include "stomata/certificate-files/writer.hpp"

#include "stomata/analysis/reports/decisions.hpp"
#include "stomata/analysis/reports/runs.hpp"
#include "stomata/certificate-files/fields.hpp"
#include "stomata/certificate-files/format.hpp"
#include "stomata/certificate-files/proofs.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::certificate_files {
namespace {

using certificates::Evidence;
using certificates::LanguageEvidence;

json::Object evidence_json(const Evidence& evidence) {
  json::Object object;
  object.add("about", kAboutNames.at(static_cast<std::size_t>(evidence.about)))
      .add("method", kMethodNames.at(static_cast<std::size_t>(evidence.method)));
  if (evidence.best_run) object.add("best_run", numbers(*evidence.best_run));
  if (!evidence.items.empty())
    object.add("items",
               json::array(evidence.items, [](const auto& item) { return numbers(item); }));
  if (!evidence.costs.empty()) object.add("costs", numbers(evidence.costs));
  return object;
}

json::Object evidence_json(const LanguageEvidence& evidence) {
  json::Object object;
  if (evidence.none_lost)
    object.add(evidence.left_is_empty ? "left_empty" : "none_lost",
               evidence_json(*evidence.none_lost));
  if (evidence.none_gained)
    object.add(evidence.right_is_empty ? "right_empty" : "none_gained",
               evidence_json(*evidence.none_gained));
  const auto extension = [](const auto& word) {
    return json::Object().add("after", word.first).add("symbol", word.second);
  };
  if (evidence.basis)
    object.add("basis", json::array(*evidence.basis, [&](const auto& word) -> json::Value {
                 return extension(word);
               }));
  if (evidence.by_theorem) object.add("by_theorem", true);
  return object;
}

json::Value strategy_json(const StrategyDescription& strategy) {
  json::Object labels;
  for (const auto& [from, to] : strategy.labels) labels.add(from, to);
  return json::Object().add("name", strategy.name).add("k", strategy.k).add("labels", labels);
}

json::Object options_json(const formats::ReadOptions& read) {
  json::Object object;
  for_each_option(read, [&]<class Option>(const char* name, const Option& option) {
    if (!option) return;
    if constexpr (std::is_same_v<Option, bool>) {
      object.add(name, true);
    } else if constexpr (std::is_enum_v<typename Option::value_type>) {
      object.add(name, formats::kOptionNames<typename Option::value_type>.at(
                           static_cast<std::size_t>(*option)));
    } else {
      object.add(name, *option);
    }
  });
  return object;
}

/// `answer` is the text of an object with the answer's own keys.
Line line_of(std::string answer, const json::Object& question, const json::Object& evidence,
             const analysis::Verification& verification) {
  json::Object rest;
  rest.add("certificate", kVersion).add("question", question);
  if (verification.verified()) {
    rest.add("evidence", evidence);
  } else {
    rest.add("evidence", json::null()).add("no_evidence", verification.reason);
  }
  answer.resize(answer.rfind('}'));
  return {answer + "," + rest.line().substr(1), verification};
}

json::Object question_of(std::string_view command, const certificates::Subject& subject,
                         const formats::ReadOptions& read) {
  return json::Object()
      .add("command", command)
      .add("semiring", subject.semiring().name())
      .add("read", options_json(read))
      .add("approx", json::array(subject.approx(), strategy_json));
}

Word encoded(const certificates::Subject& subject, const Word& word) {
  return symbols_for(characters_of(subject.model()), word);
}

std::string weight_json(const Word& word, const WeightAnswer& answer) {
  return json::Object()
      .add("word", json::strings(word))
      .add("weight", answer.weight)
      .add("status", "exact")
      .line();
}

/// `certify` is called if the checker knows the model whose runs are shown. `spelled` may be empty.
Line runs_line(const certificates::Subject& subject, const json::Object& question, const Word& word,
               const ParseAnswer& answer, const std::vector<Word>& spelled, const Model& shown,
               bool positions, const std::function<analysis::Certificate<Evidence>()>& certify) {
  const auto* grammar = std::get_if<Grammar>(&shown);
  analysis::Certificate<Evidence> found{
      .verification = {.reason = "the trees of regular and embed are those of a grammar that the "
                                 "checker does not build; convert writes it"}};
  const Grammar* known = subject.grammar();
  if (grammar == nullptr || grammar == known || (known != nullptr && *known == *grammar))
    found = certify();
  json::Object evidence = evidence_json(found.evidence);
  if (grammar != nullptr)
    evidence.add("derivations",
                 json::array(answer.runs, [](const Run& run) { return numbers(run.steps); }));
  const auto run_json = [&](const Run& run) {
    return analysis::run_json(shown, run, positions,
                              spelled.empty() ? nullptr : &spelled[&run - answer.runs.data()],
                              &word);
  };
  return line_of(json::Object()
                     .add("word", json::strings(word))
                     .add("status", "exact")
                     .add("runs", json::array(answer.runs, run_json))
                     .line(),
                 question, evidence, found.verification);
}

}  // namespace

Writer::Writer(std::shared_ptr<const Model> model, const Chain& approx, formats::ReadOptions read,
               const Limits& limits, bool runs)
    : certifier_(std::move(model), approx, limits, runs), read_(std::move(read)) {}

Line Writer::weight(const Word& word, const WeightAnswer& answer) const {
  const auto [evidence, verification] =
      certifier_.weight(encoded(certifier_.subject(), word), answer);
  return line_of(weight_json(word, answer), question_of("weight", certifier_.subject(), read_),
                 evidence_json(evidence), verification);
}

Line Writer::parse(const Word& word, std::size_t n, const ParseAnswer& answer, const Model& shown,
                   bool positions) const {
  const certificates::Subject& subject = certifier_.subject();
  return runs_line(subject, question_of("parse", subject, read_).add("n", n), word, answer, {},
                   shown, positions,
                   [&] { return certifier_.parse(encoded(subject, word), n, answer); });
}

json::Object SumWriter::question(std::string_view command, WordSet::Kind kind) const {
  return question_of(command, certifier_.subject(), read_)
      .add("prefix", kind == WordSet::Kind::prefix)
      .add("within", certifier_.has_factor());
}

Line SumWriter::weight(const WordSet& words, const WeightAnswer& answer) const {
  const auto [evidence, verification] =
      certifier_.weight({encoded(certifier_.subject(), words.word), words.kind}, answer);
  return line_of(weight_json(words.word, answer), question("total", words.kind),
                 evidence_json(evidence), verification);
}

Line SumWriter::parse(const WordSet& words, std::size_t n, const ParseAnswer& answer,
                      const std::vector<Word>& spelled, const Model& shown, bool positions) const {
  return runs_line(certifier_.subject(), question("best", words.kind).add("n", n), words.word,
                   answer, spelled, shown, positions, [&] {
                     return certifier_.parse(
                         {encoded(certifier_.subject(), words.word), words.kind}, n, answer,
                         spelled);
                   });
}

Line SumWriter::next(const Word& prefix, const NextAnswer& answer) const {
  NextAnswer by_symbol = answer;
  if (const auto& characters = characters_of(certifier_.subject().model()))
    by_symbol.next = characters->by_symbol(answer.next);
  const auto [evidence, verification] =
      certifier_.next(encoded(certifier_.subject(), prefix), by_symbol);
  return line_of(analysis::next_json(prefix, answer).line(),
                 question("next", WordSet::Kind::prefix),
                 json::Object()
                     .add("end", evidence_json(evidence.end))
                     .add("longer", evidence_json(evidence.longer)),
                 verification);
}

Line Writer::compare(const Writer& right, analysis::ComparisonReport report) const {
  const auto& traits = report.traits;
  const auto [found, verification] = certify_comparison(
      certifier_, right.certifier_,
      statement_of(report.comparison, traits && traits->total, traits && traits->injective));
  json::Object evidence;
  evidence.add("all_words", evidence_json(found.all_words));
  if (found.witness) {
    evidence.add("left", evidence_json((*found.witness)[0]))
        .add("right", evidence_json((*found.witness)[1]));
  } else if (verification.verified()) {
    report.comparison.witness.reset();  // One of its weights is only a bound.
  }
  for (const std::size_t side : {0, 1}) {
    if (const auto& proof = found.by_induction.at(side))
      evidence.add(kInductionKeys.at(side), inclusion_json(*proof));
  }
  if (found.shorter_words) evidence.add("shorter_words", evidence_json(*found.shorter_words));
  return line_of(summary_json(report),
                 question_of("compare", right.certifier_.subject(), right.read_)
                     .add("left_semiring", certifier_.subject().semiring().name()),
                 evidence, verification);
}

Line decision_line(deciding::Question question, const std::vector<deciding::Operand>& operands,
                   const deciding::Decision& decision, const formats::ReadOptions& read,
                   const Limits& limits) {
  const analysis::Verification verification = analysis::run_checker(limits, [&] {
    std::vector<const certificates::Subject*> subjects;
    for (const deciding::Operand& operand : operands) {
      if (!operand.certifiable)
        throw GaveUp("the checker does not build this model; `convert` writes it as a file");
      subjects.push_back(operand.subject.get());
    }
    if (!decision.witness && !decision.proof) throw GaveUp(decision.reason);
    check_decision(question, subjects, decision);
    return certificates::Accuracy::exact;
  });
  return line_of(
      decision_json(question, decision, *operands[0].model).line(),
      question_of("decide", *operands[0].subject, read)
          .add("property", deciding::kQuestionNames.at(static_cast<std::size_t>(question))),
      decision_evidence_json(decision), verification);
}

}  // namespace stomata::certificate_files

#include <fmt/format.h>

#include <fstream>

#include "stomata/analysis/models/models.hpp"
#include "stomata/formats/read.hpp"
#include "stomata/proofs-smt/conjecture.hpp"
#include "stomata/proofs-smt/prove.hpp"
#include "stomata/properties/explored.hpp"
#include "stomata/properties/oracle/given.hpp"
#include "stomata/properties/reports/finding.hpp"
#include "stomata/properties/reports/oracle.hpp"
#include "stomata/python/bindings/bindings.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::python {
namespace {

namespace oracle = properties::oracle;

/// What `check` and `prove` are asked: a claim, or else a conjecture.
struct Question {
  explicit Question(const py::dict& arguments)
      : claim(argument<std::string>(arguments, "claim")),
        without(argument<Strings>(arguments, "without")),
        left(argument<Strings>(arguments, "left")),
        right(argument<Strings>(arguments, "right")),
        scope{.without = {without.begin(), without.end()},
              .storage = argument<std::string>(arguments, "storage"),
              .semiring = argument<std::string>(arguments, "semiring")} {
    if (const auto file = argument<std::optional<File>>(arguments, "tables"))
      scope.tables = std::get<AutomatonDescription>((*file)->model).storage;
  }

  [[nodiscard]] properties::Conjecture sides() const {
    const StorageDescription lettered{.symbols = {"a", "b", "c"}};
    const Model model = AutomatonDescription{scope.tables.value_or(lettered)};
    return {analysis::read_chain(left, model), analysis::read_chain(right, model)};
  }

  [[nodiscard]] properties::Refutation refutation(std::string why,
                                                  properties::Instance instance) const {
    properties::Refutation refutation{claim, std::move(why), std::move(instance)};
    for (const std::string& hypothesis : without) refutation.subject += " without " + hypothesis;
    if (claim.empty()) refutation.subject = properties::conjecture_text(left, right);
    if (claim.empty()) refutation.conjecture = sides();
    return refutation;
  }

  std::string claim;
  Strings without;
  Strings left;
  Strings right;
  properties::Scope scope;
};

properties::Campaign campaign_of(const py::dict& arguments) {
  const auto count = [&](const char* name) { return argument<std::size_t>(arguments, name); };
  return {count("seed"), count("cases"), count("first"), count("stride"),
          argument<double>(arguments, "timeout")};
}

py::tuple check(const py::dict& arguments) {
  Question question(arguments);
  const auto open = argument<std::optional<analysis::OpenStorage>>(arguments, "open");
  const auto chains = argument<std::vector<analysis::OpenChain>>(arguments, "chains");
  const auto most = argument<std::size_t>(arguments, "explore");
  properties::Campaign campaign = campaign_of(arguments);
  std::string outcomes;
  campaign.on_case = [&](const properties::Report& one) {
    outcomes += one.nontrivial > 0 ? 'n' : one.timed_out > 0 ? 'o' : one.undecided > 0 ? 'u' : '-';
  };
  const bool conjecture = question.claim.empty();
  properties::Finding finding{conjecture ? "conjecture" : question.claim, question.without,
                              campaign.seed};
  Strings notes;
  std::optional<std::tuple<std::size_t, std::size_t, bool>> explored;
  released([&] {
    properties::Scope& scope = question.scope;
    if (open) {
      const properties::ExploredStorage part(*open, chains, most);
      const analysis::Exploration& seen = part.exploration();
      explored = {seen.size(), seen.depth(), seen.complete()};
      scope = conjecture ? part.scope_from(scope)
                         : part.scope_for(properties::claim_named(question.claim), scope, notes);
    }
    finding.report =
        conjecture ? properties::check(question.sides(), scope, campaign)
                   : properties::check(properties::claim_named(question.claim), scope, campaign);
    if (const auto& found = finding.report.counterexample)
      finding.refutation = question.refutation(found->message, found->instance);
  });
  return py::make_tuple(finding_json(finding).line(), outcomes, explored, notes);
}

py::list prove(const py::dict& arguments) {
  const Question question(arguments);
  const auto bound = [&](const char* name) { return argument<std::size_t>(arguments, name); };
  smt::Options options{.bounds = {bound("configurations"), bound("transitions"), bound("steps")},
                       .without = question.without,
                       .limits = argument<Limits>(arguments, "limits")};
  if (!question.scope.semiring.empty())
    options.semirings = {smt::semirings()[choice_of(question.scope.semiring, smt::semirings(),
                                                    "semirings that Z3 is given")]};
  std::vector<smt::Result> results;
  const auto collect = [&](const smt::Result& result) { results.push_back(result); };
  released([&] {
    if (!question.claim.empty()) return smt::prove(question.claim, options, collect);
    const properties::Conjecture sides = question.sides();
    const StorageDescription storage = storage_for(sides, question.scope).value();
    smt::prove(
        {storage, sides.left, sides.right, !question.scope.tables && !storage.symbols.empty()},
        options, collect);
  });
  py::list rows;
  for (const smt::Result& result : results) {
    std::optional<std::string> refutation;
    if (const auto& found = result.counterexample) {
      const properties::Instance instance{
          found->automaton, question.claim.empty() ? Chain{} : found->approx, {found->word}};
      refutation = counterexample_json(question.refutation(found->message, instance)).text;
    }
    py::object bounds = py::none();
    if (const auto& own = result.bounds)
      bounds = py::make_tuple(own->configurations, own->transitions, own->steps, own->symbols);
    rows.append(py::make_tuple(static_cast<int>(result.verdict), bounds, result.reason, result.note,
                               refutation));
  }
  return rows;
}

oracle::Syllabus syllabus_of(const py::dict& arguments) {
  const auto allows = [&](const char* name) { return argument<bool>(arguments, name); };
  oracle::Syllabus syllabus{.semiring = argument<std::string>(arguments, "semiring"),
                            .models = argument<Strings>(arguments, "models"),
                            .allowed = {allows("empty_rules"), allows("cycles"),
                                        allows("left_recursion"), allows("ambiguity")},
                            .n = argument<std::size_t>(arguments, "n"),
                            .most_rules = argument<std::size_t>(arguments, "max_rules"),
                            .longest_word = argument<std::size_t>(arguments, "max_length")};
  if (const auto format = argument<std::string>(arguments, "format"); !format.empty())
    syllabus.dialect = &oracle::dialect_named(format);
  if (const auto path = argument<std::optional<std::string>>(arguments, "path"))
    give_file(syllabus, *path);
  if (const auto file = argument<std::optional<File>>(arguments, "model"))
    give_model(syllabus, (*file)->model);
  settle(syllabus);
  return syllabus;
}

py::tuple examine(const py::dict& arguments) {
  using Texts = std::vector<std::pair<std::string, std::string>>;
  using Answer =
      std::function<std::pair<std::string, std::string>(Texts, std::vector<Word>, std::string)>;
  const auto answer = argument<Answer>(arguments, "answer");
  const oracle::Syllabus syllabus = syllabus_of(arguments);
  const properties::Campaign campaign = campaign_of(arguments);
  const auto tolerance = argument<double>(arguments, "tolerance");
  const auto folder = argument<std::string>(arguments, "folder");
  // A reader finds a file's companions beside it.
  const auto read_back = [&](const oracle::Files& files, const std::string& semiring) {
    const std::string stem = fmt::format("{}/{}-files", folder, files.size());
    for (const oracle::File& file : files) std::ofstream(stem + file.extension) << file.text;
    return properties::Instance{
        formats::read_file(stem + files[0].extension, {.semiring = semiring}).model};
  };
  const auto program = [&](const oracle::Exam& exam) {
    Texts texts;
    for (const oracle::File& file : exam.files) texts.emplace_back(file.extension, file.text);
    auto [out, err] = answer(std::move(texts), exam.source.words, syllabus.semiring);
    return oracle::Response{
        .code = err.empty() ? 0 : 1, .out = std::move(out), .err = std::move(err)};
  };
  oracle::Result result;
  released([&] {
    oracle::Examination examination({syllabus, read_back}, program, tolerance);
    properties::Report counts;
    while (counts.cases < campaign.cases && !counts.counterexample)
      counts +=
          examination.run_case(campaign.seed, campaign.first + counts.cases * campaign.stride);
    result = examination.conclude(counts, campaign.seed, campaign.seconds);
  });
  if (const auto& found = result.counts.counterexample)
    result.replay = fmt::format("seed={}, case={}", campaign.seed, found->case_number + 1);
  return py::make_tuple(oracle_json(result).line(), oracle_text(result));
}

}  // namespace

void bind_campaigns(py::module_& module) {
  module.def("check", check).def("prove", prove).def("oracle", examine);
  module.def("claims", [] {
    py::list all;
    for (const properties::Claim& claim : properties::claims())
      all.append(py::make_tuple(claim.name, claim.statement, claim.hypotheses, claim.tempting));
    return all;
  });
}

}  // namespace stomata::python

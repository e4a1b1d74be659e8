#include <fmt/format.h>

#include <fstream>

#include "stomata/formats/read.hpp"
#include "stomata/proofs-smt/conjecture.hpp"
#include "stomata/proofs-smt/prove.hpp"
#include "stomata/properties/explored.hpp"
#include "stomata/properties/oracle/given.hpp"
#include "stomata/properties/reports/oracle.hpp"
#include "stomata/properties/reports/request.hpp"
#include "stomata/properties/theorems/theorem.hpp"
#include "stomata/python/bindings/bindings.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::python {
namespace {

namespace oracle = properties::oracle;

properties::ClaimRequest request_of(const py::dict& arguments) {
  const auto without = argument<Strings>(arguments, "without");
  properties::ClaimRequest request{argument<std::string>(arguments, "claim"),
                                   without,
                                   argument<Strings>(arguments, "left"),
                                   argument<Strings>(arguments, "right"),
                                   {.without = {without.begin(), without.end()},
                                    .storage = argument<std::string>(arguments, "storage"),
                                    .semiring = argument<std::string>(arguments, "semiring")}};
  if (const auto file = argument<std::optional<File>>(arguments, "tables"))
    request.scope.tables = std::get<AutomatonDescription>((*file)->model).storage;
  return request;
}

// A report of one case as a letter, which is how a shard keeps its cases for `merge`.
char letter_of(const properties::Report& one) {
  return one.nontrivial > 0 ? 'n' : one.timed_out > 0 ? 'o' : one.undecided > 0 ? 'u' : '-';
}
properties::Report report_of(char letter) {
  return {.cases = 1,
          .nontrivial = letter == 'n' ? 1U : 0U,
          .undecided = letter == 'u' || letter == 'o' ? 1U : 0U,
          .timed_out = letter == 'o' ? 1U : 0U};
}

py::tuple sum_up(const std::string& letters, bool of_conjecture, bool of_theorem) {
  properties::Finding finding{
      .report = {.of_conjecture = of_conjecture || of_theorem, .has_premise = of_theorem}};
  for (const char letter : letters) finding.report += report_of(letter);
  return py::make_tuple(verdict_of(finding), finding.report.nontrivial, finding.report.undecided);
}

properties::Campaign campaign_of(const py::dict& arguments) {
  const auto count = [&](const char* name) { return argument<std::size_t>(arguments, name); };
  return {count("seed"), count("cases"), count("first"), count("stride"),
          argument<double>(arguments, "timeout")};
}

py::tuple check(const py::dict& arguments) {
  properties::ClaimRequest question = request_of(arguments);
  const auto open = argument<std::optional<analysis::OpenStorage>>(arguments, "open");
  const auto chains = argument<std::vector<analysis::OpenChain>>(arguments, "chains");
  const auto most = argument<std::size_t>(arguments, "explore");
  properties::Campaign campaign = campaign_of(arguments);
  std::string outcomes;
  campaign.on_case = [&](const properties::Report& one) { outcomes += letter_of(one); };
  properties::Finding finding{question.name(), question.without, campaign.seed};
  Strings notes;
  std::optional<std::tuple<std::size_t, std::size_t, bool>> explored;
  released([&] {
    if (open) {
      const properties::ExploredStorage part(*open, chains, most);
      const analysis::Exploration& seen = part.exploration();
      explored = {seen.size(), seen.depth(), seen.complete()};
      const analysis::OpenChain& right = chains.back();
      const auto is_exact = [](const analysis::OpenStrategy& one) { return bool(one.preimages); };
      if (!question.is_conjecture()) {
        question.scope =
            part.scope_for(properties::claim_named(question.claim), question.scope, notes);
      } else if (!right.empty() && std::ranges::all_of(right, is_exact)) {
        question.scope = part.scope_against(question.scope, right);
      } else {
        question.scope = part.scope_from(question.scope);
        finding.only_a_candidate = !part.can_refute(question.conjecture());
      }
    }
    finding.report = question.check(campaign);
    if (const auto& found = finding.report.counterexample)
      finding.refutation = question.refutation(found->message, found->instance);
  });
  return py::make_tuple(finding_json(finding).line(), outcomes, explored, notes);
}

/// An instance as the user's function gets it: the models, the strategy, the words.
py::tuple fields_of_case(const properties::Instance& instance,
                         const properties::Arguments& chosen) {
  return py::make_tuple(file_of(instance.model),
                        instance.other ? file_of(*instance.other) : nullptr,
                        instance.chain.empty() ? "" : show(instance.chain[0]), chosen.strategy,
                        chosen.first, chosen.second);
}

py::tuple check_theorem(const py::dict& arguments) {
  properties::ClaimRequest question = request_of(arguments);
  const auto flag = [&](const char* name) { return argument<bool>(arguments, name); };
  const auto count = [&](const char* name) { return argument<std::size_t>(arguments, name); };
  const py::function function = arguments["function"];
  std::exception_ptr raised;
  const auto statement = [&](const properties::Instance& instance,
                             const properties::Arguments& chosen) {
    // The function's own calls poll for signals. A poll from here would wait for the GIL forever.
    const Interruption none([] { return false; });
    const py::gil_scoped_acquire gil;
    try {
      auto [outcome, message] =
          function(*fields_of_case(instance, chosen)).cast<std::pair<int, std::string>>();
      return properties::Verdict{static_cast<properties::Outcome>(outcome), std::move(message)};
    } catch (const py::error_already_set& error) {
      if (Deadline::passed() && error.matches(PyExc_Exception)) throw Overdue();
      raised = std::current_exception();
      throw Interrupted();
    }
  };
  const std::size_t chain = flag("drawn_strategy") ? 1 : 0;
  const properties::Theorem theorem{statement,
                                    {.model = static_cast<properties::ModelKind>(count("kind")),
                                     .min_chain = chain,
                                     .max_chain = chain,
                                     .paired = flag("paired"),
                                     .unweighted = flag("unweighted")},
                                    count("words"),
                                    count("strategies")};
  const auto open = argument<std::optional<analysis::OpenStorage>>(arguments, "open");
  const std::size_t most = count("explore");
  properties::Campaign campaign = campaign_of(arguments);
  std::string outcomes;
  campaign.on_case = [&](const properties::Report& one) { outcomes += letter_of(one); };
  properties::TheoremReport result;
  try {
    released([&] {
      if (open)
        question.scope.tables = properties::ExploredStorage(*open, {}, most).exploration().known();
      result = properties::check(theorem, question.scope, campaign);
    });
  } catch (const Interrupted&) {
    std::rethrow_exception(raised);
  }
  properties::Finding finding{
      .claim = question.claim, .seed = campaign.seed, .report = result.report};
  py::object failing = py::none();
  if (const auto& found = result.report.counterexample) {
    finding.refutation = question.refutation(found->message, found->instance);
    failing = fields_of_case(found->instance, result.arguments);
  }
  return py::make_tuple(finding_json(finding).line(), outcomes, failing);
}

py::list prove(const py::dict& arguments) {
  const properties::ClaimRequest question = request_of(arguments);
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
    const properties::Conjecture sides = question.conjecture();
    const StorageDescription storage = storage_for(sides, question.scope).value();
    smt::prove(
        {storage, sides.left, sides.right, !question.scope.tables && !storage.symbols.empty()},
        options, collect);
  });
  smt::put_strongest_first(results);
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

oracle::TestPlan plan_of(const py::dict& arguments) {
  const auto allows = [&](const char* name) { return argument<bool>(arguments, name); };
  oracle::TestPlan plan{.semiring = argument<std::string>(arguments, "semiring"),
                        .models = argument<Strings>(arguments, "models"),
                        .allowed = {allows("empty_rules"), allows("cycles"),
                                    allows("left_recursion"), allows("ambiguity")},
                        .n = argument<std::size_t>(arguments, "n"),
                        .most_rules = argument<std::size_t>(arguments, "max_rules"),
                        .longest_word = argument<std::size_t>(arguments, "max_length")};
  if (const auto format = argument<std::string>(arguments, "format"); !format.empty())
    plan.dialect = &oracle::dialect_named(format);
  if (const auto path = argument<std::optional<std::string>>(arguments, "path"))
    give_file(plan, *path);
  if (const auto file = argument<std::optional<File>>(arguments, "model"))
    give_model(plan, (*file)->model);
  settle(plan);
  return plan;
}

py::tuple examine(const py::dict& arguments) {
  using Texts = std::vector<std::pair<std::string, std::string>>;
  using Answer =
      std::function<std::pair<std::string, std::string>(Texts, std::vector<Word>, std::string)>;
  const auto answer = argument<Answer>(arguments, "answer");
  const oracle::TestPlan plan = plan_of(arguments);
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
  const auto program = [&](const oracle::TestCase& test) {
    Texts texts;
    for (const oracle::File& file : test.files) texts.emplace_back(file.extension, file.text);
    auto [out, err] = answer(std::move(texts), test.source.words, plan.semiring);
    return oracle::Response{
        .code = err.empty() ? 0 : 1, .out = std::move(out), .err = std::move(err)};
  };
  oracle::Result result;
  released([&] {
    oracle::TestRun run({plan, read_back}, program, tolerance);
    const properties::Report counts = run_campaign(
        campaign, [&](std::size_t number) { return run.run_case(campaign.seed, number); });
    result = run.conclude(counts, campaign.seed, campaign.seconds);
  });
  if (const auto& found = result.counts.counterexample)
    result.replay = fmt::format("seed={}, case={}", campaign.seed, found->case_number + 1);
  return py::make_tuple(oracle_json(result).line(), oracle_text(result));
}

}  // namespace

void bind_campaigns(py::module_& module) {
  module.def("check_theorem", check_theorem);
  module.def("check", check).def("sum_up", sum_up).def("prove", prove).def("oracle", examine);
  module.def("claims", [] {
    py::list all;
    for (const properties::Claim& claim : properties::claims())
      all.append(py::make_tuple(claim.name, claim.statement, claim.hypotheses, claim.tempting));
    return all;
  });
}

}  // namespace stomata::python

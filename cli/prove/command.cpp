#include <fmt/format.h>

#include <tuple>

#include "stomata/cli/options/conjecture.hpp"
#include "stomata/cli/options/model.hpp"
#include "stomata/cli/prove/table.hpp"
#include "stomata/cli/terminal/files.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/strategy.hpp"
#include "stomata/proofs-smt/conjecture.hpp"
#include "stomata/proofs-smt/inclusion.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::cli {
namespace {

/// Formulas grow with the cube of a bound or faster, so these are far beyond what can be proved.
constexpr std::size_t kLargestBound = 1000;

struct ProveRequest {
  Strings claims;
  smt::Options options;
  std::string file;
  Strings approx;
  ConjectureFlags sides;
  formats::ReadOptions read;
  std::string output;
  bool json = false;
};

ProveRequest read_prove_request(CommandLine& line) {
  ProveRequest request;
  smt::Options& options = request.options;
  declare_without(line, options.without);
  line.add_count({"--configurations", "N", "storage configurations (default: 4; for weights 3)"},
                 options.bounds.configurations, 1, kLargestBound);
  line.add_count({"--transitions", "N", "transitions (default: as many as steps; for weights 3)"},
                 options.bounds.transitions, 1, kLargestBound);
  line.add_count({"--steps", "N", "steps of a run (default: 6; for weights 3; for --file 8)"},
                 options.bounds.steps, 1, kLargestBound);
  line.add_choice({"--semiring", "NAME",
                   "only this semiring for the weight claims; may be repeated", smt::semirings()},
                  "semirings that Z3 is given",
                  [&](std::size_t place) { options.semirings.push_back(smt::semirings()[place]); });
  line.add_text({"--emit", "DIR", "write every query there, as SMT-LIB 2"}, options.emit);
  request.sides.declare(line);
  line.add_text({"--file", "FILE", "decide the inclusions for this automaton or grammar"},
                request.file);
  declare_approx(line, request.approx);
  declare_reading(line, request.read);
  line.add_positive({"--timeout", "SECONDS", "give up on a verdict after this time (default: 600)"},
                    options.limits.seconds);
  line.add_count({"--max-memory", "MB", "give up when the process holds this much (default: 4096)"},
                 options.limits.megabytes, 1);
  line.add_text({"-o", "FILE", "also write the first counterexample to this file"}, request.output);
  line.add({"--json", "", "print one line of JSON for each verdict"}, request.json);
  request.claims = line.parse();
  if (request.file.empty() != request.approx.empty())
    line.refuse("--file and --approx go together");
  if (!request.file.empty() &&
      (!request.claims.empty() || !options.without.empty() || !options.semirings.empty() ||
       options.bounds.configurations + options.bounds.transitions > 0)) {
    line.refuse("with --file the instance is given: only --steps bounds it, and it takes no CLAIM");
  }
  const smt::Bounds& bounds = options.bounds;
  if (request.sides.given() && (!request.claims.empty() || !request.file.empty() ||
                                !options.without.empty() || !options.semirings.empty() ||
                                bounds.configurations + bounds.transitions + bounds.steps > 0)) {
    line.refuse(
        "--left and --right state a conjecture about every automaton and semiring, which takes "
        "no CLAIM, --file, --without, --semiring or bound");
  }
  if (!request.sides.given() && !request.sides.storage.empty())
    line.refuse("--storage belongs to a conjecture; state one with --left or --right");
  if (request.output == "-") line.refuse("-o needs a file; standard output has the report");
  return request;
}

/// The claims that are named; or else those that have the dropped hypotheses.
Strings chosen_claims(const ProveRequest& request) {
  const Strings names = names_of(smt::claims());
  Strings chosen;
  for (const smt::Claim& claim : smt::claims()) {
    if (request.claims.empty() && has_hypotheses(claim, request.options.without))
      chosen.push_back(claim.name);
  }
  for (const std::string& name : request.claims) {
    if (std::ranges::count(names, name) == 0 &&
        std::ranges::count(names_of(properties::claims()), name) > 0)
      throw InputError(
          fmt::format("{0} has no encoding for Z3; 'stomata check {0}' tests it", name));
    chosen.push_back(names[read_choice(name, names, "claims that Z3 is given")]);
  }
  if (chosen.empty()) throw InputError("no claim has all those hypotheses");
  return chosen;
}

Refutation described(const ProveRequest& request, const smt::Result& result,
                     const std::string& file) {
  const auto& [automaton, approx, word, message] = result.counterexample.value();
  const properties::ClaimRequest claim{result.claim, request.options.without};
  Refutation refutation = claim.refutation(message, {automaton, approx, {word}});
  if (!request.file.empty()) {
    refutation.demonstration = demonstration({{}, approx}, refutation.instance, file);
    return refutation;
  }
  Strings replay{"prove", result.claim};
  append_flags(replay, "--without", request.options.without);
  append_flags(replay, "--semiring", request.options.semirings);
  const smt::Bounds& bounds = request.options.bounds;
  for (const auto& [flag, bound] : {std::pair{"--configurations", bounds.configurations},
                                    {"--transitions", bounds.transitions},
                                    {"--steps", bounds.steps}}) {
    if (bound > 0) append_flags(replay, flag, {std::to_string(bound)});
  }
  refutation.replay = command_text(replay);
  refutation.demonstration = claim.demonstration(refutation.instance, file);
  return refutation;
}

[[noreturn]] void prove_conjecture(const ProveRequest& request) {
  const ConjectureFlags& flags = request.sides;
  if (has_own_names({flags.storage})) {
    throw InputError(
        fmt::format("a {} storage has its strategies in a file; give it with --storage FILE",
                    flags.storage == "finite" ? "finite" : "declared"));
  }
  const properties::Scope scope = flags.scope();
  require_replaceable(request.output);
  for (const Strings* side : {&flags.left, &flags.right}) {
    for (const std::string& strategy : *side) {
      if (!scope.tables && formats::names_a_file(strategy)) {
        throw InputError("the classes of '" + strategy +
                         "' depend on the alphabet; give it with --storage FILE");
      }
    }
  }
  const properties::ClaimRequest conjecture = flags.request(scope);
  const properties::Conjecture sides = conjecture.conjecture();
  const StorageDescription storage = properties::storage_for(sides, scope).value();
  if (flags.storage.empty()) remark("note", "proving for 'storage " + storage.kind + "'");
  Strings replay{"prove"};
  if (!flags.storage.empty()) append_flags(replay, "--storage", {flags.storage});
  append_flags(replay, "--left", flags.left);
  append_flags(replay, "--right", flags.right);
  const auto describe = [&](const smt::Result& result, const std::string& file) {
    const smt::Counterexample& found = result.counterexample.value();
    Refutation refutation =
        conjecture.refutation(found.message, {found.automaton, {}, {found.word}});
    refutation.replay = command_text(replay);
    refutation.demonstration = conjecture.demonstration(refutation.instance, file);
    return refutation;
  };
  ProofTable report(describe, request.output, request.json);
  smt::prove(
      smt::Conjecture{storage, sides.left, sides.right, !scope.tables && !storage.symbols.empty()},
      request.options, [&](const smt::Result& result) { report.add(result); });
  report.close();
}

void prove_file(const ProveRequest& request, ProofTable& report) {
  const Limits& limits = request.options.limits;
  formats::ReadOptions read = request.read;
  read.semiring = "boolean";
  read.unweighted = true;
  const Model model = load(request.file, read, limits);
  require_replaceable(request.output);
  AutomatonDescription automaton;
  Chain chain;
  std::tie(automaton, chain) =
      analysis::as_automaton(model, read_chain(request.approx, model), limits);
  const optimized::Traits traits = optimized::traits(automaton.storage, chain);
  const auto membership = [&](bool approximated, const Word& word) -> std::optional<bool> {
    const analysis::Solver solver(automaton,
                                  {.approx = approximated ? chain : Chain{}, .limits = limits});
    const WeightAnswer answer = solver.weight(word).answer;
    return answer.status == Status::exact
               ? std::optional(!has_zero_weight(solver.semiring(), answer))
               : std::nullopt;
  };
  smt::Result superset =
      smt::prove_inclusion(automaton, chain, smt::Inclusion::superset, request.options, membership);
  smt::Result subset =
      smt::prove_inclusion(automaton, chain, smt::Inclusion::subset, request.options, membership);
  if (traits.total) superset.claim = "thm-21";
  if (traits.injective) subset.claim = "thm-26";
  if (traits.total == traits.injective) {
    report.add(superset);
    report.add(subset);
  } else {
    report.add(traits.total ? superset : subset, traits.total ? subset : superset);
  }
}

void run_prove(CommandLine& line) {
  const ProveRequest request = read_prove_request(line);
  if (request.sides.given()) prove_conjecture(request);
  ProofTable report(std::bind_front(described, std::cref(request)), request.output, request.json);
  if (!request.file.empty()) {
    prove_file(request, report);
  } else {
    for (const std::string& claim : chosen_claims(request)) {
      smt::prove(claim, request.options, [&](const smt::Result& result) { report.add(result); });
    }
  }
  report.close();
}

const Registration kProve({
    .rank = 60,
    .name = "prove",
    .summary = "Prove the paper's claims, or a conjecture, with Z3",
    .usage = {"[CLAIM…] [--without HYPOTHESIS] [--emit DIR] [FLAG…]",
              "[--storage NAME|FILE] [--left S]… [--right S]… [FLAG…]",
              "--file FILE --approx S… [--steps N] [FLAG…]"},
    .details =
        R"(A bounded verdict holds for every storage, strategy, automaton, word and weights within its bounds.
An unbounded one holds for all of them. --without asks Z3 for a smallest counterexample, which the
reference confirms. --left and --right prove or refute ⟦left(M)⟧ ≤ ⟦right(M)⟧ for every M. --file
decides L(A(M)) ⊇ L(M) and its reverse for one automaton. The exit code is 1 if a claim is refuted,
and 3 if one stays unknown.)",
    .examples = {"stomata prove thm-21 thm-26",
                 "stomata prove lem-33-i --configurations 2 --steps 2",
                 "stomata prove --storage pushdown --left top:3 --right top:2",
                 "stomata prove --file examples/anbn.wsa --approx parity"},
    .run = run_prove,
});

}  // namespace
}  // namespace stomata::cli

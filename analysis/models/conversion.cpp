#include "stomata/analysis/models/conversion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "stomata/analysis/models/chomsky.hpp"
#include "stomata/analysis/models/distributions.hpp"
#include "stomata/analysis/models/products.hpp"
#include "stomata/formats/export.hpp"
#include "stomata/formats/reading/costs.hpp"
#include "stomata/formats/reading/text_models.hpp"
#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/optimized/constructions.hpp"
#include "stomata/optimized/image/recursion.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

struct Construction {
  std::string_view name;
  /// Null for one that takes any model.
  AutomatonDescription (*apply)(const AutomatonDescription&, const Limits&);
  bool keeps_weights;  ///< Also where an instruction is nondeterministic.
};

/// The finite automaton of a finite-state model, built only as far as it can be reached.
AutomatonDescription finite_automaton(const Solver& solver, bool minimal) try {
  auto automaton = finite_automaton_of(solver, minimal);
  if (!automaton)
    throw InputError(
        "minimal and fit need a finite storage, or a grammar without self-embedding; approximate "
        "it "
        "first, as by --approx regular");
  return std::move(*automaton);
} catch (const GaveUp& limit) {
  throw GaveUp(
      fmt::format("{}. Try {}a lower K if it is above 0, a part of the grammar with --start, or a "
                  "higher --timeout "
                  "or --max-memory; "
                  "weight, parse, words and compare need no whole automaton",
                  limit.what(), minimal ? "" : "--apply minimal, "),
      limit.cause());
}

/// Whoever takes the file for a language model would expect its weights to sum to one.
void warn_of_gained_weight(const Grammar& grammar, const Remark& remark) {
  if (semiring_named(grammar.semiring).laws().idempotent || !optimized::has_self_embedding(grammar))
    return;
  remark("warning",
         "regular adds runs, so its weights only bound the grammar's: they are no distribution, "
         "and a sum may be infinite; --apply fit makes one, and embed:K adds no run");
}

AutomatonDescription minimal_automaton(const AutomatonDescription& automaton,
                                       const Limits& limits) {
  return finite_automaton(Solver(automaton, {.limits = limits}), true);
}

constexpr std::array kConstructions{
    Construction{"predicate-free", optimized::predicate_free, true},
    Construction{"det", optimized::determinize, true},
    Construction{"split", optimized::split, false},
    Construction{"fsa", optimized::to_fsa, false},
    Construction{"minimal", minimal_automaton, true},  // It says for itself what it drops.
    Construction{"normalize", nullptr, true},
    Construction{"fit", nullptr, true},
    Construction{"cnf", nullptr, true},
};

void apply_all(const std::vector<Construction>& constructions, AutomatonDescription& automaton,
               const Limits& limits, const Remark& remark) {
  bool deterministic = automaton.storage.powerset;
  for (const Construction& construction : constructions) {
    automaton = construction.apply(automaton, limits);
    deterministic = deterministic || construction.name == "det";
    if (!construction.keeps_weights && !deterministic) {
      remark("note", fmt::format("{} keeps the language but maybe not the weights; "
                                 "--apply det before it keeps them",
                                 construction.name));
    }
  }
}

/// Keeps the weights. A storage that is infinite, or has no tables, stays.
void move_storage_into_states(AutomatonDescription& automaton, const Limits& limits) {
  const StorageDescription& storage = automaton.storage;
  if (kind_of(storage) != StorageKind::finite ||
      (storage.predicates.empty() && storage.instructions.empty())) {
    return;
  }
  // Where a + a = a it does no harm to count a run twice, and det may cost exponentially.
  if (!semiring_named(automaton.semiring).laws().idempotent) {
    automaton = optimized::determinize(automaton, limits);
  }
  automaton = optimized::to_fsa(automaton, limits);
}

/// A(M), as far as the conversion has come.
struct Approximated {
  Model model;
  Chain chain{};
  bool finite = false;  ///< It is a grammar that stands for a finite automaton.

  /// Its automaton after the constructions.
  AutomatonDescription automaton(std::vector<Construction> constructions, const Limits& limits,
                                 const Remark& remark) const {
    const bool minimal = !constructions.empty() && constructions.front().name == "minimal";
    if (minimal) constructions.erase(constructions.begin());
    std::optional<Solver> solver;
    if (finite || minimal) {
      solver = solver_for(model, {chain, {}, limits}, EngineChoice::optimized);
      for (const std::string& note : solver->notes()) remark("note", note);
    }
    AutomatonDescription result =
        solver ? finite_automaton(*solver, minimal) : approximation(model, chain, limits);
    apply_all(constructions, result, limits, remark);
    return result;
  }
};

/// In the first format that can express it.
formats::Exported export_grammar(const Model& grammar) {
  if (!is_context_free(std::get<Grammar>(grammar)))
    return formats::export_model("rustomata", grammar);
  try {
    return formats::export_model("nltk", grammar);
  } catch (const InputError&) {
    return formats::export_model("bnf", grammar);
  }
}

/// No format that is written has classes of characters.
void remove_classes(Model& model, bool reweighs, const Remark& remark) {
  if (!formats::split_into_characters(model)) {
    if (reweighs)
      throw InputError(
          fmt::format("a distribution needs at most {} characters", formats::kMostCharacters));
    remark("warning", fmt::format("there are over {} characters, so each class of them is written "
                                  "as one symbol, such as [a-z]; the result reads no text",
                                  formats::kMostCharacters));
    formats::name_classes(model);
  }
  std::visit([](auto& either) { either.characters.reset(); }, model);
}

std::vector<Construction> constructions_named(const std::vector<std::string>& names) {
  std::vector<Construction> constructions;
  for (const std::string& name : names) {
    const auto* found = std::ranges::find(kConstructions, name, &Construction::name);
    if (found == kConstructions.end())
      throw InputError(fmt::format("unknown construction '{}'{}", name,
                                   formats::suggest(name, construction_names(), "constructions")));
    constructions.push_back(*found);
  }
  return constructions;
}

}  // namespace

std::vector<std::string> construction_names() {
  std::vector<std::string> names;
  names.reserve(kConstructions.size());
  for (const Construction& construction : kConstructions) names.emplace_back(construction.name);
  return names;
}

formats::Exported convert(Model model, const Conversion& conversion, const Remark& remark) {
  const formats::Writer& format =
      formats::writer_named(conversion.format.empty() ? "wsa" : conversion.format);
  const std::vector<Construction> constructions = constructions_named(conversion.constructions);
  const Limits& limits = conversion.limits;
  const auto asks_for = [&](const char* name) {
    return std::ranges::count(conversion.constructions, name) > 0;
  };
  const bool reweighs = asks_for("fit") || asks_for("normalize");
  if (conversion.within && (characters_of(model) || characters_of(*conversion.within))) {
    Conversion rest = conversion;
    rest.within.reset();
    std::tie(model, rest.approx) = product(model, conversion.approx, *conversion.within, limits);
    return convert(std::move(model), rest, remark);
  }
  within_limits(limits, [&] { remove_classes(model, reweighs, remark); });
  std::optional<Model> source;
  if (asks_for("fit"))
    source = conversion.within ? product(model, {}, *conversion.within, limits).first : model;

  Approximated current{std::move(model), conversion.approx};
  if (std::optional<Grammar> coarse = unfolded(current.model, current.chain, limits, remark)) {
    if (kind_of(current.chain.back()) == StrategyKind::regular && !reweighs)
      warn_of_gained_weight(std::get<Grammar>(current.model), remark);
    current = {std::move(*coarse), {}, true};
  }
  if (conversion.within)
    std::tie(current.model, current.chain) =
        product(current.model, current.chain, *conversion.within, limits);

  std::vector<Construction> pending;
  for (const Construction& construction : constructions) {
    if (construction.apply != nullptr) {
      pending.push_back(construction);
    } else if (construction.name == "fit") {
      pending.push_back(constructions_named({"minimal"})[0]);
      current = {fitted(source.value(),
                        current.automaton(std::exchange(pending, {}), limits, remark), limits,
                        remark)};
    } else {
      if (!pending.empty())
        current = {current.automaton(std::exchange(pending, {}), limits, remark)};
      current =
          construction.name == "cnf"
              ? Approximated{chomsky_normal_form(current.model, current.chain, limits)}
              : Approximated{normalized(current.model, current.chain, limits), {}, current.finite};
    }
  }
  if (std::ranges::count(pending, "minimal", &Construction::name) > 0)
    remark("note", "minimal keeps the language and drops the weights");
  if (conversion.format.empty() && !constructions.empty() && pending.empty() && !current.finite &&
      !conversion.as_automaton && std::holds_alternative<Grammar>(current.model))
    return within_limits(limits, [&] { return export_grammar(current.model); });
  if (std::holds_alternative<AutomatonDescription>(current.model) || format.grammar == nullptr ||
      !current.chain.empty() || !pending.empty() ||
      (current.finite ? format.needs_fsa
                      : conversion.as_automaton && format.automaton != nullptr)) {
    AutomatonDescription automaton = current.automaton(pending, limits, remark);
    if (format.needs_fsa) move_storage_into_states(automaton, limits);
    current.model = std::move(automaton);
  }
  if (reweighs && format.holds_costs &&
      kind_of(semiring_of(current.model)) == SemiringKind::probability)
    formats::turn_into_costs(current.model, kind_name(SemiringKind::log), conversion.format);
  return within_limits(limits, [&] { return formats::export_model(format.name, current.model); });
}

}  // namespace stomata::analysis

#include "stomata/optimized/constructions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/analysis/models/models.hpp"
#include "stomata/analysis/models/sum.hpp"
#include "stomata/formats/read.hpp"
#include "stomata/formats/wsa/writer.hpp"
#include "stomata/optimized/engine.hpp"
#include "stomata/optimized/traits.hpp"
#include "stomata/properties/differential/decidable.hpp"
#include "stomata/properties/differential/differential.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/instances/hypotheses.hpp"
#include "stomata/reference/computable/automata/approximation.hpp"
#include "stomata/reference/core/constructions.hpp"
#include "stomata/reference/descriptions/declarations.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/engine.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

using reference::Automaton;

/// A(M) in closed form: what `convert` hands to a construction.
AutomatonDescription approximated(const Instance& instance) {
  const Instance translated = as_automaton(instance);
  if (translated.chain.empty()) return translated.automaton();
  return optimized::approximate(translated.automaton(), translated.chain, kQuickLimits);
}

/// Both sides merge a transition into the first that equals it, so the lists match in order.
Verdict same_transitions(const AutomatonDescription& closed, const Automaton& literal) {
  if (closed.transitions.size() != literal.transitions.size()) {
    return Verdict::failed(
        fmt::format("the closed form has {} transitions, but the reference has {}",
                    closed.transitions.size(), literal.transitions.size()));
  }
  for (std::size_t i = 0; i < closed.transitions.size(); ++i) {
    const TransitionDescription& ours = closed.transitions[i];
    const reference::Transition& theirs = literal.transitions[i];
    const std::string weight = literal.semiring->read(ours.weight).show();
    if (ours.from != theirs.from || ours.read != theirs.read || ours.to != theirs.to ||
        std::is_neq(literal.semiring->compare_shown(weight, theirs.weight.show()))) {
      return Verdict::failed(fmt::format(
          "transition {} goes from {} to {} with weight {} in closed form, but from {} to {} with "
          "weight {} in the reference, or they read different symbols",
          i + 1, ours.from, ours.to, weight, theirs.from, theirs.to, theirs.weight.show()));
    }
  }
  return {};
}

/// The reference reads the closed form, so that a fault in it cannot be undone by its own engine.
Verdict same_weights(const Instance& instance, const AutomatonDescription& closed,
                     const Automaton& literal) {
  const auto expected = weights_by("the reference's automaton", literal);
  const auto closed_by = [&](const auto& source) {
    return semiring_kind(closed.semiring) == SemiringKind::boolean ? source
                                                                   : as_written(instance, source);
  };
  const optimized::Engine engine(closed, {.limits = instance.tuned(kQuickOptimizedLimits)});
  Verdict verdict = same_weights(
      *literal.semiring, instance.words,
      closed_by(weights_by("the closed form", reference::interpret(closed))), expected);
  return verdict &=
         same_weights(*literal.semiring, instance.words,
                      closed_by(weights_by("the optimized engine on the closed form", engine)),
                      expected)
             .if_failed();
}

AutomatonDescription unweighted(AutomatonDescription automaton) {
  automaton.semiring = "boolean";
  for (TransitionDescription& transition : automaton.transitions) transition.weight.clear();
  return automaton;
}

Verdict lacks_predicates(const AutomatonDescription& automaton) {
  const auto tests = [](const auto& transition) {
    return transition.predicate != Operation{"any"};
  };
  return std::ranges::any_of(automaton.transitions, tests) ? Verdict::failed("a predicate is left")
                                                           : Verdict{};
}

template <class Build>
auto unless_refused(const Build& build) -> std::optional<decltype(build())> {
  try {
    return build();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// For Props. 10 and 12, which have hypotheses. `form` judges the shape of the result.
template <class Closed, class Literal, class Form>
Verdict keeps_language(const Instance& instance, Closed closed_form, Literal literally, Form form) {
  const AutomatonDescription given = approximated(instance);
  const Automaton plain = reference::interpret(unweighted(given));
  const auto closed = unless_refused([&] { return closed_form(given, kQuickLimits); });
  const auto literal = unless_refused([&] { return literally(plain); });
  if (closed.has_value() != literal.has_value()) {
    return Verdict::failed(closed ? "only the reference refuses" : "only the closed form refuses");
  }
  if (!closed) return Verdict::held(false);
  Verdict verdict = form(*closed);
  verdict &= same_weights(instance, unweighted(*closed), *literal);
  return verdict &=
         same_weights(*plain.semiring, instance.words, weights_by("the automaton", plain),
                      weights_by("the reference's construction", *literal))
             .if_failed();
}

/// For Lem. 8 and Prop. 31.
Verdict keeps_weights(const Instance& instance, const AutomatonDescription& given,
                      const AutomatonDescription& closed, const Automaton& literal) {
  Verdict verdict = lacks_predicates(closed);
  verdict &= same_weights(instance, closed, literal);
  return verdict &= same_weights(*literal.semiring, instance.words,
                                 weights_by("the automaton", reference::interpret(given)),
                                 weights_by("the reference's construction", literal))
                        .if_failed();
}

Verdict has_one_successor(const AutomatonDescription& description) {
  const Automaton automaton = reference::interpret(description);
  for (const reference::Transition& transition : automaton.transitions) {
    const auto& instruction = automaton.storage.instructions.at(transition.instruction);
    const reference::Domain& domain = automaton.storage.configurations;
    const auto branches = [&](const reference::Configuration& c) {
      return instruction(c).size() > 1;
    };
    if (domain.has(branches, domain.largest.value_or(domain.decisive + 1))) {
      return Verdict::failed(reference::name_of(transition.instruction) + " is not deterministic");
    }
  }
  return {};
}

Verdict ignores_storage(const AutomatonDescription& automaton) {
  const auto acts = [](const auto& transition) {
    return transition.instruction != InstructionDescription{};
  };
  return std::ranges::any_of(automaton.transitions, acts)
             ? Verdict::failed("an instruction is left")
             : lacks_predicates(automaton);
}

Verdict same_traits(const StorageDescription& storage, const Chain& chain) {
  const optimized::Traits traits = optimized::traits(storage, chain);
  const auto check = [&](const char* trait, bool closed, bool literal, const std::string& why_not) {
    const auto is_blamed = [&](const StrategyDescription& strategy) {
      return has_own_names(storage) ||
             why_not.starts_with(kind_of(strategy) == StrategyKind::relabel ? strategy.name
                                                                            : show(strategy) + " ");
    };
    if (closed == literal &&
        (closed ? why_not.empty() : !why_not.empty() && std::ranges::any_of(chain, is_blamed)))
      return Verdict{};
    return Verdict::failed(
        fmt::format("the reference finds the chain up to {} {}{}; the closed form says {} ({})",
                    chain.empty() ? "its start" : show(chain.back()), literal ? "" : "not ", trait,
                    closed, why_not));
  };
  return check("total", traits.total, is_total(storage, chain), traits.why_not_total) &= check(
             "injective", traits.injective, is_injective(storage, chain), traits.why_not_injective);
}

}  // namespace

Verdict approximations_agree(const Instance& instance) {
  const Instance translated = as_automaton(instance);
  if (translated.chain.empty()) return Verdict::held(false);
  const Automaton fine = reference::interpret(translated.automaton());
  const auto chain = strategies_of(translated.automaton().storage, fine.storage, translated.chain);
  const Automaton literal = approximations(fine, chain).back().automaton;
  const AutomatonDescription closed = approximated(translated);
  Verdict verdict = same_transitions(closed, literal);
  return verdict &= same_weights(instance, closed, literal);
}

Verdict predicate_free_agrees(const Instance& instance) {
  const AutomatonDescription given = approximated(instance);
  const AutomatonDescription closed = optimized::predicate_free(given, kQuickLimits);
  const Automaton literal = reference::predicate_free(reference::interpret(given)).automaton;
  return same_transitions(closed, literal) &= keeps_weights(instance, given, closed, literal);
}

// The closed form keeps only the sets that are reached, and may spell one step as two, so its
// transitions need not be the reference's.
Verdict determinize_agrees(const Instance& instance) {
  const AutomatonDescription given = approximated(instance);
  const AutomatonDescription closed = optimized::determinize(given, kQuickLimits);
  const Automaton literal = reference::determinize(reference::interpret(given)).automaton;
  if (!closed.storage.strategies.empty()) return Verdict::failed("a strategy is kept for sets");
  return has_one_successor(closed) &= keeps_weights(instance, given, closed, literal);
}

Verdict split_agrees(const Instance& instance) {
  return keeps_language(instance, optimized::split, reference::split, has_one_successor);
}

Verdict to_fsa_agrees(const Instance& instance) {
  return keeps_language(instance, optimized::to_fsa, reference::to_fsa, ignores_storage);
}

Verdict sums_agree(const Instance& instance) {
  const auto by_reference = [](const Model& model, const Chain& chain) {
    const Settings settings{.approx = chain, .limits = kQuickReferenceLimits};
    return std::visit([&](const auto& kind) { return reference::Engine(kind, settings); }, model);
  };
  const auto added = [first = by_reference(instance.model, instance.chain),
                      second =
                          by_reference(instance.other.value(), instance.chain)](const Word& word) {
    const WeightAnswer a = first.weight(word);
    const WeightAnswer b = second.weight(word);
    const auto* x = std::get_if<Weight>(&a.value->known);
    const auto* y = std::get_if<Weight>(&b.value->known);
    if (a.status == Status::partial || b.status == Status::partial || x == nullptr || y == nullptr)
      throw GaveUp("the reference has no exact weight to add");
    return answer_with(*x + *y);
  };
  const Source<WeightAnswer> expected{"adding the two", added};
  const Model whole = analysis::sum(instance.model, *instance.other);
  Verdict verdict =
      same_weights(instance.semiring(), instance.words,
                   weights_by("their sum", by_reference(whole, instance.chain)), expected);
  if (instance.chain.empty() || approximated(instance).storage.declarations) return verdict;
  // The two images have different tables.
  const Model of_images = analysis::sum(approximated(instance), approximated(instance.swapped()));
  return verdict &= same_weights(instance.semiring(), instance.words,
                                 as_written(instance, weights_by("the sum of their images",
                                                                 by_reference(of_images, {}))),
                                 expected);
}

Verdict traits_agree(const Instance& instance) {
  const Instance translated = as_automaton(instance);
  const StorageDescription& storage = translated.automaton().storage;
  Verdict verdict = Verdict::held(!translated.chain.empty());
  verdict &= same_traits(storage, translated.chain);
  // A bound after the chain shows how high its images are, and the lowest that has two preimages.
  // A bound before it shows from which height on it confuses or drops configurations.
  for (const std::size_t k : {1, 2, 3, 4}) {
    for (const bool before : {false, true}) {
      Chain bounded = translated.chain;
      bounded.insert(before ? bounded.begin() : bounded.end(), {"bound", k});
      if (unless_refused([&] { return is_total(storage, bounded); }))
        verdict &= same_traits(storage, bounded);
    }
  }
  return verdict;
}

Verdict reads_back(const Instance& instance) {
  const AutomatonDescription plain = as_automaton(instance).automaton();
  const AutomatonDescription coarse = approximated(instance);
  // det(A(M)) gets few steps: with more, its text can outgrow what a reader takes.
  std::vector automata{plain, coarse};
  const auto& declared = coarse.storage.declarations;
  // No construction applies to an image that is too large for tables.
  if (!declared || declared->applied.empty())
    automata.push_back(optimized::determinize(coarse, kQuickReferenceLimits));
  for (const AutomatonDescription& automaton : automata) {
    const std::string text = formats::write_wsa(automaton);
    if (formats::read_text(text, "written.wsa").model != formats::Model(automaton)) {
      return Verdict::failed("this text reads back as another automaton:\n" + text);
    }
  }
  return Verdict::held(!plain.transitions.empty());
}

}  // namespace stomata::properties

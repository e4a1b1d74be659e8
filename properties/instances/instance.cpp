#include "stomata/properties/instances/instance.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "stomata/formats/text/text.hpp"
#include "stomata/formats/wsa/writer.hpp"
#include "stomata/properties/instances/extension.hpp"
#include "stomata/properties/instances/hypotheses.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/grammar_automaton.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

/// Has the states that a file must name, only operations of the storage, and no transition twice.
bool is_well_formed(const AutomatonDescription& automaton, const reference::DataStorage& storage) {
  std::set<TransitionDescription> seen;
  for (TransitionDescription transition : automaton.transitions) {
    static_cast<void>(
        semiring_named(automaton.semiring).read(std::exchange(transition.weight, "")));
    if (!storage.predicates.contains(transition.predicate) ||
        !storage.predicates.contains(transition.instruction.guard) ||
        !storage.instructions.contains({transition.instruction.action}) ||
        !seen.insert(transition).second) {
      return false;
    }
  }
  return !automaton.initial.empty() && !automaton.final.empty();
}

bool has_model_of(const Instance& instance, const Family& family) {
  if (const auto* grammar = std::get_if<Grammar>(&instance.model)) {
    validate(*grammar);
    return family.model == ModelKind::mcfg ||
           (family.model == ModelKind::cfg && is_context_free(*grammar));
  }
  const StorageDescription& storage = instance.automaton().storage;
  return family.model == ModelKind::automaton &&
         (family.storage.empty() || family.storage == storage.kind) &&
         (!family.tables || *family.tables == storage) &&
         is_well_formed(instance.automaton(), storage_in(family.extension, storage));
}

bool has_chain_of(const Instance& instance, const Family& family) {
  const Chain& chain = instance.chain;
  if (chain.size() < family.min_chain || chain.size() > family.max_chain) return false;
  if (!family.strategy.empty() &&
      std::ranges::count(chain, family.strategy, &StrategyDescription::name) == 0) {
    return false;
  }
  if (chain.empty()) return true;
  // The automaton of `regular` or `embed` has too many pushdowns to try, and their traits are the
  // same on any pushdown.
  if (const auto* grammar = std::get_if<Grammar>(&instance.model);
      grammar && picks_its_automaton(*grammar, chain)) {
    const bool total = kind_of(chain.back()) == StrategyKind::regular;
    return counts_levels(chain.back()) && (total ? !family.injective : !family.total);
  }
  const Instance translated = as_automaton(instance);
  const StorageDescription& storage = translated.automaton().storage;
  const Extension* extension = family.extension;
  static_cast<void>(
      strategies_in(extension, storage, storage_in(extension, storage), translated.chain));
  return (!family.total || is_total(storage, translated.chain, extension)) &&
         (!family.injective || is_injective(storage, translated.chain, extension));
}

std::string show(const Grammar& grammar) {
  std::vector<Symbol> start;
  for (const std::uint32_t symbol : grammar.start) start.push_back(grammar.nonterminals[symbol]);
  std::string text =
      fmt::format("% semiring: {}\ninitial: [{}]\n", grammar.semiring, fmt::join(start, ", "));
  for (const Rule& rule : grammar.rules) {
    text += stomata::show(grammar, rule) + (rule.weight.empty() ? "" : " # ") + rule.weight + "\n";
  }
  return text;
}

}  // namespace

Instance as_automaton(const Instance& instance) {
  const auto* grammar = std::get_if<Grammar>(&instance.model);
  if (grammar == nullptr) return instance;
  auto [translation, chain] = reference::automaton_for(*grammar, instance.chain);
  return {std::move(translation.automaton), std::move(chain), instance.words, instance.n,
          instance.thresholds};
}

Model without_weights(Model model) {
  if (auto* grammar = std::get_if<Grammar>(&model)) {
    for (Rule& rule : grammar->rules) rule.weight.clear();
  } else {
    for (auto& transition : std::get<AutomatonDescription>(model).transitions)
      transition.weight.clear();
  }
  return model;
}

bool belongs(const Instance& instance, const Family& family) {
  const auto fits = [&](const Instance& one) {
    return (family.semiring.empty() || family.semiring == one.semiring().name()) &&
           has_model_of(one, family) && has_chain_of(one, family);
  };
  try {
    return fits(instance) && (!instance.other || fits(instance.swapped())) &&
           (!family.such_that || family.such_that(instance));
  } catch (const InputError&) {
    return false;
  }
}

std::string show(const Instance& instance) {
  const auto* grammar = std::get_if<Grammar>(&instance.model);
  std::string text = grammar != nullptr ? show(*grammar) : formats::write_wsa(instance.automaton());
  if (instance.other) {
    text += "% The other model:\n";
    const std::string other = show(Instance{*instance.other});
    for (std::string_view rest = other; !rest.empty();)
      text += fmt::format("%   {}\n", formats::take_line(rest));
  }
  for (const auto& strategy : instance.chain)
    text += "% strategy: " + stomata::show(strategy) + "\n";
  for (const Word& word : instance.words)
    text += fmt::format("% word: \"{}\"\n", fmt::join(word, " "));
  if (instance.thresholds != Thresholds{})
    text += "% thresholds: " + stomata::show(instance.thresholds) + "\n";
  return instance.n == 1 ? text : text + fmt::format("% n: {}\n", instance.n);
}

}  // namespace stomata::properties

#include "stomata/properties/generators/instances.hpp"

#include "stomata/properties/generators/automata.hpp"
#include "stomata/properties/generators/chains.hpp"
#include "stomata/properties/generators/grammars.hpp"
#include "stomata/properties/generators/lines.hpp"
#include "stomata/properties/generators/storages.hpp"
#include "stomata/properties/generators/stress.hpp"
#include "stomata/properties/generators/words.hpp"
#include "stomata/properties/instances/extension.hpp"
#include "stomata/reference/computable/automata/approximation.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

constexpr int kAttempts = 400;
constexpr std::size_t kHardShare = 35;
/// Short random runs reach all of a finite storage with that many configurations.
constexpr std::size_t kExploredByChance = 5;

StorageDescription storage_for(Dice& dice, const Family& family) {
  if (family.tables) return *family.tables;
  if (family.extension != nullptr) return random_storage(dice, family.extension->signature);
  const std::vector<StorageSignature>& all = storage_signatures();
  if (family.storage.empty()) return random_storage(dice, dice.pick(all));
  const auto found = std::ranges::find(all, family.storage, &StorageSignature::name);
  if (found == all.end()) throw InputError("unknown storage '" + family.storage + "'");
  return random_storage(dice, *found);
}

/// The word of a path that ignores the storage. A coarser storage may well accept it.
std::optional<Word> random_path(Dice& dice, const AutomatonDescription& automaton) {
  std::vector<Word> accepted;
  Word word;
  State state = dice.pick(automaton.initial);
  for (std::size_t step = 0; step < 2 * kLongestWord && word.size() <= kLongestWord; ++step) {
    if (automaton.final.contains(state)) accepted.push_back(word);
    std::vector<const TransitionDescription*> leaving;
    for (const TransitionDescription& transition : automaton.transitions) {
      if (transition.from == state) leaving.push_back(&transition);
    }
    if (leaving.empty()) break;
    const TransitionDescription& taken = *dice.pick(leaving);
    if (taken.read) word.push_back(*taken.read);
    state = taken.to;
  }
  return accepted.empty() ? std::nullopt : std::optional(dice.pick(accepted));
}

void add_word(Instance& instance, const std::optional<Word>& word) {
  if (word && std::ranges::count(instance.words, *word) == 0) instance.words.push_back(*word);
}

/// A run that only an approximation has is found by travelling there.
reference::DataStorage under_some_table(Dice& dice, const StorageDescription& description,
                                        const reference::DataStorage& storage) {
  if (description.strategies.empty()) return storage;
  const auto [name, table] = dice.pick(description.strategies);
  if (!table.contains(description.symbols.front())) return storage;
  return approximate(storage, strategies_of(description, storage, {{name}}).front());
}

Instance automaton_for(Dice& dice, const Family& family, const AnySemiring& semiring) {
  const StorageDescription description = storage_for(dice, family);
  reference::DataStorage storage = storage_in(family.extension, description);
  for (const auto& strategy :
       strategies_in(family.extension, description, storage, family.along.value_or(Chain{}))) {
    storage = approximate(storage, strategy);
  }
  const bool large_tables = family.tables && !description.instructions.empty() &&
                            description.symbols.size() > kExploredByChance;
  if (large_tables && dice.percent(50)) {
    if (!family.along && dice.percent(50)) storage = under_some_table(dice, description, storage);
    return random_tour(dice, description, storage, semiring);
  }
  if (!family.along) {
    Instance instance = random_automaton(dice, description, storage, semiring, family.large);
    if (family.pumped) add_pump(std::get<AutomatonDescription>(instance.model), storage);
    return instance;
  }
  return dice.percent(60) ? random_line(dice, description, storage, semiring, family.depth)
                          : random_automaton(dice, description, storage, semiring);
}

Instance random_model(Dice& dice, const Family& family) {
  const AnySemiring& semiring =
      family.semiring.empty() ? *dice.pick(all_semirings()) : semiring_named(family.semiring);
  if (family.critical) return random_critical_grammar(dice, semiring);
  Instance instance;
  std::vector<Symbol> alphabet;
  if (family.model == ModelKind::automaton) {
    instance = automaton_for(dice, family, semiring);
    for (int i = 0; i < 2 && !family.large; ++i)
      add_word(instance, random_path(dice, instance.automaton()));
    for (const TransitionDescription& transition : instance.automaton().transitions) {
      if (transition.read) alphabet.push_back(*transition.read);
    }
  } else {
    const Grammar& grammar = instance.model.emplace<Grammar>(random_grammar(
        dice, semiring, family.model == ModelKind::cfg ? 1 : 3, family.large, family.solid));
    if (family.large) {
      // The items of an MCFG grow with up to the sixth power of the length.
      add_word(instance, long_yield(dice, grammar,
                                    kLongestLargeWord / (family.model == ModelKind::cfg ? 1 : 4)));
    }
    for (int i = 0; i < 3 && !family.large; ++i) add_word(instance, random_yield(dice, grammar));
    alphabet = grammar.terminals;
  }
  if (instance.words.empty() || dice.percent(10)) add_word(instance, Word{});
  add_word(instance, near_miss(dice, dice.pick(instance.words), alphabet));
  instance.n = dice.percent(25) ? 1 : dice.sized(2, 8);
  return instance;
}

}  // namespace

Instance random_instance(Dice& dice, const Family& family) {
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    Instance instance = random_model(dice, family);
    add_random_chain(dice, instance, family);
    if (family.stressed) instance.thresholds = random_thresholds(dice);
    if (family.at_once != nullptr) instance.thresholds.*family.at_once = 0;
    if (family.stressed && !family.critical && dice.percent(kHardShare))
      give_hard_weights(dice, instance.model);
    if (belongs(instance, family)) return instance;
  }
  throw InputError("found no chain of strategies that applies to the storage and is as required");
}

}  // namespace stomata::properties

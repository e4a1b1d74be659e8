#include "stomata/properties/gen/instances.hpp"

#include "stomata/properties/gen/automata.hpp"
#include "stomata/properties/gen/chains.hpp"
#include "stomata/properties/gen/grammars.hpp"
#include "stomata/properties/gen/storages.hpp"
#include "stomata/properties/gen/stress.hpp"
#include "stomata/properties/gen/words.hpp"
#include "stomata/properties/instances/extension.hpp"
#include "stomata/properties/shrinkers/minimize.hpp"
#include "stomata/reference/computable/automata/approximation.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties::gen {
namespace {

constexpr int kAttempts = 400;
constexpr std::size_t kHardShare = 35;
/// Short random runs reach all of a finite storage with that many configurations.
constexpr std::size_t kExploredByChance = 5;

rc::Gen<StorageDescription> storage_of(const Family& family) {
  if (family.tables) return rc::gen::just(*family.tables);
  if (family.extension != nullptr) return storage(family.extension->signature);
  if (family.storage.empty()) return storage();
  if (kind_named<StorageKind>(family.storage) == StorageKind::variables) return declared_storage();
  const std::vector<StorageSignature>& all = storage_signatures();
  const auto found = std::ranges::find(all, family.storage, &StorageSignature::name);
  if (found == all.end()) throw InputError("unknown storage '" + family.storage + "'");
  return storage(*found);
}

/// The word of a path that ignores the storage. A coarser storage may well accept it.
std::optional<Word> random_path(const AutomatonDescription& automaton) {
  std::vector<Word> accepted;
  Word word;
  State state = pick(automaton.initial);
  for (std::size_t step = 0; step < 2 * kLongestWord && word.size() <= kLongestWord; ++step) {
    if (automaton.final.contains(state)) accepted.push_back(word);
    std::vector<const TransitionDescription*> leaving;
    for (const TransitionDescription& transition : automaton.transitions) {
      if (transition.from == state) leaving.push_back(&transition);
    }
    if (leaving.empty()) break;
    const TransitionDescription& taken = *pick(leaving);
    if (taken.read) word.push_back(*taken.read);
    state = taken.to;
  }
  return accepted.empty() ? std::nullopt : std::optional(pick(accepted));
}

void add_word(Instance& instance, const std::optional<Word>& word) {
  if (word && std::ranges::count(instance.words, *word) == 0) instance.words.push_back(*word);
}

/// The storage under one of its strategies, so that walks find runs that only A(M) has.
reference::DataStorage under_some_table(const StorageDescription& description,
                                        const reference::DataStorage& storage) {
  if (description.strategies.empty()) return storage;
  const auto [name, table] = pick(description.strategies);
  if (!table.contains(description.symbols.front())) return storage;
  return approximate(storage, strategies_of(description, storage, {{name}}).front());
}

Instance automaton_for(const Family& family, const AnySemiring& semiring) {
  const StorageDescription description = *storage_of(family);
  reference::DataStorage storage = storage_in(family.extension, description);
  for (const auto& strategy :
       strategies_in(family.extension, description, storage, family.along.value_or(Chain{}))) {
    storage = approximate(storage, strategy);
  }
  const bool large_tables = family.tables && !description.instructions.empty() &&
                            description.symbols.size() > kExploredByChance;
  if (large_tables && *percent(50)) {
    if (!family.along && *percent(50)) storage = under_some_table(description, storage);
    return *tour(description, storage, semiring);
  }
  if (!family.along) {
    Instance instance = *automaton_on(description, storage, semiring, family.large);
    if (family.pumped) add_pump(std::get<AutomatonDescription>(instance.model), storage);
    return instance;
  }
  return *percent(60) ? *line(description, storage, semiring, family.depth)
                      : *automaton_on(description, storage, semiring);
}

Instance random_model(const Family& family) {
  const AnySemiring& semiring =
      family.semiring.empty() ? *pick(all_semirings()) : semiring_named(family.semiring);
  if (family.critical) return *critical_grammar(semiring);
  Instance instance;
  std::vector<Symbol> alphabet;
  if (family.model == ModelKind::automaton) {
    instance = automaton_for(family, semiring);
    for (int i = 0; i < 2 && !family.large; ++i)
      add_word(instance, random_path(instance.automaton()));
    for (const TransitionDescription& transition : instance.automaton().transitions) {
      if (transition.read) alphabet.push_back(*transition.read);
    }
  } else {
    const Grammar& grammar = instance.model.emplace<Grammar>(*gen::grammar(
        semiring, family.model == ModelKind::cfg ? 1 : 3, family.large, family.solid));
    if (family.large) {
      // The items of an MCFG grow with up to the sixth power of the length.
      add_word(instance,
               *long_yield(grammar, kLongestLargeWord / (family.model == ModelKind::cfg ? 1 : 4)));
    }
    for (int i = 0; i < 3 && !family.large; ++i) add_word(instance, *yield(grammar));
    alphabet = grammar.terminals;
  }
  if (instance.words.empty() || *percent(10)) add_word(instance, Word{});
  add_word(instance, *near_miss(pick(instance.words), alphabet));
  instance.n = *sometimes(25, 1, sized(2, 8));
  return instance;
}

void add_other(Instance& instance, Family family) {
  family.semiring = instance.semiring().name();
  if (family.model == ModelKind::automaton) family.tables = instance.automaton().storage;
  Instance second = random_model(family);
  for (const Word& word : second.words) add_word(instance, word);
  instance.other = family.unweighted ? without_weights(second.model) : second.model;
}

Instance member_of(const Family& family) {
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    Instance drawn = *with_chain(random_model(family), family);
    if (family.stressed) drawn.thresholds = *thresholds();
    if (family.at_once != nullptr) drawn.thresholds.*family.at_once = 0;
    if (family.stressed && !family.critical && *percent(kHardShare))
      drawn.model = *with_hard_weights(drawn.model);
    if (family.unweighted) drawn.model = without_weights(drawn.model);
    if (family.paired) add_other(drawn, family);
    if (belongs(drawn, family)) return drawn;
  }
  throw InputError("found no chain of strategies that applies to the storage and is as required");
}

}  // namespace

rc::Gen<Instance> instance(const Family& family) {
  // Editing an instance keeps its runs. Changing the choices that made it would lose them.
  return rc::gen::shrink(
      rc::gen::noShrink(composed<Instance>([family] { return member_of(family); })),
      [family](const Instance& larger) { return shrinks_of(larger, family); });
}

}  // namespace stomata::properties::gen

#include "stomata/properties/generators/chains.hpp"

#include "stomata/analysis/words/sweep.hpp"
#include "stomata/optimized/grammar_approximation.hpp"
#include "stomata/properties/generators/storages.hpp"
#include "stomata/properties/generators/words.hpp"
#include "stomata/properties/instances/extension.hpp"
#include "stomata/reference/grammar_automaton.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

/// The symbols after a relabelling or a table, that of the first one first.
std::vector<Symbol> image(const std::vector<Symbol>& symbols,
                          const std::map<Symbol, Symbol>& function, bool others_stay) {
  std::vector<Symbol> images;
  for (const Symbol& symbol : symbols) {
    const auto found = function.find(symbol);
    if (found == function.end() && !others_stay) continue;
    const Symbol& target = found == function.end() ? symbol : found->second;
    if (std::ranges::count(images, target) == 0) images.push_back(target);
  }
  return images;
}

Chain add_random_tables(Dice& dice, StorageDescription& storage, std::size_t length,
                        const Family& family) {
  Chain chain;
  std::vector<Symbol> configurations = storage.symbols;
  for (const Symbol& name : letters(length, 'A')) {
    storage.strategies[name] = random_table(dice, configurations, family.total, family.injective);
    configurations = image(configurations, storage.strategies[name], false);
    chain.push_back({name});
  }
  return chain;
}

/// It may join symbols, exchange them, give them new names, and leave some alone.
std::map<Symbol, Symbol> random_labels(Dice& dice, const std::vector<Symbol>& symbols) {
  std::vector<Symbol> targets = letters(dice.between(1, 2), 'P');
  if (dice.percent(40)) targets.insert(targets.end(), symbols.begin(), symbols.end());
  std::map<Symbol, Symbol> labels;
  for (const Symbol& symbol : symbols) {
    if (labels.empty() || dice.percent(75)) labels.emplace(symbol, dice.pick(targets));
  }
  return labels;
}

StrategyDescription random_strategy(Dice& dice, const StrategySignature& signature,
                                    const std::vector<Symbol>& symbols) {
  StrategyDescription strategy{signature.name};
  if (signature.parameter == Parameter::labels) strategy.labels = random_labels(dice, symbols);
  if (signature.parameter == Parameter::optional_k) strategy.k = dice.sized(1, 3);
  if (signature.parameter == Parameter::required_k) strategy.k = dice.between(1, 3);
  if (counts_levels(strategy)) strategy.k = dice.below(3);
  return strategy;
}

/// Tells the chains that apply to a model, and that the reference can follow quickly.
class ChainTrial {
 public:
  ChainTrial(const Instance& instance, const Extension* extension)
      : extension_(extension),
        grammar_(std::get_if<Grammar>(&instance.model)),
        translation_(grammar_ != nullptr ? reference::automaton_of(*grammar_)
                                         : reference::GrammarAutomaton{instance.automaton()}),
        storage_(storage_in(extension, description())) {}

  [[nodiscard]] const StorageDescription& description() const {
    return translation_.automaton.storage;
  }

  /// What a relabelling is written on.
  [[nodiscard]] const std::vector<Symbol>& symbols() const {
    return grammar_ != nullptr ? grammar_->nonterminals : description().symbols;
  }

  [[nodiscard]] bool passes(const Chain& chain, bool must_be_total) const try {
    // The traits of `regular` and `embed` are exact only among strategies that leave repetitions
    // alone.
    const auto levelled = std::ranges::find_if(chain, counts_levels);
    for (auto other = chain.begin(); levelled != chain.end() && other != chain.end(); ++other) {
      const bool harmless = other->name == "bound" ||
                            (other < levelled && (other->name == "relabel" || other->name == "cf"));
      if (other != levelled && !harmless) return false;
    }
    if (grammar_ != nullptr && picks_its_automaton(*grammar_, chain))
      return optimized::unfolds(*grammar_, chain) && chain.back().k < 2;
    const auto levels =
        strategies_in(extension_, description(), storage_,
                      grammar_ != nullptr ? on_automaton(translation_, *grammar_, chain) : chain);
    // Otherwise few draws would find the chains in which `bound` is total, such as `top` first.
    if (must_be_total && !levels.empty() &&
        !reference::is_total(levels.back(), chain.back().k + (counts_levels(chain.back()) ? 2 : 1)))
      return false;
    return std::ranges::all_of(levels, [](const reference::AnyStrategy& level) {
      return analysis::count_words(level.coarse.symbols.size(), level.coarse.largest.value_or(0)) <=
             kMostConfigurations;
    });
  } catch (const InputError&) {
    return false;
  }

 private:
  /// A grammar's automaton has many symbols, and `uniq` would give it |Γ|! configurations.
  static constexpr std::size_t kMostConfigurations = 90;

  const Extension* extension_;
  const Grammar* grammar_;
  reference::GrammarAutomaton translation_;
  reference::DataStorage storage_;
};

/// Grows the chain by trial: the reference alone says what applies after what.
Chain random_chain(Dice& dice, const ChainTrial& trial, std::size_t length, const Family& family) {
  std::vector<StrategySignature> known = strategy_signatures();
  if (family.extension != nullptr) {
    known.clear();
    for (const auto& strategy : family.extension->strategies) known.push_back(strategy.signature);
  }
  for (const auto& table : trial.description().strategies) known.push_back({table.first});

  Chain chain;
  std::vector<Symbol> symbols = trial.symbols();
  const auto extend = [&](const StrategySignature& signature) {
    chain.push_back(random_strategy(dice, signature, symbols));
    if (!trial.passes(chain, family.total && (signature.parameter == Parameter::required_k ||
                                              signature.parameter == Parameter::required_levels))) {
      chain.pop_back();
      return false;
    }
    symbols = image(symbols, chain.back().labels, true);
    return true;
  };
  bool owed = !family.strategy.empty();
  while (chain.size() < (owed ? family.max_chain : length)) {
    dice.shuffle(known);
    if (owed && chain.size() + 1 >= length) {
      std::stable_partition(known.begin(), known.end(),
                            [&](const auto& one) { return one.name == family.strategy; });
    }
    if (std::ranges::none_of(known, extend)) break;
    owed = owed && chain.back().name != family.strategy;
  }
  return chain;
}

}  // namespace

void add_random_chain(Dice& dice, Instance& instance, const Family& family) {
  const std::size_t length = dice.sized(family.min_chain, family.max_chain);
  if (length == 0 && family.strategy.empty()) return;
  auto* automaton = std::get_if<AutomatonDescription>(&instance.model);
  const bool tabled = automaton != nullptr && !automaton->storage.instructions.empty();
  instance.chain = tabled && !family.tables
                       ? add_random_tables(dice, automaton->storage, length, family)
                       : random_chain(dice, ChainTrial(instance, family.extension), length, family);
}

}  // namespace stomata::properties

#include "stomata/properties/gen/chains.hpp"

#include "stomata/analysis/words/sweep.hpp"
#include "stomata/optimized/grammar_approximation.hpp"
#include "stomata/properties/gen/storages.hpp"
#include "stomata/properties/instances/extension.hpp"
#include "stomata/properties/instances/names.hpp"
#include "stomata/reference/descriptions/declarations.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/grammar_automaton.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties::gen {
namespace {

/// The distinct images of the symbols under a relabelling or a table, in the symbols' order.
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

Chain add_random_tables(StorageDescription& storage, std::size_t length, const Family& family) {
  Chain chain;
  std::vector<Symbol> configurations = storage.symbols;
  for (const Symbol& name : letters(length, 'A')) {
    storage.strategies[name] = *table(configurations, family.total, family.injective);
    configurations = image(configurations, storage.strategies[name], false);
    chain.push_back({name});
  }
  return chain;
}

/// It may join symbols, exchange them, give them new names, and leave some alone.
rc::Gen<std::map<Symbol, Symbol>> labels_for(const std::vector<Symbol>& symbols) {
  return composed<std::map<Symbol, Symbol>>([=]() -> std::map<Symbol, Symbol> {
    std::vector<Symbol> targets = letters(*between(1, 2), 'P');
    if (*percent(40)) targets.insert(targets.end(), symbols.begin(), symbols.end());
    std::map<Symbol, Symbol> labels;
    for (const Symbol& symbol : symbols) {
      if (labels.empty() || *percent(75)) labels.emplace(symbol, pick(targets));
    }
    return labels;
  });
}

/// Tests whether a chain applies to a model, and whether the reference can follow it quickly.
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

  /// The symbols that a relabelling maps.
  [[nodiscard]] const std::vector<Symbol>& symbols() const {
    return grammar_ != nullptr ? grammar_->nonterminals : description().symbols;
  }

  [[nodiscard]] bool passes(const Chain& chain, bool must_be_total) const try {
    // The traits of `regular` and `embed` are exact only among strategies that leave repetitions
    // alone.
    const auto levelled = std::ranges::find_if(chain, counts_levels);
    for (auto other = chain.begin(); levelled != chain.end() && other != chain.end(); ++other) {
      const bool harmless = kind_of(*other) == StrategyKind::bound ||
                            (other < levelled && (kind_of(*other) == StrategyKind::relabel ||
                                                  kind_of(*other) == StrategyKind::cf));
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
Chain random_chain(const ChainTrial& trial, std::size_t length, const Family& family) {
  std::vector<StrategySignature> known = strategy_signatures();
  if (family.extension != nullptr) {
    known.clear();
    for (const auto& own : family.extension->strategies) known.push_back(own.signature);
  }
  if (trial.description().declarations) known.clear();
  for (const std::string& name : own_strategies(trial.description())) known.push_back({name});

  Chain chain;
  std::vector<Symbol> symbols = trial.symbols();
  const auto extend = [&](const StrategySignature& signature) {
    chain.push_back(*strategy(signature, symbols));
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
    shuffle(known);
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

rc::Gen<StrategyDescription> strategy(const StrategySignature& signature,
                                      const std::vector<Symbol>& symbols) {
  auto named = rc::gen::just(StrategyDescription{signature.name});
  const auto with_k = [&](rc::Gen<std::size_t> k) {
    return rc::gen::build(named, rc::gen::set(&StrategyDescription::k, std::move(k)));
  };
  switch (signature.parameter) {
    case Parameter::labels:
      return rc::gen::build(named, rc::gen::set(&StrategyDescription::labels, labels_for(symbols)));
    case Parameter::optional_k:
      return with_k(sized(1, 3));
    case Parameter::required_k:
      return with_k(between(1, 3));
    case Parameter::optional_levels:
    case Parameter::required_levels:
      return with_k(between(0, 2));
    default:
      return named;
  }
}

rc::Gen<Instance> with_chain(const Instance& instance, const Family& family) {
  return composed<Instance>([=] {
    Instance chained = instance;
    const std::size_t length = *sized(family.min_chain, family.max_chain);
    if (length == 0 && family.strategy.empty()) return chained;
    auto* automaton = std::get_if<AutomatonDescription>(&chained.model);
    const bool tabled = automaton != nullptr && !automaton->storage.instructions.empty();
    chained.chain = tabled && !family.tables
                        ? add_random_tables(automaton->storage, length, family)
                        : random_chain(ChainTrial(instance, family.extension), length, family);
    return chained;
  });
}

}  // namespace stomata::properties::gen

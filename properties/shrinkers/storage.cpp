#include <algorithm>

#include "stomata/properties/shrinkers/edits.hpp"

namespace stomata::properties {
namespace {

/// Operations name `by` instead. Tables lose the rows that name the symbol.
void drop_symbol(Instance& instance, const Symbol& symbol, const Symbol& by) {
  auto& automaton = std::get<AutomatonDescription>(instance.model);
  for (TransitionDescription& transition : automaton.transitions) {
    for (Operation* operation :
         {&transition.predicate, &transition.instruction.guard, &transition.instruction.action}) {
      std::ranges::replace(operation->arguments, symbol, by);
    }
  }
  StorageDescription& storage = automaton.storage;
  std::erase(storage.symbols, symbol);
  for (auto& table : storage.predicates) table.second.erase(symbol);
  for (auto& table : storage.instructions) {
    std::erase_if(table.second,
                  [&](const auto& row) { return row.first == symbol || row.second == symbol; });
  }
  for (auto& table : storage.strategies) table.second.erase(symbol);
  for (StrategyDescription& strategy : instance.chain) strategy.labels.erase(symbol);
}

template <class Tables>
void edit_tables(Edits& edits, const StorageDescription& storage,
                 Tables StorageDescription::*tables) {
  for (const auto& [name, rows] : storage.*tables) {
    (edits.automaton().storage.*tables).erase(name);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      auto& table = (edits.automaton().storage.*tables).at(name);
      table.erase(std::next(table.begin(), static_cast<std::ptrdiff_t>(row)));
    }
  }
}

}  // namespace

void edit_storage(Edits& edits, const StorageDescription& storage) {
  for (const Symbol& symbol : storage.symbols) {
    for (const Symbol& by : storage.symbols) {
      if (by != symbol) drop_symbol(edits.copy(), symbol, by);
    }
  }
  edit_tables(edits, storage, &StorageDescription::predicates);
  edit_tables(edits, storage, &StorageDescription::instructions);
  edit_tables(edits, storage, &StorageDescription::strategies);
}

}  // namespace stomata::properties

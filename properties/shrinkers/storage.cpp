#include <algorithm>
#include <utility>

#include "stomata/properties/shrinkers/edits.hpp"

namespace stomata::properties {
namespace {

/// A file may not hold a row whose source is no configuration, nor a target of another strategy.
void drop_stray_rows(StorageDescription& storage) {
  const auto is_stray = [&](const std::string& strategy, const Symbol& source) {
    const auto leads_there = [&](const auto& other) {
      const auto hits = [&](const auto& row) { return row.second == source; };
      return other.first != strategy && std::ranges::any_of(other.second, hits);
    };
    return std::ranges::count(storage.symbols, source) == 0 &&
           std::ranges::none_of(storage.strategies, leads_there);
  };
  for (std::size_t dropped = 1; std::exchange(dropped, 0) > 0;) {
    for (auto& table : storage.strategies) {
      dropped += std::erase_if(table.second,
                               [&](const auto& row) { return is_stray(table.first, row.first); });
    }
  }
}

/// Obs. 18: the table of a level takes over what the next one does.
void compose_tables(Instance& instance, std::size_t level) {
  StorageDescription& storage = std::get<AutomatonDescription>(instance.model).storage;
  auto& first = storage.strategies.at(instance.chain[level].name);
  const auto second = storage.strategies.at(instance.chain[level + 1].name);
  std::erase_if(first, [&](const auto& row) { return !second.contains(row.second); });
  for (auto& row : first) row.second = second.at(row.second);
  erase_at(instance.chain, level + 1);
  drop_stray_rows(storage);
}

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
  drop_stray_rows(storage);
  for (StrategyDescription& strategy : instance.chain) strategy.labels.erase(symbol);
}

template <class Tables>
void edit_tables(Edits& edits, const StorageDescription& storage,
                 Tables StorageDescription::*tables) {
  for (const auto& [name, rows] : storage.*tables) {
    StorageDescription& without_table = edits.automaton().storage;
    (without_table.*tables).erase(name);
    drop_stray_rows(without_table);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      StorageDescription& without_row = edits.automaton().storage;
      auto& table = (without_row.*tables).at(name);
      table.erase(std::next(table.begin(), static_cast<std::ptrdiff_t>(row)));
      drop_stray_rows(without_row);
    }
  }
}

}  // namespace

void edit_storage(Edits& edits, const StorageDescription& storage, const Chain& chain) {
  for (std::size_t level = 0; !storage.strategies.empty() && level + 1 < chain.size(); ++level) {
    compose_tables(edits.copy(), level);
  }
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

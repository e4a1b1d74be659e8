#include "stomata/properties/generators/storages.hpp"

#include "stomata/properties/generators/words.hpp"

namespace stomata::properties {
namespace {

std::vector<Symbol> numbered(const std::string& stem, std::size_t count) {
  std::vector<Symbol> names;
  while (names.size() < count) names.push_back(stem + std::to_string(names.size()));
  return names;
}

void add_tables(Dice& dice, StorageDescription& storage) {
  for (const Symbol& name : numbered("p", dice.between(1, 3))) {
    auto& members = storage.predicates[name];
    for (const Symbol& configuration : storage.symbols) {
      if (dice.percent(50)) members.insert(configuration);
    }
  }
  for (const Symbol& name : numbered("r", dice.between(1, 4))) {
    auto& pairs = storage.instructions[name];
    const std::size_t most = dice.between(1, 3);
    for (const Symbol& from : storage.symbols) {
      for (std::size_t choices = dice.percent(25) ? 0 : dice.between(1, most); choices > 0;
           --choices) {
        pairs.emplace(from, dice.pick(storage.symbols));
      }
    }
  }
}

}  // namespace

StorageDescription random_storage(Dice& dice, const StorageSignature& signature) {
  StorageDescription storage{.kind = signature.name};
  if (signature.instructions.empty()) {
    storage.symbols = numbered("c", dice.percent(5) ? 1 : dice.sized(2, 5));
    add_tables(dice, storage);
  } else if (signature.has_symbols) {
    storage.symbols = letters(dice.percent(20) ? 1 : dice.between(2, 3), 'A');
  }
  return storage;
}

std::map<Symbol, Symbol> random_table(Dice& dice, const std::vector<Symbol>& configurations,
                                      bool total, bool injective) {
  total = total || dice.percent(40);
  injective = injective || dice.percent(30);
  // Reusing the old names shows code that takes a name for the configuration.
  std::vector<Symbol> targets = numbered(dice.percent(25) ? "c" : "d", configurations.size());
  dice.shuffle(targets);
  if (!injective) targets.resize(dice.between((targets.size() + 1) / 2, targets.size()));
  std::map<Symbol, Symbol> table;
  for (std::size_t i = 0; i < configurations.size(); ++i) {
    if (i > 0 && !total && dice.percent(30)) continue;
    table[configurations[i]] = injective ? targets[i] : dice.pick(targets);
  }
  return table;
}

}  // namespace stomata::properties

#pragma once

#include <memory>

#include "stomata/analysis/exploration/open_storage.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::analysis {

/// The part of an open storage that has been seen, as finite storages that bound the whole.
class Exploration {
 public:
  explicit Exploration(std::shared_ptr<const OpenStorage> storage);

  /// Applies all instructions breadth-first, until it has that many configurations, or fewer with
  /// very many steps between them.
  void widen(std::size_t most, Budget& budget);

  /// Takes the automaton's steps on the word, breadth-first. Says whether they came to an end
  /// before they had passed `most` situations.
  bool follow(const AutomatonDescription& control, const Word& word, std::size_t most,
              Budget& budget);

  /// Every run on it is one on the storage.
  [[nodiscard]] const StorageDescription& known() const { return known_; }
  /// Every run on the storage is one on it: a step that was not taken leads to a configuration that
  /// allows anything.
  [[nodiscard]] StorageDescription conceivable() const;

  /// Whether no step is left to take, so that `known` is the storage.
  [[nodiscard]] bool complete() const;
  [[nodiscard]] bool covers(const Exploration& other) const;
  [[nodiscard]] std::size_t size() const { return known_.symbols.size(); }
  /// All configurations that this many instructions reach are known.
  [[nodiscard]] std::size_t depth() const;

 private:
  void add(const Symbol& configuration, std::size_t distance);
  std::vector<Symbol> step(const Symbol& configuration, const std::string& instruction);
  [[nodiscard]] bool holds(const Operation& predicate, const Symbol& configuration) const;

  std::shared_ptr<const OpenStorage> storage_;
  StorageDescription known_{"finite"};
  std::map<Symbol, std::size_t> distances_;
  std::map<std::pair<Symbol, std::string>, std::vector<Symbol>> steps_;
};

/// The strategy on those configurations. Throws InputError if it is undefined on the first.
[[nodiscard]] std::map<Symbol, Symbol> table_of(const OpenStrategy& strategy,
                                                const std::vector<Symbol>& configurations);

/// The images of those configurations, each once and in their order.
[[nodiscard]] std::vector<Symbol> images_under(const std::map<Symbol, Symbol>& table,
                                               const std::vector<Symbol>& configurations);

}  // namespace stomata::analysis

#pragma once

#include <memory>
#include <string>
#include <vector>

#include "stomata/optimized/storage/stepper.hpp"
#include "stomata/reference/descriptions/automaton.hpp"

namespace stomata::optimized {

/// A finite storage with the predicates and instructions of some automaton. Configuration 0 is the
/// initial one. Equal sets have equal numbers.
class Table {
 public:
  using Predicate = std::vector<Id>;
  using Instruction = std::vector<std::pair<Id, Id>>;
  struct Use {
    Id predicate = 0;
    Id instruction = 0;
  };

  std::vector<std::string> configurations;
  std::vector<Use> uses;  ///< One for each transition.

  /// The members may come in any order, and repeat. A set keeps the first name that it is given.
  Id add_predicate(Predicate members, const std::string& name);
  Id add_instruction(Instruction pairs, const std::string& name);

  [[nodiscard]] const Interner<Predicate>& predicates() const { return predicates_; }
  [[nodiscard]] const Interner<Instruction>& instructions() const { return instructions_; }
  [[nodiscard]] const std::string& predicate_name(Id id) const { return predicate_names_[id]; }
  [[nodiscard]] const std::string& instruction_name(Id id) const { return instruction_names_[id]; }

  /// The predicate `any`. To be called once the configurations are complete.
  Id add_any();
  /// The part of a use's instruction that its predicate lets through.
  [[nodiscard]] Instruction joint(Use use) const;
  [[nodiscard]] bool deterministic() const;

  /// Def. 14 for the partial function `image` into `names`, where kNone is undefined.
  [[nodiscard]] Table mapped(const std::vector<Id>& image, std::vector<std::string> names) const;

 private:
  Interner<Predicate> predicates_;
  Interner<Instruction> instructions_;
  std::vector<std::string> predicate_names_;
  std::vector<std::string> instruction_names_;
};

/// Throws InputError for a name that the storage does not declare.
[[nodiscard]] Table read_table(const AutomatonDescription& automaton);

/// Writes the tables as `automaton`'s storage, and their names into its transitions.
void describe(const Table& table, AutomatonDescription& automaton, Budget& budget);

/// A table's successors in flat arrays, for searching.
class TableIndex {
 public:
  TableIndex(const Table& table, Budget& budget);

  [[nodiscard]] std::unique_ptr<Stepper> stepper() const;

 private:
  std::vector<Id> relation_of_;
  std::vector<Groups<Id>> relations_;
};

}  // namespace stomata::optimized

#pragma once

#include <cstddef>
#include <string>

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/hash_table.hpp"

namespace stomata::formats {

/// Collects the transitions of a format in which the same one may stand twice.
class AutomatonBuilder {
 public:
  /// `prefix` starts the names of fresh states, and no other name.
  explicit AutomatonBuilder(std::string prefix) : prefix_(std::move(prefix)) {}

  [[nodiscard]] State fresh_state();

  /// T is a set, so a repeated transition goes through a fresh state and stays a run of its own.
  void add(TransitionDescription transition);

  /// Lists the symbol in Γ, once.
  Symbol declare(std::string_view symbol);

  [[nodiscard]] AutomatonDescription& automaton() { return automaton_; }

 private:
  std::string prefix_;
  std::size_t fresh_states_ = 0;
  AutomatonDescription automaton_;
  HashSet<std::uint64_t> fingerprints_;
  HashSet<Symbol> symbols_;
};

}  // namespace stomata::formats

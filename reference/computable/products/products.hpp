#pragma once

#include <cstdint>
#include <vector>

#include "stomata/reference/descriptions/model.hpp"
#include "stomata/reference/descriptions/nfa.hpp"

/// The product of a model with a finite automaton, and its sum over all words.
namespace stomata::reference {

inline constexpr std::uint32_t kNoSource = UINT32_MAX;

/// The automaton's paths on those words. Its states are pairs of a state and a position.
struct RestrictedNfa {
  Nfa nfa;
  std::vector<std::size_t> positions;  ///< For each state.
};
[[nodiscard]] RestrictedNfa restricted(const Nfa& nfa, const WordSet& words);

/// A model that is built from another.
struct Derived {
  Model model;
  std::vector<std::uint32_t> sources{};  ///< For each step, the other model's, or kNoSource.
  std::vector<std::uint32_t> reads{};    ///< Under `along`, the transition that each step reads.
};

/// The model that reads the automaton's transitions, by their numbers, in place of their symbols,
/// and takes their weights too. Its runs on a path are the given model's on that path's word.
[[nodiscard]] Derived along(const Model& model, const Nfa& nfa);

/// The product, with every symbol erased. So ε weighs the sum over all words.
[[nodiscard]] Derived erased_product(const Model& model, const Nfa& nfa);

}  // namespace stomata::reference

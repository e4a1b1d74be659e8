#pragma once

#include "stomata/formats/json/json.hpp"
#include "stomata/reference/descriptions/answer.hpp"
#include "stomata/reference/descriptions/model.hpp"
#include "stomata/reference/descriptions/nfa.hpp"

namespace stomata::analysis {

/// A run of a grammar has its tree, with `positions` in the form `discbracket`. One of an automaton
/// has its transitions, numbered from 1.
[[nodiscard]] json::Value run_json(const Model& model, const Run& run, bool positions,
                                   const Word* word = nullptr, const Word* text = nullptr);

/// The keys `word`, `status`, `end` and `next`.
[[nodiscard]] json::Object next_json(const Word& prefix, const NextAnswer& answer);

}  // namespace stomata::analysis

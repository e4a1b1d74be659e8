#pragma once

#include "stomata/properties/instances/instance.hpp"
#include "stomata/properties/instances/verdict.hpp"

/// Products with a finite automaton, and sums over many words. The finite automaton, which may have
/// cycles and ε-transitions, is drawn from the instance's words.
namespace stomata::properties {

/// Each word weighs in the product, asked or written out, what its two weights multiply to.
[[nodiscard]] Verdict products_multiply(const Instance& instance);
/// Both engines give the same totals, prefix weights and next symbols.
[[nodiscard]] Verdict totals_agree(const Instance& instance);
/// Both give the same best runs on any word. The chain must be empty.
[[nodiscard]] Verdict best_words_agree(const Instance& instance);
/// Those answers have certificates, which fail for another weight.
[[nodiscard]] Verdict totals_verify(const Instance& instance);
/// The grammar of an automaton's runs has its weights.
[[nodiscard]] Verdict run_grammars_agree(const Instance& instance);

// For grammars in `probability`.

/// Each head's weights sum to one, and each word weighs its share of the reference's total.
[[nodiscard]] Verdict normalizing_divides(const Instance& instance);
/// Each step's probability is its share of the reference's expected counts, which also give the
/// entropies.
[[nodiscard]] Verdict fits_count(const Instance& instance);
/// Words are drawn about as often as their share says.
[[nodiscard]] Verdict samples_follow_weights(const Instance& instance);

}  // namespace stomata::properties

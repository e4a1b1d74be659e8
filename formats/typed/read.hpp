#pragma once

#include <string_view>

#include "stomata/formats/reading/loaded.hpp"
#include "stomata/formats/text/diagnostic.hpp"

// Grammars and automata as people type them; docs/typed.md has the notations.
namespace stomata::formats {

/// Whether the first line that says something is a rule.
[[nodiscard]] bool is_typed_grammar(std::string_view text);
[[nodiscard]] Loaded read_typed_grammar(const Source& source, const ReadOptions& options);

/// NLTK's reading, unless it fails or takes terminals or weights for nonterminals.
[[nodiscard]] Loaded read_nltk_or_typed(const Source& source, const ReadOptions& options);

/// Whether it is a row of symbols, and below it a row of successors for each state.
[[nodiscard]] bool is_typed_table(std::string_view text);
[[nodiscard]] Loaded read_typed_table(const Source& source, const ReadOptions& options);

/// Whether most lines are moves, or name states and symbols.
[[nodiscard]] bool is_typed_pushdown(std::string_view text);
[[nodiscard]] Loaded read_typed_pushdown(const Source& source, const ReadOptions& options);

}  // namespace stomata::formats

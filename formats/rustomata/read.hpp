#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "stomata/formats/reading/loaded.hpp"
#include "stomata/formats/text/diagnostic.hpp"

// rustomata's files: grammars (.cfg, .mcfg), tree-stack automata (.tsa) and partitions (.classes).
namespace stomata::formats {

[[nodiscard]] bool is_rustomata_grammar(std::string_view text);
[[nodiscard]] Loaded read_rustomata_grammar(const Source& source, const ReadOptions& options);

[[nodiscard]] bool is_tsa(std::string_view text);
[[nodiscard]] Loaded read_tsa(const Source& source, const ReadOptions& options);

[[nodiscard]] bool is_classes(std::string_view text);

/// The class of each of `symbols` that has one.
[[nodiscard]] std::map<Symbol, Symbol> read_classes(const Source& source,
                                                    const std::vector<Symbol>& symbols);

}  // namespace stomata::formats

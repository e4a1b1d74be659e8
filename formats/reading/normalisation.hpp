#pragma once

#include <span>
#include <string_view>

#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/reference/descriptions/grammar.hpp"

namespace stomata::formats {

/// Gives each rule its exact share, in lowest terms, of the counts of all rules with its head.
/// `counts` has a place for each rule. Throws SourceError for one that is no finite number from 0
/// up, and for a total of 0.
void normalise(Grammar& grammar, std::span<const std::string_view> counts, const Sources& sources);

/// Throws what `normalise` throws for a single count.
void check_count(std::string_view count, const Sources& sources);

}  // namespace stomata::formats

#pragma once

#include "stomata/optimized/storage/table.hpp"
#include "stomata/reference/descriptions/declared_image.hpp"

// The parts of the paper's constructions that depend on a declared storage.
namespace stomata::optimized {

/// A(S) as tables, unless the image is too large to list.
[[nodiscard]] std::optional<Table> tabulate_image(const AutomatonDescription& automaton,
                                                  const DeclaredImage& image);

/// Gives parallel transitions that are equal as sets the same names, so that they can merge.
void name_equal_sets_alike(AutomatonDescription& automaton);

// These two throw InputError if a strategy is applied to the storage.

/// Lem. 8. A predicate beside a guard becomes their conjunction.
void move_predicates_into_guards(AutomatonDescription& automaton);

/// Prop. 10: each line of an instruction becomes an instruction of its own.
void split_lines(AutomatonDescription& automaton);

}  // namespace stomata::optimized

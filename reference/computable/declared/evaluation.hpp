#pragma once

#include "stomata/reference/descriptions/declarations.hpp"

// What declarations mean, on one configuration at a time.
namespace stomata::reference {

/// Nothing where `head`, `tail` or `last` meets the empty list outside a comparison.
[[nodiscard]] std::optional<Datum> value_of(const Expression& e, const Tuple& c);

[[nodiscard]] bool holds(const Expression& condition, const Tuple& c);

/// Nothing where the line is undefined.
[[nodiscard]] std::optional<Tuple> assigned(const Declarations& storage, const Assignment& line,
                                            const Tuple& c);

/// A(c), for the chain A that is applied.
[[nodiscard]] std::optional<Tuple> image_under(const Declarations& image, const Tuple& c);

}  // namespace stomata::reference

#pragma once

#include <string>
#include <string_view>

#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/reference/descriptions/hash_table.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::formats {

inline constexpr std::string_view kUnweightedHint = "--unweighted takes every weight as one";

/// The message for a semiring that the catalogue lacks; empty if it has it.
[[nodiscard]] std::string unknown_semiring(std::string_view name);

/// Checks a file's weights against a semiring, each distinct literal once.
class WeightReader {
 public:
  WeightReader(const Source& source, std::string_view semiring, bool unweighted)
      : source_(source), semiring_(&semiring_named(semiring)), unweighted_(unweighted) {}

  /// The weight to store for `literal`, a place in the source. Throws SourceError.
  [[nodiscard]] std::string read(std::string_view literal);

 private:
  Source source_;
  const AnySemiring* semiring_;
  bool unweighted_;
  HashSet<std::string_view> checked_;
};

}  // namespace stomata::formats

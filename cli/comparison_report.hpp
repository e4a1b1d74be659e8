#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "stomata/cli/output.hpp"
#include "stomata/optimized/traits.hpp"
#include "stomata/properties/comparison.hpp"

namespace stomata::cli {

/// What `compare` found out: about M and A(M) if there are traits, else about two files.
struct ComparisonReport {
  std::optional<optimized::Traits> traits{};
  properties::EngineChoice engine = properties::EngineChoice::both;
  std::string shard{};  ///< `I/N`, or empty if every word was compared.
  bool chars = false;   ///< Words are shown without spaces.

  properties::Comparison comparison{};
  std::size_t most_rows = 0;
  std::vector<properties::ComparedWord> rows{};  ///< The first words that not both sides reject.
  std::size_t listed = 0;                        ///< The number of all such words.
  std::size_t reference_partial = 0;  ///< Words for which the reference gave only a lower bound.
  /// The first few words of the least length, for each difference.
  std::map<properties::Difference, std::vector<properties::ComparedWord>> shortest{};

  /// To be called with every word, in shortlex order.
  void record(const properties::ComparedWord& word);

  [[nodiscard]] std::size_t count(properties::Difference difference) const;
  /// The number of words whose weights are known to differ.
  [[nodiscard]] std::size_t differing() const;
  [[nodiscard]] Exit exit_code() const;
};

/// In the order in which they are reported.
inline constexpr auto kDifferences = {
    properties::Difference::gained, properties::Difference::lost, properties::Difference::greater,
    properties::Difference::smaller, properties::Difference::undecided};

/// Whether the strategy is total and injective, and so which theorems apply.
[[nodiscard]] std::string theorems_text(const optimized::Traits& traits,
                                        const AnySemiring& semiring);
/// The table, the shortest differences and the verdict.
[[nodiscard]] std::string findings_text(const ComparisonReport& report);

[[nodiscard]] std::string word_json(const properties::ComparedWord& word);
[[nodiscard]] std::string summary_json(const ComparisonReport& report);

}  // namespace stomata::cli

#pragma once

#include <map>
#include <optional>
#include <vector>

#include "stomata/analysis/answers/solver.hpp"
#include "stomata/properties/instances/instance.hpp"

namespace stomata::properties {

/// The words up to this length are few enough for the reference to weigh them all.
inline constexpr std::size_t kSweptLength = 3;

/// A(M) for an instance, in both engines.
class KnownLanguage {
 public:
  explicit KnownLanguage(Instance of);

  /// Whether the word's weight is not zero, by the reference. Nothing if that gives up.
  [[nodiscard]] std::optional<bool> has(const Word& word) const;
  [[nodiscard]] const WeightAnswer& weight(const Word& word) const;

  Instance instance;
  analysis::Solver fast;
  analysis::Solver literal;

 private:
  mutable std::map<Word, WeightAnswer> weights_;
};

/// M itself, and the instance with one transition or rule dropped or weighed otherwise.
[[nodiscard]] std::vector<Instance> neighbours(const Instance& instance);

}  // namespace stomata::properties

#pragma once

#include <memory>

#include "stomata/analysis/engine/engine.hpp"
#include "stomata/analysis/exploration/exploration.hpp"
#include "stomata/optimized/engine.hpp"

namespace stomata::analysis {

/// Answers for an automaton on an open storage, or for its approximation, between two bounds. The
/// lower bound counts the runs on the explored configurations. The upper bound adds the runs that
/// leave them; under a strategy, where any preimage may be missing, it ignores the storage. An
/// answer is exact if nothing is left to explore, or if the bounds meet.
///
/// Leading strategies that name their preimages need no bounds: their image is an open storage.
///
/// The runs of an approximation are sequences of the automaton's own transitions: whether two of
/// them merge (Def. 32) cannot be seen from a part of the storage.
class OpenEngine : public Engine {
 public:
  /// `Limits::effort` scales how far it explores. Throws InputError and GaveUp.
  OpenEngine(OpenAutomaton automaton, OpenChain approx, const Limits& limits);

  [[nodiscard]] WeightAnswer weight(const Word& word, Precision precision) const override;
  [[nodiscard]] ParseAnswer parse(const Word& word, std::size_t n) const override;

  [[nodiscard]] const AutomatonDescription& control() const { return control_; }
  [[nodiscard]] const Limits& limits() const { return limits_; }

  /// An automaton on a finite storage that has the runs which were found on the word.
  [[nodiscard]] AutomatonDescription found_on(const Word& word) const;
  /// As `found_on`, for all words. Throws GaveUp unless the whole storage can be explored.
  [[nodiscard]] AutomatonDescription whole() const;

 private:
  template <class Ask>
  auto between_bounds(const Word& word, const Ask& ask) const;
  [[nodiscard]] Exploration with_word(const Word& word, std::size_t most, Budget& budget,
                                      bool& ended) const;
  [[nodiscard]] AutomatonDescription on(StorageDescription storage) const;
  [[nodiscard]] AutomatonDescription below(const Exploration& seen) const;
  [[nodiscard]] optimized::Engine engine_on(const AutomatonDescription& automaton) const;
  [[nodiscard]] std::size_t scaled(std::size_t count) const;
  [[nodiscard]] std::size_t most_situations(const Word& word) const;
  [[nodiscard]] Exploration widened() const;

  AutomatonDescription control_;
  std::shared_ptr<const OpenStorage> storage_;
  OpenChain approx_;
  Limits limits_;
  bool is_image_ = false;  // Strategies that name their preimages are a part of `storage_`.

  /// Under a strategy, what all words share.
  struct SharedBounds {
    Exploration seen;
    optimized::Engine lower;
    optimized::Engine upper;
  };
  std::optional<SharedBounds> shared_;
};

/// Whether a lower and an upper bound determine the weight.
[[nodiscard]] bool bounds_meet(const AutomatonDescription& automaton, const WeightAnswer& lower,
                               const WeightAnswer& upper);

}  // namespace stomata::analysis

#pragma once

#include "stomata/optimized/automaton/level.hpp"
#include "stomata/optimized/tables/lazy.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {

/// The coarser levels of an automaton on a declared storage. By Thm. 21, each has all of its runs.
class DeclaredBounds {
 public:
  /// For A(M), where A is the chain.
  DeclaredBounds(AutomatonDescription automaton, Chain chain, const Control& control,
                 Budget& budget);

  /// The automaton without its storage.
  [[nodiscard]] const Level& control() const { return control_level_; }

  /// A level for each strategy of the file that Z3 shows to be total there, the finite ones first.
  [[nodiscard]] const std::vector<Level>& total(Budget& budget) const;

 private:
  AutomatonDescription automaton_;
  Chain chain_;
  const Control& control_;
  Level control_level_;
  Lazy<std::vector<Level>> total_;
};

/// The result of the work, or nothing where Z3 cannot tell. A limit of the budget still ends it.
template <class Work>
auto unless_undecided(Work work) -> std::optional<decltype(work())> try {
  return work();
} catch (const GaveUp& limit) {
  if (limit.cause() != Cause::other) throw;
  return std::nullopt;
}

}  // namespace stomata::optimized

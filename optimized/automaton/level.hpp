#pragma once

#include <optional>
#include <string>

#include "stomata/optimized/automaton/explore.hpp"
#include "stomata/optimized/storage/strategies.hpp"

namespace stomata::optimized {

/// What a forest's derivations must correspond to.
enum class Identity {
  paths,  ///< Each run at least once: enough for the best run, and for bounds.
  runs,   ///< Each run exactly once.
};

/// An automaton or one of its approximations, with the method that suits its storage.
class Level {
 public:
  Level(const AutomatonDescription& automaton, const Chain& chain, const Control& control,
        Budget& budget);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool is_tree() const;
  /// Whether the transition is a `pop*`, and the paths of runs without one are the runs.
  [[nodiscard]] bool pops_many(Id transition) const;
  [[nodiscard]] bool has_pop_star() const { return has_pop_star_; }
  /// Whether `build` may meet infinitely many configurations, and so heeds its Reach.
  [[nodiscard]] bool open_ended(Identity identity) const;

  /// `height` may be any bound on the height of the pushdown in an accepting run.
  [[nodiscard]] RunForest build(Input word, Identity identity, Reach reach, Filter& filter,
                                Budget& budget, std::size_t height = SIZE_MAX) const;

 private:
  [[nodiscard]] bool prefers_configurations(const StackStorage& stack, std::size_t length) const;

  const Control* control_;
  std::string name_;
  std::optional<StackStorage> stack_;
  std::optional<TableIndex> table_;
  bool deterministic_table_ = false;
  bool has_pop_star_ = false;
  bool grows_silently_ = false;
};

}  // namespace stomata::optimized

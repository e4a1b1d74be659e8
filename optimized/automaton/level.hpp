#pragma once

#include <array>
#include <mutex>
#include <optional>
#include <string>

#include "stomata/optimized/automaton/explore.hpp"
#include "stomata/optimized/automaton/product.hpp"
#include "stomata/optimized/automaton/walker.hpp"
#include "stomata/optimized/declared/declared_storage.hpp"
#include "stomata/optimized/storage/strategies.hpp"
#include "stomata/optimized/tables/pool.hpp"

namespace stomata::optimized {

/// An automaton or one of its approximations, with the method that suits its storage.
class Level {
 public:
  Level(const AutomatonDescription& automaton, const Chain& chain, const Control& control,
        Budget& budget);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool is_tree() const;
  [[nodiscard]] bool is_declared() const { return declared_ != nullptr; }
  /// Whether no method is sure to end on a word, so that a coarser level must bound the search.
  [[nodiscard]] bool is_undecidable() const {
    return is_tree() || (declared_ && open_ended(Identity::paths));
  }
  /// Whether the configurations are known to be finitely many.
  [[nodiscard]] bool is_finite() const;
  /// Whether the transition is a `pop*`. A run without one has exactly one path.
  [[nodiscard]] bool pops_many(Id transition) const;
  [[nodiscard]] bool has_pop_star() const { return has_pop_star_; }
  /// Whether `build` may meet infinitely many configurations, and so heeds its Reach.
  [[nodiscard]] bool open_ended(Identity identity) const;

  /// `height` may be any bound on the height of the pushdown in an accepting run.
  [[nodiscard]] RunForest build(Input word, Identity identity, Reach reach, Filter& filter,
                                Budget& budget, std::size_t height = SIZE_MAX) const;

  /// Null if the storage is infinite.
  [[nodiscard]] std::unique_ptr<FiniteAutomaton> finite_automaton(Identity identity) const;
  /// A support grammar with all words up to `length`. Nothing if a tree stack or a declared
  /// storage has too many configurations.
  [[nodiscard]] std::optional<SupportGrammar> support(Id terminals, std::size_t length,
                                                      Budget& budget) const;

 private:
  /// What is built on first use, and shared by the threads.
  struct Lazy {
    std::once_flag once;
    std::optional<TopIndex> index;
    std::array<Pool<Walker>, 2> walkers;  // By Identity.
  };

  [[nodiscard]] bool has_window(StackStorage::Window window) const {
    return stack_ && stack_->window == window;
  }
  /// Whether the configurations are those of `top`, `uniq`, `regular` or `embed`.
  [[nodiscard]] bool is_walked() const {
    return stack_ && !has_window(StackStorage::Window::none) &&
           !has_window(StackStorage::Window::bound);
  }
  [[nodiscard]] const TopIndex& index() const;
  [[nodiscard]] std::unique_ptr<Stepper> stepper(Identity identity, std::size_t height) const;
  [[nodiscard]] RunForest walk(Input word, Identity identity, Budget& budget) const;
  [[nodiscard]] bool prefers_configurations(const StackStorage& stack, std::size_t length) const;

  const Control* control_;
  Thresholds thresholds_;
  std::string name_;
  std::optional<StackStorage> stack_;
  std::optional<TableIndex> table_;
  std::shared_ptr<const DeclaredStorage> declared_;
  bool deterministic_table_ = false;
  bool has_pop_star_ = false;
  bool grows_silently_ = false;
  std::unique_ptr<Lazy> lazy_ = std::make_unique<Lazy>();
};

}  // namespace stomata::optimized

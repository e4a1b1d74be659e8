#include "stomata/optimized/automaton/level.hpp"

#include "stomata/optimized/automaton/tabulate.hpp"
#include "stomata/optimized/storage/stack_steppers.hpp"
#include "stomata/optimized/storage/window.hpp"

namespace stomata::optimized {

using Kind = StackStorage::Kind;
using Window = StackStorage::Window;

Level::Level(const AutomatonDescription& automaton, const Chain& chain, const Control& control,
             Budget& budget)
    : control_(&control), name_(chain.empty() ? automaton.storage.kind : "") {
  for (const StrategyDescription& strategy : chain)
    name_ += (name_.empty() ? "" : " ; ") + show(strategy);
  Storage storage = approximate_storage(automaton, chain, budget);
  if (const auto* table = std::get_if<Table>(&storage)) {
    table_.emplace(*table, budget);
    deterministic_table_ = table->deterministic();
    return;
  }
  const StackStorage& stack = stack_.emplace(std::get<StackStorage>(std::move(storage)));
  has_pop_star_ = (stack.window == Window::none || stack.window == Window::bound) &&
                  stack.uses(Action::pop_star);
  grows_silently_ = std::ranges::any_of(control.looping(), [&](Id transition) {
    return stack.moves[transition].action == Action::push;
  });
}

bool Level::is_tree() const { return stack_ && stack_->kind == Kind::tree; }

bool Level::pops_many(Id transition) const {
  return stack_ && stack_->moves[transition].action == Action::pop_star;
}

bool Level::open_ended(Identity identity) const {
  if (!stack_ || stack_->window != Window::none || !grows_silently_) return false;
  return is_tree() || (has_pop_star_ && identity == Identity::runs);
}

/// Tabulation takes up to K·n² steps at a position. Whole configurations are better where they are
/// fewer: on a counter that only reading raises, and on a low pushdown under a long word.
bool Level::prefers_configurations(const StackStorage& stack, std::size_t length) const {
  if (stack.kind == Kind::counter && !has_pop_star_ && !grows_silently_) return true;
  if (stack.window != Window::bound) return false;
  const auto height = static_cast<double>(stack.k);
  const double configurations = std::pow(static_cast<double>(stack.symbols.size()), height);
  return configurations <= height * std::pow(static_cast<double>(length), 2);
}

RunForest Level::build(Input word, Identity identity, Reach reach, Filter& filter, Budget& budget,
                       std::size_t height) const {
  std::unique_ptr<Stepper> stepper;
  bool deterministic = true;
  if (table_) {
    stepper = table_->stepper();
    deterministic = deterministic_table_;
  } else if (const StackStorage& stack = stack_.value(); stack.kind == Kind::tree) {
    stepper = tree_stepper(stack);
  } else if (stack.window == Window::top || stack.window == Window::uniq) {
    stepper = window_stepper(stack, budget);
    deterministic = false;
  } else if ((has_pop_star_ && identity == Identity::runs) ||
             prefers_configurations(stack, word.size())) {
    stepper = pushdown_stepper(stack, std::min(height, stack.height_limit()));
    deterministic = !has_pop_star_;
  } else {
    return tabulate(*control_, stack, word, filter, budget);
  }
  if (identity == Identity::runs && !deterministic) {
    stepper = std::make_unique<PowersetStepper>(std::move(stepper), budget);
  }
  return explore(*control_, *stepper, word, open_ended(identity) || is_tree() ? reach : Reach{},
                 filter, budget);
}

}  // namespace stomata::optimized

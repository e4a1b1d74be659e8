#include "stomata/optimized/automaton/level.hpp"

#include "stomata/optimized/automaton/tabulate.hpp"
#include "stomata/optimized/storage/stack_steppers.hpp"
#include "stomata/optimized/storage/window.hpp"

namespace stomata::optimized {

using Kind = StackStorage::Kind;
using Window = StackStorage::Window;

Level::Level(const AutomatonDescription& automaton, const Chain& chain, const Control& control,
             Budget& budget)
    : control_(&control),
      thresholds_(budget.thresholds()),
      name_(chain.empty() ? automaton.storage.kind : "") {
  for (const StrategyDescription& strategy : chain)
    name_ += (name_.empty() ? "" : " ; ") + show(strategy);
  if (automaton.storage.declarations) {
    declared_ = std::make_shared<const DeclaredStorage>(automaton, chain);
    return;
  }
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

bool Level::is_finite() const {
  return declared_ ? declared_->is_finite() : !has_window(Window::none) && !is_tree();
}

bool Level::pops_many(Id transition) const {
  return stack_ && stack_->moves[transition].action == Action::pop_star;
}

bool Level::open_ended(Identity identity) const {
  if (declared_) return !declared_->is_finite() && !control_->looping().empty();
  if (!stack_ || stack_->window != Window::none || !grows_silently_) return false;
  return is_tree() || (has_pop_star_ && identity == Identity::runs);
}

/// Tabulation takes up to K·n² steps at a position. Whole configurations are better where they are
/// fewer: on a counter that only reading raises, and on a low pushdown under a long word.
bool Level::prefers_configurations(const StackStorage& stack, std::size_t length) const {
  const auto step = static_cast<double>(thresholds_.tabulation_cost);
  if (stack.kind == Kind::counter && !has_pop_star_ && !grows_silently_) return step > 0;
  if (stack.window != Window::bound) return false;
  const auto height = static_cast<double>(stack.k);
  const double configurations = std::pow(static_cast<double>(stack.symbols.size()), height);
  return configurations <= step * height * std::pow(static_cast<double>(length), 2);
}

const TopIndex& Level::index() const {
  std::call_once(lazy_->once, [&] {
    lazy_->index.emplace(*control_, stack_ && !is_tree() ? &*stack_ : nullptr);
  });
  return lazy_->index.value();
}

std::unique_ptr<Stepper> Level::stepper(Identity identity, std::size_t height) const {
  std::unique_ptr<Stepper> stepper;
  bool deterministic = true;
  if (table_) {
    stepper = table_->stepper();
    deterministic = deterministic_table_;
  } else if (declared_) {
    stepper = declared_->stepper(thresholds_);
    deterministic = declared_->is_deterministic();
  } else if (const StackStorage& stack = stack_.value(); stack.kind == Kind::tree) {
    stepper = tree_stepper(stack, thresholds_);
  } else if (is_walked()) {
    stepper = window_stepper(stack);
    deterministic = false;
  } else {
    stepper = pushdown_stepper(stack, std::min(height, stack.height_limit()), thresholds_);
    deterministic = !has_pop_star_;
  }
  if (identity == Identity::paths || deterministic) return stepper;
  return std::make_unique<PowersetStepper>(std::move(stepper));
}

/// The walker returns to the pool unless it has thrown or grown large.
RunForest Level::walk(Input word, Identity identity, Budget& budget) const {
  const Pool<Walker>& pool = lazy_->walkers.at(static_cast<std::size_t>(identity));
  auto walker = pool.take([&] { return std::make_unique<Walker>(finite_automaton(identity)); });
  RunForest runs = walker->walk(word, budget);
  if (walker->states() <= thresholds_.kept_states) pool.give_back(std::move(walker));
  return runs;
}

RunForest Level::build(Input word, Identity identity, Reach reach, Filter& filter, Budget& budget,
                       std::size_t height) const {
  if (is_walked()) {
    if (filter.marginals == nullptr) return walk(word, identity, budget);
  } else if (stack_ && !is_tree() && !(has_pop_star_ && identity == Identity::runs) &&
             !prefers_configurations(*stack_, word.size())) {
    return tabulate(*control_, *stack_, word, filter, budget);
  }
  return explore(*control_, *stepper(identity, height), word,
                 open_ended(identity) || is_tree() ? reach : Reach{}, filter, budget);
}

std::unique_ptr<FiniteAutomaton> Level::finite_automaton(Identity identity) const {
  if (!is_finite()) return nullptr;
  return product(*control_, index(), stepper(identity, SIZE_MAX));
}

std::optional<SupportGrammar> Level::support(Id terminals, std::size_t length,
                                             Budget& budget) const {
  if (is_tree() || table_ || declared_ || is_walked()) {
    // Each state of an image takes queries to Z3.
    const double share = declared_ && declared_->is_image() ? 0.01 : 1;
    const double most =
        share * static_cast<double>(thresholds_.tree_states) * budget.limits().effort;
    return support_of(*product(*control_, index(), stepper(Identity::paths, SIZE_MAX)), terminals,
                      length, is_finite() ? HUGE_VAL : most, budget);
  }
  std::vector<Id> read(stack_->moves.size(), kNone);
  for (Id state = 0; state < control_->states(); ++state) {
    for (const Control::Arc& arc : control_->reading(state)) read[arc.transition] = arc.read;
  }
  return SupportGrammar(tabulate_any_input(*control_, *stack_, index(), budget), read, terminals,
                        budget);
}

}  // namespace stomata::optimized

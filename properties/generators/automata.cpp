#include "stomata/properties/generators/automata.hpp"

#include "stomata/properties/generators/weights.hpp"
#include "stomata/properties/generators/words.hpp"

namespace stomata::properties {
namespace {

using reference::Configuration;
using reference::Configurations;

/// Picks a name and then its arguments, so that `push(γ)` is no likelier than `pop`.
Operation pick_operation(Dice& dice, const std::vector<Operation>& operations) {
  std::map<std::pair<std::string, std::size_t>, std::vector<Operation>> by_name;
  for (const Operation& one : operations) by_name[{one.name, one.arguments.size()}].push_back(one);
  return dice.pick(dice.pick(by_name).second);
}

bool is_unbounded(const reference::DataStorage& storage, const reference::Relation& instruction) {
  // Only on sets whose small members are few; a tree stack has hundreds.
  return storage.configurations.decisive == 1 &&
         !reference::nondeterminism(storage.configurations, instruction);
}

class Builder {
 public:
  Builder(Dice& dice, const reference::DataStorage& storage, AutomatonDescription& automaton)
      : dice_(dice),
        storage_(storage),
        automaton_(automaton),
        states_(letters(dice.percent(8) ? 1 : dice.sized(2, 5), '1')),
        alphabet_(letters(dice.percent(15) ? 1 : dice.sized(2, 3))),
        cyclic_(dice.percent(40)) {
    for (const auto& predicate : storage.predicates) predicates_.push_back(predicate.first);
    // Each automaton lacks some instructions, lest the strongest, such as `pop*`, be in them all.
    std::map<std::pair<std::string, std::size_t>, bool> kept;
    for (const auto& instruction : storage.instructions) {
      const Operation& action = instruction.first.action;
      const bool keep = dice.percent(is_unbounded(storage, instruction.second) ? 35 : 85);
      if (kept.try_emplace({action.name, action.arguments.size()}, keep).first->second ||
          action == Operation{"stay"}) {
        actions_.push_back(action);
      }
    }
  }

  /// Makes sure of one more run, and returns its word.
  Word add_run(std::size_t steps) {
    State state =
        automaton_.initial.empty() || dice_.percent(70) ? states_[0] : dice_.pick(states_);
    automaton_.initial.insert(state);
    Configuration configuration = storage_.initial;
    Word word;
    for (std::size_t step = 0; step < steps && word.size() < kLongestWord; ++step) {
      std::vector<TransitionDescription> ready;
      for (const TransitionDescription& transition : automaton_.transitions) {
        if (transition.from == state && !successors(transition, configuration).empty()) {
          ready.push_back(transition);
        }
      }
      const TransitionDescription taken = !ready.empty() && dice_.percent(45)
                                              ? dice_.pick(ready)
                                              : invent(state, configuration, 2 * step >= steps);
      add(taken);
      if (taken.read) word.push_back(*taken.read);
      state = taken.to;
      configuration = dice_.pick(successors(taken, configuration));
    }
    automaton_.final.insert(state);
    return word;
  }

  /// The same through new states, with one transition out of each.
  Word add_line(std::size_t steps) {
    Configuration configuration = storage_.initial;
    Word word;
    for (std::size_t step = 1; step <= steps; ++step) {
      TransitionDescription next = invent(states_[0], configuration, 3 * step > steps + 3);
      next.from = std::to_string(step);
      next.to = std::to_string(step + 1);
      const auto telling = such_that(predicates_, [&](const Operation& predicate) {
        return predicate != Operation{"any"} && storage_.predicates.at(predicate)(configuration);
      });
      if (!telling.empty() && dice_.percent(85)) next.predicate = dice_.pick(telling);
      if (word.size() == kLongestWord) next.read.reset();
      if (next.read) word.push_back(*next.read);
      automaton_.transitions.push_back(next);
      configuration = dice_.pick(successors(next, configuration));
    }
    automaton_.initial = {"1"};
    automaton_.final = {std::to_string(steps + 1)};
    return word;
  }

  void add_weights(const AnySemiring& semiring) {
    const std::vector<std::string> literals = random_literals(dice_, semiring);
    for (TransitionDescription& transition : automaton_.transitions) {
      transition.weight = dice_.pick(literals);
    }
  }

  void add_twin() {
    if (automaton_.transitions.empty()) return;
    TransitionDescription twin = dice_.pick(automaton_.transitions);
    const std::string name = twin.instruction.action.name;
    if (dice_.percent(35)) {
      twin.predicate = pick_operation(dice_, predicates_);
    } else if (dice_.percent(15)) {
      std::swap(twin.predicate, twin.instruction.guard);
    } else {
      const bool same_name = dice_.percent(50);
      twin.instruction.action = pick_operation(dice_, such_that(actions_, [&](const auto& one) {
                                                 return !same_name || one.name == name;
                                               }));
    }
    add(twin);
  }

  void add_noise() {
    TransitionDescription noise = random_edge(dice_.pick(states_));
    set_operations(noise, predicates_, actions_);
    add(noise);
  }

 private:
  template <class Test>
  static std::vector<Operation> such_that(std::vector<Operation> operations, const Test& test) {
    std::erase_if(operations, std::not_fn(test));
    return operations;
  }

  [[nodiscard]] Configurations successors(const TransitionDescription& transition,
                                          const Configuration& configuration) const {
    const bool allowed = storage_.predicates.at(transition.predicate)(configuration) &&
                         storage_.predicates.at(transition.instruction.guard)(configuration);
    return allowed ? storage_.instructions.at({transition.instruction.action})(configuration)
                   : Configurations{};
  }

  TransitionDescription random_edge(const State& from) {
    TransitionDescription edge{.from = from, .to = dice_.percent(25) ? from : dice_.pick(states_)};
    // Leaning forward gives the runs phases, between which only the storage carries information.
    if (edge.to < from && dice_.percent(60)) edge.to = from;
    const bool silent = edge.to > from ? dice_.percent(35) : cyclic_ && dice_.percent(30);
    if (!silent) edge.read = dice_.pick(alphabet_);
    return edge;
  }

  void set_operations(TransitionDescription& transition, const std::vector<Operation>& predicates,
                      const std::vector<Operation>& actions) {
    if (dice_.percent(70)) transition.predicate = pick_operation(dice_, predicates);
    if (dice_.percent(20)) transition.instruction.guard = pick_operation(dice_, predicates);
    transition.instruction.action = pick_operation(dice_, actions);
  }

  /// A run tends to fill the storage first, and to use what it holds when `unwinding`.
  TransitionDescription invent(const State& from, const Configuration& configuration,
                               bool unwinding) {
    const auto next = [&](const Operation& action) {
      return storage_.instructions.at({action})(configuration);
    };
    const auto applicable =
        such_that(actions_, [&](const auto& one) { return !next(one).empty(); });
    const auto fitting = such_that(applicable, [&](const Operation& action) {
      return std::ranges::any_of(next(action), [&](const Configuration& after) {
        return after != configuration && (after.size() > configuration.size()) != unwinding;
      });
    });
    const auto satisfied = such_that(predicates_, [&](const Operation& predicate) {
      return storage_.predicates.at(predicate)(configuration);
    });
    TransitionDescription transition = random_edge(from);
    set_operations(transition, satisfied,
                   !fitting.empty() && dice_.percent(60) ? fitting : applicable);
    return transition;
  }

  void add(const TransitionDescription& transition) {
    if (std::ranges::count(automaton_.transitions, transition) == 0) {
      dice_.insert(automaton_.transitions, transition);
    }
  }

  Dice& dice_;
  const reference::DataStorage& storage_;
  AutomatonDescription& automaton_;
  std::vector<State> states_;
  std::vector<Symbol> alphabet_;
  /// May have cycles of ε-transitions. The reference sums their runs only in some semirings.
  bool cyclic_;
  std::vector<Operation> predicates_;
  std::vector<Operation> actions_;
};

}  // namespace

Instance random_automaton(Dice& dice, const StorageDescription& description,
                          const reference::DataStorage& storage, const AnySemiring& semiring) {
  AutomatonDescription automaton{.storage = description, .semiring = std::string(semiring.name())};
  Builder builder(dice, storage, automaton);
  std::vector<Word> words{builder.add_run(dice.sized(2, 9))};
  if (dice.percent(70)) words.push_back(builder.add_run(dice.sized(0, 6)));
  for (std::size_t twins = dice.sized(0, 3); twins > 0; --twins) builder.add_twin();
  for (std::size_t noise = dice.sized(0, 3); noise > 0; --noise) builder.add_noise();
  builder.add_weights(semiring);
  return {.model = std::move(automaton), .words = std::move(words)};
}

void add_pump(AutomatonDescription& automaton, const reference::DataStorage& storage) {
  std::optional<InstructionDescription> growing;
  std::optional<InstructionDescription> unbounded;
  for (const auto& [name, relation] : storage.instructions) {
    const Configurations next = relation(storage.initial);
    if (!next.empty() && next.begin()->size() > storage.initial.size()) growing = name;
    if (is_unbounded(storage, relation)) unbounded = name;
  }
  if (!growing || !unbounded) return;
  for (const State& state : std::exchange(automaton.initial, {"fill"})) {
    automaton.transitions.push_back({.from = "fill", .instruction = *unbounded, .to = state});
  }
  automaton.transitions.push_back({.from = "fill", .instruction = *growing, .to = "fill"});
}

Instance random_line(Dice& dice, const StorageDescription& description,
                     const reference::DataStorage& storage, const AnySemiring& semiring) {
  AutomatonDescription automaton{.storage = description, .semiring = std::string(semiring.name())};
  Builder builder(dice, storage, automaton);
  const Word word = builder.add_line(dice.between(8, 20));
  builder.add_weights(semiring);
  return {.model = std::move(automaton), .words = {word}};
}

}  // namespace stomata::properties

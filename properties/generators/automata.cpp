#include "stomata/properties/generators/automata.hpp"

#include "stomata/properties/generators/moves.hpp"
#include "stomata/properties/generators/weights.hpp"
#include "stomata/properties/generators/words.hpp"

namespace stomata::properties {
namespace {

using reference::Configuration;
using reference::Configurations;

class Builder {
 public:
  Builder(Dice& dice, const reference::DataStorage& storage, AutomatonDescription& automaton,
          bool large)
      : dice_(dice),
        storage_(storage),
        automaton_(automaton),
        longest_(large ? kLongestLargeWord : kLongestWord),
        states_(large ? numbered(dice.between(15, 40), "q")
                      : letters(dice.percent(8) ? 1 : dice.sized(2, 5), '1')),
        alphabet_(letters(large              ? dice.between(4, 12)
                          : dice.percent(15) ? 1
                                             : dice.sized(2, 3))),
        cyclic_(dice.percent(40)),
        moves_(dice, storage) {}

  /// Makes sure of one more run, and returns its word.
  Word add_run(std::size_t steps) {
    State state =
        automaton_.initial.empty() || dice_.percent(70) ? states_[0] : dice_.pick(states_);
    automaton_.initial.insert(state);
    Configuration configuration = storage_.initial;
    Word word;
    for (std::size_t step = 0; step < steps && word.size() < longest_; ++step) {
      std::vector<TransitionDescription> ready;
      for (const TransitionDescription& transition : automaton_.transitions) {
        if (transition.from == state && !moves_.successors(transition, configuration).empty()) {
          ready.push_back(transition);
        }
      }
      const TransitionDescription taken = !ready.empty() && dice_.percent(45)
                                              ? dice_.pick(ready)
                                              : invent(state, configuration, 2 * step >= steps);
      add(taken);
      if (taken.read) word.push_back(*taken.read);
      state = taken.to;
      configuration = dice_.pick(moves_.successors(taken, configuration));
    }
    automaton_.final.insert(state);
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
    moves_.vary(twin);
    add(twin);
  }

  void add_noise() {
    TransitionDescription noise = random_edge(dice_.pick(states_));
    moves_.choose_any(noise);
    add(noise);
  }

 private:
  TransitionDescription random_edge(const State& from) {
    TransitionDescription edge{.from = from, .to = dice_.percent(25) ? from : dice_.pick(states_)};
    // Leaning forward gives the runs phases, between which only the storage carries information.
    if (edge.to < from && dice_.percent(60)) edge.to = from;
    const bool silent = edge.to > from ? dice_.percent(35) : cyclic_ && dice_.percent(30);
    if (!silent) edge.read = dice_.pick(alphabet_);
    return edge;
  }

  TransitionDescription invent(const State& from, const Configuration& configuration,
                               bool unwinding) {
    TransitionDescription transition = random_edge(from);
    moves_.choose_for(transition, configuration, unwinding);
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
  std::size_t longest_;
  std::vector<State> states_;
  std::vector<Symbol> alphabet_;
  bool cyclic_;  ///< May have cycles of ε-transitions.
  Moves moves_;
};

}  // namespace

Instance random_automaton(Dice& dice, const StorageDescription& description,
                          const reference::DataStorage& storage, const AnySemiring& semiring,
                          bool large) {
  AutomatonDescription automaton{.storage = description, .semiring = std::string(semiring.name())};
  Builder builder(dice, storage, automaton, large);
  std::vector<Word> words{builder.add_run(large ? 2 * kLongestLargeWord : dice.sized(2, 9))};
  if (dice.percent(70)) words.push_back(builder.add_run(dice.sized(0, large ? 120 : 6)));
  for (std::size_t twins = dice.sized(0, large ? 40 : 3); twins > 0; --twins) builder.add_twin();
  for (std::size_t noise = dice.sized(0, large ? 100 : 3); noise > 0; --noise) builder.add_noise();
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

}  // namespace stomata::properties

#include "stomata/properties/generators/automata.hpp"

#include "stomata/properties/generators/moves.hpp"
#include "stomata/properties/generators/weights.hpp"
#include "stomata/properties/generators/words.hpp"

namespace stomata::properties {
namespace {

using reference::Configuration;
using reference::Configurations;

struct Proportions {
  std::size_t longest;  ///< Of a word.
  std::vector<State> states;
  std::vector<Symbol> alphabet;
  std::size_t most_transitions = SIZE_MAX;
};

class Builder {
 public:
  Builder(Dice& dice, const reference::DataStorage& storage, AutomatonDescription& automaton,
          Proportions proportions)
      : dice_(dice),
        storage_(storage),
        automaton_(automaton),
        longest_(proportions.longest),
        most_transitions_(proportions.most_transitions),
        states_(std::move(proportions.states)),
        alphabet_(std::move(proportions.alphabet)),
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
      if (is_full() && ready.empty()) break;
      const TransitionDescription taken = !ready.empty() && (is_full() || dice_.percent(45))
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

  [[nodiscard]] bool is_full() const { return automaton_.transitions.size() >= most_transitions_; }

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
  std::size_t most_transitions_;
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
  Builder builder(
      dice, storage, automaton,
      large ? Proportions{kLongestLargeWord, numbered(dice.between(15, 40), "q"),
                          letters(dice.between(4, 12))}
            : Proportions{kLongestWord, letters(dice.percent(8) ? 1 : dice.sized(2, 5), '1'),
                          letters(dice.percent(15) ? 1 : dice.sized(2, 3))});
  std::vector<Word> words{builder.add_run(large ? 2 * kLongestLargeWord : dice.sized(2, 9))};
  if (dice.percent(70)) words.push_back(builder.add_run(dice.sized(0, large ? 120 : 6)));
  for (std::size_t twins = dice.sized(0, large ? 40 : 3); twins > 0; --twins) builder.add_twin();
  for (std::size_t noise = dice.sized(0, large ? 100 : 3); noise > 0; --noise) builder.add_noise();
  builder.add_weights(semiring);
  return {.model = std::move(automaton), .words = std::move(words)};
}

Instance random_automaton_of_size(Dice& dice, const StorageDescription& description,
                                  const AnySemiring& semiring, std::size_t transitions,
                                  std::size_t length) {
  AutomatonDescription automaton{.storage = description, .semiring = std::string(semiring.name())};
  const reference::DataStorage storage = reference::storage_of(description);
  Builder builder(dice, storage, automaton,
                  {length, numbered(dice.between(2 + transitions / 6, 2 + transitions / 3), "q"),
                   letters(dice.between(2, 6)), transitions});
  std::vector<Word> words{builder.add_run(2 * length), builder.add_run(dice.between(1, length))};
  for (std::size_t i = 0; i < 2 * transitions && !builder.is_full(); ++i)
    dice.percent(30) ? builder.add_twin() : builder.add_noise();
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

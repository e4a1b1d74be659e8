#include "stomata/properties/generators/lines.hpp"

#include "stomata/properties/generators/moves.hpp"
#include "stomata/properties/generators/weights.hpp"
#include "stomata/properties/generators/words.hpp"

namespace stomata::properties {

Instance random_line(Dice& dice, const StorageDescription& description,
                     const reference::DataStorage& storage, const AnySemiring& semiring,
                     std::size_t depth) {
  const bool steep = depth > kReachedByChance && dice.percent(50);
  const std::size_t climb = steep ? dice.between(depth, depth + 3) : dice.between(3, 7);
  const std::size_t steps = climb + (steep ? dice.between(depth, climb + 2) : dice.between(5, 13));

  AutomatonDescription automaton{.storage = description, .semiring = std::string(semiring.name())};
  automaton.initial = {"1"};
  automaton.final = {std::to_string(steps + 1)};
  const std::vector<std::string> literals = random_literals(dice, semiring);
  Moves moves(dice, storage);
  reference::Configuration configuration = storage.initial;
  Word word;
  for (std::size_t step = 1; step <= steps; ++step) {
    TransitionDescription next{.from = std::to_string(step), .to = std::to_string(step + 1)};
    if (steep) {
      moves.choose_steep(next, configuration, step > climb);
    } else {
      moves.choose_for(next, configuration, step > climb);
    }
    if (dice.percent(85)) moves.choose_test(next, configuration);
    if (word.size() < kLongestWord && dice.percent(70)) {
      next.read = word.emplace_back(dice.pick(letters(2)));
    }
    next.weight = dice.pick(literals);
    configuration = dice.pick(moves.successors(next, configuration));
    automaton.transitions.push_back(std::move(next));
  }
  return {.model = std::move(automaton), .words = {word}};
}

}  // namespace stomata::properties

// An automaton for aⁿbⁿ that is built in code, beside its approximation by parity.
#include <iostream>

#include "stomata/optimized/engine.hpp"

int main() {
  using namespace stomata;
  const AutomatonDescription automaton{
      .storage = {"count"},
      .initial = {"1"},
      .final = {"3"},
      .transitions = {{"1", "a", {"any"}, {{"inc"}}, "1"},
                      {"1", "b", {"any"}, {{"dec"}}, "2"},
                      {"2", "b", {"any"}, {{"dec"}}, "2"},
                      {"2", std::nullopt, {"zero"}, {{"stay"}}, "3"}}};
  const optimized::Engine fine(automaton);
  const optimized::Engine coarse(automaton, {.approx = {{.name = "parity"}}});

  const auto show = [](const WeightAnswer& answer) {
    return answer.status == Status::exact ? answer.weight : "unknown";
  };
  for (const Word& word : {Word{"a", "a", "b", "b"}, Word{"a", "a", "a", "b"}}) {
    for (const Symbol& symbol : word) std::cout << symbol;
    std::cout << ": " << show(fine.weight(word)) << ", by parity " << show(coarse.weight(word))
              << '\n';
  }
}

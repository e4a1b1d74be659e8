#include "stomata/reference/descriptions/nfa.hpp"

namespace stomata {

Nfa Nfa::of_all_words(const std::set<Symbol>& alphabet) {
  Nfa all{{true}};
  for (const Symbol& symbol : alphabet) all.transitions.push_back({0, symbol, 0});
  return all;
}

Nfa Nfa::of(const AutomatonDescription& automaton) {
  std::map<State, std::uint32_t> numbers{{*automaton.initial.begin(), 0}};
  const auto number = [&](const State& q) {
    return numbers.try_emplace(q, numbers.size()).first->second;
  };
  Nfa nfa;
  for (const TransitionDescription& t : automaton.transitions)
    nfa.transitions.push_back({number(t.from), t.read, number(t.to), t.weight});
  nfa.final.resize(numbers.size());
  for (const auto& [q, place] : numbers) nfa.final[place] = automaton.final.contains(q);
  return nfa;
}

AutomatonDescription Nfa::as_automaton(const std::string& semiring) const {
  AutomatonDescription automaton{{"finite", {"c"}}, semiring, {"0"}};
  for (std::size_t q = 0; q < final.size(); ++q) {
    if (final[q]) automaton.final.insert(std::to_string(q));
  }
  for (const Transition& t : transitions) {
    automaton.transitions.push_back({.from = std::to_string(t.from),
                                     .read = t.read,
                                     .to = std::to_string(t.to),
                                     .weight = t.weight});
  }
  return automaton;
}

}  // namespace stomata

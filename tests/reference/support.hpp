#pragma once

#include <gmock/gmock.h>

#include <sstream>

#include "stomata/reference/computable/automata/approximation.hpp"
#include "stomata/reference/computable/storages/pushdown.hpp"
#include "stomata/reference/engine.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::reference {

inline Word word(const std::string& text) {
  std::istringstream in(text);
  return {std::istream_iterator<std::string>(in), {}};
}

inline Configuration stack(const std::string& text) { return Configuration(Stack{word(text)}); }

/// Reads `push(1,a)`.
inline Operation operation(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return c == '(' || c == ',' || c == ')'; }, ' ');
  const Word parts = word(text);
  return {parts[0], {parts.begin() + 1, parts.end()}};
}

/// Each row is "from read predicate [guard?]instruction to [weight]". State 1 is initial.
inline AutomatonDescription describe(const std::string& storage, const State& final,
                                     const std::vector<std::string>& rows,
                                     const std::string& semiring = "boolean") {
  const Word head = word(storage);
  AutomatonDescription m{{head[0], {head.begin() + 1, head.end()}}, semiring, {"1"}, {final}};
  for (const std::string& row : rows) {
    const Word f = word(row);
    const std::size_t mark = f[3].find('?');
    const InstructionDescription r{
        operation(f[3].substr(mark + 1)),
        operation(mark == std::string::npos ? "any" : f[3].substr(0, mark))};
    m.transitions.push_back({f[0], f[1] == "ε" ? std::nullopt : std::optional(f[1]),
                             operation(f[2]), r, f[4], f.size() > 5 ? f[5] : ""});
  }
  return m;
}

inline std::vector<Word> words_up_to(const std::string& alphabet, std::size_t length) {
  std::vector<Word> all;
  for (std::size_t n = 0; n <= length; ++n)
    std::ranges::copy(words(word(alphabet), n), std::back_inserter(all));
  return all;
}

inline std::vector<Image> levels_of(const AutomatonDescription& description, const Chain& chain) {
  const Automaton m = interpret(description);
  return approximations(m, strategies_of(description.storage, m.storage, chain));
}

/// The weight, after "≥" if it is only a lower bound.
inline std::string weigh(const Engine& engine, const std::string& text) {
  const WeightAnswer answer = engine.weight(word(text));
  EXPECT_EQ(answer.status == Status::exact, answer.reason.empty());
  return (answer.status == Status::exact ? "" : "≥") + answer.weight;
}

/// The weights of the n best runs, and then "?" if the answer is partial.
inline std::string ranking(const Engine& engine, const std::string& text, std::size_t n) {
  const ParseAnswer answer = engine.parse(word(text), n);
  std::string weights;
  for (const stomata::Run& run : answer.runs) weights += (weights.empty() ? "" : " ") + run.weight;
  return weights + (answer.status == Status::exact ? "" : "?");
}

template <class Action>
std::string refusal(Action action) {
  try {
    static_cast<void>(action());
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace stomata::reference

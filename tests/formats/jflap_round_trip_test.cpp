// We write neither JFLAP 8 nor expressions, so these tests do.

#include <fmt/format.h>

#include <random>
#include <regex>

#include "formats/support.hpp"
#include "stomata/formats/jflap/moves.hpp"

namespace stomata::formats {
namespace {

using jflap::Machine;

Machine random_machine(std::mt19937& random) {
  const auto some = [&](const Word& alphabet) {
    Word word(random() % 3);
    for (Symbol& symbol : word) symbol = alphabet[random() % alphabet.size()];
    return word;
  };
  Machine machine{.states = {"p", "q", "r"},
                  .start = "q",
                  .final = {"p", "r"},
                  .pushdown = true,
                  .bottom = "Z0"};
  std::set<jflap::Move> moves;
  while (moves.size() < 6) {
    moves.insert({machine.states[random() % 3], machine.states[random() % 3],
                  some({"a", "if", "é"}), some({"Z0", "X", "X1"}), some({"Z0", "X", "X1"})});
  }
  machine.moves.assign(moves.begin(), moves.end());
  return machine;
}

std::string version8(const Machine& machine) {
  const auto id = [](const State& state) { return fmt::format("<id>{}</id>", state[0] - 'p'); };
  const auto part = [](const char* type, const std::string& body) {
    return fmt::format(R"(<structure type="{}">{}</structure>)", type, body);
  };
  const auto states = [&](const auto& names) {
    std::string text;
    for (const State& name : names)
      text += fmt::format("<state><name>{}</name>{}</state>", name, id(name));
    return text;
  };
  std::string moves;
  for (const jflap::Move& move : machine.moves) {
    moves += fmt::format(
        "<transition><input>{}</input><to>{}</to><pop>{}</pop><from>{}</from><push>{}</push></"
        "transition>",
        fmt::join(move.read, ""), id(move.to), fmt::join(move.pop, ""), id(move.from),
        fmt::join(move.push, ""));
  }
  return part("pda",
              part("transition_set", moves) + part("state_set", states(machine.states)) +
                  part("start_state", states(Word{machine.start})) +
                  part("final_states", states(machine.final)) +
                  part("BOS_symbol", "<value>Z0</value>") +
                  part("input_alph", "<symbol>a</symbol><symbol>if</symbol><symbol>é</symbol>") +
                  part("stack_alph", "<symbol>X</symbol><symbol>X1</symbol>"));
}

TEST(Jflap8, RandomMachinesReadBack) {
  std::mt19937 random(1);
  for (int i = 0; i < 200; ++i) {
    const Machine machine = random_machine(random);
    ASSERT_EQ(read_text(version8(machine), "f").model, expand(machine, {}).model)
        << version8(machine);
  }
}

std::string random_expression(std::mt19937& random, int depth) {
  const auto part = [&] { return random_expression(random, depth - 1); };
  switch (depth == 0 ? 0 : random() % 5) {
    case 0:
      return {"ab!"[random() % 3]};
    case 1:
      return "(" + part() + ")*";
    case 2:
      return "(" + part() + ")";
    default:
      return part().append(random() % 2 == 0 ? "+" : "").append(part());
  }
}

/// The words of up to four letters.
std::set<std::string> short_words(const Grammar& grammar) {
  std::vector<std::set<std::string>> words(grammar.nonterminals.size());
  for (std::vector<std::set<std::string>> before; std::exchange(before, words) != words;) {
    for (const Rule& rule : grammar.rules) {
      std::set<std::string> so_far{""};
      for (const Token& token : rule.components[0]) {
        const auto next = token.is_terminal() ? std::set{grammar.terminals[token.index]}
                                              : words[rule.children[token.child]];
        for (const std::string& left : std::exchange(so_far, {})) {
          for (const std::string& right : next) {
            if (left.size() + right.size() <= 4) so_far.insert(left + right);
          }
        }
      }
      words[rule.head].merge(so_far);
    }
  }
  return words[grammar.start.at(0)];
}

std::string file_of(const std::string& expression) {
  return "<structure><type>re</type><expression>" + expression + "</expression></structure>";
}

TEST(JflapExpressions, MatchWhatTheStandardLibraryDoes) {
  std::mt19937 random(1);
  for (int i = 0; i < 200; ++i) {
    const std::string expression = random_expression(random, 4);
    const std::regex pattern(std::regex_replace(
        std::regex_replace(expression, std::regex("\\+"), "|"), std::regex("!"), "()"));
    const std::set<std::string> ours = short_words(read_as<Grammar>(file_of(expression)));
    for (unsigned code = 1; code < 32; ++code) {
      std::string word;
      for (unsigned rest = code; rest > 1; rest /= 2) word += "ab"[rest % 2];
      ASSERT_EQ(ours.contains(word), std::regex_match(word, pattern))
          << expression << " on " << word;
    }
  }
}

TEST(JflapExpressions, FaultsAndDoubtsAreNamed) {
  expect_faults({{file_of("a+"), "1:28", "at symbol 3 of the expression, an operand is missing"},
                 {file_of("(a"), "1:28", "a ) is missing"},
                 {file_of("a)"), "1:28", "closes nothing"},
                 {file_of(std::string(200, '(')), "1:28", "nest"},
                 {file_of("a" + std::string(200, '*')), "1:28", "nest"},
                 {file_of(std::string(100'001, 'a')), "1:28", "over 100000"}});
  EXPECT_THAT(read_text(file_of("a|b"), "f").warnings, ElementsAre(HasSubstr("'|' is a symbol")));
}

}  // namespace
}  // namespace stomata::formats

#include <fmt/format.h>

#include "stomata/analysis/words/words.hpp"
#include "stomata/formats/read.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/round_trips/round_trips.hpp"
#include "stomata/reference/engine.hpp"

namespace stomata::properties {
namespace {

/// Once, then ?, *, + and two or three times.
constexpr std::array<std::pair<std::size_t, std::size_t>, 5> kRepetitions{
    {{1, 1}, {0, 1}, {0, SIZE_MAX}, {1, SIZE_MAX}, {2, 3}}};

/// How a notation writes its parts. A terminal is a letter or the next, given as `{0}` and `{1}`,
/// or by their numbers as `{2}` and `{3}`.
struct NotationSpelling {
  const char* name;
  const char* header;
  const char* rule;
  const char* bar;
  const char* comma;
  const char* empty;
  const char* terminal;
  std::array<const char*, 5> repetitions;
};

constexpr std::array kNotationSpellings{
    NotationSpelling{"abnf",
                     "",
                     "{} = {}\n",
                     " / ",
                     " ",
                     "\"\"",
                     "%d{2}-{3}",
                     {"{}", "[{}]", "*{}", "1*{}", "2*3{}"}},
    NotationSpelling{"gbnf",
                     "",
                     "{} ::= {}\n",
                     " | ",
                     " ",
                     "",
                     "[{0}-{1}]",
                     {"{}", "{}?", "{}*", "{}+", "{}{{2,3}}"}},
    NotationSpelling{"w3c",
                     "",
                     "{} ::= {}\n",
                     " | ",
                     " ",
                     "''",
                     "([{0}-z] - [^{0}{1}])",
                     {"{}", "{}?", "{}*", "{}+", "({0} {0} {0}?)"}},
    NotationSpelling{"iso",
                     "",
                     "{} = {};\n",
                     " | ",
                     ", ",
                     "",
                     "('{0}' | '{1}')",
                     {"{}", "[{}]", "{{{}}}", "{{{}}}-", "(2 * {0}, [{0}])"}},
    NotationSpelling{"lark",
                     "",
                     "{}: {}\n",
                     " | ",
                     " ",
                     "",
                     R"(("{0}" | "{1}"))",
                     {"{}", "[{}]", "{}*", "{}+", "{}~2..3"}},
    NotationSpelling{"antlr",
                     "grammar G;\n",
                     "{} : {};\n",
                     " | ",
                     " ",
                     "",
                     "('{0}' | '{1}')",
                     {"{}", "{}?", "{}*", "{}+", "({0} {0} {0}?)"}},
};

/// Half of the symbols are repeated, in a way that depends only on their place.
std::size_t repetition_at(std::size_t rule, std::size_t place) {
  const std::size_t choice = (3 * rule + 5 * place + rule * place) % 8;
  return choice < kRepetitions.size() ? choice : 0;
}

char letter_of(std::size_t terminal) { return static_cast<char>('a' + terminal % 4); }

std::string written_in(const NotationSpelling& spelling, const Grammar& grammar) {
  std::vector<std::vector<std::string>> bodies(grammar.nonterminals.size());
  for (std::size_t i = 0; i < grammar.rules.size(); ++i) {
    const Rule& rule = grammar.rules[i];
    std::vector<std::string> items;
    for (const Token& token : rule.components[0]) {
      const char letter = letter_of(token.index);
      const std::string symbol =
          token.is_terminal() ? fmt::format(fmt::runtime(spelling.terminal), letter,
                                            static_cast<char>(letter + 1), +letter, letter + 1)
                              : fmt::format("n{}", rule.children[token.child]);
      items.push_back(fmt::format(
          fmt::runtime(spelling.repetitions.at(repetition_at(i, items.size()))), symbol));
    }
    bodies[rule.head].push_back(items.empty() ? spelling.empty
                                              : fmt::to_string(fmt::join(items, spelling.comma)));
  }
  std::string text = spelling.header;
  for (std::size_t head = 0; head < bodies.size(); ++head) {
    const std::string name = fmt::format("n{}", head);
    if (bodies[head].empty()) bodies[head] = {name};
    text += fmt::format(fmt::runtime(spelling.rule), name, fmt::join(bodies[head], spelling.bar));
  }
  return text;
}

/// The same by the definitions: a rule for each letter, and one for each number of repetitions.
Grammar spelled_out(const Grammar& grammar) {
  Grammar plain{
      grammar.nonterminals, {"a", "b", "c", "d", "e"}, {grammar.start[0]}, {}, "counting"};
  const auto fresh = [&] {
    plain.nonterminals.push_back(fmt::format("#{}", plain.nonterminals.size()));
    return static_cast<std::uint32_t>(plain.nonterminals.size() - 1);
  };
  const auto add = [&](std::uint32_t head, const std::vector<std::uint32_t>& children) {
    Rule& rule = plain.rules.emplace_back(Rule{head, {{}}, children});
    for (std::uint32_t i = 0; i < children.size(); ++i) rule.components[0].push_back({i, 0});
  };
  for (std::size_t i = 0; i < grammar.rules.size(); ++i) {
    const Rule& rule = grammar.rules[i];
    std::vector<std::uint32_t> body;
    for (const Token& token : rule.components[0]) {
      const std::uint32_t once = token.is_terminal() ? fresh() : rule.children[token.child];
      for (std::uint32_t next = 0; token.is_terminal() && next < 2; ++next)
        plain.rules.push_back({once, {{{.index = token.index % 4 + next}}}});
      const auto [least, most] = kRepetitions.at(repetition_at(i, body.size()));
      body.push_back(fresh());
      for (std::size_t n = least; n <= (most == SIZE_MAX ? least : most); ++n)
        add(body.back(), std::vector(n, once));
      if (most == SIZE_MAX) add(body.back(), {once, body.back()});
    }
    add(rule.head, body);
  }
  return plain;
}

}  // namespace

Verdict notations_count_matches(const Instance& instance) {
  const auto& grammar = std::get<Grammar>(instance.model);
  if (grammar.start.empty()) return {};
  const reference::Engine naive(spelled_out(grammar), {.limits = kQuickReferenceLimits});
  const NotationSpelling& spelling = kNotationSpellings.at(
      (grammar.rules.size() + instance.words.size() + grammar.terminals.size()) %
      kNotationSpellings.size());
  const formats::ReadOptions options{.start = fmt::format("n{}", grammar.start[0]),
                                     .from = spelling.name};
  Model model = formats::read_text(written_in(spelling, grammar), "written", options).model;
  std::get<Grammar>(model).semiring = "counting";  // Read so, it would have no classes.
  const analysis::Solver solver(std::make_shared<const Model>(model),
                                {.limits = kQuickOptimizedLimits});
  std::vector<Word> words{{}, {"a"}, {"b", "b"}, {"c", "a"}, {"a", "b", "c"}};
  const analysis::WordOptions some{
      .count = 12, .up_to = 4, .on_word = [&](const auto& found) { words.push_back(found.word); }};
  static_cast<void>(list_words(solver, some));
  return same_weights(
      solver.semiring(), words,
      {"the rules that it stands for", [&](const Word& word) { return naive.weight(word); }},
      {fmt::format("the text in {}", spelling.name),
       [&](const Word& word) { return solver.weight(word).answer; }});
}

}  // namespace stomata::properties

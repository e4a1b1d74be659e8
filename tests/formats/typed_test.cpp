#include <fmt/core.h>

#include "formats/support.hpp"

namespace stomata::formats {
namespace {

/// The rules, with terminals in quotes and weights in brackets.
std::string rules(std::string_view text) {
  const auto grammar = read_as<Grammar>(text);
  std::string shown;
  for (const Rule& rule : grammar.rules) {
    shown.append(shown.empty() ? "" : "; ").append(grammar.nonterminals[rule.head]).append(":");
    for (const Token& token : rule.components.at(0)) {
      shown += token.is_terminal() ? fmt::format(" '{}'", grammar.terminals[token.index])
                                   : " " + grammar.nonterminals[rule.children[token.child]];
    }
    if (!rule.weight.empty()) shown += fmt::format(" [{}]", rule.weight);
  }
  return shown;
}

std::string warnings(std::string_view text, const ReadOptions& options = {}) {
  std::string all;
  for (const std::string& warning : read_text(text, "f", options).warnings) all += warning;
  return all;
}

TEST(TypedGrammars, SymbolsRunTogetherOrAreSpaced) {
  for (const char* text : {"S -> aSb | ε", "S → a S b | λ", "S ::= aSb |", "S=>aSb\n  | epsilon",
                           "# aⁿbⁿ\nS --> a S b\nS --> eps"}) {
    EXPECT_EQ(rules(text), "S: 'a' S 'b'; S:") << text;
    EXPECT_EQ(warnings(text), "") << text;
  }
  EXPECT_EQ(rules("E -> TE'\nE' -> +TE' | ε\nT -> (E) | [x]*"),
            "E: T E'; E': '+' T E'; E':; T: '(' E ')'; T: '[' 'x' ']' '*'");
  EXPECT_EQ(rules("S -> S1S | 0S1 | #\nS1 -> 1"), "S: S1 S; S: '0' S1; S: '#'; S1: '1'");
  EXPECT_EQ(rules("S -> [ S ]\nS -> [ ]"), "S: '[' S ']'; S: '[' ']'");
  EXPECT_EQ(rules("E -> E + id | num"), "E: E '+' 'id'; E: 'num'");
}

TEST(TypedGrammars, ADoubtfulReadingIsNamed) {
  EXPECT_THAT(warnings("E -> E + E | (E)"), HasSubstr("'(E)' is one terminal"));
  EXPECT_THAT(warnings("E -> E+E | id"), HasSubstr("each character of 'id' is a symbol"));
  EXPECT_THAT(warnings("S -> NP runs"), HasSubstr("'NP' has no rules, so it is a terminal"));
  EXPECT_THAT(warnings("S -> aS | e"), HasSubstr("'e' is not read as the empty word"));
  EXPECT_THAT(warnings("accept p\np, a, e -> p, e"), HasSubstr("'e' is not read as the empty"));
  EXPECT_THAT(warnings("𝐶 → 𝐶𝐸 | 𝜀"), HasSubstr("'𝐸' has no rules"));
  EXPECT_THAT(warnings("S -> aB"), HasSubstr("'B' has no rules"));
  EXPECT_THAT(warnings("S -> 0 S 1 | 0 1"), HasSubstr("read as terminals"));
  EXPECT_THAT(warnings("<s> ::= a { b }"), HasSubstr("brackets are terminals"));
  EXPECT_THAT(warnings("S -> 'a' # 0.25"), HasSubstr("this is a comment"));
  EXPECT_THAT(warnings("S -> 'a' | ''"), HasSubstr("this is a terminal"));
}

TEST(TypedGrammars, BnfAndEbnf) {
  EXPECT_EQ(rules(R"(<s> ::= "a" <s> "b" | "")"), "<s>: 'a' <s> 'b'; <s>:");
  EXPECT_EQ(rules("<a list> ::= <d><a list> | <empty>\n<d> ::= 0|1"),
            "<a list>: <d> <a list>; <a list>:; <d>: '0'; <d>: '1'");
  EXPECT_EQ(rules("S -> 'a'+ ('b' | 'c')?"),
            "S.1: 'a'; S.1: S.1 'a'; S.2: 'b'; S.2: 'c'; S.2:; S: S.1 S.2");
  EXPECT_EQ(rules("(* ISO *)\ns = { \"a\" },\n  [ \"b\" ] ;"),
            "s.1:; s.1: s.1 'a'; s.2: 'b'; s.2:; s: s.1 s.2");
  EXPECT_EQ(rules("s ::= {'a'}?"), "s.1:; s.1: s.1 'a'; s.2: s.1; s.2:; s: s.2");
  EXPECT_EQ(rules("S -> ('a' | 'a') [0.5]"),
            "S.1: 'a' [1]; S.2: 'a' [1]; S.1: S.2 [1]; S: S.1 [0.5]");
}

TEST(TypedGrammars, WeightsStandFirstOrLast) {
  for (const char* text :
       {"1 S -> A A\n0.5 A -> 'a'", "[1] S -> A A\n[0.5] A -> a", "S -> A A 1\nA -> 'a' 0.5",
        "S -> A A (1)\nA -> a (0.5)", "S -> AA [1]\nA -> a[0.5]", "S -> 1 A A\nA -> 0.5 a",
        "S -> A A : 1\nA -> a : 0.5", "S -> A A # 1\nA -> a # 0.5"}) {
    EXPECT_EQ(rules(text), "S: A A [1]; A: 'a' [0.5]") << text;
  }
  EXPECT_EQ(rules("S -> a S [1] | [2]"), "S: 'a' S [1]; S: [2]");
  EXPECT_EQ(rules("%start S\nS -> S U |"), "S: S U; S:");
  EXPECT_EQ(rules("NP -> stars 0.5"), "NP: 'stars' [0.5]");
  EXPECT_EQ(rules("S -> A A 1\nA -> 'a' 1"), "S: A A [1]; A: 'a' [1]");
}

TEST(TypedGrammars, WhatNltkPrints) {
  const std::string text =
      "Grammar with 4 productions (start state = S)\n    PRP$ -> 'my' [1.0]\n"
      "    S -> PRP$ S|<.-''> [1.0]\n    S|<.-''> -> . '' [1.0]\n    . -> '.' [1.0]\n"
      "    '' -> \"''\" [1.0]";
  EXPECT_EQ(rules(text),
            "PRP$: 'my' [1.0]; S: PRP$ S|<.-''> [1.0]; S|<.-''>: . '' [1.0]; .: '.' [1.0]; "
            "'': '''' [1.0]");
  const auto grammar = read_as<Grammar>(text);
  EXPECT_EQ(grammar.nonterminals.at(grammar.start.at(0)), "S");
}

TEST(TypedGrammars, FaultsAreNamed) {
  expect_faults({
      {"S -> aB\naB -> b", "2:1", "only context-free rules"},
      {"S -> aA, A -> b", "1:12", "one arrow"},
      {"S -> 'a' ('b' | 'c'", "1:10", "never closed"},
      {"E -> ( E ) | 'x'", "1:6", "group nothing"},
      {"s ::= 'a' ]", "1:11", "no such bracket"},
      {"s ::= 'a' [a-z] ;", "1:11", "class of characters"},
      {"S -> a b 0.5 | c d", "1:16", "no weight"},
      {"0.5 S -> 'a' | 'b'", "1:17", "one alternative"},
      {"1 S -> a S\n2 S -> b", "1:1", "count the rules"},
      {"s ::= " + std::string(200, '(') + " 'a'", "1:107", "nest"},
  });
}

TEST(TypedPushdowns, BothNotationsGiveTheSameAutomaton) {
  const std::string header = "start p\nfinal r\nstack Z0\n";
  const auto arrows = read_as<AutomatonDescription>(
      header + "p, (, Z0 -> p, (Z0\np, (, Z0 → q, ε\n(q, ε, ε) -> (r, ε)");
  const auto delta = read_as<AutomatonDescription>(
      header + "δ(p, (, Z0) = {(p, (Z0), (q, λ)}\ndelta(q,eps,eps)=(r,eps)\nδ(r, a, Z0) = ∅");
  EXPECT_EQ(arrows, delta);
  EXPECT_THAT(arrows.storage.symbols, ElementsAre("(", "Z0"));
}

TEST(TypedPushdowns, WhatIsNotSaidIsAskedForOrNamed) {
  const std::string moves = "δ(p, a, Z) = {(p, AZ)}\nδ(p, b, A) = {(q, ε)}\n";
  EXPECT_THAT(error_in(moves), HasSubstr("which states are final"));
  EXPECT_THAT(warnings(moves + "F = {q}"),
              testing::AllOf(HasSubstr("'p' is taken for the start"), HasSubstr("start with 'Z'")));
  EXPECT_THAT(error_in("accept p\np, a, X -> p, Y\np, b, Y -> p, X"), HasSubstr("stack Z"));
  expect_faults({{"accept qq", "3:8", "no move has the state"}, {"p, a, Z -> q", "3:12", "comma"}},
                moves);
}

/// What the arcs read, in order.
std::string labels(std::string_view text, const ReadOptions& options = {}) {
  std::string shown;
  for (const auto& transition : read_as<AutomatonDescription>(text, options).transitions)
    shown.append("[").append(transition.read.value_or("")).append("]");
  return shown;
}

TEST(AttDialects, ZeroAndLambdaAreSymbolsAmongTheirKind) {
  const std::string binary = "0\t1\t0\t0\n1\t2\t1\t1\n2\n";
  EXPECT_EQ(labels(binary), "[][1]");
  EXPECT_THAT(warnings(binary), HasSubstr("--dialect foma"));
  EXPECT_EQ(labels(binary, {.dialect = Dialect::foma}), "[0][1]");
  EXPECT_EQ(labels("0 1 0\n1 2 a\n2"), "[0][a]");
  EXPECT_EQ(labels("0 1 λ\n1 2 ο\n2"), "[λ][ο]");
  EXPECT_EQ(labels("0 1 λ\n1 2 a\n2"), "[][a]");
}

TEST(AttDialects, BlanksAndEmptyLabels) {
  EXPECT_EQ(labels("0\t1\ta\ta\n1\t2\t \t \n2"), "[a][ ]");
  EXPECT_EQ(labels("0\t1\tx@_SPACE_@y\tx@_SPACE_@y\t0.0\n1\t0.0"), "[x y]");
  EXPECT_EQ(labels("0\t1\t\t0.5\n1\t2\ta\t0.25\n2\t0.0"), "[][a]");
  EXPECT_EQ(labels("0\t1\t\ta\n1\t2\t\tb\n2"), "[a][b]");
}

TEST(AttDialects, ATransducerIsProjected) {
  const std::string text = "0\t1\ta\t1\n1\t2\tb\t2\n2\n";
  EXPECT_THAT(warnings(text), HasSubstr("--project"));
  EXPECT_EQ(labels(text, {.project = Tape::input}), "[a][b]");
  EXPECT_EQ(labels(text, {.project = Tape::output}), "[1][2]");
  EXPECT_EQ(labels("0 1 #0 <eps> 0.5\n1", {.project = Tape::output}), "[]");
}

TEST(AttDialects, ScoresOfK2AreArctic) {
  const std::string text = "0 1 1 -0.5\n1 2 -1 0.2\n2\n";
  EXPECT_THAT(error_in(text), HasSubstr("--dialect k2"));
  EXPECT_EQ(labels(text, {.dialect = Dialect::k2}), "[1][]");
  EXPECT_EQ(read_as<AutomatonDescription>(text, {.dialect = Dialect::k2}).semiring, "arctic");
  EXPECT_THAT(error_in(text, {.semiring = "log", .dialect = Dialect::k2}), HasSubstr("no costs"));
}

TEST(AttDialects, WhatHasNoMeaningIsRefusedByName) {
  expect_faults({
      {"0 1 @P.X.A@ @P.X.A@\n1", "1:5", "flag diacritics"},
      {"0 1 @_IDENTITY_SYMBOL_@ @_IDENTITY_SYMBOL_@\n1", "1:5", "any symbol"},
      {"0 1 a a\n1\n--\n0 1 b b\n1", "3:1", "several machines"},
      {"0 1 5 5 1.5,2.5\n1", "1:9", "lattice"},
      {"0 1 a b\n1", "1:7", "--project"},
  });
}

}  // namespace
}  // namespace stomata::formats

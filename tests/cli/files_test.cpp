// Small files of each kind that people bring, from the text to the answer.

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

struct Reading {
  std::string text;
  std::string command;  ///< `{}` is the file.
  std::string out;
  std::string warning{};  ///< Empty if there must be none.
};

void expect_readings(const std::vector<Reading>& readings) {
  for (const auto& [text, command, out, warning] : readings) {
    const Outcome outcome =
        shell("stomata " + fmt::format(fmt::runtime(command), scratch_file("f", text)));
    EXPECT_EQ(outcome.code, 0) << text << outcome.err;
    EXPECT_EQ(outcome.out, out) << text;
    if (warning.empty()) {
      EXPECT_THAT(outcome.err, Not(HasSubstr("warning"))) << text;
    }
    EXPECT_THAT(outcome.err, HasSubstr(warning)) << text;
  }
}

const std::string kShortWords = "words {} --chars --up-to 4";
const std::string kDelta =
    "δ(q0, a, Z) = {(q0, AZ)}\nδ(q0, a, A) = {(q0, AA)}\nδ(q0, b, A) = {(q1, ε)}\n"
    "δ(q1, b, A) = {(q1, ε)}\nδ(q1, ε, Z) = {(q2, Z)}\n";

TEST(Files, GrammarsAndPushdownsAsTyped) {
  expect_readings({
      {"S -> aSb | ab", kShortWords, "ab\naabb\n"},
      {R"(<s> ::= "a" <s> "b" | "")", kShortWords, "ε\nab\naabb\n"},
      {"S -> 'a'+ ('b' | 'c')?", "words {} --chars --up-to 2", "a\naa\nab\nac\n"},
      {"start q1\naccept q1 q4\nq1, ε, ε -> q2, $\nq2, 0, ε -> q2, 0\nq2, 1, 0 -> q3, ε\n"
       "q3, 1, 0 -> q3, ε\nq3, ε, $ -> q4, ε",
       kShortWords, "ε\n01\n0011\n"},
      {kDelta + "accept q2", kShortWords, "ab\naabb\n", "start state"},
      {"STATES=p,q\nSTACK=Z,X\nSTART=p\nACCEPT=q\nTRANSITIONS=\np,a,Z->q,XZ", kShortWords, "a\n",
       "alphabet"},
      {"S=(S+F)\nS=F\nF=a", kShortWords, "a\n"},
      {"S>aS|b", "words {} --chars --up-to 2", "b\nab\n"},
      {"; a comment\ns <- 'a' s | 'b'", "words {} --chars --up-to 2", "b\nab\n"},
      {"s : a s\n  | b\n  ;", "words {} --chars --up-to 2", "b\nab\n"},
      {"T\nS -> a\nT -> S S", kShortWords, "aa\n"},
      {"S -> a | ε % x", "words {}", "a\n% x\n", "beside other symbols"},
      {"S->ab/c", "words {}", "a b / c\n", "only | separates"},
      {"S -> (a|b)", "words {}", "( a\nb )\n", "round brackets are terminals"},
      {"S -> b #push a", "words {}", "b #push a\n", "not a comment or an action"},
      {"0\t1\ta\ta\t2 \n1\t3 \n", "weight {} a --dialect hfst", "a  5\n"},
      {"0 1 @MY_EPSILON@\n1", "words {}", "@MY_EPSILON@\n", "for ε, write"},
      {"Terminals: a b\nS -> a", "words {} 2>$T/said; grep -c 'before a title' $T/said", "1\n"},
      {"1. S -> aSb\n2. S -> ab", "words {} 2>$T/said; grep -c 'counts the rules' $T/said", "1\n"},
  });
}

TEST(Files, WeightsAsCoursesAndNltkHaveThem) {
  const std::string pick = "S -> A [0.9] | B [0.1]\nA -> 'x' [1.0]\nB -> 'x' [1.0]";
  const std::string best = "parse {} x --semiring tropical --json";
  expect_readings({
      {"1.0 S -> NP VP\n1.0 NP -> 'she'\n1.0 VP -> 'runs'", "weight {} 'she runs'",
       "she runs  1\n"},
      {"S -> NP VP 1\nNP -> 'she' 1\nVP -> 'runs' 1", "weight {} 'she runs'", "she runs  1\n"},
      {"Grammar with 2 productions (start state = S)\n    N -> 'cats' [0.5]\n    S -> N [1.0]",
       "weight {} cats", "cats  1/2\n"},
      {"S -> A S|<B-C> [1.0]\nA -> 'a' [1.0]\nS|<B-C> -> A A [1.0]", kShortWords, "aaa\n"},
      {"S -> PRP$ . [1.0]\nPRP$ -> 'my' [1.0]\n. -> '.' [1.0]", "words {}", "my .\n"},
      {"S -> 'she' # 0.25\nS -> 'he' # 0.75", "weight {} she", "she  true\n", "this is a comment"},
      {"S -> 'x' O\nO -> 'y' | ''", "weight {} x", "x  false\n", "this is a terminal"},
      {pick, best + " | grep -o '(S (.'", "(S (B\n", "--as-costs"},
      {pick, best + " --as-costs | grep -o '(S (.'", "(S (A\n"},
      {pick, "parse {} x --as-costs --json | grep -o '(S (.'", "(S (A\n"},
  });
}

TEST(Files, TheNumbersOfDiscoDop) {
  const std::string smoothed = scratch_file("s.lex", "cat\tN 2/2.01\ndog\tN 0.01/2.01\n");
  const std::string hexadecimal = scratch_file("h.lex", "a\tA 0x1.0p-1\nb\tA 0x1.8p+0\n");
  expect_readings({{"ROOT\tN\t0\t2/2\n", "weight {} cat --lexicon " + smoothed, "cat  200/201\n"},
                   {"ROOT\tA\t0\t0x1.0p-1\n", "weight {} a --lexicon " + hexadecimal, "a  1/4\n"}});
}

TEST(Files, TheDialectsOfAttText) {
  const std::string binary = "0\t1\t0\t0\n0\t1\t1\t1\n1\t1\t0\t0\n1\t1\t1\t1\n1\n";
  const std::string backoff = "0 1 <s> <s>\n1 2 #0 <eps> 0.5\n2 3 hi hi 1.5\n3\n";
  const std::string negative = "0 1 a a -1\n0 1 a a 0.5\n1 2 b b 0.25\n2\n";
  expect_readings({
      {binary, "words {} --chars --up-to 2 --dialect foma", "0\n1\n00\n01\n10\n11\n"},
      {binary, "words {} --chars --up-to 2", "ε\n1\n11\n", "--dialect foma"},
      {"0\t1\tλ\tλ\n1\t2\tο\tο\n2\n", kShortWords, "λο\n", "read as a letter"},
      {"0\t1\ta\ta\n1\t2\t \t \n2\t3\tb\tb\n3\n", kShortWords, "a b\n"},
      {"0\t1\ta\ta\t0.0\n1\t2\t@_SPACE_@\t@_SPACE_@\t0.0\n2\t3\tb\tb\t0.0\n3\t0.0\n", kShortWords,
       "a b\n"},
      {"0\t1\t\t0.5\n1\t2\ta\t0.25\n2\t0.0\n", "weight {} a", "a  3/4\n"},
      {"0\t1\ta\t1\n0\t1\tb\t2\n1\n", kShortWords + " --project output", "1\n2\n"},
      {"0\t1\ta\t1\n0\t1\tb\t2\n1\n", kShortWords, "a\nb\n", "--project"},
      {backoff, "weight {} '<s> hi' --project output", "<s> hi  2\n"},
      {"0 1 1 0.5\n0 1 2 1.5\n1 2 -1 0.2\n2\n", "weight {} 2 --dialect k2", "2  17/10\n"},
      {"0 1 1 2\n1\n", "weight {} 2 --dialect kaldi --project output", "2  0\n"},
      {negative, "weight {} 'a b' --engine both", "a b  -3/4\n"},
      {"0 0 <eps> -1\n0 1 a\n0 1 b -INF\n1\n", "weight {} a b c 2>/dev/null",
       "a  -inf\nb  -inf\nc  inf\n"},
  });
}

TEST(Files, WhatIsRefusedIsNamed) {
  for (const auto& [text, flags, cause] : std::vector<std::array<std::string, 3>>{
           {kDelta, "", "which states are final"},
           {"0 1 <s> <s>\n1 2 #0 <eps> 0.5\n2\n", "", "--project"},
           {"0\t1\t@P.X.A@\t@P.X.A@\n1\n", "", "flag diacritics"},
           {"0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n1\n", "", "any symbol"},
           {"0\t1\t.\t.\t0.0\n1\t0.0\n", "--dialect pyfoma", "any symbol"},
           {"0\t1\ta\ta\n1\n--\n0\t1\tb\tb\n1\n", "", "several machines"},
           {"0 1 1 0.5\n1 2 -1 0.2\n2\n", "", "--dialect k2"},
           {"0 1 5 5 1.5,2.5\n1\n", "", "lattice"},
           {"0 1 a -1\n1\n", "--semiring tropical", "min-plus"},
           {"[States]\nq0, q1\n", "", "sections such as [States]"},
           {"PROG DEC PROG\nDEC def\n", "", "no line has an arrow"},
           {"a b\nS -> a S | b\n", "", "a list of symbols"}}) {
    const Outcome outcome =
        shell(fmt::format("stomata words {} {}", scratch_file("f", text), flags));
    EXPECT_EQ(outcome.code, 2) << text;
    EXPECT_THAT(outcome.err, HasSubstr(cause)) << text;
  }
}

TEST(Files, Jflap8SplitsLabelsByItsAlphabets) {
  const std::string folder = "stomata words --up-to 3 tests/fuzz/inputs/jff/";
  EXPECT_EQ(shell(folder + "pushdown-8").out, "ε\nif a a\n");
  EXPECT_EQ(shell(folder + "grammar-8").out, "ε\na B\n");
  EXPECT_EQ(shell(folder + "expression-8").out, "ε\nab\nc\nab c\nc c\nab c c\nc c c\n");
  const Outcome doubtful = shell(
      "sed 's|<symbol>c|<symbol>a</symbol><symbol>b</symbol>&|' tests/fuzz/inputs/jff/expression-8 "
      "| sed 's|(ab+λ) c\\*|ab|' | stomata words -");
  EXPECT_EQ(doubtful.out, "ab\n");
  EXPECT_THAT(doubtful.err, HasSubstr("another reading"));
}

TEST(Files, WhatIsWrittenForDiscoDopHasWhatItWants) {
  const auto rules = [](const std::string& text, const std::string& format = "disco-dop") {
    const Outcome outcome =
        shell(fmt::format("stomata convert {} --to {} -o $T/g.rules && cat $T/g.rules",
                          scratch_file("f", text), format));
    return outcome.code == 0 ? outcome.out : outcome.err;
  };
  const std::string a = "\nA -> 'a' [1.0]";
  EXPECT_EQ(rules("S -> A A A [1.0]" + a, "bitpar"),
            "1\tROOT\tS\n1\tS\tA\tS|<1>\n1\tS|<1>\tA\tA\n");
  EXPECT_THAT(rules("e -> e A [0.5] | A [0.5]" + a), ::testing::StartsWith("ROOT\te\t0\t1\n"));
  EXPECT_THAT(rules("S -> Epsilon [1.0]\nEpsilon -> 'e' [1.0]"), HasSubstr("S\t_Epsilon\t"));
  EXPECT_THAT(rules("ROOT -> ROOT A [0.5] | A [0.5]" + a), Not(HasSubstr("\tROOT\t")));
  EXPECT_THAT(rules("S -> A A [0.5] | B [0.5]" + a), HasSubstr("'B', which has no rules"));
  EXPECT_EQ(rules("S -> A A [1.0] | A [0]" + a), "ROOT\tS\t0\t1\nS\tA\tA\t01\t1\n");
}

TEST(Files, TheTextbookNotationsAreWrittenOrRefused) {
  expect_readings({{"S -> 'a' S 'b' [1/3] | U [1/3] | [1/3]", "convert {} --to textbook",
                    "S -> a S b [1/3] | ε [1/3]\n", "no rules"},
                   {"a -> 'a' '|' a |", "convert {} --to bnf", "<a> ::= \"a\" \"|\" <a> | \"\"\n"},
                   {"storage count\ninitial 1\nfinal 1\n1 a any inc 1\n1 b any dec 1",
                    "convert {} --to textbook",
                    "start 1\naccept 1\nstack Z\n1, a, ε -> 1, 1\n1, b, 1 -> 1, ε\n"}});
  for (const char* text : {"S -> 'id'", "S -> 'a' '|' S |", "S -> 'a b' S |"}) {
    const Outcome outcome = shell("stomata convert --to textbook " + scratch_file("f", text));
    EXPECT_EQ(outcome.code, 2) << text << outcome.out;
    EXPECT_THAT(outcome.err, HasSubstr("bnf quotes")) << text;
  }
}

}  // namespace
}  // namespace stomata::testing

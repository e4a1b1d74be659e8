#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

Outcome graded(const std::string& answer, const std::string& key,
               const std::string& flags = "--json") {
  return shell("stomata compare " + scratch_file("answer.txt", answer) + " --against " +
               scratch_file("key.txt", key) + " " + flags);
}

const std::string kEndsIn01 =
    "start p\naccept r\np, 0 -> q\np, 1 -> p\nq, 0 -> q\nq, 1 -> r\nr, 0 -> q\nr, 1 -> p";
const std::string kGuesses = "start p\naccept r\np -0,1-> p\nδ(p, 0) = {q}\nq, 1 -> r";
const std::string kMatches =
    "start p\naccept r\nstack Z\np, a, Z -> p, AZ\np, a, A -> p, AA\nq, b, A -> q, ε\nq, ε, Z -> "
    "r, Z\n";

TEST(Grading, AFiniteAutomatonMayBeTypedInAnyForm) {
  for (const std::string& answer :
       {kGuesses, std::string("(0|1)*01"),
        std::string("δ | 0 | 1\n--+---+--\n->p | {p, q} | p\nq | - | r\n*r | ∅ | {}"),
        shell("cat examples/typed/table.txt").out})
    EXPECT_THAT(graded(answer, kEndsIn01).values("/verdict"), ElementsAre("equal")) << answer;
  EXPECT_THAT(graded("R = (0|1)*01", kEndsIn01).err, HasSubstr("--from regex"));
  EXPECT_EQ(graded("R = (0|1)*01", kEndsIn01, "--from regex").code, 0);
}

TEST(Grading, ACaptionAndTheNamesOfChomskyAreRead) {
  const Outcome named = graded("Name: Student 7\nS -> aSbS | ε", "S -> aSbS | ε");
  EXPECT_EQ(named.code, 0);
  EXPECT_THAT(named.err, HasSubstr("answer.txt:1:1: this line is no rule"));
  EXPECT_EQ(
      graded("S -> XaXb | XaC\nC -> SXb\nXa -> a\nXb -> b", "S -> aSb | ab", "--require cnf").code,
      0);
}

TEST(Grading, AWrongFormNamesItsRuleOrMove) {
  const std::vector<Strings> cases{
      {kGuesses, "dfa", "p, 0 -> p and p, 0 -> q"},
      {"(0|1)*01", "nfa", "it is a regular expression"},
      {"(0|1)*01", "grammar", "it is a regular expression"},
      {kEndsIn01, "regex", "it is a finite automaton"},
      {"S -> aSb | ab", "cnf", "S -> 'a' S 'b'"},
      {"S -> SS | a | ε", "cnf", "its head stands in a body"},
      {"S -> aSb | a", "gnf", "S -> 'a' S 'b'"},
      {"S -> aSb | a", "pda", "it is a grammar"},
      {kMatches + "p, ε, A -> q, A", "dpda", "p, ε, A -> q, A"},
      {"E -> E+E | x", "unambiguous", "x + x + x has two runs"},
  };
  for (const Strings& one : cases) {
    const Outcome outcome = graded(one[0], one[0], "--json --require " + one[1]);
    EXPECT_EQ(outcome.code, 1) << one[0];
    EXPECT_THAT(outcome.values("/verdict"), ElementsAre("wrong-form"));
    EXPECT_THAT(outcome.values("/reason"), ElementsAre(HasSubstr(one[2])));
  }
  EXPECT_EQ(graded(kEndsIn01, kGuesses, "--require dfa --require nfa").code, 0);
  EXPECT_EQ(graded(kMatches + "p, b, A -> q, ε", "S -> aSb | ab", "--require dpda --up-to 6").code,
            0);
  EXPECT_EQ(
      graded("S -> aSB | aB\nB -> b", "S -> aSb | ab", "--require gnf --require unambiguous").code,
      0);
}

TEST(Grading, OpenAmbiguityIsUnknown) {
  const std::string grammar = "S -> A | B\nA -> aAb | ab\nB -> aBbb | abb";
  EXPECT_EQ(graded(grammar, grammar, "--require unambiguous --up-to 3 --effort 0.00001").code, 3);
}

TEST(Grading, TheCountSaysWhatIsKnownToBeWrong) {
  EXPECT_THAT(graded("S -> ε | ab | aabb", "S -> aSb | ε", "--up-to 4").out,
              HasSubstr("1 is known to be wrong"));
}

TEST(Grading, ACellStaysText) {
  scratch_file("=1+1.txt", "S -> 007 | 1");
  scratch_file("key.txt", "S -> 1");
  EXPECT_EQ(shell("cd $T; stomata compare =1+1.txt --against key.txt --csv --chars").out,
            "file,verdict,scope,witness,reason\n'=1+1.txt,different,unbounded,'007,\"accepts 007 "
            "(shortest)\"\n");
}

TEST(Grading, TheNormalFormIsAGrammarWithTheSameWeights) {
  const std::string file = scratch_file("g.txt", "S -> a S b [1/2] | S [1/4] | ε [1/4]");
  EXPECT_EQ(shell("stomata convert " + file +
                  " --apply cnf -o $T/n.txt; stomata weight $T/n.txt '' 'a b'")
                .out,
            "ε    1/3\na b  2/9\n");
  EXPECT_EQ(shell("stomata compare $T/n.txt --against " + file + " --require cnf --up-to 6").code,
            0);
}

}  // namespace
}  // namespace stomata::testing

#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

Outcome explain(const std::string& arguments) { return shell("stomata explain " + arguments); }

TEST(Explain, PrintsStepsInThePapersNotation) {
  const Outcome outcome = explain("examples/anbn.wsa 'a b'");
  EXPECT_EQ(outcome.code, 0);
  EXPECT_EQ(outcome.out, R"(a b
  M accepts the word.

Run 1
       (1, 0, a b)
  ⊢τ₁  (1, 1, b)
  ⊢τ₂  (2, 0, ε)
  ⊢τ₄  (3, 1, ε)
  The word is read, and state 3 is final.
)");
}

TEST(Explain, FollowsTheGuessesThatSucceed) {
  const Outcome outcome = explain("examples/same-length.wsa \"a a # a' b'\" --json");
  EXPECT_THAT(outcome.values("/runs/0/fine/steps/2/storage/text"), ElementsAre("a b"));
  EXPECT_THAT(outcome.values("/runs/1"), IsEmpty());
}

TEST(Explain, ShowsWhereTheRealStorageRefuses) {
  const Outcome outcome = explain("examples/anbncn.wsa 'a b c c' --approx cf --approx top --json");
  EXPECT_EQ(outcome.code, 0);
  EXPECT_THAT(outcome.values("/findings/0/outcome"), ElementsAre("rejected"));
  EXPECT_THAT(outcome.values("/findings/1/outcome"), ElementsAre("accepted"));
  EXPECT_THAT(outcome.values("/runs/0/kind"), ElementsAre("spurious"));
  EXPECT_THAT(outcome.values("/runs/0/fine/refused"), ElementsAre("[6]"));
  EXPECT_THAT(outcome.values("/runs/0/fine/ending"), ElementsAre(HasSubstr("Step 7")));
}

TEST(Explain, ShowsWhereAStrategyIsUndefined) {
  const Outcome outcome = explain("examples/anbn.wsa 'a a b b' --approx bound:1");
  EXPECT_THAT(outcome.out, HasSubstr("A is undefined on 2, so step 2 has no image. A(M) loses"));
  EXPECT_THAT(outcome.out, Not(HasSubstr("Coarse-to-fine")));
}

TEST(Explain, PrefersAPathOnWhichTheStrategyIsDefined) {
  const std::string file = scratch_file("fork.wsa", R"(storage finite c0 c1 c2
instruction fork c0->c1 c0->c2
strategy some c0->d0 c2->d2
initial 1
final 2
1 a any fork 2
)");
  const Outcome outcome = explain(file + " a --approx some --json");
  EXPECT_THAT(outcome.values("/runs/0/coarse/steps/1/storage/text"), ElementsAre("d2"));
}

TEST(Explain, ShowsTheBestAttemptOnARejectedWord) {
  const Outcome outcome = explain("examples/anbn.wsa 'a b b a'");
  EXPECT_EQ(outcome.code, 0);
  EXPECT_THAT(outcome.out, HasSubstr("M rejects the word"));
  EXPECT_THAT(outcome.out, HasSubstr("reads 2 of 4 symbols, and none reads more"));
  EXPECT_THAT(explain("examples/anbn.wsa b").out, HasSubstr("τ₂: dec is undefined on 0"));
}

TEST(Explain, AGrammarIsToldByItsOwnRules) {
  EXPECT_THAT(explain(scratch_file("g", "S -> aSb | ε") + " 'a b'").out, HasSubstr(R"(
  step       stack  to read
             S      a b
  S → a S b  a S b  a b
  read a     S b    b
  S → ε      b      b
  read b     ε      ε
)"));
}

TEST(Explain, AMachineIsToldByItsOwnMoves) {
  const std::string file = scratch_file("m",
                                        "start p\naccept empty stack\nstack Z\np, a, Z -> q, "
                                        "XYZ\nq, b, XY -> q, ε\nq, c, Z -> q, ε\n");
  EXPECT_THAT(explain(file + " 'a b c'").out, HasSubstr(R"(
  move        state  stack  to read
              p      Z      a b c
  a, Z → XYZ  q      X Y Z  b c
  b, XY → ε   q      Z      c
  c, Z → ε    q      ε      ε
  The word is read, and the stack is empty.
)"));
  EXPECT_THAT(explain(file + " 'a c'").out,
              HasSubstr("The stack holds X Y Z, which does not allow the move c, Z → ε."));
}

TEST(Explain, ARejectedWordHasItsLongestPrefix) {
  const auto prefix = [](const std::string& arguments, const std::string& key) {
    return explain(arguments + " --json").values("/prefix/" + key);
  };
  // The automaton reads all of it, but can then never accept.
  const std::string trap = scratch_file(
      "trap",
      "storage count\ninitial 1\nfinal 2\n1 a any inc 1\n1 b zero stay 2\n1 c zero stay 2\n");
  EXPECT_THAT(prefix(trap + " 'a a'", "length"), ElementsAre("0"));
  EXPECT_THAT(prefix(trap + " 'a a'", "next"), ElementsAre(R"(["b","c"])"));
  EXPECT_THAT(
      prefix("examples/attachment.pcfg 'she saw the owl owl'", "text"),
      ElementsAre(HasSubstr("“she saw the owl”. After it comes the end, or one of near, with.")));
  EXPECT_THAT(prefix("examples/anbncn.wsa 'a a b c'", "next"), ElementsAre(R"(["b"])"));
  EXPECT_THAT(prefix("examples/anbncn.wsa 'a a b c'", "among"), Not(IsEmpty()));
  EXPECT_THAT(prefix("examples/anbn.wsa 'a b'", "length"), IsEmpty());
}

TEST(Explain, EachAnswerGetsAPageWithoutTheKey) {
  const std::string key = scratch_file("key", "Secret -> a Secret b b | ε");
  const Outcome outcome =
      shell("stomata compare examples/lesson/answers --up-to 6 -o $T/pages --against " + key +
            " >$T/rows; cd $T/pages; ls; grep -l Secret *");
  EXPECT_EQ(outcome.out, "1.txt.html\n2.txt.html\n3.jff.html\n");
  EXPECT_THAT(shell("cat $T/pages/2.txt.html").out, HasSubstr("The key rejects the word"));
}

TEST(Explain, APartialAnswerIsNoRejection) {
  const Outcome outcome = explain(undecided_automaton() + " a --approx cf");
  EXPECT_EQ(outcome.code, 3);
  EXPECT_THAT(outcome.out, HasSubstr("Whether M has a run on the word is unknown"));
  EXPECT_THAT(outcome.out, Not(HasSubstr("reject")));
}

TEST(Explain, TheLoopSaysWhyItStops) {
  const Outcome one = explain("examples/coarse-to-fine.wsa 'a # b a' --approx height -n 1");
  EXPECT_THAT(one.out, HasSubstr("τ₁τ₂τ₄τ₆τ₅τ₈  survives, weight 6"));
  EXPECT_THAT(one.out, HasSubstr("no coarse run that is left is better"));
  EXPECT_THAT(explain("examples/anbn.wsa 'a a a b' --approx parity").out,
              HasSubstr("no coarse run is left"));
}

TEST(Explain, AGrammarsRunsHaveTheWeightsAndTreesOfItsDerivations) {
  const Outcome outcome = explain("examples/copy.mcfg 'a a' --json");
  EXPECT_THAT(outcome.values("/runs/0/weight"), ElementsAre("1/8"));
  EXPECT_THAT(outcome.values("/runs/0/fine/accepts"), ElementsAre("true"));
  EXPECT_THAT(outcome.values("/runs/0/tree/4"),
              ElementsAre(R"({"label":"a","number":1,"parent":1})"));
}

TEST(Explain, ALargeGrammarIsCutDownToTheRulesUsed) {
  std::string rules = "S -> 'a' S | 'b'\n";
  for (int i = 0; i < 1100; ++i) rules += "S -> 'x" + std::to_string(i) + "'\n";
  const Outcome outcome = explain(scratch_file("large.cfg", rules) + " 'a x1000' --json");
  EXPECT_THAT(outcome.values("/runs/0/fine/accepts"), ElementsAre("true"));
  EXPECT_THAT(outcome.values("/notes/0"), ElementsAre(HasSubstr("more than 1000 rules")));
}

TEST(Explain, ALongRunIsLeftOutWithANote) {
  const Outcome outcome =
      explain("examples/anbn.wsa --chars " + std::string(1100, 'a') + std::string(1100, 'b'));
  EXPECT_EQ(outcome.code, 0);
  EXPECT_THAT(outcome.out, HasSubstr("M accepts"));
  EXPECT_THAT(outcome.out, HasSubstr("there are 2201 steps, and the limit is 2000"));
}

TEST(Explain, TakesACounterexampleAsAFileOrAsJson) {
  for (const std::string command : {"check thm-21 --seed 7", "prove thm-21"}) {
    const Outcome file =
        shell("stomata " + command +
              " --without total --json -o $T/found.wsa >$T/line; stomata explain $T/found.wsa");
    EXPECT_THAT(file.out, HasSubstr("  M accepts")) << command << file.err;
    EXPECT_THAT(file.out, HasSubstr("A(M) rejects")) << command;
    EXPECT_EQ(explain("- <$T/line").out, file.out) << command;
  }
}

TEST(Explain, MistakesAreNamed) {
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"examples/anbn.wsa", "WORD is missing"},
           {"examples/anbn.wsa a b", "more than one WORD"},
           {"examples/anbn.wsa a --approx top", "top"},
           {"examples/anbn.wsa a -o $T/no/page.html", "cannot write"},
           {scratch_file("held.json", R"({"verdict":"held"})"), "has a counterexample"},
           {scratch_file("cut.json", R"({"verdict":)"), "cut.json:1:"}}) {
    const Outcome outcome = explain(arguments);
    EXPECT_EQ(outcome.code, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(message)) << arguments;
  }
}

}  // namespace
}  // namespace stomata::testing

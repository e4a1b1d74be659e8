#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;

TEST(Compare, ATotalStrategyGainsWords) {
  const Outcome outcome = shell("stomata compare examples/anbncn.wsa --approx cf --up-to 3");
  EXPECT_EQ(outcome.code, 0);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("A is total"), HasSubstr("A is not injective: cf"),
                                 HasSubstr("Thm. 21 and Thm. 34 (i) apply")));
  EXPECT_THAT(outcome.out, EndsWith(R"(
  w      ⟦M⟧(w)  ⟦A(M)⟧(w)
  ε      true    true
  c      false   true       gained
  a b    false   true       gained
  c c    false   true       gained
  a b c  true    true
  c c c  false   true       gained

  length  precision  of A(M)'s words, M has
  0       100%       1 of 1
  1       0%         0 of 1
  2       0%         0 of 2
  3       50%        1 of 2

words    40, all up to length 3 over {a, b, c}; both weights are zero for 34
engines  optimized and reference agree on every word
gained   4 words; shortest: "c"
lost     none

The theorems hold on these words.
)"));
}

TEST(Compare, AnInjectiveStrategyLosesWords) {
  const Outcome outcome = shell("stomata compare examples/anbn.wsa --approx bound:2");
  EXPECT_EQ(outcome.code, 0);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("A is not total: bound:2"), HasSubstr("A is injective"),
                                 HasSubstr("Thm. 26 and Thm. 34 (ii) apply"),
                                 HasSubstr("lost     2 words; shortest: \"a a a b b b\"")));
}

TEST(Compare, BothTheoremsMayApplyOrNone) {
  const std::string command = "stomata compare examples/palindromes.wsa --up-to 4 --approx ";
  const Outcome both = shell(command + "relabel:a=x,b=y");
  EXPECT_EQ(both.code, 0);
  EXPECT_THAT(both.out, HasSubstr("L(A(M)) = L(M)"));
  const Outcome none = shell(command + "relabel:a=x,b=x --approx bound:1");
  EXPECT_EQ(none.code, 0);
  EXPECT_THAT(none.out, AllOf(HasSubstr("no theorem applies"),
                              HasSubstr("gained   2 words; shortest: \"a b\", \"b a\""),
                              HasSubstr("lost     4 words")));
}

TEST(Compare, ALongTableIsCutButStillCounted) {
  const std::string command = "stomata compare examples/anbn.wsa --approx parity --up-to 4 --chars";
  const Outcome cut = shell(command + " --rows 2");
  EXPECT_THAT(cut.out, AllOf(HasSubstr("… and 4 more; --rows 6 shows all"), Not(HasSubstr("aabb")),
                             HasSubstr("gained   4 words; shortest: \"bb\"")));
  EXPECT_THAT(shell(command + " --rows 6").out, AllOf(HasSubstr("aabb"), Not(HasSubstr("…"))));
}

TEST(Compare, JsonHasALineForEachWordAndThenTheVerdict) {
  const Outcome outcome =
      shell("stomata compare examples/anbn.wsa --approx parity --up-to 2 --json --jobs 2");
  EXPECT_THAT(outcome.values("/word"), ElementsAre(R"(["a","b"])", R"(["b","b"])"));
  EXPECT_THAT(outcome.values("/left/weight"), ElementsAre("true", "false"));
  EXPECT_THAT(outcome.values("/right/weight"), ElementsAre("true", "true"));
  EXPECT_THAT(outcome.values("/difference"), ElementsAre("equal", "gained"));
  EXPECT_THAT(outcome.values("/verdict"), ElementsAre("held"));
  EXPECT_THAT(outcome.values("/claims"), ElementsAre(R"(["thm-21","thm-34-i"])"));
  EXPECT_THAT(outcome.values("/words"), ElementsAre("7"));
  EXPECT_THAT(outcome.values("/shortest"), ElementsAre(R"({"gained":["b","b"]})"));
}

TEST(Compare, FilesOfDifferentKindsMayAgree) {
  const std::string grammar = scratch_file("anbn.cfg", "S -> 'a' S 'b' | 'a' 'b'\n");
  const Outcome outcome = shell("stomata compare examples/anbn.wsa --up-to 6 " + grammar);
  EXPECT_EQ(outcome.code, 0);
  EXPECT_THAT(outcome.out, EndsWith("The files agree on all words up to length 6.\n"));
}

TEST(Compare, FilesThatDifferExitWithOne) {
  const std::string grammar = scratch_file("slip.cfg", "S -> 'a' S 'b' | 'a' 'b' | 'a' 'z' 'b'\n");
  const Outcome outcome = shell("stomata compare examples/anbn.wsa --up-to 4 " + grammar);
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.out, EndsWith("The files differ: a z b weighs false in M and true in N.\n"));
}

TEST(Compare, ALowerCostIsBetter) {
  const std::string start = "storage count\nsemiring tropical\ninitial 1\nfinal 2\n1 a any stay 2 ";
  const Outcome outcome = shell("stomata compare " + scratch_file("dear.wsa", start + "5") + " " +
                                scratch_file("cheap.wsa", start + "3"));
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.out, HasSubstr("better   1 word; shortest: \"a\" (5 → 3)"));
}

TEST(Compare, UndecidedWordsAreSaidButADifferenceOutranksThem) {
  const std::string command =
      "stomata compare --engine reference --effort 0.01 --up-to 1 " + undecided_automaton() + " ";
  const Outcome unknown = shell(command + undecided_automaton());
  EXPECT_EQ(unknown.code, 3);
  EXPECT_THAT(unknown.out, AllOf(HasSubstr("undecided  1 word; shortest: \"a\""),
                                 EndsWith("is unknown; no difference was found.\n")));
  EXPECT_EQ(shell(command + "examples/anbn.wsa").code, 1);
}

TEST(Compare, WithoutALengthItEndsEarlyAndSaysSo) {
  // No search ends, so each of the 511 words spends its whole time limit.
  const std::string file = scratch_file("endless.wsa", R"(storage pushdown x y
semiring counting
initial 1
final 1
1 a any stay    1
1 b any stay    1
1 ε any push(x) 1
1 ε any push(y) 1
)");
  const Outcome outcome = shell("stomata compare --json --engine reference --effort 1e6 " + file +
                                " --duration 1 --timeout 0.2 --approx relabel:x=z");
  EXPECT_THAT(outcome.values("/ended_early"), ElementsAre("true"));
  const std::size_t length = std::stoul(outcome.values("/up_to").at(0));
  const std::size_t words = std::stoul(outcome.values("/words").at(0));
  EXPECT_GE(words, (2U << length) - 1);
  EXPECT_LT(words, (4U << length) - 1);
}

}  // namespace
}  // namespace stomata::testing

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

std::string nested() { return scratch_file("nested.cfg", "S -> 'a' S 'b' | \n"); }

/// Ambiguous, with left recursion in one part and right recursion in another.
std::string orders() {
  return scratch_file("orders.pcfg", R"(S -> 'go' Way [0.7] | S 'now' [0.3]
Way -> 'far' Way [0.2] | 'far' 'far' Way [0.1] | 'home' [0.7]
)");
}

TEST(Approximations, AGreaterKNeedNotGiveATighterSum) {
  const std::string file = scratch_file("turns.pcfg", "S -> [0.5] | 'a' S S [1]\n");
  const auto under = [&](const std::string& strategy) {
    return exact_weights(file + " --chars --semiring probability " + strategy, {"aaaaaa"});
  };
  EXPECT_THAT(under(""), ElementsAre("33/32"));
  EXPECT_THAT(under("--approx regular:0"), ElementsAre("64"));
  EXPECT_THAT(under("--approx regular:1"), ElementsAre("243/2"));
}

TEST(Approximations, EveryAutomatonKeepsTheWeights) {
  for (const char* kind : {"top-down", "rtn", "left-corner", "lr0"}) {
    const std::string flags = fmt::format("--semiring counting --automaton {}", kind);
    ASSERT_EQ(shell("stomata convert examples/catalan.cfg -o $T/m.wsa " + flags).code, 0);
    EXPECT_THAT(exact_weights("$T/m.wsa --chars", {"", "a", "aaa", "aaaa", "aaaaa"}),
                ElementsAre("0", "1", "2", "5", "14"))
        << kind;
  }
}

TEST(Approximations, TheAutomatonMatters) {
  const std::string grammar = scratch_file("g.cfg", "S -> 'a' X 'a' | 'b' X 'b'\nX -> 'x'\n");
  const auto under = [&](const std::string& flags) {
    return exact_weights(grammar + " --chars " + flags, {"axa", "axb", "bbb"});
  };
  EXPECT_THAT(under("--approx top"), ElementsAre("true", "true", "true"));
  EXPECT_THAT(under("--approx top --automaton rtn"), ElementsAre("true", "false", "false"));
  EXPECT_THAT(under("--approx top --automaton lr0"), ElementsAre("true", "true", "false"));
  EXPECT_THAT(under("--approx uniq --automaton lr0"), ElementsAre("true", "false", "false"));
}

TEST(Approximations, OnlyAContextFreeGrammarHasAChoiceOfAutomata) {
  const Outcome outcome = shell("stomata weight examples/anbn.wsa a --automaton lr0");
  EXPECT_EQ(outcome.code, 2);
  EXPECT_THAT(outcome.err, HasSubstr("--automaton is for a context-free grammar"));
}

TEST(Approximations, ARelabellingMayGiveRulesToAChildOfSeveralComponents) {
  const std::string grammar =
      scratch_file("g.mcfg", "initial: [S]\nS → [[Var 0 1, Var 0 0]] (U)\nS → [[T a]] ()\n");
  EXPECT_THAT(exact_weights(grammar + " --chars --engine both --approx relabel:U=S", {"aa", ""}),
              ElementsAre("true", "false"));
}

TEST(Approximations, LevelsAreTurnsOfSelfEmbedding) {
  const auto under = [](const std::string& strategy) {
    return exact_weights(nested() + " --chars --engine both --approx " + strategy,
                         {"ab", "aabb", "aaabbb", "aab", "aaabb", "b"});
  };
  EXPECT_THAT(under("embed:2"), ElementsAre("true", "true", "false", "false", "false", "false"));
  EXPECT_THAT(under("regular"), ElementsAre("true", "true", "true", "true", "true", "true"));
  EXPECT_THAT(under("regular:2"), ElementsAre("true", "true", "true", "false", "true", "false"));
}

TEST(Approximations, ACycleOfManyRulesIsOneLevelAndEachPartCountsItsOwn) {
  const std::string grammar =
      scratch_file("g.cfg", "S -> 'a' T 'b' | U\nT -> 'c' S 'd'\nU -> 'e' U 'f' | \n");
  EXPECT_THAT(exact_weights(grammar + " --chars --approx embed:1", {"acefdb", "acacdbdb", "eeff"}),
              ElementsAre("true", "false", "false"));
}

TEST(Approximations, WithoutSelfEmbeddingNothingIsForgotten) {
  for (const char* strategy : {"regular", "embed:0"}) {
    const Outcome outcome =
        shell(fmt::format("stomata convert {} --approx {} -o $T/m.wsa", orders(), strategy));
    EXPECT_THAT(outcome.err, HasSubstr("exact"));
    const Strings words{"go far far home now now", "go home", "home go"};
    EXPECT_EQ(exact_weights("$T/m.wsa", words), exact_weights(orders(), words));
  }
  EXPECT_THAT(shell("stomata convert --approx regular " + nested()).err, Not(HasSubstr("exact")));
}

TEST(Approximations, GainedWeightIsNotExportedInSilence) {
  const std::string file = scratch_file("g.pcfg", "S -> 'a' S 'b' [0.5] | [0.5]\n");
  const Outcome outcome = shell("stomata convert --approx regular --to rustomata -o $T/m " + file);
  EXPECT_THAT(outcome.err, HasSubstr("no distribution"));
  EXPECT_THAT(exact_weights("$T/m --chars", {"b"}), ElementsAre("1/2"));
  for (const std::string& harmless : {"embed:1 " + file, "regular " + orders()})
    EXPECT_THAT(shell("stomata convert --approx " + harmless).err, Not(HasSubstr("warning")));
}

TEST(Approximations, OpenFstFindsTheCostOfASentence) {
  const Outcome outcome = shell(fmt::format(
      R"sh(stomata convert {} --approx regular --as-costs --to att -o $T/m.txt || exit 1
compile="fstcompile --acceptor --arc_type=log --isymbols=$T/m.syms"
$compile $T/m.txt | fstarcsort --sort_type=olabel > $T/m.fst || exit 1
printf '0 1 go\n1 2 far\n2 3 far\n3 4 home\n4 5 now\n5\n' | $compile | fstcompose $T/m.fst - |
  fstshortestdistance --reverse | awk 'NR == 1 {{ print $2 }}')sh",
      orders()));
  ASSERT_EQ(outcome.code, 0) << outcome.err;
  EXPECT_NEAR(std::stod(outcome.out), -std::log(0.3 * 0.7 * (0.2 * 0.2 + 0.1) * 0.7), 1e-5);
}

TEST(Approximations, ProbabilitiesAreNotTakenForCostsInSilence) {
  EXPECT_THAT(shell("stomata weight " + orders() + " 'go home' --semiring log").err,
              HasSubstr("--as-costs"));
  const Outcome best = shell("stomata weight " + orders() +
                             " 'go far far home' --json --as-costs --semiring tropical");
  EXPECT_THAT(best.err, IsEmpty());
  EXPECT_NEAR(std::stod(best.values("/weight").at(0)), -std::log(0.7 * 0.1 * 0.7), 1e-12);
}

TEST(Approximations, TheMinimalAutomatonHasTheFewestStates) {
  const Outcome outcome = shell(fmt::format(
      R"sh(stomata convert {} --approx regular --apply minimal --to att -o $T/m.txt || exit 1
fstcompile --acceptor --isymbols=$T/m.syms $T/m.txt | fstinfo |
  awk '/^(# of states|# of arcs|input deterministic) / {{ print $NF }}')sh",
      orders()));
  EXPECT_THAT(lines_of(outcome.out), ElementsAre("3", "4", "y"));
  EXPECT_THAT(outcome.err, HasSubstr("drops the weights"));

  const Outcome infinite = shell("stomata convert --apply minimal " + nested());
  EXPECT_EQ(infinite.code, 2);
  EXPECT_THAT(infinite.err, HasSubstr("--approx regular"));
}

TEST(Approximations, AnImageTooLargeToBuildStillAnswers) {
  std::string rules;
  for (int i = 0; i < 40; ++i)
    rules += fmt::format("N{0} -> 'a' N{1} 'a' | 'b' N{1} 'b' | 'c'\n", i, i + 1);
  const std::string file = scratch_file("g.cfg", rules + "N40 -> 'c'\n") + " --approx regular";
  EXPECT_THAT(exact_weights(file + " --chars", {"abcba", "abcab"}), ElementsAre("true", "false"));
  for (const char* construction : {"", "--apply minimal"}) {
    const Outcome outcome =
        shell(fmt::format("stomata convert {} {} --timeout 0.5", file, construction));
    EXPECT_EQ(outcome.code, 3);
    EXPECT_THAT(outcome.out, IsEmpty());
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("states"), HasSubstr("Try ")));
  }
}

TEST(Approximations, PrecisionAndRecallAreCounted) {
  // Of length 4, regular:1 has a a a b, a a b b and a b b b.
  const std::string compare = "stomata compare --json --up-to 4 " + nested();
  const Outcome superset = shell(compare + " --approx regular:1");
  EXPECT_THAT(superset.values("/precision/3"),
              ElementsAre(R"({"length":4,"share":0.333333,"shared":1,"words":3})"));
  EXPECT_THAT(superset.values("/size"), ElementsAre(R"({"states":3,"transitions":4})"));
  const Outcome subset = shell(compare + " --approx embed:1");
  EXPECT_THAT(subset.values("/recall/1/share"), ElementsAre("1"));
  EXPECT_THAT(subset.values("/recall/2/share"), ElementsAre("0"));
}

}  // namespace
}  // namespace stomata::testing

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>

#include "optimized/models.hpp"
#include "stomata/reference/semirings/number.hpp"

namespace stomata::optimized {
namespace {

using testing::ElementsAre;

void expect_close(const std::string& actual, const std::string& expected) {
  EXPECT_TRUE(std::is_eq(compare_shown_numbers(actual, expected)))
      << actual << " is not " << expected;
}

TEST(InfiniteSums, UnaryCycle) {
  const Engine cycle = engine("S -> T [1/2] | 'a' [1/2]\nT -> S [1/2] | 'b' [1/2]");
  EXPECT_EQ(weight(cycle, "a"), "2/3");
  EXPECT_EQ(best(cycle, "a", 3), "1/2 1/8 1/32");
}

TEST(InfiniteSums, QuadraticCycle) {
  const std::string grammar = "S -> S S [1/2] | [3/8] | 'a' [1/8]";
  EXPECT_EQ(weight(engine(grammar), ""), "1/2");
  EXPECT_EQ(weight(engine(grammar), "a"), "1/4");
  EXPECT_EQ(weight(engine("S -> S S | | 'a'", "counting"), "a"), "inf");
  EXPECT_EQ(weight(engine("S -> S S | | 'a' | 'b' X", "counting"), "b"), "0");
  // Catalan(59) / 2^120, from a forest too large for fractions.
  expect_close(weight(engine(grammar), repeat("a", 60)), "0.0003053990710509106");
}

TEST(InfiniteSums, IrrationalRoot) {
  expect_close(weight(engine("S -> S S [1/2] | [1/4]"), ""), "0.29289321881345248");
}

TEST(InfiniteSums, DoubleRootsAreExactAtAnyDepth) {
  const Engine nested = engine(
      "A -> A A [1/2] | B [1/2]\nB -> B B [1/2] | C [1/2]\nC -> C C [1/2] | D [1/2]\n"
      "D -> D D [1/2] | E [1/2]\nE -> E E [1/2] | F [1/2]\nF -> F F [1/2] | [1/2] | 'a' [1/4]");
  EXPECT_EQ(weight(nested, ""), "1");
  EXPECT_EQ(weight(nested, "a"), "inf");
  EXPECT_EQ(weight(engine("S -> S S [1/2] | [0.5000000000000000000001]"), ""), "inf");
}

TEST(InfiniteSums, LoopNearOneInALargeForest) {
  const Engine slow = engine("S -> S 'a' [1e-12] | S [0.999999999999] | [1e-12]");
  expect_close(weight(slow, repeat("a", 5000)), "1");
}

/// N0 weighs one on ε, through a tower of loops that each multiply a rounding error by 49.
std::string tower_of_loops(int levels) {
  std::string rules;
  for (int i = 0; i < levels; ++i) {
    rules += fmt::format("N{0} -> N{1} N{0} [0.98] | [0.02]\n", i, i + 1);
  }
  return rules + fmt::format("N{} -> [1]\n", levels);
}

TEST(InfiniteSums, NestedLoopsInALargeForest) {
  EXPECT_EQ(weight(engine("S -> S S [1/2] | 'a' N0 [1/2]\n" + tower_of_loops(12)), repeat("a", 24)),
            "171529806825/70368744177664");
  for (const int levels : {2, 4, 6, 8, 30}) {
    const Engine tower = engine("S -> S 'a' [1] | N0 [1]\n" + tower_of_loops(levels));
    expect_close(weight(tower, repeat("a", 5000)), "1");
  }
}

TEST(InfiniteSums, ADoubleRootThatFloatsCannotPlaceIsPartial) {
  // C = √2, so B = 1 and A = 1; any larger B would make A infinite.
  const std::string rest = "C -> D C [1/2] | [1]\nD -> D D [1/4] | [1/2]\n";
  EXPECT_EQ(weight(engine("A -> A A [1/2] | B [1/2]\nB -> C C [1/2]\n" + rest), ""), "1?");
  expect_close(weight(engine("A -> A A [3/16] | B [1]\nB -> C C [1/2]\n" + rest), ""),
               "1.333333333333333");
  // This one diverges, by less than the floats' precision.
  EXPECT_EQ(weight(engine("S -> S S [1/2] | [0.5" + std::string(400, '0') + "1]"), ""), "1?");
}

TEST(InfiniteSums, TheGreaterOfTwoCloseRootsIsNotTakenForTheSum) {
  // A is (1/2 − ε) / (1/2 + ε), just below the other root 1, so S = 1 / (1 − A) is finite.
  const std::string grammar = fmt::format("S -> A S [1] | [1]\nA -> A A [0.5{}1] | [0.4{}9]",
                                          std::string(108, '0'), std::string(108, '9'));
  expect_close(weight(engine(grammar), ""), "2.5e109");
}

TEST(InfiniteSums, ALogLoopJustShortOfOneDoesNotDiverge) {
  expect_close(weight(engine("S -> S [1e-280] | [0]", "log"), ""), "-644.7238260383328");
  EXPECT_THAT(weight(engine("S -> S [1e-400] | [0]", "log"), ""), testing::MatchesRegex("-7.*[?]"));
  EXPECT_EQ(weight(engine("S -> S [-1e-400] | [0]", "log"), ""), "-inf");
}

TEST(Ranking, WholeWeightsAreRightToTheLastDigitInALargeForest) {
  const std::string text = "b " + repeat("a", 70);
  for (const std::string order : {"'b' [{0}1] | B [{0}0]", "B [{0}0] | 'b' [{0}1]"}) {
    const auto with = [&](const std::string& semiring, const std::string& one) {
      const std::string rules =
          "S -> T A [{1}]\nA -> A A [{1}] | 'a' [1]\nB -> 'b' [{1}]\nT -> " + order;
      return engine(fmt::format(fmt::runtime(rules), "1000000000000000000", one), semiring);
    };
    EXPECT_EQ(weight(with("tropical", "0"), text), "10000000000000000070");
    EXPECT_EQ(best(with("tropical", "0"), text, 1), "10000000000000000070");
    EXPECT_EQ(weight(with("arctic", "0"), text), "10000000000000000071");
    EXPECT_EQ(best(with("counting", "1"), text, 1), "10000000000000000001");
  }
}

TEST(Ranking, ShortFractionsAreToldApartInALargeForest) {
  const auto better = [](const std::string& semiring, const std::string& one, const std::string& a,
                         const std::string& b, std::size_t length) {
    const std::string rules =
        "S -> S 'a' [{0}] | A [{1}] | B [{2}]\nA -> 'b' [{0}]\nB -> 'b' [{0}]";
    const auto of = [&](const std::string& first, const std::string& second) {
      return best(engine(fmt::format(fmt::runtime(rules), one, first, second), semiring),
                  "b " + repeat("a", length), 1);
    };
    EXPECT_EQ(of(a, b), a);
    EXPECT_EQ(of(b, a), a);
  };
  better("tropical", "0", "999999998/999999999", "999999999/1000000000", 5000);
  better("viterbi", "1", "333333334/1000000003", "333333333/1000000000", 5000);
  better("counting", "1", "1" + std::string(50, '0') + "1", "1" + std::string(51, '0'), 20'000);
}

TEST(InfiniteSums, AnExponentNeverWrapsAround) {
  std::string rules;
  for (int i = 39; i > 0; --i) rules += fmt::format("A{} -> A{} A{} [0]\n", i, i - 1, i - 1);
  EXPECT_EQ(weight(engine(rules + "A0 -> [-1e9]", "log"), ""), "inf?");
  expect_close(weight(engine(rules + "A0 -> [-1]", "log"), ""), "-549755813888.0");
}

/// N0, N1, … in a ring, which share the weight 1/2 between the next and the third in long
/// fractions.
std::string ring(int size, const std::string& rule) {
  std::string rules;
  for (int i = 0; i < size; ++i) {
    mpz_class half;
    mpz_ui_pow_ui(half.get_mpz_t(), 5 + 2 * i, 300);
    const mpz_class weight = half / (3 + i);
    const auto share = [&](const mpz_class& part) { return mpq_class(part, 2 * half).get_str(); };
    rules += fmt::format(fmt::runtime(rule), i, (i + 1) % size, (i + 3) % size, share(weight),
                         share(half - weight));
  }
  return rules;
}

TEST(InfiniteSums, CriticalSystemsWithLongWeightsAreDecided) {
  const std::string branching = "N{0} -> N{1} N{1} [{3}] | N{2} N{1} [{4}] | [1/2]\n";
  EXPECT_EQ(weight(engine(ring(5, branching)), ""), "1");
  const std::string stochastic = "N{0} -> N{1} [{3}] | N{2} [{4}] | N0 [1/2] | 'a' [1]\n";
  EXPECT_EQ(weight(engine(ring(5, stochastic)), "a"), "inf");
}

TEST(Ranking, ALongRunTellsCloseStepsApart) {
  for (const char* steps :
       {"S A [1e-9] | S B [1.00000000001e-9]", "S B [1.00000000001e-9] | S A [1e-9]"}) {
    const std::string rules = "S -> [1]\nA -> 'a' [1]\nB -> 'a' [1]\nS -> ";
    // (1 + 1e-11)^50000.
    expect_close(weight(engine(rules + steps, "viterbi"), repeat("a", 50'000)),
                 "1.000000500000125e-450000");
  }
}

TEST(Ranking, WeightsThatCancelLeaveTheirDifference) {
  for (const char* choice : {"C [1] | B [2]", "B [2] | C [1]", "C [2] | B [1]"}) {
    const std::string rules =
        "S -> T A [-1e30]\nA -> A 'a' [0] | [0]\nB -> C [0]\nC -> 'b' [1e30]\nT -> ";
    EXPECT_EQ(weight(engine(rules + choice, "arctic"), "b " + repeat("a", 2000)), "2");
  }
}

TEST(InfiniteSums, LogSemiring) {
  expect_close(weight(engine("S -> S [1] | 'a' [2]", "log"), "a"), "1.541324854612918");
  EXPECT_EQ(weight(engine("S -> T [1] | 'a' [2]\nT -> S [-1]", "log"), "a"), "-inf");
  EXPECT_EQ(weight(engine("S -> T [1]\nT -> 'a' [-1]", "log"), "a"), "0");
  expect_close(weight(engine("S -> 'a' [0] | T [0]\nT -> 'a' [1000]", "log"), "a"),
               "-5.075958897549457e-435");
}

TEST(Earley, EmptyRuleBeforeATerminal) {
  EXPECT_EQ(weight(engine("S -> A 'x' [1]\nA -> 'a' [3/4] | [1/4]"), "x"), "1/4");
}

TEST(Earley, HiddenLeftRecursion) {
  EXPECT_EQ(weight(engine("S -> A S 'b' | 'x'\nA -> | 'a'", "counting"), "a x b b b"), "3");
}

TEST(Numbers, CountsHaveAnySize) {
  const Engine catalan = engine("S -> S S | 'a'", "counting");
  EXPECT_EQ(weight(catalan, repeat("a", 20)), "1767263190");
  EXPECT_EQ(weight(catalan, repeat("a", 38)), "45950804324621742364");
}

TEST(Numbers, ProbabilitiesNeverUnderflow) {
  const std::string grammar = "S -> 'a' S [1e-20] | 'b' [1]";
  for (const char* semiring : {"probability", "viterbi"}) {
    EXPECT_EQ(weight(engine(grammar, semiring), repeat("a", 17) + "b"), "1e-340");
    EXPECT_EQ(weight(engine(grammar, semiring), repeat("a", 20000) + "b"), "1e-400000");
    EXPECT_EQ(best(engine(grammar, semiring), repeat("a", 20000) + "b", 2), "1e-400000");
  }
}

TEST(Numbers, ADerivationOfExponentialSizeIsWeighedUnfolded) {
  std::string grammar;
  for (int i = 0; i < 40; ++i) {
    const std::string next = " N" + std::to_string(i + 1);
    grammar.append("N")
        .append(std::to_string(i))
        .append(" ->")
        .append(next)
        .append(next)
        .append(" [0]\n");
  }
  EXPECT_EQ(weight(engine(grammar + "N40 -> [1]", "tropical"), ""), "1099511627776");
}

TEST(BestRuns, AnImprovingCycleHasNoBestRun) {
  const ParseAnswer answer = engine("S -> S [2] | 'a' [1]").parse({"a"}, 1);
  EXPECT_TRUE(answer.unbounded);
  EXPECT_EQ(answer.status, Status::partial);
  EXPECT_EQ(weight(engine("S -> S [2] | 'a' [1]", "arctic"), "a"), "inf");
}

TEST(BestRuns, ACycleOfWeightOneDoesNotImprove) {
  EXPECT_EQ(best(engine("S -> T [3] | 'a' [1/5]\nT -> S [1/3]"), "a", 2), "1/5 1/5");
}

TEST(BestRuns, AnInfiniteWeightBeatsAnImprovingCycle) {
  EXPECT_EQ(best(engine("S -> T [1] | 'a' [inf]\nT -> T [2] | 'a' [1]"), "a", 1), "inf");
  EXPECT_EQ(best(engine("S -> T [1] | 'a' [inf]\nT -> T [2] | 'a' [1]"), "a", 2), "inf?");
}

TEST(BestRuns, RunsOfWeightZeroComeLast) {
  EXPECT_EQ(best(engine("S -> 'a' [0] | T [1/2]\nT -> 'a' [1]"), "a", 3), "1/2 0");
}

TEST(Charts, EarleyAndTheEstimateAgreeOnADenseForest) {
  const std::string grammar =
      "S -> S S [0.3] | S T [0.2] | 'a' [0.5] | [0.01]\nT -> S S S [0.9] | S [0.1]";
  // A rule that is never used, but with a weight above one forbids pruning.
  const Engine unpruned = engine(grammar + "\nU -> 'a' [2]");
  const std::string text = repeat("a", 45);
  EXPECT_EQ(engine(grammar).parse(word(text), 5).levels.front().name, "cf");
  EXPECT_EQ(unpruned.parse(word(text), 5).levels.front().name, "earley");
  EXPECT_EQ(best(engine(grammar), text, 5), best(unpruned, text, 5));
}

TEST(Charts, AForestThatIsReducedAsItGrowsGivesTheSame) {
  const std::string text = repeat("a", 120);
  EXPECT_EQ(weight(engine("S -> S S | 'a'", "counting"), text),
            "190174864107966797098754490511670696596301345515622697536499589400200");
  EXPECT_EQ(weight(engine("S -> S S | 'a' | X 'b'\nX -> X | S", "counting"), text),
            "190174864107966797098754490511670696596301345515622697536499589400200");
  EXPECT_EQ(weight(engine("S -> S S | 'a' | X 'b'\nX -> X | S", "counting"), text + "b"), "inf");
  expect_close(weight(engine("S -> S S [1/2] | [3/8] | 'a' [1/8]"), text),
               "0.00010763515863882675");
  EXPECT_EQ(best(engine("S -> S S | 'a'"), text, 3), "true true true");
  EXPECT_EQ(best(engine("S -> S S [1] | 'a' [1] | 'b' [2] | S 'b' [1]", "tropical"), text + "b", 2),
            "240 240");
}

/// S → [x0 y0 x1 y1](A, B), where A makes aⁿ, cⁿ and B makes dᵐ, bᵐ: its components are swapped.
Grammar crossing() {
  const auto t = [](std::uint32_t terminal) { return Token{Token::kTerminal, terminal}; };
  return {{"S", "A", "B"},
          {"a", "b", "c", "d"},
          {0},
          {{0, {{{0, 0}, {1, 1}, {0, 1}, {1, 0}}}, {1, 2}},
           {1, {{t(0), {0, 0}}, {t(2), {0, 1}}}, {1}, "1/2"},
           {1, {{}, {}}, {}, "1/2"},
           {2, {{t(3), {0, 0}}, {t(1), {0, 1}}}, {2}, "1/3"},
           {2, {{}, {}}, {}, "2/3"}},
          "probability"};
}

TEST(Mcfg, EmptyAndPermutedComponents) {
  const Engine mcfg(crossing());
  EXPECT_EQ(weight(mcfg, "a a b c c d"), "1/36");
  EXPECT_EQ(weight(mcfg, "a a b c d"), "0");
  EXPECT_EQ(weight(mcfg, ""), "1/3");
  EXPECT_THAT(mcfg.parse(word("a b c d"), 2).runs,
              ElementsAre(stomata::Run{"1/18", {0, 1, 2, 3, 4}}));
  expect_close(weight(mcfg, repeat("a", 100) + "b " + repeat("c", 100) + "d"),
               "8.76512116912235e-32");
}

TEST(Limits, ASpentBudgetIsNoRejection) {
  const Engine hurried = engine("S -> S S | 'a'", "counting", {.limits = {.seconds = 0}});
  EXPECT_EQ(weight(hurried, repeat("a", 100)), "0?");
  EXPECT_EQ(best(hurried, repeat("a", 100), 1), "?");
}

}  // namespace
}  // namespace stomata::optimized

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "optimized/models.hpp"

namespace stomata::optimized {
namespace {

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

TEST(InfiniteSums, LogSemiring) {
  expect_close(weight(engine("S -> S [1] | 'a' [2]", "log"), "a"), "1.541324854612918");
  EXPECT_EQ(weight(engine("S -> T [1] | 'a' [2]\nT -> S [-1]", "log"), "a"), "-inf");
  EXPECT_EQ(weight(engine("S -> T [1]\nT -> 'a' [-1]", "log"), "a"), "0");
  expect_close(weight(engine("S -> 'a' [0] | T [0]\nT -> 'a' [1000]", "log"), "a"),
               "-5.075958897549457e-435");
}

}  // namespace
}  // namespace stomata::optimized

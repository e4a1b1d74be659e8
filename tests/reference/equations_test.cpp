#include "reference/support.hpp"
#include "stomata/reference/computable/equations/polynomials.hpp"

namespace stomata::reference {
namespace {

/// A walk that goes up or down until it is at 0 again: x = up · x² + down.
Engine walk(const std::string& up, const std::string& down, const std::string& semiring) {
  return Engine(describe(
      "count", "3",
      {"1 a any inc 2", "2 ε positive inc 2 " + up, "2 ε any dec 2 " + down, "2 ε zero stay 3"},
      semiring));
}

TEST(Equations, AWalkWeighsTheLeastRoot) {
  EXPECT_EQ(weigh(walk("3/4", "1/4", "probability"), "a"), "0.333333333333333");
  EXPECT_EQ(weigh(walk("1/4", "1/4", "probability"), "a"), "0.267949192431123");  // 2 − √3
  EXPECT_EQ(weigh(walk("1/2", "1/2", "probability"), "a"), "1");                  // A double root.
  EXPECT_EQ(weigh(walk("1/2", "0.5000000000000000000001", "probability"), "a"), "inf");
  EXPECT_EQ(weigh(walk("1", "1", "counting"), "a"), "inf");
  EXPECT_EQ(weigh(walk("1", "1", "counting"), "a a"), "0");
  EXPECT_EQ(weigh(walk("2", "-1", "arctic"), "a"), "inf");
  EXPECT_EQ(weigh(walk("1", "-2", "arctic"), "a"), "-2");
  // −ln of (1 − √(1 − 4e⁻²)) / 2e⁻¹.
  EXPECT_EQ(weigh(walk("1", "1", "log"), "a").substr(0, 8), "0.824004");
}

TEST(Equations, AGuessIsOneStepOfOneRun) {
  const Engine guessing(
      describe("pushdown x y", "3",
               {"1 ε any push-any 1 1/2", "1 a any stay 2", "2 ε any pop 2", "2 ε bottom stay 3"},
               "probability"));
  EXPECT_EQ(weigh(guessing, "a"), "2");
  EXPECT_EQ(ranking(guessing, "a", 3), "1 1/2 1/4");
}

TEST(Equations, PathsThroughPopStarAreNotTakenForRuns) {
  const auto popping = [](const std::string& semiring) {
    return Engine(
        describe("pushdown x", "2", {"1 ε any push(x) 1 1/4", "1 a any pop* 2"}, semiring),
        {.limits = {.effort = 0.1}});
  };
  EXPECT_THAT(weigh(popping("probability"), "a"), testing::StartsWith("≥"));
  EXPECT_EQ(ranking(popping("arctic"), "b", 1), "");
  EXPECT_TRUE(popping("arctic").parse(word("a"), 1).unbounded);
}

TEST(Equations, ATreeStackHasOnlyRunsOfItsPushdown) {
  // The loop has no end, but no run of A_cf takes it either.
  const Engine engine(
      describe("tree-stack x", "2", {"1 ε any push(1,x) 1", "1 a bottom stay 2 3"}, "counting"),
      {.limits = {.effort = 0.1}});
  EXPECT_EQ(weigh(engine, "a"), "3");
  EXPECT_EQ(ranking(engine, "a", 2), "3");
}

TEST(Equations, TheBoundsEncloseAnIrrationalRoot) {
  const Polynomials f{{{mpq_class(1, 4), {0, 0}}, {mpq_class(1, 4)}}};
  const mpq_class low = 2 - bound_from_below(f).value()[0];
  const mpq_class high = 2 - bound_from_above(f).value()[0];
  EXPECT_GT(low * low, 3);
  EXPECT_LT(high * high, 3);
  EXPECT_LT(low - high, 1e-50);
}

}  // namespace
}  // namespace stomata::reference

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "optimized/models.hpp"
#include "stomata/reference/descriptions/value.hpp"

namespace stomata::optimized {
namespace {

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

TEST(Ranking, RunsThatAgreeToHundredsOfDigitsAreToldApart) {
  const std::string nearly_sixth = "1" + std::string(299, '0') + "1/6" + std::string(300, '0');
  for (const char* choice : {"A [1/2] | B [{}]", "B [{}] | A [1/2]"}) {
    const std::string rules = "S -> S 'a' [1/7] | T [1]\nA -> 'b' [1/3]\nB -> 'b' [1]\nT -> ";
    const Engine parser =
        engine(rules + fmt::format(fmt::runtime(choice), nearly_sixth), "viterbi");
    const ParseAnswer answer = parser.parse(word("b " + repeat("a", 3000)), 2);
    ASSERT_EQ(answer.runs.size(), 2);
    EXPECT_EQ(answer.status, Status::exact);
    EXPECT_EQ(answer.runs[0].steps.back(), 3);  // B -> 'b'
  }
}

TEST(Ranking, ExponentiallyLongRunsAreComparedByWhatTheyDoNotShare) {
  std::string rules =
      "S -> A0 [1/2] | T [1]\nT -> A0 [500000000000000000001/1000000000000000000000]\n";
  for (int i = 0; i < 34; ++i) rules += fmt::format("A{0} -> A{1} A{1} [1]\n", i, i + 1);
  const Engine doubling = engine(rules + "A34 -> [1/3]\n", "viterbi");
  const Engine better = engine("%start T\n" + rules + "A34 -> [1/3]\n", "viterbi");
  const WeightAnswer answer = doubling.weight({});
  EXPECT_EQ(answer.status, Status::exact);
  EXPECT_TRUE(
      std::is_eq(compare_values(semiring_named("viterbi"), answer, better.weight({})).order));
}

TEST(Ranking, AnImprovingCycleThatASecondRoundFindsLeavesNoBestRun) {
  const Engine looping = engine("storage tree-stack x\ninitial 1\nfinal 1\n1 eps any stay 1 2\n",
                                "counting", {.limits = {.thresholds = {.first_reach = 1}}});
  EXPECT_TRUE(looping.parse({}, 1).unbounded);
}

}  // namespace
}  // namespace stomata::optimized

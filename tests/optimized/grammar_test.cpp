#include <gmock/gmock.h>

#include <cmath>
#include <sstream>

#include "optimized/models.hpp"

namespace stomata::optimized {
namespace {

using testing::ElementsAre;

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

/// N0 derives ε in one way, which ends in 2^levels rules of that cost.
std::string doubling(int levels, int cost) {
  std::ostringstream rules;
  for (int i = 0; i < levels; ++i)
    rules << 'N' << i << " -> N" << i + 1 << " N" << i + 1 << " [0]\n";
  rules << 'N' << levels << " -> [" << cost << "]\n";
  return rules.str();
}

TEST(Numbers, ADerivationOfExponentialSizeIsWeighedUnfolded) {
  EXPECT_EQ(weight(engine(doubling(40, 1), "tropical"), ""), "1099511627776");
  const std::string dense = "S -> T N0 [0]\nT -> T T [0] | 'a' [1]\n";
  EXPECT_EQ(weight(engine(dense + doubling(40, 0), "tropical"), repeat("a", 60)), "60");
}

TEST(Numbers, ACostThatOverflowsAChartIsNoRejection) {
  const std::string dense = "S -> T N0 [0]\nT -> T T [0] | 'a' [1]\n";
  EXPECT_NE(weight(engine(dense + doubling(1030, 1), "tropical"), repeat("a", 60)), "inf");
  const Settings estimated{.via = {{"cf"}}};
  EXPECT_NE(weight(engine(dense + doubling(130, 1), "tropical", estimated), "a a"), "inf");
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

std::size_t items(const Engine& parser, const std::string& text) {
  return parser.weight(word(text)).levels.back().items;
}

TEST(TailCalls, RightRecursionTakesLinearRoom) {
  for (const char* grammar : {"S -> 'a' S | 'a'", "S -> 'a' T | 'a'\nT -> 'a' S | 'a'",
                              "S -> 'a' S E | 'a'\nE -> | 'b'", "S -> A S |\nA -> 'a'"}) {
    const Engine counter = engine(grammar, "counting");
    EXPECT_EQ(weight(counter, repeat("a", 3000)), "1") << grammar;
    EXPECT_LT(items(counter, repeat("a", 3000)), 20 * 3000) << grammar;
  }
}

TEST(TailCalls, WhatIsJumpedOverKeepsItsWeightsAndItsPlace) {
  // Each of the 99 tails has two empty derivations, and one of them reads the b.
  const std::string tails = "S -> 'a' S E | 'a'\nE -> | F | 'b'\nF ->";
  EXPECT_EQ(weight(engine(tails, "counting"), repeat("a", 100)), "633825300114114700748351602688");
  EXPECT_EQ(weight(engine(tails, "counting"), repeat("a", 100) + "b"),
            "31374352355648677687043404333056");
  const ParseAnswer answer = engine("S -> 'a' S E [1] | 'a' [0]\nE -> [0] | [5]", "tropical")
                                 .parse(word(repeat("a", 100)), 2);
  std::vector<std::uint32_t> steps(99, 0);
  steps.push_back(1);
  steps.resize(199, 2);
  ASSERT_EQ(answer.runs.size(), 2);
  EXPECT_EQ(answer.runs[0], (stomata::Run{"99", steps}));
  EXPECT_EQ(answer.runs[1].weight, "104");
}

TEST(Charts, ADenseSumNeitherUnderflowsNorOverflows) {
  // The Catalan number of 119, times the weights of 119 and of 120 rules.
  const std::string text = repeat("a", 120);
  const Engine tiny = engine("S -> S S [1e-30] | 'a' [1e-40]");
  expect_close(weight(tiny, text), "1.901748641079668e-8302");
  EXPECT_EQ(tiny.weight(word(text)).levels.back().name, "chart");
  expect_close(weight(engine("S -> S S [1e30] | 'a' [1e40]"), text), "1.901748641079668e8438");
}

TEST(Charts, RareWordsAndLoopsNearOneKeepTheChart) {
  const auto method = [](const std::string& grammar, const std::string& text) {
    const WeightAnswer answer = engine(grammar).weight(word(text));
    return answer.status == Status::exact ? answer.levels.back().name : "partial";
  };
  const std::string rare = "S -> S S [1] | 'a' [1] | 'b' [1e-10]";
  const std::string halves = repeat("a", 60) + repeat("b", 60);
  EXPECT_EQ(method(rare, halves), "chart");
  expect_close(weight(engine(rare), halves), "1.901748641079668e-532");
  const std::string looping = "S -> S S [0.001] | 'a' [0.001] | S [0.999]";
  EXPECT_EQ(method(looping, repeat("a", 120)), "chart");
  expect_close(weight(engine(looping), repeat("a", 120)), "1.901748641079668e68");
}

TEST(BestRuns, TiesAlongALongWordTakeLinearSteps) {
  const Engine dangling = engine("S -> 'if' S [1/2] | 'if' S 'else' S [1/3] | 'x' [1]", "viterbi",
                                 {.limits = {.steps = 50'000'000}});
  EXPECT_EQ(dangling.weight(word(repeat("if", 50'000) + "x else x")).status, Status::exact);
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

TEST(Mcfg, ALargeSumNeedsNoForest) {
  // A weighs 1 on (a, a), and joins two pairs componentwise: a tree over 30 leaves.
  const Token a{Token::kTerminal, 0};
  const Engine pairs(Grammar{{"S", "A"},
                             {"a"},
                             {0},
                             {{0, {{{0, 0}, {0, 1}}}, {1}},
                              {1, {{{0, 0}, {1, 0}}, {{0, 1}, {1, 1}}}, {1, 1}},
                              {1, {{a}, {a}}, {}}},
                             "probability"});
  const WeightAnswer answer = pairs.weight(word(repeat("a", 60)));
  EXPECT_EQ(answer.levels.back().name, "tuples");
  expect_close(answer.weight, "1002242216651368");
}

TEST(Limits, ASpentBudgetIsNoRejection) {
  const Engine hurried = engine("S -> S S | 'a'", "counting", {.limits = {.seconds = 0}});
  EXPECT_EQ(weight(hurried, repeat("a", 100)), "0?");
  EXPECT_EQ(best(hurried, repeat("a", 100), 1), "?");
}

}  // namespace
}  // namespace stomata::optimized

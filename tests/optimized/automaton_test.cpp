#include <gmock/gmock.h>

#include "optimized/models.hpp"
#include "stomata/optimized/constructions.hpp"
#include "stomata/optimized/traits.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {
namespace {

using testing::ElementsAre;

const std::string kPushdown = "storage pushdown x y z\ninitial 1\nfinal 2\n";
const std::string kTree = "storage tree-stack x y\ninitial 1\nfinal 2\n";

TEST(RunsCountOnce, UnderPushAny) {
  const std::string text = kPushdown + "1 a any push-any 1\n1 b any stay 2\n2 c top(y) pop 2";
  EXPECT_EQ(weight(engine(text, "counting"), "a a a b c"), "1");
  for (const char* strategy : {"top", "top:2", "uniq", "bound:3", "height"}) {
    EXPECT_EQ(weight(engine(text, "counting", {chain({strategy})}), "a a a b c c"), "1")
        << strategy;
  }
}

TEST(RunsCountOnce, UnderPopStar) {
  const Engine popping =
      engine(kPushdown + "1 a any push(x) 1\n1 b any pop* 2\n2 b any pop* 2", "counting");
  EXPECT_EQ(weight(popping, repeat("a", 40) + repeat("b", 40)), "1");
  EXPECT_EQ(best(popping, repeat("a", 40) + repeat("b", 40), 3), "1");
}

TEST(RunsCountOnce, TheEmptyRun) {
  for (const char* storage : {"count", "pushdown x", "tree-stack x", "finite c"}) {
    const std::string text =
        std::string("storage ") + storage + "\ninitial 1 2\nfinal 1 2\n1 ε any stay 2";
    EXPECT_EQ(weight(engine(text, "counting"), ""), "2") << storage;
  }
}

TEST(Pushdown, AnEpsilonLoopThatGrowsTheStack) {
  const Engine growing = engine(
      kPushdown + "1 ε any push(x) 1 1/2\n1 a any stay 3\n3 ε any pop 3 1/2\n3 ε bottom stay 2",
      "probability");
  EXPECT_EQ(weight(growing, "a"), "4/3");
  EXPECT_EQ(best(growing, "a", 3), "1 1/4 1/16");
  EXPECT_EQ(weight(growing, "a a"), "0");
}

TEST(Pushdown, PopStarUnderAnEpsilonLoop) {
  const std::string loop = kPushdown + "1 a any pop* 2\n1 ε any push(x) 1 ";
  const Settings quick{.limits = {.effort = 0.001}};
  EXPECT_EQ(weight(engine(loop + "1", "counting"), "a"), "inf");
  EXPECT_EQ(best(engine(loop + "1/2", "probability"), "a", 3), "1 1/2 1/4");
  EXPECT_THAT(weight(engine(loop + "99/100", "probability", quick), "a"), testing::EndsWith("?"));
}

TEST(Pushdown, TheEffortBoundsSetsThatGrowUnderPopStar) {
  const Engine growing = engine(kPushdown + "1 ε any push(x) 1 1/2\n1 a any pop* 1\n1 a any pop* 2",
                                "probability", {.limits = {.effort = 0.01}});
  EXPECT_THAT(growing.weight(word("a a a")).reason, testing::HasSubstr("effort"));
}

TEST(Pushdown, BestRunsDoNotSufferFromAPopStarElsewhere) {
  const std::string text = kPushdown +
                           "1 b any stay 1 1\n1 ε any push-any 1 1\n1 ε any push(y) 1 1\n1 ε any "
                           "stay(y) 2 1\n3 b any pop* 1";
  EXPECT_EQ(best(engine(text, "tropical"), "b", 6), "3 3 3 3 4 4");
  EXPECT_EQ(
      best(engine(text + "\n2 c bottom stay 2", "tropical", {.via = chain({"height", "parity"})}),
           "c", 2),
      "");
}

TEST(Pushdown, WeightsMultiplyInTheOrderOfTheRun) {
  const std::string text =
      kPushdown + "1 a any push(x) 1 <a>\n1 b any pop 1 <b>\n1 c any push(y) 2 <c>";
  EXPECT_EQ(weight(engine(text, "shortlex"), "a a b a a b b c"), "<aabaabbc>");
}

TEST(CoarseToFine, Example39ThroughEveryLevel) {
  for (const Chain& via :
       {chain({}), chain({"height"}), chain({"height", "parity"}), chain({"top:2", "top"})}) {
    const ParseAnswer answer =
        engine("coarse-to-fine.wsa", "", {.via = via}).parse(word("a # b a"), 2);
    EXPECT_EQ(answer.status, Status::exact);
    EXPECT_THAT(answer.runs, ElementsAre(stomata::Run{"6", {0, 1, 3, 5, 4, 7}}));
    EXPECT_EQ(answer.levels.size(), via.size() + 1);
  }
}

TEST(CoarseToFine, RefusesALevelThatIsNotTotal) {
  EXPECT_THROW(engine("coarse-to-fine.wsa", "", {.via = chain({"bound:2"})}), InputError);
}

TEST(TreeStack, TheApproximationProvesARejection) {
  const Engine endless =
      engine(kTree + "1 ε any push(1,x) 1\n1 a top(y) stay 2\n1 b top(x) stay 2");
  EXPECT_EQ(weight(endless, "a"), "false");
  EXPECT_EQ(weight(endless, "b"), "true");
}

TEST(TreeStack, AnEndlessSearchIsNoRejection) {
  // Under A_cf, `up` may find a y that was never pushed.
  const Engine endless = engine(kTree + "1 ε any push(1,x) 1\n1 ε any up(1) 3\n3 a top(y) stay 2",
                                "", {.limits = {.effort = 0.01}});
  EXPECT_EQ(weight(endless, "a"), "false?");
  EXPECT_EQ(best(endless, "a", 1), "?");
}

TEST(TreeStack, BestRunsOfAnEndlessSearch) {
  const Engine endless = engine(
      kTree + "1 ε any push(1,x) 1 1\n1 ε any push(2,x) 1 3\n1 a top(x) down 2 0", "tropical");
  EXPECT_EQ(best(endless, "a", 5), "1 2 3 3 4");
}

TEST(TreeStack, AThresholdThatRoseTooFarFallsAgain) {
  const Engine endless = engine(
      "storage tree-stack x\ninitial 1\nfinal 1\n1 ε any push(2,x) 1 3/4\n1 a any bottom?stay 1 "
      "1/10\n"
      "1 a any push(1,x) 1 1/10\n1 a any down 1 1/10\n1 a any bottom?push(2,x) 1 1/3",
      "probability", {.limits = {.effort = 0.06, .thresholds = {.first_reach = 1}}});
  EXPECT_EQ(best(endless, "a a a", 5), "1/300 1/300 1/300 1/300 1/300");
}

TEST(LongWords, OverflowNoStack) {
  const std::size_t n = 100'000;
  EXPECT_EQ(weight(engine("anbn.wsa"), repeat("a", n) + repeat("b", n)), "true");
  EXPECT_EQ(weight(engine("same-length.wsa", "counting"), repeat("a", n) + "# " + repeat("b'", n)),
            "1");
  EXPECT_EQ(best(engine("anbncn.wsa"), repeat("a", n) + repeat("b", n) + repeat("c", n), 2),
            "true");
}

TEST(Traits, AreThoseOfTheWholeChain) {
  const auto of = [](const std::vector<std::string>& strategies) {
    const Traits found = traits({"pushdown", {"a", "b"}}, chain(strategies));
    return std::string(found.total ? "total" : "") + (found.injective ? "injective" : "");
  };
  EXPECT_EQ(of({"top"}), "total");
  EXPECT_EQ(of({"bound:2"}), "injective");
  EXPECT_EQ(of({"relabel:a=b", "bound:2"}), "");
  EXPECT_EQ(of({"relabel:a=b,b=a"}), "totalinjective");
  EXPECT_EQ(of({"top:3", "bound:2"}), "injective");
  EXPECT_EQ(of({"uniq", "bound:2"}), "total");
}

TEST(Approximate, KeepsOnlyTheRowsOfStrategiesThatAFileMayHold) {
  const auto automaton = std::get<AutomatonDescription>(
      model("storage finite c d\ninitial 1\nfinal 1\nstrategy A c->d d->d\nstrategy B d->c"));
  const auto strategies = approximate(automaton, {{"A"}, {"B"}}).storage.strategies;
  EXPECT_THAT(strategies.at("A"), ElementsAre(testing::Pair("c", "d")));
  EXPECT_THAT(strategies.at("B"), ElementsAre(testing::Pair("d", "c")));
}

}  // namespace
}  // namespace stomata::optimized

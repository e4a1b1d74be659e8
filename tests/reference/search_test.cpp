#include <future>
#include <numeric>
#include <random>

#include "reference/support.hpp"
#include "stomata/reference/computable/search/coarse_to_fine.hpp"

namespace stomata::reference {
namespace {

Engine loop(const std::string& semiring, const std::string& instruction, const std::string& weight,
            const Settings& settings = {}) {
  return Engine(describe("count", "2",
                         {"1 ε any " + instruction + " 1 " + weight, "1 a any stay 2"}, semiring),
                settings);
}

TEST(Weight, ARunCountsOnceHoweverManyConfigurationsItHas) {
  EXPECT_EQ(
      weigh(Engine(describe("pushdown a b c d", "1", {"1 x any push-any 1"}, "counting")), "x x x"),
      "1");
}

TEST(Weight, TheEmptyRunCountsOnce) {
  AutomatonDescription m = describe("count", "1", {"1 ε any stay 2"}, "counting");
  m.initial = m.final = {"1", "2"};
  EXPECT_EQ(weigh(Engine(m), ""), "2");
  EXPECT_EQ(ranking(Engine(m), "", 9), "1 1");
}

TEST(Weight, CyclesAreSummedWithStar) {
  EXPECT_EQ(weigh(loop("probability", "stay", "1/3"), "a"), "3/2");
  EXPECT_EQ(weigh(loop("counting", "stay", "1"), "a"), "inf");
  EXPECT_EQ(weigh(loop("counting", "stay", "1"), "b"), "0");
  EXPECT_EQ(weigh(loop("arctic", "stay", "1"), "a"), "inf");
  EXPECT_EQ(weigh(loop("log", "stay", "1"), "a"), "-0.458675145387082");  // ln(1 − 1/e)
  const auto m =
      describe("count", "3",
               {"1 ε any inc 2 1/2", "2 ε any dec 1 1/3", "2 ε any stay 2 1/4", "2 a any stay 3"},
               "probability");
  EXPECT_EQ(weigh(Engine(m), "a"), "6/7");
}

TEST(Weight, ACutOffSearchIsExactOnlyWhereThatIsJustified) {
  EXPECT_EQ(weigh(loop("boolean", "inc", "true"), "a"), "true");
  EXPECT_EQ(weigh(loop("tropical", "inc", "1"), "a"), "0");
  EXPECT_EQ(weigh(loop("arctic", "inc", "1"), "a"), "inf");
  EXPECT_EQ(weigh(loop("counting", "inc", "1"), "a"), "inf");
  EXPECT_EQ(
      weigh(Engine(describe("count", "3", {"1 ε any inc 1", "1 ε any inc 2", "2 a zero stay 3"})),
            "a"),
      "false");
  // Its pushdown can go up without end, and the tree stack never.
  EXPECT_EQ(weigh(Engine(describe("tree-stack x", "2", {"1 ε any push(1,x) 1", "1 a any up(1) 2"}),
                         {.limits = {.effort = 0.1}}),
                  "a"),
            "≥false");
}

TEST(Weight, ASpentBudgetIsPartial) {
  const Limits none{.seconds = 0};
  const auto wide = describe(
      "pushdown a b c d e f g h i j k l", "1",
      {"1 x any push-any 1", "1 x any pop* 1", "1 x top(a) pop(a) 1", "1 x top(a) top(a)?pop 1"},
      "counting");
  for (const Chain& chain : std::vector<Chain>{{}, {{"uniq"}}}) {
    EXPECT_THAT(weigh(Engine(wide, {.approx = chain, .limits = none}), "x x x x x x"),
                testing::StartsWith("≥"));
    EXPECT_THAT(ranking(Engine(wide, {.via = chain, .limits = none}), "x x x x x x", 9999),
                testing::EndsWith("?"));
  }
}

TEST(Weight, OfManyCyclesWithoutAStarIsBoundedInTime) {
  std::vector<std::string> rows;
  rows.reserve(100);
  for (int edge = 0; edge < 100; ++edge) {
    rows.push_back(std::to_string(edge / 10) + " ε any stay " + std::to_string(edge % 10) + " " +
                   std::to_string(3 + edge % 3));
  }
  const AutomatonDescription m = describe("count", "2", rows, "log");
  EXPECT_THAT(weight_of(interpret(m), {}).reason, testing::HasSubstr("no exact value"));
  EXPECT_EQ(Engine(m).weight({}).status, Status::exact);
}

TEST(CoarseToFine, LimitsItsEffortWhereTheCoarseSearchWasCutOff) {
  // The coarse graph has no cycle, but exponentially many runs, each over as many stacks.
  const auto m =
      describe("pushdown a b", "1", {"1 ε any push-any 1 2", "1 ε any push(a) 1 3"}, "counting");
  const Engine engine(m, {.via = {{"height"}}, .limits = {.effort = 0.1}});
  EXPECT_THAT(engine.parse({}, 2).reason, testing::HasSubstr("infinitely many runs"));
}

TEST(BestRuns, AreInOrderThroughCycles) {
  for (const Settings& settings : {Settings{}, Settings{.via = {{"parity"}}}}) {
    EXPECT_EQ(ranking(loop("probability", "inc", "1/2", settings), "a", 3), "1 1/2 1/4");
    EXPECT_EQ(ranking(loop("probability", "stay", "0", settings), "a", 3), "1 0 0");
    EXPECT_EQ(ranking(loop("boolean", "stay", "true", settings), "a", 2), "true true");
    EXPECT_EQ(ranking(loop("boolean", "stay", "true", settings), "a", 0), "");
    EXPECT_THAT(ranking(loop("probability", "stay", "2", settings), "a", 1),
                testing::EndsWith("?"));
  }
  EXPECT_TRUE(loop("probability", "stay", "2").parse({"a"}, 1).unbounded);
}

TEST(CoarseToFine, GivesUpOnEndlessCoarseRuns) {
  const auto m = describe("count", "2", {"1 ε any dec 1", "1 a any stay 2"});
  EXPECT_EQ(ranking(Engine(m), "a", 2), "true");
  EXPECT_EQ(ranking(Engine(m, {.via = {{"parity"}}}), "a", 2), "true?");
}

TEST(CoarseToFine, CountsTheSequencesBelowEndlessCoarseRunsAsEffort) {
  // Each round of the loop doubles the sequences below a coarse run, and none of them is a run.
  const auto m =
      describe("pushdown x y", "2", {"1 ε any push(x) 1", "1 ε any push(y) 1", "1 a bottom pop 2"});
  const Engine engine(m, {.via = {{"height"}, {"parity"}}});
  EXPECT_THAT(engine.parse({"a"}, 1).reason, testing::HasSubstr("infinitely many runs"));
}

TEST(CoarseToFine, LosesRunsWithoutTotality) {
  const auto m = describe("count", "1", {"1 a any inc 1"});
  Trace trace;
  EXPECT_TRUE(coarse_to_fine(interpret(m), levels_of(m, {{"bound", 1}}), word("a a"), 1, {}, &trace)
                  .runs.empty());
  EXPECT_EQ(trace.stop, Stop::no_coarse_run_is_left);
  EXPECT_EQ(best_runs(interpret(m), word("a a"), 1).runs.size(), 1);
}

TEST(Engine, AnswersSeveralThreads) {
  const Engine engine(
      describe("pushdown a b", "1", {"1 x any push-any 1", "1 x top(a) pop 1"}, "counting"),
      {{{"top", 2}}});
  std::vector<std::future<std::string>> answers(4);
  for (auto& answer : answers) answer = std::async(std::launch::async, weigh, engine, "x x x x");
  for (auto& answer : answers) EXPECT_EQ(answer.get(), "6");
}

/// The weights of R_M(w), from every sequence of transitions that starts in state 1.
void collect(const Automaton& m, const Word& w, const Sequence& theta,
             std::vector<Weight>& weights) {
  if (steps(m, theta, {"1", m.storage.initial, w}).empty()) return;
  if (is_run_on(m, theta, w)) weights.push_back(run_weight(m, theta));
  for (std::uint32_t t = 0; t < m.transitions.size(); ++t) {
    Sequence longer = theta;
    longer.push_back(t);
    collect(m, w, longer, weights);
  }
}

TEST(Search, AgreesWithListingEveryRun) {
  std::mt19937 random(1);
  const auto pick = [&](const Word& from) { return from[random() % from.size()]; };
  std::size_t ambiguous = 0;
  for (std::size_t i = 0; i < 400; ++i) {
    const AnySemiring& k = *all_semirings()[i % all_semirings().size()];
    std::vector<std::string> rows;
    while (rows.size() < 8) {
      const State from = pick({"1", "2"});
      const State to = pick({"1", "2"});
      std::string& row = rows.emplace_back(from);
      row.append(from < to ? pick({" x ", " ε "}) : " x ");
      row.append(pick(word("any any any bottom top(a)"))).append(" ");
      row.append(pick(word("stay push(a) push(b) push-any pop pop* stay(b)"))).append(" ");
      row.append(to).append(" ").append(pick(k.samples()));
    }
    const AutomatonDescription description =
        describe("pushdown a b", pick({"1", "2"}), rows, std::string(k.name()));
    const Automaton m = interpret(description);
    const Word w(random() % 4, "x");
    std::vector<Weight> weights;
    collect(m, w, {}, weights);
    ambiguous += weights.size() > 3 ? 1 : 0;
    const Sum sum = weight_of(m, w);
    EXPECT_EQ(sum.reason + sum.weight.write(),
              std::accumulate(weights.begin(), weights.end(), k.zero()).write());
    std::ranges::sort(weights, std::greater{});
    for (const BestRuns& best :
         {best_runs(m, w, 5),
          coarse_to_fine(m, levels_of(description, {{"top", 2}, {"height"}}), w, 5)}) {
      EXPECT_EQ(best.reason, "");
      ASSERT_EQ(best.runs.size(), std::min<std::size_t>(5, weights.size()));
      std::set<Sequence> distinct;
      for (const WeightedRun& run : best.runs) {
        EXPECT_TRUE(run.weight == weights[distinct.size()] &&
                    run.weight == run_weight(m, run.steps));
        EXPECT_TRUE(is_run_on(m, run.steps, w) && distinct.insert(run.steps).second);
      }
    }
  }
  EXPECT_GT(ambiguous, 50);
}

}  // namespace
}  // namespace stomata::reference

#include "stomata/properties/campaigns/campaign.hpp"

#include <gmock/gmock.h>

#include "stomata/reference/computable/metering/spending.hpp"
#include "stomata/reference/engine.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

/// Pushes for ever, and never gets to the bottom again.
AutomatonDescription endless() {
  return {.storage = {"pushdown", {"x", "y"}},
          .initial = {"1"},
          .final = {"2"},
          .transitions = {{.from = "1", .instruction = {{"push", {"x"}}}, .to = "1"},
                          {.from = "1", .instruction = {{"push-any"}}, .to = "1"},
                          {"1", std::nullopt, {"bottom"}, {{"pop"}}, "2"}}};
}

WeightAnswer search(const Limits& limits) {
  return reference::Engine(endless(), {.limits = limits}).weight({});
}

TEST(Limits, StepsEndASearchWithoutAClock) {
  const WeightAnswer answer = search({.seconds = 1e9, .effort = 1e9, .steps = 10'000});
  EXPECT_EQ(answer.status, Status::partial);
  EXPECT_EQ(answer.reason, "the limit of 10000 steps was reached");
}

TEST(Limits, ADeadlinePassesThroughAnEngineAndEndsWithItsScope) {
  {
    const Deadline past(Deadline::in(0));
    const Deadline later(Deadline::in(1e30));
    EXPECT_THROW(search({.effort = 1e9}), Overdue);
  }
  EXPECT_EQ(search({}).status, Status::exact);
}

TEST(Campaign, ReplaysACaseFromItsSeedAndNumber) {
  const Family family{.max_chain = 2};
  std::vector<Instance> seen;
  const auto record = [&](const Instance& instance) {
    seen.push_back(instance);
    return Verdict::held(seen.size() == 1);
  };
  const Report report = check(record, family, {.seed = 5, .cases = 3, .first = 1, .stride = 4});
  EXPECT_TRUE(seen == (std::vector{draw(family, 5, 1), draw(family, 5, 5), draw(family, 5, 9)}));
  EXPECT_FALSE(seen[0] == draw(family, 6, 1));
  EXPECT_EQ(report.cases, 3);
  EXPECT_EQ(report.nontrivial, 1);
}

TEST(Campaign, CountsGivingUpAsUndecidedAndOtherExceptionsAsFailures) {
  EXPECT_EQ(
      check([](const Instance&) -> Verdict { throw GaveUp("tired"); }, {}, {.cases = 4}).undecided,
      4);
  EXPECT_EQ(
      check([](const Instance&) -> Verdict { throw std::bad_alloc(); }, {}, {.cases = 4}).undecided,
      4);
  const Report report = check([](const Instance&) -> Verdict { throw InputError("odd"); }, {});
  ASSERT_TRUE(report.counterexample);
  EXPECT_THAT(report.counterexample->message, testing::HasSubstr("odd"));
  EXPECT_THAT(report.counterexample->instance.automaton().transitions, testing::IsEmpty());
}

TEST(Campaign, ACaseThatRunsOutOfTimeNeitherHoldsNorFails) {
  const auto never_ends = [](const Instance&) -> Verdict {
    while (true) reference::spend();
  };
  const Report report = check(never_ends, {}, {.cases = 3, .seconds = 1e-3});
  EXPECT_EQ(report.cases, 3);
  EXPECT_EQ(report.undecided, 3);
  EXPECT_EQ(report.timed_out, 3);
  EXPECT_FALSE(report.counterexample);
  EXPECT_FALSE(report.held());
}

TEST(Campaign, AFewEasyCasesDoNotOutweighAsManyThatTimedOut) {
  EXPECT_FALSE((Report{.cases = 4, .nontrivial = 2, .undecided = 2, .timed_out = 2}.held()));
  EXPECT_TRUE((Report{.cases = 4, .nontrivial = 3, .undecided = 1, .timed_out = 1}.held()));
}

TEST(Campaign, AHurryEndsShrinking) {
  const auto fails = [](const Instance&) { return Verdict::failed("always"); };
  const Report report = check(fails, {}, {.hurry = [] { return true; }});
  EXPECT_FALSE(report.counterexample.value().shrunk);
  EXPECT_TRUE(report.counterexample->instance.model == draw({}, 0, 0).model);
}

TEST(Campaign, ACounterexampleOutlivesItsShrinkingAndNamesItsWord) {
  const Family family{.storage = "count"};
  const Instance drawn = draw(family, 1, 0);
  ASSERT_GT(drawn.words.size(), 1);
  const auto too_slow_on_smaller = [&](const Instance& instance) {
    if (instance.model != drawn.model) throw Overdue();
    return instance.words.back() == drawn.words.back() ? Verdict::failed("found") : Verdict{};
  };
  const Report report = check(too_slow_on_smaller, family, {.seed = 1});
  const Counterexample& found = report.counterexample.value();
  EXPECT_FALSE(found.shrunk);
  EXPECT_EQ(found.instance.words, std::vector<Word>{drawn.words.back()});
  EXPECT_EQ(found.message, "found");
}

}  // namespace
}  // namespace stomata::properties

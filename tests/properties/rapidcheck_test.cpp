#include "stomata/properties/campaigns/rapidcheck.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

namespace stomata::properties {
namespace {

TEST(RapidCheck, FindsShrinksAndPrintsAnInstance) {
  const auto has_few_transitions = [] {
    const Instance instance = *instances({.storage = "count"});
    RC_ASSERT(instance.automaton().transitions.size() < 2U);
  };
  rc::detail::TestListenerAdapter silence;
  const auto result = rc::detail::checkTestable(has_few_transitions, rc::detail::TestMetadata{},
                                                rc::detail::TestParams{.seed = 1}, silence);
  ASSERT_TRUE(result.is<rc::detail::FailureResult>());
  const std::string text = result.get<rc::detail::FailureResult>().counterExample.at(0).second;
  EXPECT_NE(text.find("count"), std::string::npos) << text;
  EXPECT_NE(text.find("% word: \"\""), std::string::npos) << text;
}

}  // namespace
}  // namespace stomata::properties

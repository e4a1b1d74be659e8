#include "stomata/properties/differential/upper_bounds.hpp"

#include <gmock/gmock.h>

#include "stomata/formats/read.hpp"

namespace stomata::properties {
namespace {

using testing::HasSubstr;
using testing::Optional;

Instance instance_of(const std::string& text, const std::string& semiring, Chain chain = {}) {
  return {formats::read_text(text, "test", {.semiring = semiring}).model, std::move(chain)};
}

/// The ε-loop keeps the reference's search from ending, but no run takes it.
constexpr const char* kPushing = R"(storage pushdown x y
initial 1
final 2
1 ε any    push(x) 1 1
1 a bottom stay    2 2
1 a bottom push(y) 2 3
)";

TEST(UpperBounds, AWeightMustBeThatOfItsRuns) {
  const auto fault = [](const Instance& instance, const std::string& weight) {
    return unwitnessed(instance, {"a"}, {"the engine", {weight}});
  };
  EXPECT_EQ(fault(instance_of(kPushing, "counting"), "5"), std::nullopt);
  EXPECT_THAT(fault(instance_of(kPushing, "counting"), "inf"), Optional(HasSubstr("come to 5")));
  EXPECT_EQ(fault(instance_of(kPushing, "tropical"), "2"), std::nullopt);
  EXPECT_THAT(fault(instance_of(kPushing, "tropical"), "1"), Optional(HasSubstr("come to 2")));
  EXPECT_THAT(fault(instance_of(kPushing, "counting", {{"height"}}), "6"),
              Optional(HasSubstr("come to 5")));
}

std::optional<std::string> fault_on_epsilon(const std::string& grammar, const std::string& weight,
                                            const std::string& semiring = "probability") {
  return off_the_limit(instance_of(grammar, semiring), {}, {"the engine", {weight}});
}

TEST(UpperBounds, ACyclicSumMustBeItsLeastFixedPoint) {
  // x = 3/4 x² + 1/4 has the roots 1/3 and 1.
  const std::string grammar = "S -> S S [0.75] | [0.25]\n";
  EXPECT_EQ(fault_on_epsilon(grammar, "1/3"), std::nullopt);
  for (const char* wrong : {"1", "inf", "0.33334", "0.33333"}) {
    EXPECT_THAT(fault_on_epsilon(grammar, wrong), Optional(HasSubstr("approach 0.3333333333")));
  }
  // −ln Σ e^(−n) over n ≥ 1 is ln(e − 1).
  EXPECT_EQ(fault_on_epsilon("S -> S [1] | [1]\n", "0.541324854613", "log"), std::nullopt);
  EXPECT_THAT(fault_on_epsilon("S -> S [1] | [1]\n", "0.5", "log"), Optional(HasSubstr("0.5413")));
}

TEST(UpperBounds, ASumThatConvergesSlowlyOrNotAtAllRefutesNothing) {
  EXPECT_EQ(fault_on_epsilon("S -> S S [0.5] | [0.5]\n", "1"), std::nullopt);
  EXPECT_EQ(fault_on_epsilon("S -> S S [1] | [1]\n", "inf"), std::nullopt);
}

}  // namespace
}  // namespace stomata::properties

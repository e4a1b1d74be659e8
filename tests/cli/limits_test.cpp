#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

#ifdef __SANITIZE_ADDRESS__
constexpr bool kSanitized = true;
#else
constexpr bool kSanitized = false;
#endif

const std::string kLongWord = std::string(20'000, 'a') + "\n";

TEST(Limits, ALongWordLeavesTheOtherJobsExact) {
  if (kSanitized) GTEST_SKIP() << "AddressSanitizer alone needs more memory";
  const std::string words = kLongWord + join_lines(Strings(200, std::string(40, 'a')));
  const Outcome outcome = shell(
      "stomata weight examples/catalan.cfg --semiring counting --chars --json --jobs 2 "
      "--max-memory 60",
      words);
  const Strings statuses = outcome.values("/status");
  EXPECT_THAT(outcome.values("/reason"), ElementsAre(HasSubstr("memory limit")));
  EXPECT_EQ(std::ranges::count(statuses, "exact"), 200);
}

TEST(Limits, MemoryThatTheSystemRefusesIsNoCrash) {
  if (kSanitized) GTEST_SKIP() << "AddressSanitizer alone needs more memory";
  const std::string file = scratch_file("deep.wsa", R"(storage pushdown x y z
initial 1
final 2
1 a any    push(x) 1
1 a any    push(y) 1
1 a any    push(z) 1
1 a any    pop     1
1 a bottom stay    2
)");
  for (const int megabytes : {100, 130, 160}) {
    const Outcome outcome =
        shell(fmt::format("ulimit -v {}; stomata weight {} --approx top:300 --chars",
                          megabytes * 1024, file),
              std::string(60, 'a') + "\n");
    EXPECT_EQ(outcome.code, 3) << megabytes << outcome.err;
    EXPECT_THAT(outcome.out + outcome.err, HasSubstr("the memory ran out"));
  }
}

TEST(Limits, AnInterruptKeepsTheFinishedLines) {
  for (const std::string jobs : {"1", "2"}) {
    const Outcome outcome = shell(
        "cat >$T/in; : >$T/out; env --default-signal=INT stomata weight "
        "examples/catalan.cfg --semiring counting --chars --jobs " +
            jobs + R"( <$T/in >$T/out &
      while (($(wc -l <$T/out) < 2)) && kill -0 $!; do sleep 0.05; done
      kill -INT $!; wait $!; echo $?; cat $T/out)",
        "aaa\naaaa\n" + kLongWord);
    EXPECT_EQ(outcome.out, "130\n2\n5\n") << jobs;
  }
}

}  // namespace
}  // namespace stomata::testing

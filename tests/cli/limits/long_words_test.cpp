#include <fmt/format.h>
#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::ElementsAre;

std::string repeated(const std::string& part, int times) {
  std::string text;
  while (times-- > 0) text += part;
  return text;
}

TEST(LongWords, SetsThatRecurAreBuiltOnce) {
  const std::string file = scratch_file("g.txt", "L -> L E ; | ε\nE -> E + E | ( E ) | x");
  const auto answers = [&](int times) {
    return shell("stomata weight --json --stats " + file,
                 repeated("x + ( x + x + x ) ; ", times) + "\n" + repeated("x ; ", times) + "x");
  };
  EXPECT_THAT(answers(100).values("/weight"), ElementsAre("true", "false"));
  EXPECT_EQ(answers(100).values("/stats/0/items"), answers(10'000).values("/stats/0/items"));
}

TEST(LongWords, ALeafThatIsASpaceShowsInTheTree) {
  const std::string file = scratch_file("g.cfg", "S -> 'a' H S | 'b'\nH -> ' '");
  EXPECT_THAT(shell("stomata parse --chars " + file, repeated("a ", 200) + "b").out,
              ::testing::HasSubstr("(S a (H \\x20) (S b))"));
}

TEST(LongWords, TheirAnswersHaveCertificates) {
  const std::string file = scratch_file("g.txt", "T -> S a\nS -> a S | a a S | ( T ) S | ε");
  for (const std::string command : {"weight", "parse"}) {
    const Outcome checked = shell(
        fmt::format("stomata {0} {1} --certificate $T/c && stomata verify $T/c {1}", command, file),
        repeated("a ( a a ) ", 500) + "a");
    EXPECT_EQ(checked.code, 0) << checked.err;
  }
}

TEST(LongWords, AmbiguousRightRecursionIsCounted) {
  // The Fibonacci number of 100.
  EXPECT_EQ(shell("stomata weight --semiring counting " +
                      scratch_file("g.txt", "T -> S a\nS -> a S | a a S | ε"),
                  repeated("a ", 100))
                .out,
            "354224848179261915075\n");
}

TEST(LongWords, ASumDivergesOnlyIfItsWordUsesTheCycle) {
  const std::string file =
      scratch_file("g.txt", "S -> S S [1/2] | a [1/2] | B c [1/2]\nB -> B [2] | a [1] | b [1]");
  const Strings sums = lines_of(
      shell("stomata weight " + file, repeated("a ", 80) + "\n" + repeated("a ", 80) + "c").out);
  EXPECT_THAT(sums, ElementsAre(::testing::StartsWith("0.000"), "inf"));
}

}  // namespace
}  // namespace stomata::testing

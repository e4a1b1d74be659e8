#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

/// The indented lines under a heading of a help text.
Strings section(const std::string& help, const std::string& heading) {
  Strings lines;
  for (const std::string& line : lines_of(help.substr(help.find(heading) + heading.size()))) {
    if (!line.starts_with("  ")) break;
    lines.push_back(line.substr(2));
  }
  return lines;
}

TEST(Usage, EveryCommandHasExamplesThatWork) {
  const Outcome overview = shell("stomata --help");
  ASSERT_EQ(overview.code, 0);
  const Strings commands = section(overview.out, "Commands:\n");
  ASSERT_GE(commands.size(), 4);
  for (const std::string& line : commands) {
    const Outcome help = shell("stomata " + line.substr(0, line.find(' ')) + " --help");
    EXPECT_EQ(help.code, 0) << line;
    const Strings examples = section(help.out, "Examples:\n");
    EXPECT_FALSE(examples.empty()) << line;
    for (const std::string& example : examples) {
      // In a folder of its own, in case the example writes a file.
      const Outcome outcome = shell("ln -sfn \"$PWD/examples\" $T/examples; cd $T; " + example);
      EXPECT_EQ(outcome.code, 0) << example << "\n" << outcome.err;
    }
  }
}

TEST(Usage, MistakesAreNamedAndExitWithTwo) {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"", "Usage: stomata COMMAND"},
      {"wieght", "did you mean 'weight'?"},
      {"weight", "FILE is missing"},
      {"weight missing.wsa a", "missing.wsa"},
      {"weight - </dev/null", "the words must be operands"},
      {"weight $M a --aprox parity", "did you mean --approx?"},
      {"weight $M a --approx", "--approx needs a value"},
      {"weight $M a --approx partiy", "parity"},
      {"weight $M a --approx top", "top"},
      {"weight $M a --engine fast", "the engines are optimized, reference, both"},
      {"weight $M a --semiring tropicl", "did you mean 'tropical'?"},
      {"weight $M a --shard 0/2", "--shard: '0' is not a whole number from 1 to 2"},
      {"weight $M a --shard 3/2", "--shard: '3'"},
      {"weight $M a --shard 2", "I/N"},
      {"weight $M a --jobs -1", "--jobs: '-1'"},
      {"weight $M a --timeout 0", "--timeout: '0' is not a positive number"},
      {"weight $M a --timeout nan", "--timeout: 'nan'"},
      {"weight $M a --max-memory 1GB", "--max-memory: '1GB'"},
      {"weight $M a --json=no", "takes no value"},
      {"weight $M a --start S", "--start"},
      {"weight $M a >/dev/full", "cannot write to standard output"},
      {"parse $M a -n 0", "-n: '0'"},
      {"parse $M a --tree bracket", "--tree is for a grammar"},
      {"compare $M", "give --approx or a second file"},
      {"compare $M $M --approx parity", "not both"},
      {"compare $M $M $M", "more than two files"},
      {"compare $M --approx parity --up-to 99 --engine reference", "compare up to length"},
      {"convert $M --apply dett", "did you mean 'det'?"},
      {"convert $M --to pdf", "wsa"},
      {"convert $M out.wsa", "-o"},
  };
  for (const auto& [arguments, message] : mistakes) {
    const Outcome outcome = shell("M=examples/anbn.wsa; stomata " + arguments);
    EXPECT_EQ(outcome.code, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(message)) << arguments;
    EXPECT_EQ(outcome.out, "") << arguments;
  }
}

TEST(Usage, AnErrorInAFileStartsWithItsPlace) {
  const std::string file =
      scratch_file("slip.wsa", "storage count\ninitial 1\nfinal 1\n1 a any inx 1\n");
  const Outcome outcome = shell("stomata weight " + file + " a");
  EXPECT_EQ(outcome.code, 2);
  EXPECT_THAT(outcome.err, StartsWith(file + ":4:9: "));
  EXPECT_THAT(outcome.err, HasSubstr("1 a any inx 1"));
  EXPECT_THAT(outcome.err, HasSubstr("did you mean 'inc'?"));
}

TEST(Usage, FlagsStandAnywhereAndTakeOneValue) {
  for (const std::string arguments :
       {"weight --approx parity $M 'b b' b --json", "weight $M 'b b' --approx parity b --json",
        "--json --approx=parity weight $M -- 'b b' b"}) {
    EXPECT_THAT(shell("M=examples/anbn.wsa; stomata " + arguments).values("/weight"),
                ElementsAre("true", "false"))
        << arguments;
  }
}

TEST(Usage, WordsThatLookLikeSyntaxStayWords) {
  const std::string file = scratch_file(
      "odd.cfg", "S -> '[' ']' | '[a,b]' | '-' 'x' | '-1' | '++' | 'parse' | '--json' | '{}'\n");
  const Outcome outcome =
      shell("stomata weight --json " + file + " '[ ]' '[a,b]' '- x' -1 ++ parse '{}' -- --json");
  EXPECT_EQ(outcome.values("/weight"), Strings(8, "true")) << outcome.err;
}

}  // namespace
}  // namespace stomata::testing

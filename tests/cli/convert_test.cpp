#include <gmock/gmock.h>

#include <algorithm>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// What `convert` writes has the weights of the original, which the reference checks.
void expect_round_trip(const std::string& original, const std::string& letters,
                       const std::string& constructions = "") {
  SCOPED_TRACE(original + " " + constructions);
  const Outcome written = shell("stomata convert " + original + " " + constructions);
  ASSERT_EQ(written.code, 0) << written.err;
  const std::string copy = scratch_file("copy.wsa", written.out);
  const Strings words = all_strings(letters, 4);
  const Strings weights = exact_weights(original + " --chars --engine both --effort 0.1", words);
  ASSERT_EQ(weights.size(), words.size());
  EXPECT_LT(std::ranges::count(weights, weights.front()), weights.size()) << "a trivial case";
  EXPECT_EQ(exact_weights(copy + " --chars", words), weights);
  EXPECT_EQ(shell("stomata convert " + copy).out, written.out);
}

TEST(Convert, ApproximationsReadBack) {
  for (const std::string flags : {"", " --approx parity", " --approx bound:1"}) {
    expect_round_trip("examples/anbn.wsa --semiring counting" + flags, "ab");
  }
  for (const std::string flags :
       {"", " --approx cf", " --approx cf --approx top", " --approx 'relabel:*=x,#=x'"}) {
    expect_round_trip("examples/anbncn.wsa --semiring counting" + flags, "abc");
  }
  for (const std::string flags :
       {"", " --approx top", " --approx top:2", " --approx uniq", " --approx bound:2",
        " --approx height", " --approx relabel:b=x,c=x", " --approx height --approx parity"}) {
    expect_round_trip("examples/coarse-to-fine.wsa" + flags, "ab#");
  }
}

TEST(Convert, AGrammarBecomesItsAutomaton) {
  expect_round_trip("examples/catalan.cfg --semiring counting", "a");
  const std::string grammar = scratch_file("g.pcfg", "S -> 'a' S 'b' [0.25] | 'b' [0.75]\n");
  expect_round_trip(grammar, "ab");
  expect_round_trip(grammar + " --approx bound:4", "ab");
}

TEST(Convert, ConstructionsKeepTheWeights) {
  const std::string original = "examples/palindromes.wsa --semiring counting";
  expect_round_trip(original, "ab", "--apply predicate-free");
  expect_round_trip(original, "ab", "--apply det");
  expect_round_trip(original + " --approx top", "ab", "--apply det --apply fsa");
  expect_round_trip(original + " --approx top", "ab", "--apply det --apply split");
}

TEST(Convert, SplitSaysThatItMayChangeTheWeights) {
  const std::string file = scratch_file(
      "guess.wsa",
      "storage pushdown x y z\nsemiring counting\ninitial 1\nfinal 2\n1 a any push-any 2\n");
  const Outcome split = shell("stomata convert " + file + " --apply split | stomata weight - a");
  EXPECT_EQ(split.out, "a  3\n");
  EXPECT_THAT(split.err, HasSubstr("--apply det"));
  const Outcome kept =
      shell("stomata convert " + file + " --apply det --apply split | stomata weight - a");
  EXPECT_EQ(kept.out, "a  1\n");
  EXPECT_EQ(kept.err, "");
}

TEST(Convert, TheOutputFileIsWrittenWholeOrNotAtAll) {
  const std::string file = scratch_file("out.wsa", "old");
  EXPECT_EQ(shell("stomata convert examples/anbn.wsa --apply fsa -o " + file).code, 2);
  EXPECT_EQ(read_file(file), "old");
  // Writing fails half-way, past the first kilobyte.
  const Outcome full = shell(
      "trap '' XFSZ; ulimit -f 1; stomata convert examples/palindromes.wsa --approx top:6 -o " +
      file);
  EXPECT_EQ(full.code, 2);
  EXPECT_THAT(full.err, HasSubstr("cannot write " + file));
  EXPECT_EQ(read_file(file), "old");

  EXPECT_EQ(shell("chmod 640 " + file + "; ln -s out.wsa $T/link").code, 0);
  EXPECT_EQ(shell("stomata convert examples/anbn.wsa -o $T/link").out, "");
  EXPECT_EQ(read_file(file), shell("stomata convert examples/anbn.wsa").out);
  EXPECT_THAT(lines_of(shell("cd $T; stat -c '%n %a' *").out),
              ElementsAre("link 777", "out.wsa 640"));
}

TEST(Convert, AConstructionThatGivesUpExitsWithThree) {
  const Outcome outcome =
      shell("stomata convert examples/palindromes.wsa --approx top:40 --timeout 0.05");
  EXPECT_EQ(outcome.code, 3);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.err, HasSubstr("gave up"));
}

}  // namespace
}  // namespace stomata::testing

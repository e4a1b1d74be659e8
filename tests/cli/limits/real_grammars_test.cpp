#include <fmt/core.h>
#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

TEST(RealGrammars, EachFiniteImageOfCIsComparedOnAllItsRules) {
  const auto grammar = data_file("c/c99.cfg");
  if (!grammar) GTEST_SKIP() << "the data is absent";
  for (const char* strategy :
       {"--approx regular", "--approx regular:1", "--approx embed:1",
        "--automaton rtn --approx top", "--automaton left-corner --approx bound:3"}) {
    const Outcome outcome =
        shell(fmt::format("stomata compare {} {} --effort 0.3 --json", *grammar, strategy));
    EXPECT_THAT(outcome.values("/verdict"), ElementsAre("held")) << strategy;
    EXPECT_THAT(outcome.values("/coverage/share"), ElementsAre("1")) << strategy;
    EXPECT_GE(std::stoul(outcome.values("/accepted").at(0)), 100U) << strategy;
  }
}

TEST(RealGrammars, RegularAcceptsAWholeProgramInLittleMemory) {
  const auto grammar = data_file("c/c99.cfg");
  if (!grammar) GTEST_SKIP() << "the data is absent";
  EXPECT_EQ(shell(fmt::format("stomata weight {} --approx regular --max-memory 500 < {}", *grammar,
                              data_file("c/tokens.txt").value()))
                .out,
            "true\n");
}

TEST(RealGrammars, ThreeLevelsGiveFourRowsAndTheSameBestParses) {
  const auto grammar = data_file("alpino/grammar.rules");
  if (!grammar) GTEST_SKIP() << "the data is absent";
  const std::string parse =
      fmt::format("head -20 {} | stomata parse {} --semiring viterbi -n 3 --json --stats",
                  data_file("alpino/dev.txt").value(), *grammar);
  const Outcome plain = shell(parse);
  const Outcome levelled =
      shell(parse +
            " --via relabel:SSUB=SMAIN,SV1=SMAIN --via relabel:AP=NP,PP=NP --via cf --keep-levels");
  EXPECT_EQ(levelled.values("/stats/3/level"), Strings(20, "grammar")) << levelled.err;
  EXPECT_THAT(levelled.values("/stats/0/level"), Each("relabel ; relabel ; cf"));
  EXPECT_EQ(levelled.values("/stats/1/seconds").size(), 20U);
  for (const char* weight : {"/runs/0/weight", "/runs/2/weight"})
    EXPECT_EQ(levelled.values(weight), plain.values(weight));
}

TEST(Levels, ANoteSaysThatTheyGaveWay) {
  std::string sentence = "she saw the owl";
  for (int i = 0; i < 12; ++i) sentence += " with the telescope";
  const std::string command = "stomata parse examples/attachment.pcfg '" + sentence +
                              "' --via height --stats --thresholds level-steps=1";
  const Outcome quick = shell(command);
  const Outcome kept = shell(command + " --keep-levels");
  EXPECT_THAT(quick.err, HasSubstr("gave way"));
  EXPECT_THAT(kept.err, Not(HasSubstr("gave way")));
  EXPECT_THAT(kept.err, HasSubstr("  height "));
  EXPECT_EQ(lines_of(kept.out).at(1), lines_of(quick.out).at(1));
}

TEST(Levels, ThoseThatAreTooLargeToBuildGiveWay) {
  const Outcome outcome = shell(
      "stomata parse examples/attachment.pcfg 'she saw she' --via regular:1 --via regular --json "
      "--stats");
  EXPECT_EQ(outcome.values("/levels_gave_way"), Strings{"true"});
  EXPECT_EQ(outcome.values("/status"), Strings{"exact"});
}

TEST(Recall, OneVeryAmbiguousWordGivesNoEstimate) {
  // Nearly every derivation is one of aⁿ, which is one word among many.
  const Outcome outcome = shell(
      "printf \"S -> A | B\\nA -> A A | 'a'\\nB -> 'b' B 'c' | 'd' B 'e' | 'x' | 'x' 'x'\" | "
      "stomata compare - --approx embed:1");
  EXPECT_THAT(outcome.out, HasSubstr("1 of 9"));
  EXPECT_THAT(outcome.out, Not(HasSubstr("99% to 100%")));
}

TEST(Effort, ASearchTakesTheSameStepsEachTime) {
  const std::string compare =
      "stomata compare examples/english/agreement.cfg --approx regular --effort 0.1 --json";
  const Outcome first = shell(compare);
  EXPECT_THAT(first.values("/verdict"), ElementsAre("held"));
  EXPECT_EQ(shell(compare + " --jobs 3").out, first.out);
}

TEST(Effort, ASearchThatSawTooLittleSaysSo) {
  // Each rule but the first needs a word of 2⁴⁰ symbols.
  std::string text = "S -> 'b' | A0 S 'b'\n";
  for (int i = 0; i < 40; ++i) text += fmt::format("A{0} -> A{1} A{1}\n", i, i + 1);
  const std::string file = scratch_file("g.cfg", text + "A40 -> 'a'\n");
  const Outcome outcome =
      shell(fmt::format("stomata compare {0} {0} --effort 0.1 --semiring counting", file));
  EXPECT_EQ(outcome.code, 3);
  EXPECT_THAT(outcome.out, HasSubstr("the search saw too little"));
}

TEST(Effort, TheEnginesNeverAgreeOnNoWord) {
  const Outcome outcome =
      shell("stomata compare examples/anbn.wsa --approx parity --words /dev/null");
  EXPECT_THAT(outcome.out, HasSubstr("the reference checked no word"));
}

}  // namespace
}  // namespace stomata::testing

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::AnyOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

Outcome on_cases(const std::string& arguments) {
  return shell("cd tests/cli/cases/exactness && stomata " + arguments + " --json");
}

TEST(Exactness, NoToleranceDecidesATieWithWhatWasNotSearched) {
  for (const std::string engine : {"optimized", "both"}) {
    const Outcome outcome = on_cases("weight tree-tie.wsa a --engine " + engine);
    EXPECT_TRUE(outcome.values("/status") == Strings{"partial"} ||
                outcome.values("/weight") == Strings{"1/2"})
        << outcome.out;
  }
}

TEST(Exactness, NoUnderflowDecidesTheBestRun) {
  for (const std::string command : {"weight", "parse"}) {
    const Outcome outcome = on_cases(command + " underflow.mcfg 'a b' --semiring tropical");
    EXPECT_THAT(outcome.values(command == "parse" ? "/runs/0/weight" : "/weight"),
                ElementsAre("0"));
    EXPECT_EQ(outcome.code, 0);
  }
}

TEST(Exactness, AGainOfOneInTenToTheTwentyRefutesNoTheorem) {
  EXPECT_EQ(on_cases("compare false-refuted.wsa --approx parity").values("/verdict").back(),
            "held");
  // It is 1 + 2e-15 + 1e-20, and must not pass for the integer.
  EXPECT_THAT(on_cases("weight false-refuted.wsa a --approx parity").values("/weight"),
              ElementsAre("1.0"));
}

TEST(Exactness, ASumInFloatingPointAgreesWithTheFractionThatItRounds) {
  const std::string file = scratch_file("near.pcfg", "V -> V 'a' [3.00000000000001] | [1/3]\n");
  const Outcome both =
      shell("stomata weight --engine both --semiring probability --thresholds exact-sum=0 " + file +
            " a");
  EXPECT_EQ(both.code, 0) << both.out << both.err;
}

TEST(Exactness, AMergedWeightNextToZeroReadsBack) {
  const std::string file =
      scratch_file("tiny.wsa",
                   "storage pushdown x y\nsemiring log\ninitial 1\nfinal 2\n1 a any push(x) 2 0\n"
                   "1 a any push(y) 2 100000000\n");
  EXPECT_EQ(shell("stomata convert --approx height " + file + " | stomata weight - a").code, 0);
}

TEST(Exactness, WeightsThatDoubleTheirDigitsKeepToTheLimits) {
  for (const std::string engine : {"optimized", "reference", "both"}) {
    for (const std::string question :
         {"parse double-parse.cfg a", "weight double-parse.cfg a --semiring counting",
          "weight double-viterbi.cfg a --semiring viterbi", "weight double-shortlex.wsa a",
          "parse double-shortlex.wsa a"}) {
      // Each limit must end it alone.
      for (const std::string limit :
           {"--timeout 1 --max-memory 100000", "--timeout 1e9 --max-memory 60"}) {
        const Outcome outcome = on_cases(fmt::format("{} --engine {} {}", question, engine, limit));
        if (outcome.code == 0) {
          EXPECT_THAT(outcome.values("/weight"), ElementsAre("1.0")) << question;
        } else {
          EXPECT_THAT(outcome.values("/reason"),
                      ElementsAre(AnyOf(HasSubstr("limit of"), HasSubstr("did not settle"),
                                        HasSubstr("cut off"))))
              << question;
        }
      }
    }
  }
}

TEST(Exactness, TreesThatDoubleKeepToTheLimits) {
  const std::string name(300, 'N');
  std::string rules = "S -> 'a' " + name + "0\n";
  for (int i = 0; i < 19; ++i) rules += fmt::format("{0}{1} -> {0}{2} {0}{2}\n", name, i, i + 1);
  const std::string file = scratch_file("long.cfg", rules + name + "19 ->\n");
  EXPECT_THAT(shell("stomata parse --json --max-memory 200 " + file + " a").values("/reason"),
              ElementsAre(HasSubstr("memory limit")));
}

TEST(Exactness, SumsOfLogarithmsAreComparedWhateverTheirExponents) {
  const std::string plain = scratch_file("plain.cfg", "S -> 'a' [1]\n");
  const std::string tiny =
      scratch_file("tiny.cfg", "S -> 'a' [0] | A A 'a' [0]\nA -> B B B B [0]\nB -> [1000000000]\n");
  for (const std::string engine : {"reference", "both"}) {
    const Outcome outcome = shell(fmt::format(
        "stomata compare {} {} --semiring log --json --engine {}", tiny, plain, engine));
    EXPECT_EQ(outcome.code, 1) << outcome.err;
  }
}

TEST(Exactness, LevelsThatDoNotSuitTheGrammarLeaveItsAnswer) {
  const std::string parse = "parse via-relabel.pcfg baabaabbbbaabaaabbaabbaab --chars -n 2";
  const Outcome levelled = on_cases(parse + " --via relabel:N0=X2,N1=X2,N2=X2,N3=X2,N4=X2");
  EXPECT_THAT(levelled.values("/status"), ElementsAre("exact"));
  EXPECT_EQ(levelled.out, on_cases(parse).out);
}

TEST(Exactness, AFalseConjectureWithFiniteSidesIsRefutedByEverySeed) {
  EXPECT_THAT(on_cases("weight held.wsa 'w w w w w w' --approx uniq").values("/weight"),
              ElementsAre("true"));
  EXPECT_THAT(
      on_cases("weight held.wsa 'w w w w w w' --approx bound:4 --approx uniq").values("/weight"),
      ElementsAre("false"));
  for (const std::string seed : {"1", "2", "4"}) {
    const Outcome outcome =
        on_cases("check --storage abc.wsa --left uniq --right bound:4 --right uniq --seed " + seed);
    EXPECT_THAT(outcome.values("/verdict"), ElementsAre("refuted"));
    EXPECT_THAT(outcome.values("/case"), ElementsAre("1"));
  }
}

TEST(Exactness, AConjectureSaysWhetherItsProductWasSearched) {
  const auto product = [](const std::string& sides) {
    return on_cases("check --storage abc.wsa --cases 5 --seed 1 " + sides).values("/product");
  };
  EXPECT_THAT(product("--left top:3 --right top:2"), ElementsAre("searched"));
  // Three symbols would keep `embed:0` within that bound.
  const Outcome wider = on_cases("check --left embed:0 --right bound:3 --cases 5");
  EXPECT_THAT(wider.values("/product"), ElementsAre("refutes"));
  EXPECT_THAT(wider.values("/storage"), ElementsAre("pushdown a b c d"));
  EXPECT_THAT(product("--right top:2"), IsEmpty());
  EXPECT_THAT(product("--left top:14 --right top:13 --timeout 1"), ElementsAre("too-large"));
}

TEST(Exactness, AReplayThatGivesUpIsNoConfirmation) {
  // The one run guesses 40 times, so that the reference follows 2⁴⁰ pushdowns.
  const std::string file =
      scratch_file("guesses.wsa", "storage pushdown x y\ninitial 1\nfinal 1\n1 a any push-any 1\n");
  const std::string arguments =
      file + " --chars --engine both --timeout 0.3 " + std::string(40, 'a');
  const Outcome json = shell("stomata parse --json " + arguments);
  EXPECT_THAT(json.values("/status"), ElementsAre("exact"));
  EXPECT_THAT(json.values("/unconfirmed"), ElementsAre(HasSubstr("replaying a run gave up")));
  EXPECT_THAT(shell("stomata parse " + arguments).err, HasSubstr("replaying a run gave up"));
  EXPECT_THAT(shell("stomata explain " + arguments).out, HasSubstr("replaying a run gave up"));
  EXPECT_THAT(
      shell("stomata parse --json --chars --engine both " + file + " aaa").values("/unconfirmed"),
      IsEmpty());
}

TEST(Exactness, TheReferenceKeepsATinyLogarithm) {
  // ln(1 − e^−5000) is −e^−5000 to thousands of digits.
  const std::string file = scratch_file(
      "loop.wsa", "storage finite c\nsemiring log\ninitial 1\nfinal 1\n1 ε any stay 1 5000\n");
  EXPECT_THAT(shell("stomata weight --json --engine reference " + file + " ''").values("/weight"),
              ElementsAre("-3.36969414830892e-2172"));
}

TEST(Exactness, ThresholdsChangeTheMethodAndAreChecked) {
  const std::string parse =
      "stomata parse examples/attachment.pcfg 'she saw the owl with the telescope' --json --stats";
  const Outcome usual = shell(parse);
  const Outcome dense = shell(parse + " --thresholds dense-forest=0,cost-step=1");
  EXPECT_THAT(usual.values("/stats/0/level"), ElementsAre("earley"));
  EXPECT_THAT(dense.values("/stats/0/level"), ElementsAre("cf"));
  EXPECT_EQ(usual.values("/runs"), dense.values("/runs"));
  EXPECT_THAT(shell(parse + " --thresholds dense=0").err, HasSubstr("unknown threshold 'dense'"));
  EXPECT_THAT(shell(parse + " --thresholds cost-step=0").err, HasSubstr("N from 1 to 7000"));
}

}  // namespace
}  // namespace stomata::testing

#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::SizeIs;
using ::testing::UnorderedElementsAre;

TEST(Parse, ShowsTheTransitionsOfEachRun) {
  const Outcome outcome = shell("stomata parse examples/coarse-to-fine.wsa 'a # a' 'a #' -n 2");
  EXPECT_EQ(outcome.out, R"(a # a
  run 1: weight 4, transitions 1 4 5 8
    no.  from  read  predicate  instruction  to  weight
    1    1     a     any        push(a)      1   1
    4    1     #     any        stay         2   1
    5    2     a     top(a)     pop          2   1
    8    2     ε     bottom     stay         3   1
  there is no further run
a #
  rejected: there is no run
)");
  EXPECT_EQ(outcome.code, 0);
}

TEST(Parse, CutsALongRunForPeopleOnly) {
  const std::string command =
      "stomata parse examples/anbn.wsa --chars " + std::string(150, 'a') + std::string(150, 'b');
  EXPECT_THAT(shell(command).out, HasSubstr("… 261 more; --json gives all"));
  EXPECT_THAT(shell(command + " --json").values("/runs/0/transitions/300"), ElementsAre("4"));
}

TEST(Parse, AGrammarGivesTreesBestFirst) {
  const Outcome outcome = shell("stomata parse examples/attachment.pcfg -n 5 --json --engine both",
                                "she saw the owl with the telescope\nshe saw\n");
  EXPECT_EQ(outcome.code, 0) << outcome.err;
  EXPECT_THAT(outcome.values("/runs/0/weight"), ElementsAre("567/1600000"));
  EXPECT_THAT(outcome.values("/runs/0/tree"),
              ElementsAre("(S (NP she) (VP (VP (V saw) (NP (Det the) (N owl))) "
                          "(PP (P with) (NP (Det the) (N telescope)))))"));
  EXPECT_THAT(outcome.values("/runs/1/weight"), ElementsAre("189/800000"));
  EXPECT_THAT(outcome.values("/runs/2"), IsEmpty());
  EXPECT_THAT(outcome.values("/runs/0/transitions"), IsEmpty());
  EXPECT_EQ(outcome.values("/runs").back(), "[]");
}

TEST(Parse, DiscbracketNumbersTheLeaves) {
  EXPECT_THAT(shell("stomata parse examples/catalan.cfg 'a a' --tree discbracket").out,
              HasSubstr("(S (S 0=a) (S 1=a))"));
}

TEST(Parse, AnApproximationIsNumberedAsConvertPrintsIt) {
  const Outcome direct =
      shell("stomata parse examples/coarse-to-fine.wsa --approx height 'a # b a' -n 5 --json");
  Strings runs = direct.values("/runs/0/transitions");
  runs.push_back(direct.values("/runs/1/transitions").at(0));
  EXPECT_THAT(runs, UnorderedElementsAre("[1,2,3,5,4,7]", "[2,1,3,5,4,7]"));
  EXPECT_EQ(shell("stomata convert examples/coarse-to-fine.wsa --approx height | "
                  "stomata parse - 'a # b a' -n 5 --json")
                .out,
            direct.out);
}

TEST(Parse, SaysWhenNoRunIsBest) {
  const std::string file = scratch_file("gain.wsa", R"(storage count
semiring probability
initial 1
final 1
1 ε any stay 1 2
)");
  const Outcome json = shell("stomata parse --json '" + file + "' ''");
  EXPECT_EQ(json.code, 3);
  EXPECT_THAT(json.values("/unbounded"), ElementsAre("true"));
  EXPECT_THAT(json.values("/status"), ElementsAre("partial"));
  EXPECT_THAT(shell("stomata parse " + file + " ''").out, HasSubstr("run is best"));
}

TEST(Parse, APartialAnswerIsNoRejection) {
  const Outcome outcome =
      shell("stomata parse --engine reference --effort 0.01 " + undecided_automaton() + " a");
  EXPECT_EQ(outcome.code, 3);
  EXPECT_THAT(outcome.out, HasSubstr("unknown (partial: "));
  EXPECT_THAT(outcome.out, Not(HasSubstr("rejected")));
}

TEST(Parse, StatsLeaveTheAnswerAlone) {
  const std::string command = "stomata parse examples/anbncn.wsa 'a a b b c c' --via cf";
  const Outcome text = shell(command + " --stats");
  EXPECT_EQ(text.out, shell(command).out);
  EXPECT_THAT(text.err, HasSubstr("pruned"));
  const Outcome json = shell(command + " --stats --json");
  EXPECT_THAT(json.values("/stats/0/level"), ElementsAre(HasSubstr("cf")));
  EXPECT_THAT(json.values("/stats/1/items"), SizeIs(1));
  EXPECT_EQ(json.err, "");
}

TEST(Parse, ALevelMustBeTotal) {
  const Outcome outcome = shell("stomata parse examples/anbn.wsa 'a b' --via bound:1");
  EXPECT_EQ(outcome.code, 2);
  EXPECT_THAT(outcome.err, HasSubstr("total"));
}

}  // namespace
}  // namespace stomata::testing

#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::AllOf;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::SizeIs;

TEST(Prove, ProvesEverythingAtTheDefaultBounds) {
  const Outcome all = shell("stomata prove --json");
  EXPECT_EQ(all.code, 0) << all.out;
  EXPECT_THAT(all.values("/verdict"), AllOf(SizeIs(21), Each("proved")));
  EXPECT_THAT(all.out, HasSubstr(R"("claim":"thm-21","verdict":"proved","scope":"bounded",)"
                                 R"("bounds":{"configurations":4,"transitions":6,"steps":6})"));
  EXPECT_THAT(all.out, HasSubstr(R"("claim":"thm-26","verdict":"proved","scope":"unbounded")"));
}

TEST(Prove, RefutesEachClaimWithoutAHypothesis) {
  for (const auto& [hypothesis, claims] :
       {std::pair{"total", 4U}, {"injective", 5U}, {"positive-order", 3U}}) {
    const Outcome refuted = shell(std::string("stomata prove --json --without ") + hypothesis);
    EXPECT_EQ(refuted.code, 1);
    EXPECT_THAT(refuted.values("/verdict"), AllOf(SizeIs(claims), Each("refuted"))) << refuted.out;
  }
}

TEST(Prove, ACounterexampleIsAFileThatShowsTheFault) {
  for (const auto& [arguments, weights] : {std::pair{"thm-21 --without total", "true\nfalse\n"},
                                           {"thm-26 --without injective", "false\ntrue\n"}}) {
    const Outcome found = shell(std::string("stomata prove -o $T/c.wsa --json ") + arguments);
    EXPECT_THAT(found.values("/counterexample/word"), ElementsAre(R"(["a"])"));
    EXPECT_EQ(
        shell("echo a | stomata weight $T/c.wsa; echo a | stomata weight $T/c.wsa --approx A").out,
        weights);
    EXPECT_EQ(shell("grep -c '^[0-9]' $T/c.wsa").out, "1\n");
  }
}

TEST(Prove, ATimeOutIsUnknown) {
  const Outcome hurried =
      shell("stomata prove thm-34-i --steps 12 --transitions 9 --timeout 0.2 --json");
  EXPECT_EQ(hurried.code, 3);
  EXPECT_THAT(hurried.values("/verdict"), ElementsAre("unknown"));
  // With one configuration every strategy is total, so finding nothing proves nothing.
  EXPECT_EQ(shell("stomata prove thm-21 --without total --configurations 1 --steps 2").code, 3);
}

TEST(Prove, RefusesWhatDoesNotFit) {
  for (const char* arguments :
       {"thm-22", "thm-21 --without injective", "--steps 0", "--file examples/anbn.wsa",
        "--semiring log", "thm-21 --emit /dev/null/x"}) {
    EXPECT_EQ(shell(std::string("stomata prove ") + arguments).code, 2) << arguments;
  }
}

TEST(Prove, DecidesTheInclusionsForAFile) {
  const Outcome parity = shell("stomata prove --file examples/anbn.wsa --approx parity --json");
  EXPECT_EQ(parity.code, 0);
  EXPECT_THAT(parity.values("/claim"), ElementsAre("thm-21"));
  EXPECT_THAT(parity.values("/verdict"), ElementsAre("proved"));
  EXPECT_THAT(parity.values("/converse/counterexample/word"), ElementsAre(R"(["b","b"])"));

  const Outcome bounded = shell("stomata prove --file examples/anbn.wsa --approx bound:2 --json");
  EXPECT_THAT(bounded.values("/claim"), ElementsAre("thm-26"));
  EXPECT_THAT(bounded.values("/converse/counterexample/word"),
              ElementsAre(R"(["a","a","a","b","b","b"])"));
  EXPECT_THAT(shell("stomata prove --file examples/anbn.wsa --approx bound:2 --steps 6 --json")
                  .values("/converse/verdict"),
              ElementsAre("proved"));
}

TEST(Prove, AWordThatOnlyALongerRunAcceptsIsNoCounterexample) {
  const std::string file =
      scratch_file("slow.wsa",
                   "storage count\ninitial 1\nfinal 2\n1 a positive stay 2\n1 ε any inc 3\n"
                   "3 ε any inc 4\n4 ε any inc 1\n");
  const Outcome slow = shell("stomata prove --approx parity --steps 2 --json --file " + file);
  EXPECT_THAT(slow.values("/converse/verdict"), ElementsAre("proved"));
}

TEST(Prove, Cvc5ConfirmsTheEmittedQueries) {
  ASSERT_EQ(shell("stomata prove --configurations 2 --transitions 2 --steps 2 --emit $T/q").code,
            0);
  // The semirings' axioms are the same queries for each claim.
  const std::string list = " -name '*.smt2' \\( ! -name '*-axiom*' -o -name 'thm-34-i-*' \\)";
  const Outcome proofs =
      shell("find $T/q -maxdepth 1" + list + " | xargs -n 1 cvc5 --tlimit 60000");
  EXPECT_THAT(lines_of(proofs.out), AllOf(SizeIs(::testing::Gt(150U)), Each("unsat")))
      << proofs.err;
  const Outcome witnesses = shell("find $T/q/satisfiable" + list +
                                  " | xargs -n 1 cvc5 --finite-model-find --tlimit 60000");
  EXPECT_THAT(lines_of(witnesses.out), AllOf(SizeIs(::testing::Gt(150U)), Each("sat")))
      << witnesses.err;
}

}  // namespace
}  // namespace stomata::testing

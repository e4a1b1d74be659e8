#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string output_on(const std::string& grammar, const std::string& command,
                      const std::string& flags) {
  return shell("stomata " + command + " " + scratch_file("g.txt", grammar) + " " + flags).out;
}

const std::string kGeometric = "S -> 'a' S [0.5] | 'b' S [0.25] | 'c' [0.25]";
const std::string kBalanced = "S -> a S b [1/2] | ε [1/2]";

TEST(ManyWords, TotalsAreLeastSolutions) {
  EXPECT_EQ(output_on("S -> S S [0.6] | 'a' [0.4]", "weight", "--total --engine both"), "2/3\n");
  EXPECT_EQ(output_on("S -> S S [0.5] | 'a' [0.5]", "weight", "--total"), "1\n");
  EXPECT_EQ(output_on("S -> S S [0.6] | 'a' [0.6]", "weight", "--total"), "inf\n");
  EXPECT_EQ(output_on("0 1 a 1\n0 1 b 2\n1 1 c 1\n1 0.5\n", "weight", "--total"), "3/2\n");
  EXPECT_EQ(output_on("S -> 'a' | 'b' 'b' | A\nA -> 'a'", "weight", "--total --semiring counting"),
            "3\n");
  EXPECT_EQ(output_on(kBalanced, "weight", "--total --approx embed:1"), "3/4\n");
}

TEST(ManyWords, ASumThatWasCutOffIsPartial) {
  const Outcome total =
      shell("stomata weight examples/anbncn.wsa --total --semiring counting --effort 0.01 --json");
  EXPECT_EQ(total.code, 3);
  EXPECT_THAT(total.values("/status"), ElementsAre("partial"));
}

TEST(ManyWords, NextSplitsThePrefixWeight) {
  EXPECT_EQ(output_on(kGeometric, "weight", "--prefix 'a b' 'c a'"), "a b  1/8\nc a  0\n");
  EXPECT_EQ(output_on(kGeometric, "next", "a --json"),
            R"({"word":["a"],"status":"exact","end":"0","next":{"a":"1/4","b":"1/8","c":"1/8"}})"
            "\n");
  EXPECT_EQ(output_on("S -> 'a' | 'a' 'b' | 'a' 'c'", "next", "a b"),
            "a\n  (the end)  true\n  b          true\n  c          true\nb\n  no word begins so\n");
}

TEST(ManyWords, AnUnweightedFileOnlySelects) {
  const std::string twice = scratch_file("twice.att", "0 1 a\n0 2 a\n1 3 c\n2 3 c\n3\n");
  EXPECT_EQ(output_on(kGeometric, "weight", "'a c' c --within " + twice), "a c  1/8\nc    0\n");
  EXPECT_EQ(output_on(kGeometric, "words", "--within " + twice), "a c\n");
}

TEST(ManyWords, AWeightedFileNeedsTheSameSemiring) {
  const std::string lattice = scratch_file("l.att", "0 1 a 0.1\n0 1 b 3\n1 2 <eps> 1\n2 3 c\n3\n");
  const Outcome refused = shell("stomata weight " + scratch_file("g.pcfg", kGeometric) +
                                " --total --within " + lattice);
  EXPECT_EQ(refused.code, 2);
  EXPECT_THAT(refused.err, HasSubstr("--as-costs"));
  const Outcome best =
      shell("stomata parse $T/g.pcfg --all-words -n 3 --as-costs --json --engine both --within " +
            lattice);
  EXPECT_THAT(best.values("/runs/0/word"), ElementsAre(R"(["a","c"])"));
  EXPECT_THAT(best.values("/runs/1/tree"), ElementsAre("(S b (S c))"));
  EXPECT_THAT(std::stod(best.values("/runs/0/weight").at(0)), DoubleNear(1.1 + 2.0794415417, 1e-9));
  EXPECT_THAT(best.values("/runs/2"), ElementsAre());
}

TEST(ManyWords, AnswersHaveCertificates) {
  scratch_file("g.pcfg", kGeometric);
  scratch_file("f.txt",
               "storage finite c\nsemiring probability\ninitial 0\nfinal 0\n0 a any stay 0 1/2\n0 "
               "c any stay 0 1\n");
  for (const std::string question :
       {"weight --total", "next a", "parse --all-words -n 2", "weight 'a c'"}) {
    const std::size_t blank = question.find(' ');
    const std::string ask =
        "stomata " + question.substr(0, blank) + " $T/g.pcfg" + question.substr(blank);
    EXPECT_EQ(
        shell(ask +
              " --within $T/f.txt --certificate $T/c && stomata verify $T/c $T/g.pcfg $T/f.txt")
            .code,
        0)
        << question;
    EXPECT_EQ(
        shell("sed s,1/2,1/3, $T/f.txt >$T/f2.txt; stomata verify $T/c $T/g.pcfg $T/f2.txt").code,
        1)
        << question;
  }
}

TEST(ManyWords, SamplesFollowTheWeightsOnlyOnRequest) {
  const std::string words = "stomata words " +
                            scratch_file("coin.pcfg", "S -> 'yes' [0.99] | 'no' [0.01]") +
                            " --sample 10000 --seed 1";
  EXPECT_THAT(std::stod(shell(words + " --by-weight | grep -c yes").out), DoubleNear(9900, 60));
  EXPECT_THAT(shell(words).err, HasSubstr("--by-weight"));
  EXPECT_EQ(
      lines_of(output_on(kBalanced, "words", "--sample 1 --by-weight --length 200")).at(0).size(),
      399);
  EXPECT_EQ(output_on(kBalanced, "words", "--sample 1 --by-weight --length 3"), "");
}

TEST(ManyWords, NormalizeDividesByTheTotal) {
  EXPECT_EQ(output_on("S -> 'a' [0.4] | 'b' [0.7]", "convert", "--apply normalize --to textbook"),
            "S -> a [4/11] | b [7/11]\n");
  EXPECT_EQ(output_on(kBalanced, "convert",
                      "--approx embed:1 --apply normalize | stomata weight - '' 'a b'"),
            "ε    2/3\na b  1/3\n");
  EXPECT_EQ(
      shell("stomata convert examples/catalan.cfg --semiring counting --apply normalize").code, 2);
}

TEST(ManyWords, AFittedAutomatonIsADistributionForOpenFst) {
  EXPECT_EQ(
      output_on(kBalanced, "convert", "--approx regular --apply fit | stomata weight - '' 'a b'"),
      "ε    1/4\na b  1/16\n");
  Strings files{"examples/english/commands.pcfg"};
  if (const auto pascal = data_file("comparison/pascal-1.cfg")) files.push_back(*pascal);
  for (const std::string& file : files) {
    const Outcome cost =
        shell("stomata convert " + file +
              " --approx regular --apply fit --to att -o $T/f.att && "
              "fstcompile --acceptor --arc_type=log64 --isymbols=$T/f.syms $T/f.att | "
              "fstshortestdistance --reverse --delta=1e-12 | awk 'NR == 1 { print $2 }'");
    EXPECT_THAT(std::stod(cost.out), DoubleNear(0, 1e-6)) << file;
    EXPECT_THAT(cost.err, HasSubstr("cross-entropy"));
  }
}

TEST(ManyWords, TreebankGrammarsSumToOne) {
  for (const char* name : {"alpino/grammar.rules", "alpino/split.rules"}) {
    const auto file = data_file(name);
    if (!file) GTEST_SKIP() << "there is no " << name;
    EXPECT_THAT(std::stod(shell("stomata weight --total " + *file).out), DoubleNear(1, 1e-9));
    EXPECT_EQ(shell("stomata weight --total --unweighted --semiring probability " + *file).out,
              "inf\n");
  }
}

}  // namespace
}  // namespace stomata::testing

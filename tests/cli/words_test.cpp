#include <fmt/core.h>
#include <gmock/gmock.h>

#include <map>
#include <set>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::SizeIs;

Strings words(const std::string& arguments) {
  const Outcome outcome = shell("stomata words " + arguments);
  EXPECT_EQ(outcome.code, 0) << outcome.err;
  return lines_of(outcome.out);
}

std::string grammar(const std::string& rules) { return scratch_file("g.cfg", rules) + " --chars "; }

TEST(Words, ComeShortestFirstAndThenByTheirBytes) {
  EXPECT_THAT(words(grammar("S -> 'b' | 'B' | 'é' | S 'a' | ε\n") + "-n 7"),
              ElementsAre("ε", "B", "a", "b", "é", "Ba", "aa"));
}

TEST(Words, ComeOnceHoweverAmbiguousAndCyclic) {
  EXPECT_THAT(words(grammar("S -> S S | S | T | 'a' | ε\nT -> S\n") + "--up-to 3"),
              ElementsAre("ε", "a", "aa", "aaa"));
}

TEST(Words, OfEveryKindOfModel) {
  EXPECT_THAT(words("examples/anbn.wsa --chars -n 2"), ElementsAre("ab", "aabb"));
  EXPECT_THAT(words("examples/anbn.wsa --chars --approx parity -n 2"), ElementsAre("ab", "bb"));
  EXPECT_THAT(words("examples/anbn.wsa --chars --approx bound:2"), ElementsAre("ab", "aabb"));
  EXPECT_THAT(words("examples/anbncn.wsa --chars -n 3"), ElementsAre("ε", "abc", "aabbcc"));
  EXPECT_EQ(words("examples/anbncn.wsa --chars -n 60").back().size(), 3 * 59);
  for (const std::string file :
       {"copy.mcfg", "copy.mcfg --approx cf", "palindromes.wsa --approx top"}) {
    EXPECT_EQ(words("--up-to 4 examples/" + file),
              words("--up-to 4 --engine reference examples/" + file));
  }
}

TEST(Words, AnEmptyOrFiniteLanguageEndsAndSaysSo) {
  const Outcome empty = shell("stomata words " + grammar("S -> S 'a'\n"));
  EXPECT_EQ(empty.code, 0);
  EXPECT_THAT(empty.out, IsEmpty());
  EXPECT_THAT(empty.err, HasSubstr("the language is empty"));
  const Outcome finite = shell("stomata words " + grammar("S -> A A A | 'b'\nA -> 'a' 'a' 'a'\n"));
  EXPECT_EQ(finite.out, "b\naaaaaaaaa\n");
  EXPECT_THAT(finite.err, HasSubstr("has only 2 words"));
}

TEST(Words, OfWeightZeroAreLeftOutAndJsonHasTheWeights) {
  const Outcome outcome =
      shell("stomata words --json " + grammar("S -> 'a' [0] | 'b' [1/4] | 'b' [1/2]\n"));
  EXPECT_EQ(outcome.out, R"({"word":["b"],"weight":"3/4","status":"exact"})"
                         "\n");
}

TEST(Words, AGapIsPartial) {
  const Outcome outcome =
      shell("stomata words --json --effort 0.01 --up-to 1 " + undecided_automaton());
  EXPECT_EQ(outcome.code, 3);
  EXPECT_THAT(outcome.values("/word"), ElementsAre(R"(["b"])"));
  EXPECT_THAT(outcome.values("/status"), ElementsAre("exact", "partial"));
}

TEST(Words, ALongFirstWordIsNoEmptyLanguage) {
  std::string rules = "S -> A0\nA60 -> 'a'\n";
  for (int i = 0; i < 60; ++i) {
    rules += fmt::format("A{0} -> A{1} A{1}\n", i, i + 1);
  }
  for (const std::string flags : {"--timeout 0.2", "--timeout 0.2 --sample 1"}) {
    EXPECT_EQ(shell("stomata words " + grammar(rules) + flags).code, 3);
  }
}

TEST(Words, SamplesHaveTheLengthAndRepeatWithTheSeed) {
  const std::string command = "examples/copy.mcfg --chars --sample 20 --length 30 --seed ";
  const Strings sample = words(command + "1");
  EXPECT_THAT(sample, SizeIs(20));
  EXPECT_THAT(sample, Each(SizeIs(30)));
  EXPECT_THAT(exact_weights("examples/copy.mcfg --chars --semiring boolean", sample), Each("true"));
  EXPECT_EQ(sample, words(command + "1"));
  EXPECT_NE(sample, words(command + "2"));
  EXPECT_THAT(shell("stomata words examples/anbn.wsa --sample 1 --length 3").err,
              HasSubstr("no word of length 3"));
}

TEST(Words, AFiniteLanguageIsSampledUnderAnyBound) {
  EXPECT_THAT(words(grammar("S -> 'a' | 'b' 'b'") + "--sample 2 --up-to 1000000000"), SizeIs(2));
}

TEST(Words, OfAnUnambiguousGrammarAreDrawnEvenly) {
  std::map<std::string, int> times;
  const std::string dyck = grammar("S -> '(' S ')' S | ε\n");
  for (const std::string& word : words(dyck + "--sample 5000 --length 6 --seed 1")) ++times[word];
  EXPECT_THAT(times, SizeIs(5));
  for (const auto& [word, count] : times) EXPECT_NEAR(count, 1000, 120) << word;
}

TEST(Words, OfRealGrammarsAreAccepted) {
  for (const std::string name :
       {"commandtalk/commandtalk.cfg", "alpino/grammar.rules", "comparison/c-1.cfg"}) {
    const auto file = data_file(name);
    if (!file) GTEST_SKIP() << name << " is absent; set STOMATA_DATA";
    for (const std::string flags : {" -n 200", " --sample 20 --length 8 --seed 1"}) {
      const Strings found = words(*file + flags);
      EXPECT_GE(std::set(found.begin(), found.end()).size(), 15);
      EXPECT_THAT(exact_weights(*file + " --semiring boolean", found), Each("true"));
    }
  }
}

}  // namespace
}  // namespace stomata::testing

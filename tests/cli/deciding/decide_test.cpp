#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// Files for grammars whose rules are separated by semicolons.
std::string grammar_files(Strings grammars) {
  std::string paths;
  for (std::size_t i = 0; i < grammars.size(); ++i) {
    std::ranges::replace(grammars[i], ';', '\n');
    paths += " " + scratch_file(std::to_string(i) + ".txt", grammars[i]);
  }
  return paths;
}

/// The answer, whose certificate must verify.
Outcome certified(const std::string& command, const Strings& grammars) {
  const std::string files = grammar_files(grammars);
  Outcome answer = shell("stomata " + command + files + " --json --certificate $T/c.jsonl");
  const Outcome check = shell("stomata verify $T/c.jsonl" + files);
  EXPECT_EQ(check.code, 0) << grammars[0] << check.out << check.err;
  return answer;
}

TEST(Decide, ALabelThatNothingPushesIsNeverOnTop) {
  const std::string start = "storage tree-stack a b;initial 1;final 3;1 a any push(1,a) 1;";
  const std::string rest = "1 ε any down 2;2 ε any up(1) 2;2 b top(b) stay 3";
  EXPECT_THAT(certified("decide empty", {start + rest}).values("/verdict"), ElementsAre("proved"));
  EXPECT_THAT(
      certified("decide empty", {start + "1 c top(a) stay(b) 1;" + rest}).values("/witness/word"),
      ElementsAre(R"(["a","c","b"])"));
}

TEST(Decide, CountingSeparatesWhatNoFiniteAutomatonDoes) {
  const Outcome apart = certified("decide disjoint", {"S->aSb|ab", "S->aSbb|abb"});
  EXPECT_EQ(apart.code, 0);
  EXPECT_THAT(apart.values("/method"), ElementsAre("counting"));
  EXPECT_EQ(certified("decide unambiguous", {"S->A|B;A->aAb|ab;B->aBbb|abb"}).code, 0);
  EXPECT_EQ(certified("decide unambiguous", {"S->A|B;A->aAb|ε;B->aBbb|ε"}).code, 1);
}

TEST(Decide, ALongCommonWordIsFound) {
  const Outcome met = certified("decide disjoint", {"S->kkkkkS|kkkkk", "S->kkkS|kkk"});
  EXPECT_EQ(met.code, 1);
  EXPECT_EQ(std::ranges::count(met.values("/witness/word").at(0), 'k'), 15);
}

TEST(Decide, PalindromesAreUnambiguous) {
  EXPECT_THAT(certified("decide unambiguous", {"S->aSa|bSb|a|b|ε"}).values("/method"),
              ElementsAre("overlaps"));
}

TEST(Decide, TheDanglingElseHasAShortestWitnessAndAPage) {
  const Outcome found = certified("decide unambiguous", {"S->iS|iSeS|x"});
  EXPECT_THAT(found.values("/witness/word"), ElementsAre(R"(["i","i","x","e","x"])"));
  EXPECT_THAT(found.values("/witness/shortest"), ElementsAre("true"));
  EXPECT_NE(found.values("/witness/runs/0/tree"), found.values("/witness/runs/1/tree"));
  EXPECT_THAT(shell("stomata decide unambiguous $T/0.txt -o $T/p.html; cat $T/p.html").out,
              HasSubstr("Second run"));
}

TEST(Decide, GivingUpIsUnknownAndNamesRules) {
  const Outcome open = shell("stomata decide unambiguous --json --effort 0.00001" +
                             grammar_files({"S->A|B;A->aAb|ab;B->aBbb|abb"}));
  EXPECT_EQ(open.code, 3);
  EXPECT_THAT(open.values("/doubtful").at(0), HasSubstr("S -> A"));
}

TEST(Decide, AProofOfOneGrammarIsRejectedForAnother) {
  certified("decide unambiguous", {"S->aSb|ε"});
  EXPECT_EQ(shell("stomata verify $T/c.jsonl" + grammar_files({"S->aSb|ε|ab"})).code, 1);
}

TEST(Equality, EqualGrammarsAreProvedSo) {
  for (const Strings& pair : std::vector<Strings>{{"S->aSb|ε", "S->aaSbb|ab|ε"},
                                                  {"S->SS|aSb|ε", "S->aSbS|ε"},
                                                  {"S->aSbS|bSaS|ε", "S->SS|aSb|bSa|ε"},
                                                  {"S->aSa|a", "S->aaS|a"}})
    EXPECT_EQ(certified("compare", pair).values("/scope"), Strings{"unbounded"}) << pair[0];
}

TEST(Equality, OneMissingWordPreventsAProof) {
  std::string rules = "S -> A0";
  for (int n = 0; n <= 300; ++n)
    rules += ";A" + std::to_string(n) + " -> 'a' A" + std::to_string(n + 1) + " 'b'" +
             (n == 300 ? "" : " |");
  const Outcome near = shell("stomata compare --json --effort 0.1" +
                             grammar_files({"S->aSb|ε", rules + ";A301 -> 'a' A301 'b' |"}));
  EXPECT_FALSE(near.values("/verdict") == Strings{"equal"} &&
               near.values("/scope") == Strings{"unbounded"});
  EXPECT_NE(near.values("/none_lost"), Strings{"true"});
  EXPECT_EQ(near.values("/verdict").size(), 1);
}

TEST(Equality, WithWeightsOnlyTheLanguagesAreProvedEqual) {
  EXPECT_THAT(
      shell("stomata compare --effort 0.1" +
            grammar_files({"S -> a S b [1/2] | ε [1/2]", "S -> a T [1/2] | ε [1/2];T -> S b [1]"}))
          .out,
      HasSubstr("The languages are proved equal, but not the weights."));
}

}  // namespace
}  // namespace stomata::testing

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

Outcome compare(const std::string& arguments) {
  return shell("cd tests/cli/cases/compare && stomata compare --json " + arguments);
}

Outcome compare_texts(const std::string& left, const std::string& right,
                      const std::string& flags = "") {
  return compare(scratch_file("left", left) + " " + scratch_file("right", right) + " " + flags);
}

/// The verdict, its scope, and any witness with its difference and whether it is shortest.
std::string gist(const Outcome& outcome) {
  std::string text;
  for (const char* key :
       {"/verdict", "/scope", "/witness/word", "/witness/difference", "/witness/shortest"}) {
    for (const std::string& value : outcome.values(key)) text += (text.empty() ? "" : " ") + value;
  }
  std::erase_if(text, [](char c) { return c == '"' || c == ','; });
  return text + outcome.err;
}

/// An acceptor of just aⁿ, with that weight on its last arc.
std::string chain(int n, const std::string& weight = "") {
  std::string text;
  for (int i = 0; i < n; ++i)
    text += fmt::format("{} {} a {}\n", i, i + 1, i + 1 < n ? "" : weight);
  return text + std::to_string(n) + "\n";
}

TEST(CompareSearch, FindsTheShortestDifferenceOfTwoGrammars) {
  EXPECT_EQ(gist(compare("verb-second.cfg verb-last.cfg")),
            "different unbounded [acatacatmet] gained true");
  EXPECT_EQ(gist(compare("twice-wrong.cfg twice-right.cfg")),
            "different bounded [aaabbbaaa] gained true");
  EXPECT_EQ(gist(compare("else-wrong.cfg else-right.cfg")),
            "different bounded [ifcthenifcthenxelsexelsex] gained true");
}

TEST(CompareSearch, DecidesFiniteAutomata) {
  EXPECT_EQ(gist(compare("len3.jff len4.jff")), "different unbounded [aaaa] gained true");
  EXPECT_EQ(gist(compare("len4.jff len4.jff")), "equal unbounded");
  EXPECT_EQ(gist(compare_texts("S -> S 'a' 'b' | 'a' 'b'", "S -> 'a' T\nT -> 'b' | 'b' 'a' T")),
            "equal unbounded");
  EXPECT_EQ(gist(compare_texts(chain(300), chain(301))),
            "different unbounded [" + std::string(300, 'a') + "] lost true");
}

TEST(CompareSearch, DecidesAFiniteImage) {
  const Outcome outcome = compare("saturate.wsa --approx sat7 --chars");
  EXPECT_EQ(gist(outcome), "held unbounded [aaaaaaaabbbbbbb] gained true");
  EXPECT_THAT(outcome.values("/counts/gained"), ElementsAre("2"));
}

TEST(CompareSearch, DecidesWhetherAGrammarLiesWithinAnAutomaton) {
  const std::string balanced = "S -> 'a' S 'b' | ε";
  const Outcome within = compare_texts(balanced, "S -> 'a' S | T\nT -> 'b' T | ε");
  EXPECT_THAT(within.values("/none_lost"), ElementsAre("true"));
  EXPECT_EQ(gist(shell("stomata compare --json examples/anbn.wsa --approx parity")),
            "held unbounded [bb] gained true");
  EXPECT_THAT(compare_texts(balanced, "S -> 'a' 'b' | ε").values("/none_lost"), IsEmpty());
}

TEST(CompareSearch, DecidesEmptiness) {
  const std::string stuck =
      "storage count\ninitial 1\nfinal 2\n1 a any inc 1\n1 b positive stay 3\n3 b zero stay 2\n";
  EXPECT_EQ(gist(compare_texts(stuck, "S -> 'a' S 'b' S")), "equal unbounded");
}

TEST(CompareSearch, AnUnboundedVerdictCoversTheWeights) {
  for (const std::string semiring : {"tropical", "viterbi", "probability", "log", "arctic"}) {
    const std::string flags = "--semiring " + semiring;
    EXPECT_EQ(gist(compare_texts(chain(200, "1/2"), chain(200, "0.5"), flags)), "equal unbounded");
    EXPECT_THAT(gist(compare_texts(chain(200, "1/2"), chain(200, "1/3"), flags)),
                HasSubstr("different unbounded [" + std::string(200, 'a') + "]"));
  }
  // Both give aⁿ the weight 2ⁿ.
  EXPECT_EQ(gist(compare_texts("S -> 'a' S [2] | [1]", "S -> 'a' S | 'a' T |\nT -> 'a' T | 'a' S |",
                               "--semiring counting")),
            "equal unbounded");
  const std::string unfolded = "S -> 'a' T |\nT -> S 'b'";
  EXPECT_EQ(gist(compare_texts("S -> 'a' S 'b' |", unfolded)), "equal unbounded");
  EXPECT_EQ(gist(compare_texts("S -> 'a' S 'b' |", unfolded, "--semiring counting")),
            "equal bounded");
}

TEST(CompareSearch, WeightsAreComparedByValue) {
  EXPECT_EQ(gist(compare("third.pcfg third-b.pcfg")), "different unbounded [a] greater true");
  // ε weighs 1 − 1/√2, which no fraction is.
  const std::string irrational = "S -> S S [1/2] | [1/4]";
  const Outcome same = compare_texts(irrational, "S -> S S [1/4] | S S [1/4] | [1/4]");
  EXPECT_THAT(same.values("/verdict"), ElementsAre("equal"));
  EXPECT_GT(std::stoi(same.values("/digits").at(0)), 50);
  EXPECT_THAT(gist(compare_texts(irrational, irrational + " | [1e-40]")), HasSubstr("[] greater"));
}

TEST(CompareSearch, ADecidedDifferenceOutranksOverlappingIntervals) {
  const std::string longer = "S -> 'a' [0.5" + std::string(3000, '0') + "1]";
  EXPECT_EQ(gist(compare_texts("S -> 'a' [0.5]", longer, "--up-to 3")),
            "different unbounded [a] greater true");
}

TEST(CompareSearch, NoUnboundedVerdictRestsOnDigits) {
  EXPECT_EQ(gist(compare_texts("0 1 a 5\n1\n", "0 1 a 5\n0 1 a 800\n1\n",
                               "--semiring log --engine optimized")),
            "equal bounded");
}

TEST(CompareSearch, AWitnessIsCountedOnce) {
  const std::string twelve = " D D D D D D D D D D D D\nD -> 'a' | 'b'";
  const Outcome outcome = compare_texts("S -> D" + twelve, "S -> 'b'" + twelve);
  const Strings words = outcome.values("/word");
  EXPECT_EQ(std::set(words.begin(), words.end()).size(), words.size());
  EXPECT_THAT(outcome.values("/accepted"), ElementsAre(std::to_string(words.size())));
}

TEST(CompareSearch, AListThatGaveUpIsNoBadInput) {
  EXPECT_EQ(shell("stomata compare examples/english/agreement.cfg examples/english/agreement.cfg "
                  "--up-to 40 "
                  "--timeout 0.001")
                .code,
            3);
}

TEST(CompareSearch, WhatSawNoWordIsUnknown) {
  for (const std::string flags : {"--up-to 4", "--up-to 0 --shard 2/2"}) {
    const Outcome outcome = compare("verb-second.cfg verb-last.cfg " + flags);
    EXPECT_EQ(outcome.code, 3);
    EXPECT_EQ(gist(outcome), "unknown bounded");
    EXPECT_THAT(outcome.values("/accepted"), ElementsAre("0"));
  }
}

TEST(CompareSearch, UpToCountsExactlyThoseWordsAndNamesWhatLiesBeyond) {
  const Outcome outcome = compare("len3.jff len4.jff --up-to 2");
  EXPECT_EQ(gist(outcome), "equal bounded");
  EXPECT_THAT(outcome.values("/words"), ElementsAre("703"));
  EXPECT_THAT(outcome.values("/beyond"), ElementsAre(R"(["a","a","a","a"])"));
  EXPECT_THAT(compare("else-wrong.cfg else-right.cfg --up-to 11").values("/words"),
              ElementsAre("111111111111"));
}

TEST(CompareSearch, ShardsPartitionTheWords) {
  Strings parts;
  for (const std::string shard : {"1/3", "2/3", "3/3"}) {
    const Strings some =
        compare("else-wrong.cfg else-right.cfg --up-to 9 --shard " + shard).values("/word");
    parts.insert(parts.end(), some.begin(), some.end());
  }
  EXPECT_THAT(parts, ::testing::UnorderedElementsAreArray(
                         compare("else-wrong.cfg else-right.cfg --up-to 9").values("/word")));
}

TEST(CompareSearch, ProbesReachWhatNoListDoes) {
  // Ten digits make the short words too many. A sum is lost only three brackets deep.
  const std::string digits =
      "D -> '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9' | D D\n";
  const std::string open = "'(' '(' '(' '(' ";
  const auto level = [&](const char* head, const char* inner, const char* more) {
    return fmt::format("{} -> D | {} {} ')' {}\n", head, open, inner, more);
  };
  const Outcome outcome =
      compare_texts(level("S", "S", "| D '+' D") + digits,
                    level("S", "T", "| D '+' D") + level("T", "U", "| D '+' D") +
                        level("U", "V", "| D '+' D") + level("V", "S", "") + digits);
  EXPECT_THAT(gist(outcome),
              ::testing::MatchesRegex(R"(different bounded \[\({12}.\+.\){3}\] lost false)"));
}

TEST(CompareSearch, ACorpusIsComparedInItsOrder) {
  const Outcome outcome = compare("twice-wrong.cfg twice-right.cfg --chars --words " +
                                  scratch_file("corpus", "aaabbbaaa\nb\n\naab\n"));
  EXPECT_THAT(outcome.values("/difference"), ElementsAre("gained", "equal", "equal", "equal"));
  EXPECT_EQ(gist(outcome), "different bounded [aaabbbaaa] gained false");
  EXPECT_THAT(outcome.values("/accepted"), ElementsAre("3"));
  EXPECT_EQ(compare("len3.jff len4.jff --words " + scratch_file("none", "")).code, 3);
}

TEST(CompareSearch, AFolderIsGradedWhateverItsFiles) {
  scratch_file("a.cfg", "S -> 'a' S 'b' | 'a' 'b'");
  scratch_file("b.cfg", "S -> 'a' S");
  scratch_file("c.txt", "I could not solve this one.");
  scratch_file("d.att", "0 1 a\n1 2 b\n2\n");
  const std::string command =
      "mkdir -p $T/in && cp $T/?.* $T/in && cp examples/anbn.wsa $T/key && cd $T && stomata "
      "compare in --against key --jobs 2";
  const Outcome outcome = shell(command + " --json");
  EXPECT_EQ(outcome.code, 2);
  EXPECT_THAT(outcome.values("/file"), ElementsAre("in/a.cfg", "in/b.cfg", "in/c.txt", "in/d.att"));
  EXPECT_THAT(outcome.values("/verdict"), ElementsAre("equal", "different", "error", "different"));
  EXPECT_THAT(shell(command).out,
              AllOf(HasSubstr("in/d.att  different  rejects a a b b (shortest)"),
                    HasSubstr("2 different, 1 equal, 1 error.")));
}

TEST(CompareSearch, TellsRealGrammarsApart) {
  const auto folder = data_file("comparison");
  if (!folder) GTEST_SKIP() << "the data is absent; set STOMATA_DATA";
  for (const std::string language : {"/pascal", "/c"}) {
    EXPECT_EQ(compare(*folder + language + "-?.cfg").code, 1);
  }
}

TEST(CompareSearch, ReachesTheSentencesOfALargeGrammar) {
  const auto file = data_file("commandtalk/commandtalk.cfg");
  if (!file) GTEST_SKIP() << "the data is absent; set STOMATA_DATA";
  const Outcome outcome = compare(*file + " --approx top --engine optimized --duration 60");
  EXPECT_THAT(gist(outcome), AllOf(HasSubstr("held unbounded"), HasSubstr("gained true")));
  EXPECT_GE(std::ranges::count(outcome.values("/left/weight"), "true"), 100);
}

}  // namespace
}  // namespace stomata::testing

#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::SizeIs;
using ::testing::StartsWith;

std::string repeat(const std::string& text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

TEST(Weight, OperandsGiveAnAlignedTable) {
  const Outcome outcome = shell("stomata weight examples/anbn.wsa 'a a b b' '' 'a b'");
  EXPECT_EQ(outcome.out,
            "a a b b  true\n"
            "ε        false\n"
            "a b      true\n");
  EXPECT_EQ(outcome.err, "");
  EXPECT_EQ(outcome.code, 0);
}

TEST(Weight, AFilterGivesOneWeightToALine) {
  EXPECT_EQ(shell("stomata weight examples/anbncn.wsa", "a b c\r\n\na b").out,
            "true\ntrue\nfalse\n");
  EXPECT_EQ(shell("stomata weight examples/anbncn.wsa", "").out, "");
}

TEST(Weight, JsonHasTheDocumentedForm) {
  const std::string file = scratch_file("coin.pcfg", "S -> 'a' 'b' [0.75] | [0.25]\n");
  EXPECT_EQ(shell("stomata weight --json " + file + " 'a b' ''").out,
            R"({"word":["a","b"],"weight":"3/4","status":"exact"})"
            "\n"
            R"({"word":[],"weight":"1/4","status":"exact"})"
            "\n");
}

TEST(Weight, JsonEscapesAnySymbol) {
  const Outcome outcome = shell("stomata weight examples/anbn.wsa --json", "x\"\\\né\n\xe9\n");
  EXPECT_THAT(outcome.values("/word/0"), ElementsAre("x\"\\", "é", "é"));
}

TEST(Weight, FlagsChangeHowTheFileIsRead) {
  const std::string sentence = "she saw the owl with the telescope";
  const std::string file = "examples/attachment.pcfg --engine both";
  EXPECT_THAT(exact_weights(file, {sentence}), ElementsAre("189/320000"));
  EXPECT_THAT(exact_weights(file + " --semiring viterbi", {sentence}), ElementsAre("567/1600000"));
  EXPECT_THAT(exact_weights(file + " --semiring counting --unweighted", {sentence}),
              ElementsAre("2"));
  EXPECT_THAT(exact_weights(file + " --start NP", {"she", sentence}), ElementsAre("3/10", "0"));
  EXPECT_THAT(exact_weights("examples/anbn.wsa --chars", {"aabb"}), ElementsAre("true"));
}

TEST(Weight, AnUnknownSymbolGivesZeroAndOneNote) {
  const Outcome outcome =
      shell("stomata weight examples/attachment.pcfg", "she saw the telscope\nthe telscope\n");
  EXPECT_EQ(outcome.code, 0);
  EXPECT_EQ(outcome.out, "0\n0\n");
  EXPECT_THAT(lines_of(outcome.err), SizeIs(1));
  EXPECT_THAT(outcome.err, HasSubstr("'telscope'"));
  EXPECT_THAT(outcome.err, HasSubstr("did you mean 'telescope'?"));
  EXPECT_THAT(shell("stomata weight examples/anbn.wsa aabb").err, HasSubstr("pass --chars"));
}

TEST(Weight, APartialAnswerIsNoRejection) {
  const std::string command =
      "stomata weight --engine reference --effort 0.01 " + undecided_automaton();
  const Outcome text = shell(command, "a\n");
  EXPECT_EQ(text.code, 3);
  EXPECT_THAT(text.out, StartsWith("unknown (partial: "));
  EXPECT_THAT(text.out, Not(HasSubstr("false")));
  const Outcome json = shell(command + " --json a");
  EXPECT_EQ(json.code, 3);
  EXPECT_THAT(json.values("/status"), ElementsAre("partial"));
  EXPECT_THAT(json.values("/reason"), ElementsAre(Not("")));
}

TEST(Weight, ALimitEndsOneWordAndTheRestGoOn) {
  const std::string words = repeat("a ", 5000) + "\na a a\n";
  const std::string command = "stomata weight examples/catalan.cfg --semiring counting --json ";
  const Outcome late = shell(command + "--timeout 0.2", words);
  EXPECT_EQ(late.code, 3);
  EXPECT_THAT(late.values("/status"), ElementsAre("partial", "exact"));
  EXPECT_THAT(late.values("/reason"), ElementsAre(HasSubstr("time limit")));
  EXPECT_THAT(shell(command + "--max-memory 1", words).values("/reason").at(0),
              HasSubstr("memory limit"));
}

TEST(Weight, JobsKeepTheOrderAndShardsPartitionIt) {
  Strings words;
  for (std::size_t i = 0; i < 90; ++i) words.push_back(repeat("a", i * 17 % 40));
  const std::string arguments = "examples/catalan.cfg --semiring counting --chars";
  const Strings all = exact_weights(arguments, words);
  EXPECT_EQ(exact_weights(arguments + " --jobs 4", words), all);
  for (std::size_t shard = 0; shard < 4; ++shard) {
    Strings share;
    for (std::size_t i = shard; i < all.size(); i += 4) share.push_back(all[i]);
    const Outcome outcome =
        shell("stomata weight --json " + arguments + " --shard " + std::to_string(shard + 1) + "/4",
              join_lines(words));
    EXPECT_EQ(outcome.values("/weight"), share);
  }
}

TEST(Weight, EachAnswerComesBeforeTheNextWordIsWritten) {
  for (const std::string jobs : {"1", "3"}) {
    const Outcome outcome = shell("coproc stomata weight examples/anbn.wsa --jobs " + jobs + R"(
      for word in 'a b' '' b; do
        echo "$word" >&"${COPROC[1]}"
        read -r -t 60 answer <&"${COPROC[0]}" && echo "$answer"
      done)");
    EXPECT_EQ(outcome.out, "true\nfalse\nfalse\n") << jobs;
  }
}

TEST(Weight, BadInputKeepsTheAnswersBeforeIt) {
  const std::string input = "a b\nb\n" + std::string("a\0\0\1b\n", 6) + "a b\n";
  const Outcome outcome = shell("stomata weight examples/anbn.wsa --jobs 2", input);
  EXPECT_EQ(outcome.code, 2);
  EXPECT_EQ(outcome.out, "true\nfalse\n");
}

TEST(Weight, AWordMayHaveAMillionSymbols) {
  const std::string word = repeat("a ", 500'000) + repeat("b ", 500'000);
  const std::string json = shell("stomata weight examples/anbn.wsa --json", word).out;
  EXPECT_TRUE(json == R"({"word":[)" + repeat(R"("a",)", 500'000) + repeat(R"("b",)", 499'999) +
                          R"("b"],"weight":"true","status":"exact"})" + "\n");
  EXPECT_THAT(shell("stomata weight examples/anbn.wsa --shard 1/2", word).out,
              HasSubstr("a a … (1000000 symbols)"));
}

}  // namespace
}  // namespace stomata::testing

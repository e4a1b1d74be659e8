#include <fstream>
#include <sstream>

#include "formats/support.hpp"
#include "stomata/formats/text/limits.hpp"
#include "stomata/formats/words.hpp"

namespace stomata::formats {
namespace {

std::vector<std::string> warnings(const std::string& text, const ReadOptions& options = {}) {
  return read_text(text, "f", options).warnings;
}

TEST(Spelling, KeywordsMayBeInCapitals) {
  const auto clean = read_as<AutomatonDescription>(
      "storage det pushdown A\nsemiring tropical\ninitial \"Final\"\nfinal q\n"
      "\"Final\" ε any top(A)?push(A) q\nq ε any pop q\nq \"λ\" any stay q");
  EXPECT_TRUE(clean == read_as<AutomatonDescription>(
                           "STORAGE DET Pushdown A\nSemiring TROPICAL\nINITIAL Final\nFinal q\n"
                           "Final EPS ANY TOP(A)?Push(A) q\nq λ any POP q\nq \"λ\" Any STAY q"));
  EXPECT_TRUE(read_as<Grammar>("%START T\nT -> 'a'") == read_as<Grammar>("T -> 'a'"));
}

TEST(Spelling, TheEmptyWordHasSeveralNames) {
  const auto none = [](const Symbol& /*symbol*/) { return false; };
  const auto letters = [](const Symbol& symbol) { return symbol.size() == 1; };
  for (const std::string name : {"ε", "ϵ", "λ", "eps", "EPS"}) {
    EXPECT_TRUE(read_as<Grammar>("S -> 'a' | " + name) == read_as<Grammar>("S -> 'a' |")) << name;
    const std::string own_rule = name + "->'a'";
    EXPECT_THAT(read_as<Grammar>(("S -> " + name + "\n").append(own_rule)).rules[0].children,
                ElementsAre(1));
    EXPECT_EQ(read_as<AutomatonDescription>("0 1 " + name + "\n1").transitions.at(0).read,
              std::nullopt);
    for (const bool chars : {false, true}) EXPECT_THAT(read_word(name, chars, none), IsEmpty());
  }
  EXPECT_THAT(read_word("eps", true, letters), ElementsAre("e", "p", "s"));
}

TEST(Slips, NameUnreachableNonterminals) {
  const std::string text = "S -> A S | 'a'\nA -> S\nB -> C S\nC -> B";
  EXPECT_THAT(warnings(text),
              ElementsAre("f: 2 nonterminals are unreachable from the start symbol 'S': B, C"));
  EXPECT_THAT(warnings(text, {.start = "A"}), IsEmpty());
  EXPECT_THAT(warnings("initial: [S, T]\nS -> [T a]\nT -> [T b]\nU -> [T c]"),
              ElementsAre(HasSubstr("'U' is unreachable")));
}

TEST(Slips, NameWhatIsPoppedButNeverPushed) {
  const std::string ends = "\ninitial 1\nfinal 1\n";
  const std::string pops = "storage pushdown a b" + ends + "1 x any push(a) 1\n1 x any pop(b) 1\n";
  EXPECT_THAT(warnings(pops), ElementsAre(HasSubstr("'b' is popped or tested but never pushed")));
  EXPECT_THAT(warnings(pops + "1 x any stay(b) 1"), IsEmpty());
  EXPECT_THAT(warnings(pops + "1 x any push-any 1"), IsEmpty());
  EXPECT_THAT(warnings("storage tree-stack a b" + ends + "1 x top(b) push(1,a) 1"),
              ElementsAre(HasSubstr("'b' is popped or tested")));
  EXPECT_THAT(warnings("storage count" + ends + "1 x any dec 1"),
              ElementsAre(HasSubstr("never incremented")));
  EXPECT_THAT(warnings("storage pushdown" + ends + "1 x any pop 1"),
              ElementsAre(HasSubstr("nothing is ever pushed")));
}

TEST(Limits, AreNamedWhenPassed) {
  const auto path = std::filesystem::path(testing::TempDir()) / "stomata-formats-sparse";
  std::ofstream(path) << "S -> 'a'";
  std::filesystem::resize_file(path, (kMostFileMebibytes << 20) + 1);
  EXPECT_THAT(error_of([&] { return read_file(path); }), HasSubstr("limit of 1024 MiB"));
  std::filesystem::remove(path);

  const std::string line((kMostLineMebibytes << 20) + 1, 'a');
  const std::string digits(kLongestWeight, '1');
  EXPECT_EQ(error_in("S -> 'a' [" + digits + "]"), "no error");
  expect_faults({{"S -> 'a' [1" + digits + "]", "1:11", "limit of 1000000 characters"}});
  EXPECT_THAT(error_in("S -> A\n" + line), StartsWith("f:2:1: this line is longer than the limit"));
  std::istringstream words(line);
  EXPECT_THAT(error_of([&] { return LineReader(words).next(); }), HasSubstr("limit of 64 MiB"));
}

}  // namespace
}  // namespace stomata::formats

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::SizeIs;
using ::testing::StartsWith;

const std::string kExamples = "examples/storages/";

std::string declared(const std::string& lines) {
  return scratch_file("d.wsa", "storage variables\n" + lines + "initial 1\nfinal 2\n");
}

struct Example {
  std::string file;
  std::string finer;
  std::string coarser;
};

const std::vector<Example> kAllExamples{{"counters.wsa", "mod4", "mod2"},
                                        {"queue.wsa", "front2", "front"},
                                        {"petri-net.wsa", "few", "marked"},
                                        {"two-stacks.wsa", "tops", "parity"},
                                        {"counter-and-stack.wsa", "top2", "top"}};

TEST(Declared, ExamplesHaveTheirLanguages) {
  EXPECT_EQ(shell("stomata words --chars -n 4 " + kExamples + "counters.wsa").out,
            "ε\nabc\naabbcc\naaabbbccc\n");
  const Strings words = all_strings("ab", 6);
  const Strings weights = exact_weights(kExamples + "queue.wsa --chars --engine both", words);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string half = words[i].substr(0, words[i].size() / 2);
    EXPECT_EQ(weights.at(i) == "true", words[i] == half + half) << words[i];
  }
}

TEST(Declared, ProveOrdersTwoStrategiesOfEachExample) {
  for (const auto& [file, finer, coarser] : kAllExamples) {
    const std::string prove = fmt::format("stomata prove --json --storage {}{}", kExamples, file);
    EXPECT_THAT(
        shell(fmt::format("{} --left {} --right {}", prove, finer, coarser)).values("/verdict"),
        ElementsAre("proved"));
    EXPECT_THAT(
        shell(fmt::format("{} --left {} --right {}", prove, coarser, finer)).values("/verdict"),
        ElementsAre("refuted"));
  }
}

TEST(Declared, ThePapersClaimsHoldOnEachExample) {
  for (const Example& example : kAllExamples) {
    const Outcome outcome = shell(
        "stomata check lem-8 prop-9 prop-10 prop-12 obs-18 lem-20 thm-21 cor-23 lem-25 thm-26 "
        "cor-27 prop-31 lem-33-i lem-33-ii thm-34-i thm-34-ii coarse-to-fine --json --cases 6 "
        "--seed 1 --storage " +
        kExamples + example.file);
    EXPECT_THAT(outcome.values("/verdict"), SizeIs(17)) << outcome.err;
    EXPECT_THAT(outcome.values("/verdict"), Each("held")) << example.file;
  }
}

TEST(Declared, AnImageRejectsAndIsWrittenAsTables) {
  const std::string file = kExamples + "counters.wsa --approx mod2";
  const Outcome compared = shell("stomata compare --json --up-to 4 " + file);
  EXPECT_EQ(compared.values("/verdict").back(), "held");
  EXPECT_THAT(compared.out, HasSubstr("gained"));
  EXPECT_THAT(shell("stomata convert " + file + " -o $T/i.wsa; cat $T/i.wsa").out,
              StartsWith("storage   finite"));
  EXPECT_THAT(exact_weights("$T/i.wsa --chars", {"aa", "a", "abc"}),
              ElementsAre("true", "false", "true"));
}

TEST(Declared, AnInfiniteImageStaysDeclared) {
  EXPECT_THAT(shell("stomata convert " + kExamples +
                    "counter-and-stack.wsa --approx stack -o $T/i.wsa; cat $T/i.wsa")
                  .out,
              StartsWith("storage   variables under stack"));
  EXPECT_THAT(exact_weights("$T/i.wsa --chars --engine both", {"()", "(]"}),
              ElementsAre("true", "false"));
}

TEST(Declared, APreimageCountsHoweverLargeItIs) {
  const std::string file = declared(
      "variable x nat\npredicate far x == 1000000000000000000000\nstrategy even x mod 2\n"
      "instruction up x := x + 1\n1 a any up 1\n1 b far stay 2\n");
  EXPECT_THAT(exact_weights(file + " --approx even --engine both", {"b", "a b"}),
              ElementsAre("true", "false"));
  EXPECT_THAT(exact_weights(file, {"b"}), ElementsAre("false"));
}

TEST(Declared, ATotalStrategySettlesAnEndlessSearch) {
  const std::string lines =
      "variable x nat\npredicate one x == 1\ninstruction two x := x + 2\n"
      "1 ε any two 1\n1 a one stay 2\n";
  EXPECT_EQ(shell("stomata weight --effort 0.01 " + declared(lines) + " a").code, 3);
  EXPECT_EQ(
      shell("stomata weight --effort 0.01 " + declared(lines + "strategy low if x < 1: x\n") + " a")
          .code,
      3);
  const std::string file = declared(lines + "strategy even x mod 2\n");
  EXPECT_THAT(exact_weights(file + " --semiring counting", {"a"}), ElementsAre("0"));
  EXPECT_THAT(shell("stomata parse " + file + " a").out, HasSubstr("rejected"));
  const Outcome certified =
      shell("stomata weight " + file + " a --effort 0.01 --certificate $T/c; stomata verify $T/c " +
            file);
  EXPECT_EQ(certified.code, 3);
  EXPECT_THAT(certified.out, HasSubstr("Z3's word"));
}

TEST(Declared, ExpressionsMeanWhatTheManualSays) {
  const std::string variables =
      "variable x int\nvariable y nat\nvariable q list 0 1\nvariable r list 0\n";
  const auto after = [&](const std::string& assignments, const std::string& test) {
    const std::string file =
        declared(variables + "instruction do " + assignments + "\npredicate p " + test +
                 "\nstrategy all x, y, q, r\n1 a any do 3\n3 ε p stay 2\n");
    const Strings own = exact_weights(file + " --engine both", {"a"});
    EXPECT_EQ(exact_weights(file + " --approx all", {"a"}), own) << assignments;
    return own == Strings{"true"};
  };
  EXPECT_TRUE(
      after("x := -7", "x mod 3 == 2 and x div 3 == -3 and x mod -3 == 2 and x div -3 == 3"));
  EXPECT_TRUE(after("x := 5, y := x", "y == 0"));
  EXPECT_FALSE(after("y := y - 1", "true"));
  EXPECT_FALSE(after("r := [1]", "true"));
  EXPECT_FALSE(after("q := tail(q)", "true"));
  EXPECT_FALSE(after("x := 0", "head(q) != 0"));
  EXPECT_TRUE(after("x := 0", "not head(q) == 0"));
  EXPECT_TRUE(after("q := take([1, 0, 1], 2) ++ take([1], -1)", "q == [1 0] and last(q) == 0"));
}

TEST(Declared, AFaultIsNamedWithItsPlace) {
  for (const auto& [line, message] : std::vector<std::pair<std::string, std::string>>{
           {"predicate p x + 1", ":4:13: a predicate needs a truth value"},
           {"predicate p z == 1", ":4:13: 'z' is no variable"},
           {"instruction r q := q ++ a", ":4:25: '++' needs a list, but 'a' is a symbol"},
           {"instruction r x := x * x", ":4:20: one side of '*' must be a constant"},
           {"strategy s x mod 0", ":4:18: 'mod' needs a constant other than 0"},
           {"variable y float", ":4:12: unknown type"}}) {
    const Outcome outcome =
        shell("stomata words " + declared("variable x nat\nvariable q list a\n" + line + "\n"));
    EXPECT_EQ(outcome.code, 2);
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST(Declared, AStrategyAppliesOnlyAfterAFinerOne) {
  const std::string parse = "stomata parse " + kExamples + "counters.wsa 'a b c' ";
  EXPECT_EQ(shell(parse + "--via mod4 --via mod2").code, 0);
  EXPECT_THAT(shell(parse + "--via mod2 --via mod4").err, HasSubstr("tells them apart"));
  EXPECT_THAT(shell(parse + "--via small").err, HasSubstr("small is undefined on"));
}

TEST(Declared, AnImproperStrategyGivesNoAnswer) {
  const Outcome outcome = shell(
      "stomata weight --approx s " +
      declared(
          "variable x nat\nvariable y nat\ninstruction r x := y\nstrategy s x\n1 a any r 2\n") +
      " a");
  EXPECT_EQ(outcome.code, 3);
  EXPECT_THAT(outcome.out, HasSubstr("Def. 13"));
}

TEST(Declared, VariableStillNamesAStateElsewhere) {
  const std::string file =
      scratch_file("v.wsa", "storage count\ninitial variable\nfinal 2\nvariable a any inc 2\n");
  EXPECT_THAT(exact_weights(file, {"a"}), ElementsAre("true"));
}

}  // namespace
}  // namespace stomata::testing

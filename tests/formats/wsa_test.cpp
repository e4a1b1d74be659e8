#include <filesystem>
#include <random>

#include "formats/support.hpp"
#include "stomata/formats/wsa/writer.hpp"

namespace stomata::formats {
namespace {

AutomatonDescription automaton(const std::string& text, const ReadOptions& options = {}) {
  return read_as<AutomatonDescription>(text, options);
}

const std::string kPushdown = "storage pushdown a bee\ninitial 1\nfinal 1\n";
const std::string kFinite = "storage finite c0 c1\ninitial 1\nfinal 1\n";

TEST(Wsa, ReadsEveryFieldWithHeadersAnywhere) {
  const AutomatonDescription expected{
      .storage = {"tree-stack", {"*", "#", "a b"}},
      .semiring = "tropical",
      .initial = {"1", "final"},
      .final = {"#"},
      .transitions = {
          {"1", "a'", {"top", {"#"}}, {{"push", {"2", "a b"}}}, "#", "1/2"},
          {"#", {}, {"any"}, {{"down"}, {"top", {"*"}}}, "final", "1e-20"},
          {"final", {}, {"bottom"}, {{"up", {"1"}}}, "1"},
          {"1", "ε", {"any"}, {{"stay"}}, "5%"},
      }};
  const Loaded loaded = read_text(R"(%comment
1 a' top(#) push(2, "a b") # 1/2 % comment
final #
# ε any top(*)?down "final" 1e-20 %comment
initial 1
"final" eps bottom up(01) 1
1 "ε" any any?stay 5%
semiring tropical
initial "final"
storage tree-stack * # "a b")",
                                  "f");
  EXPECT_EQ(write_wsa(std::get<AutomatonDescription>(loaded.model)), write_wsa(expected));
  EXPECT_TRUE(std::get<AutomatonDescription>(loaded.model) == expected);
  EXPECT_EQ(loaded.format, "wsa");
  EXPECT_THAT(loaded.warnings, ElementsAre(HasSubstr("never pushed: *, #")));
}

TEST(Wsa, ReadsBareBracketsAsSymbols) {
  const auto read = automaton("storage pushdown ( ) ,\ninitial 1\n1 ( top()) top(,)?push(() 1", {});
  EXPECT_TRUE(
      read.transitions.at(0) ==
      (TransitionDescription{"1", "(", {"top", {")"}}, {{"push", {"("}}, {"top", {","}}}, "1"}));
}

TEST(Wsa, ReadsTablesAndPowersets) {
  const StorageDescription expected{
      .kind = "finite",
      .symbols = {"c0", "(0,1)"},
      .predicates = {{"low", {"c0"}}, {"never", {}}},
      .instructions = {{"step", {{"c0", "(0,1)"}, {"c0", "c0"}}}},
      .strategies = {{"again", {{"d", "e"}}}, {"merge", {{"c0", "d"}}}},
      .powerset = true};
  EXPECT_TRUE(automaton("strategy again d→e\nstorage det finite c0 (0,1)\npredicate low c0\n"
                        "predicate never\ninstruction step c0->(0,1) c0 -> c0\n"
                        "strategy merge c0->d\ninitial 1\n1 a any low?step 1",
                        {})
                  .storage == expected);
}

TEST(Wsa, NamesFaultsInTransitions) {
  expect_faults(
      {
          {"1 a any push(be) 1", "4:14", "did you mean 'bee'?"},
          {"1 a any push(z) 1", "4:14", "the symbols are a, bee"},
          {"1 a any psuh(a) 1", "4:9", "did you mean 'push'?"},
          {"1 a zero pop 1", "4:5", "has no predicate 'zero'"},
          {"1 a any push 1", "4:9", "write push(symbol)"},
          {"1 a any pop(a,a) 1", "4:9", "pop or pop(symbol)"},
          {"1 a any push() 1", "4:14", "expected an argument"},
          {"1 a any push(a 1", "4:16", "expected ')'"},
          {"1 a pop 1", "4:5", "'pop' is an instruction"},
          {"1 a any pop?pop 1", "4:9", "expected the predicate"},
          {"1 a any pop", "4:12", "expected the next state"},
          {"1 % any pop 1", "4:3", "needs double quotes"},
          {"1 \"a any pop 1", "4:3", "never closed"},
          {"1 \"a\"b any pop 1", "4:6", "after the closing quote"},
          {"1 a any pop 1 0,5", "4:15", "not a comma"},
          {"1 a any pop 1 1 1", "4:17", "the end of the line"},
          {"1 ε any pop 1 1\n\n1 eps any any?pop 1 0", "6:1",
           "line 6 repeats the transition of line 4"},
          {"final a top(a) pop 1", "4:1", "looks like a transition"},
          {"# a remark", "4:1", "a comment starts with %"},
          {"semirng tropical", "4:1", "did you mean 'semiring'?"},
          {"Finals 1 2 3 4", "4:1", "did you mean 'final'?"},
          {"semiring tropicl", "4:10", "did you mean 'tropical'?"},
          {"final 1, 2", "4:7", "separated by blanks"},
          {"storage count", "4:1", "already given on line 1"},
          {"predicate low a", "4:1", "only a finite storage"},
      },
      kPushdown);
}

TEST(Wsa, NamesFaultsInHeaders) {
  expect_faults({
      {"initial 1\n1 a any stay 1", "2:1", "no 'storage' line"},
      {"storge count\ninitial 1", "1:1", "did you mean 'storage'?"},
      {"storage count\n1 a any stay 1", "2:1", "no 'initial' line"},
      {"storage", "1:8", "expected a storage"},
      {"storage counter", "1:9", "did you mean 'count'?"},
      {"storage count a", "1:15", "has no symbols"},
      {"storage finite", "1:15", "the initial configuration"},
      {"storage pushdown a a", "1:20", "declared twice"},
      {"storage tree-stack a\n1 a any up(0) 1", "2:12", "from 1"},
      {"storage tree-stack a\n1 a any up(99999999999) 1", "2:12", "from 1"},
      {"storage tree-stack a\n1 a any push(a,1) 1", "2:14", "not a child's number"},
      {"storage det count\n1 a zero inc 1", "2:5", "zero?stay"},
  });
}

TEST(Wsa, NamesFaultsInTables) {
  expect_faults(
      {
          {"predicate p c2", "4:13", "the configurations are c0, c1"},
          {"predicate any c0", "4:11", "choose another name"},
          {"predicate p\npredicate p c0", "5:11", "already declared on line 4"},
          {"instruction r c0 c1", "4:18", "expected '->'"},
          {"instruction r c0->", "4:19", "expected a name"},
          {"strategy s c0->d c0->e", "4:18", "is a function"},
          {"strategy s c0->d, c1->d", "4:16", "separated by blanks"},
          {"strategy s c0->d d->e", "4:18", "another strategy"},
      },
      kFinite);
}

TEST(Wsa, WarnsOfSlips) {
  const auto warnings = [](const std::string& text) { return read_text(text, "f").warnings; };
  EXPECT_THAT(warnings("storage count\ninitial 1\n1 a any inc 1"),
              ElementsAre(HasSubstr("no final state")));
  EXPECT_THAT(warnings(kPushdown + "final don\n1 a any stay done"),
              ElementsAre("f:4:7: no transition has the state 'don'; did you mean 'done'?"));
  EXPECT_THAT(warnings(kPushdown + "1 a any stay 1 1/2\n1 b any stay 1 1/3"),
              ElementsAre(StartsWith("f:4:16: with no 'semiring' line")));
}

TEST(Wsa, AppliesOrRefusesOptions) {
  const std::string text = kPushdown + "semiring tropical\n1 a any pop 1 1/2\n";
  EXPECT_EQ(automaton(text, {.semiring = "viterbi"}).semiring, "viterbi");
  EXPECT_THAT(error_in(text, {.semiring = "counting"}),
              testing::AllOf(StartsWith("f:5:15"), HasSubstr("--unweighted")));
  EXPECT_EQ(automaton(text, {.semiring = "counting", .unweighted = true}).transitions[0].weight,
            "");
  EXPECT_THAT(error_in(text + "1 b any pop 1 junk", {.unweighted = true}), StartsWith("f:6:15"));
  EXPECT_THAT(error_in(text, {.semiring = "prob"}), HasSubstr("did you mean 'probability'?"));
  EXPECT_THAT(error_in(text, {.start = "S"}), HasSubstr("--start does not apply"));
  EXPECT_THAT(error_in(text, {.lexicon = "x"}), HasSubstr("--lexicon does not apply"));
}

TEST(Wsa, WritesAlignedColumns) {
  EXPECT_EQ(write_wsa(automaton(kPushdown + "1 ε top(a) bottom?pop 1 1\n1 语言文 any pop* 1", {})),
            "storage   pushdown a bee\n"
            "semiring  boolean\n"
            "initial   1\n"
            "final     1\n"
            "\n"
            "% from  read    predicate  instruction  to  weight\n"
            "1       ε       top(a)     bottom?pop   1   1\n"
            "1       语言文  any        pop*         1\n");
}

TEST(Wsa, ReadsBackAnyNames) {
  const std::vector<std::string> pieces{
      "",   "ε",  "eps",  "%",      "final", "storage", "det",    "top",  "bottom", "(", ")", ",",
      "?",  "->", "→",    "-",      ">",     " ",       "\u00a0", "\"",   "\\",     "n", "x", "41",
      "\n", "\r", "\xff", "\u0301", "e",     "\u0338",  "\ufeff", {'\0'}, "=",      "#"};
  std::mt19937 random(1);
  const auto distinct_names = [&] {
    std::set<std::string> names;
    while (names.size() < 4) {
      std::string name;
      for (auto n = 1 + random() % 3; n > 0; --n) name += pieces[random() % pieces.size()];
      names.insert(name);
    }
    return names;
  };
  for (int round = 0; round < 1000; ++round) {
    const std::set<std::string> names = distinct_names();
    std::vector<std::string> n(names.begin(), names.end());
    std::ranges::shuffle(n, random);
    const AutomatonDescription pushdown{
        .storage = {"pushdown", n},
        .initial = names,
        .final = distinct_names(),
        .transitions = {{n[0], n[1], {"top", {n[2]}}, {{"push", {n[3]}}, {"top", {n[0]}}}, n[1]}}};
    const AutomatonDescription finite{
        .storage =
            {"finite", n, {{n[0], names}}, {{n[1], {{n[2], n[3]}}}}, {{n[2], {{n[0], n[1]}}}}},
        .semiring = "shortlex",
        .final = names,
        .transitions = {{n[3], {}, {n[0]}, {{n[1]}, {n[0]}}, n[2], "<x>"}}};
    for (const AutomatonDescription& original : {pushdown, finite}) {
      const std::string text = write_wsa(original);
      ASSERT_TRUE(automaton(text, {}) == original) << text;
    }
  }
}

TEST(Examples, LoadWithoutWarnings) {
  int count = 0;
  for (const auto& file : std::filesystem::directory_iterator(STOMATA_SOURCE_DIR "/examples")) {
    if (!std::set<std::string>{".wsa", ".cfg", ".pcfg"}.contains(file.path().extension())) continue;
    EXPECT_THAT(read_file(file.path()).warnings, IsEmpty());
    ++count;
  }
  EXPECT_GE(count, 9);
}

}  // namespace
}  // namespace stomata::formats

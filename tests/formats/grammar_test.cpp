#include <filesystem>

#include "formats/support.hpp"
#include "stomata/formats/tree.hpp"

namespace stomata::formats {
namespace {

Grammar grammar(std::string_view text, const ReadOptions& options = {}) {
  return read_as<Grammar>(text, options);
}

/// Each rule as `S: NP 'a' [1/2]`.
std::vector<std::string> rules(std::string_view text, const ReadOptions& options = {}) {
  const Grammar read = grammar(text, options);
  validate(read);
  std::vector<std::string> shown;
  for (const Rule& rule : read.rules) {
    std::string line = read.nonterminals[rule.head] + ":";
    for (const Token& token : rule.components.at(0)) {
      line += token.is_terminal() ? " '" + read.terminals[token.index] + "'"
                                  : " " + read.nonterminals[rule.children[token.child]];
    }
    shown.push_back(rule.weight.empty() ? line : line + " [" + rule.weight + "]");
  }
  return shown;
}

std::string start(std::string_view text, const ReadOptions& options = {}) {
  const Grammar read = grammar(text, options);
  return read.nonterminals[read.start.at(0)];
}

TEST(Nltk, ReadsWhatNltkReads) {
  EXPECT_THAT(rules("# comment \\\n S/NP -> VP^<S>-1 \"it's\"'#|'|| Ünï \\\n  '\"' |\nA ->"),
              ElementsAre("S/NP: VP^<S>-1 'it's' '#|'", "S/NP:", "S/NP: Ünï '\"'", "A:"));
  EXPECT_THAT(rules("S \\\n -> 'a  \\\n \\\n b' '' 'c\\' \\\n\nT -> S"),
              ElementsAre("S: 'a b' '' 'c\\'", "T: S"));
  EXPECT_THAT(rules("S -> [.5] 'a' | [0.5]"), ElementsAre("S: 'a' [.5]", "S: [0.5]"));
  EXPECT_THAT(rules("storage -> final \\\n final x\nfinal -> 'a'"),
              ElementsAre("storage: final final x", "final: 'a'"));
  EXPECT_THAT(rules("S -> ε\nε -> 'e'"), ElementsAre("S: ε", "ε: 'e'"));
}

TEST(Nltk, ReadsTheAdditions) {
  EXPECT_THAT(rules("S→S S [1/2] | ε [ 1e-20 ] # comment\nS->'ε'[7]"),
              ElementsAre("S: S S [1/2]", "S: [1e-20]", "S: 'ε' [7]"));
  EXPECT_THAT(rules("S->T 'a' \\"), ElementsAre("S: T 'a'"));
}

TEST(Nltk, ChoosesStartAndSemiring) {
  const std::string text = "Top -> B [0.5]\nB -> 'b' [1]\n";
  EXPECT_EQ(start(text), "Top");
  EXPECT_EQ(start("%start Top\n" + text + "% start B"), "B");
  EXPECT_EQ(start("%start Top\n" + text, {.start = "B"}), "B");
  EXPECT_THAT(error_in(text, {.start = "TOP"}), HasSubstr("did you mean 'Top'?"));
  EXPECT_EQ(grammar("S -> 'a'").semiring, "boolean");
  EXPECT_EQ(grammar(text).semiring, "probability");
  EXPECT_EQ(grammar(text, {.unweighted = true}).semiring, "probability");
  EXPECT_THAT(rules(text, {.semiring = "counting", .unweighted = true}),
              ElementsAre("Top: B", "B: 'b'"));
  EXPECT_THAT(error_in(text, {.semiring = "counting"}),
              testing::AllOf(StartsWith("f:1:11"), HasSubstr("--unweighted")));
  EXPECT_THAT(error_in("S -> 'a' [<x>]", {.semiring = "shortlex"}), HasSubstr("does not commute"));
}

TEST(Nltk, MergesOnlyUnweightedTwins) {
  const std::string plain = "S -> 'a' | 'b'\nS -> \"a\" | 'c' | 'b'";
  EXPECT_THAT(rules(plain), ElementsAre("S: 'a'", "S: 'b'", "S: 'c'"));
  EXPECT_THAT(
      read_text(plain, "f").warnings,
      ElementsAre("f:2:6: this rule repeats one on line 1; it counts once (2 repeats in all)"));
  const std::string weighted = "S -> 'a' [1/2] | 'a' [1/2]";
  EXPECT_THAT(rules(weighted), ElementsAre("S: 'a' [1/2]", "S: 'a' [1/2]"));
  EXPECT_THAT(read_text(weighted, "f").warnings, ElementsAre(HasSubstr("stay two rules")));
}

TEST(Nltk, WarnsOfNonterminalsWithoutRules) {
  const auto warnings = [](std::string_view text) { return read_text(text, "f").warnings; };
  EXPECT_THAT(warnings("S -> S S | a | 'a' 'b'"), ElementsAre(HasSubstr("terminals need quotes")));
  EXPECT_THAT(warnings("S -> Nuon\nNoun -> 'a'"),
              ElementsAre("f:1:6: the nonterminal 'Nuon' has no rules and derives nothing; did you "
                          "mean 'Noun'?",
                          HasSubstr("'Noun' is unreachable")));
  EXPECT_THAT(warnings("%start s\nS -> 'a'"), ElementsAre(StartsWith("f:1:8: the start symbol")));
}

TEST(Nltk, NamesFaults) {
  expect_faults({
      {"S -> 'a' [0.5] | 'b'", "1:18", "has no weight"},
      {"S -> 'a' |\nT -> 'b' [1]", "1:6", "one on line 2 has"},
      {"S -> 'a' [1] |", "1:15", "has no weight"},
      {"S -> 'a' [0,5]", "1:11", "not a comma"},
      {"S -> 'a' [-1]", "1:11", "not a weight"},
      {"S -> 'a' [0.5] 'b' [0.5]", "1:21", "is a | missing?"},
      {"S -> 'a' []", "1:10", "expected a weight"},
      {"S -> 'a' [0.5", "1:10", "never closed"},
      {"S -> 'a", "1:6", "never closed"},
      {"S -> 'é' \\\n  A + B", "2:5", "a terminal needs quotes"},
      {"S -> ‘a’", "1:6", "straight quotes"},
      {"S -> NP[NUM=sg]", "1:8", "feature grammars"},
      {"S -> 'a'\nA B -> 'b'", "2:3", "expected '->'"},
      {"S -> 'a'\nA", "2:2", "the line ends"},
      {"S -> A -> 'b'", "1:8", "one arrow"},
      {"S -> 'a' % remark", "1:10", "a comment starts with #"},
      {"%start S T\nS -> 'a'", "1:10", "the end of the line"},
      {"%start S", " ", "no rules"},
  });
}

TEST(Nltk, LoadsCommandTalk) {
  const auto path = data_folder() / "commandtalk/commandtalk.cfg";
  if (!exists(path)) GTEST_SKIP() << path << " is absent; set STOMATA_DATA";
  const Loaded loaded = read_file(path);
  EXPECT_EQ(std::get<Grammar>(loaded.model).rules.size(), 28851U);
  EXPECT_THAT(loaded.warnings, ElementsAre(HasSubstr("24 nonterminals have no rules"),
                                           HasSubstr("9 nonterminals are unreachable")));
}

TEST(Tree, InterleavesWordsAndChildren) {
  const Grammar dyck = grammar("S -> '(' S ')' S | ");
  EXPECT_EQ(bracket(dyck, {0, 1, 1}), "(S -LRB- (S ) -RRB- (S ))");
  EXPECT_EQ(discbracket(dyck, {0, 0, 1, 1, 1}),
            "(S 0=-LRB- (S 1=-LRB- (S ) 2=-RRB- (S )) 3=-RRB- (S ))");
  for (const std::vector<std::uint32_t>& steps :
       {std::vector<std::uint32_t>{}, {0, 1}, {1, 1}, {2}}) {
    EXPECT_THAT(error_of([&] { return bracket(dyck, steps); }), HasSubstr("not a derivation"));
  }
}

TEST(Tree, NumbersTheLeavesOfADiscontinuousTree) {
  // The rule has its children, and the components of VP, in another order than the word.
  const Grammar question{.nonterminals = {"S", "NP", "VP"},
                         .terminals = {"John", "rich", "is"},
                         .start = {0},
                         .rules = {{0, {{{1, 1}, {0, 0}, {1, 0}}}, {1, 2}},
                                   {1, {{{.index = 0}}}},
                                   {2, {{{.index = 1}}, {{.index = 2}}}}}};
  EXPECT_EQ(discbracket(question, {0, 1, 2}), "(S (VP 0=is 2=rich) (NP 1=John))");
  EXPECT_EQ(bracket(question, {0, 1, 2}), "(S (VP is rich) (NP John))");
}

TEST(Tree, MayBeAMillionDeep) {
  constexpr std::size_t kDepth = 1'000'000;
  std::vector<std::uint32_t> steps(kDepth, 0);
  steps.back() = 1;
  const std::string text = discbracket(grammar("S -> 'a' S | 'b'"), steps);
  EXPECT_TRUE(text.starts_with("(S 0=a (S 1=a "));
  EXPECT_TRUE(text.ends_with("(S 999999=b" + std::string(kDepth, ')')));
}

}  // namespace
}  // namespace stomata::formats

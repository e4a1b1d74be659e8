#include <fstream>

#include "stomata/formats/export.hpp"
#include "stomata/formats/strategy.hpp"
#include "support.hpp"

namespace stomata::formats {
namespace {

std::string temporary(const std::string& name, const std::string& text) {
  std::string path = testing::TempDir() + "stomata-foreign-" + name;
  std::ofstream(path) << text;
  return path;
}

TEST(Rustomata, SpellingsOfOneGrammarAgree) {
  const auto clean = read_as<Grammar>("initial: [S]\nS -> [T a, Nt S] # 0.5\nS -> []\n");
  EXPECT_EQ(clean.semiring, "probability");
  EXPECT_EQ(clean.rules.at(1).weight, "");
  for (const char* text : {"% c\nINITIAL : [\"S\"]\n \nS→[,Ta NtS]#0.5% c\nS => [ ]",
                           "S\t->\t[t \"a\",\tNT S]\t# 0.5\ninitial: [S, S]\nS -> [] % c"}) {
    EXPECT_EQ(read_as<Grammar>(text), clean) << text;
  }
}

TEST(Rustomata, RepeatedRulesAddUpInACfgAndStayApartInAnMcfg) {
  const auto cfg = read_as<Grammar>("initial: [S]\nS -> [T a] # 0.25\nS -> [T a] # 0.5");
  ASSERT_EQ(cfg.rules.size(), 1U);
  EXPECT_EQ(cfg.rules[0].weight, "3/4");
  EXPECT_EQ(read_as<Grammar>("initial: [S]\nS -> [[T a]] ()\nS -> [[T a]] ()").rules.size(), 2U);
}

TEST(Rustomata, FaultsHaveAPlace) {
  expect_faults({{"S -> [[T a]] () 0.5", "2:17", "needs '#'"},
                 {"S -> [T a] # 0,5", "2:14", "decimal point"},
                 {"S -> [T a] # 1 x", "2:16", "end of the line"},
                 {"S -> [[T a]]", "2:13", "'('"},
                 {"S -> [a]", "2:7", "'T terminal'"},
                 {"# note", "2:1", "% a comment"},
                 {"S -> [T \"a]", "2:9", "never closed"},
                 {"S -> [[Var 1 0]] (A)", "2:12", "no child 1"},
                 {"A -> [[T a]] ()\nS -> [[Var 0 0, Var 0 0]] (A)", "3:1", "copying"},
                 {"A -> [[T a], []] ()\nS -> [[Var 0 1]] (A)", "3:1", "deleting"},
                 {"S -> [[], []] ()", "2:1", "fan-out 2"}},
                "initial: [S]\n");
  expect_faults({{"Transition [a] (Pop x)", "2:17", "Push, Up or Down"},
                 {"Transition [a] (Up 0 x y)", "2:25", "the new label"},
                 {"Transition [a] (Push 0 x y) 2", "2:29", "needs '#'"}},
                "initial: x\n");
  EXPECT_THAT(error_in("S -> [T a]"), HasSubstr("no start symbol"));
  EXPECT_THAT(error_in("Transition [] (Push 0 x y)"), HasSubstr("the root has no label"));
}

TEST(Rustomata, AnEscapedNameHasAPlaceInWarnings) {
  EXPECT_THAT(read_text("initial: [S]\nS -> [Nt \"x\\\"y\"]", "f").warnings,
              testing::Contains(StartsWith("f:2:10: the nonterminal 'x\"y' has no rules")));
}

TEST(Rustomata, ClassesDivideTheSymbolsThatThereAre) {
  const auto read = [](const std::string& text) {
    return read_strategy("relabel:" + temporary("classes", text), nullptr, {"S", "NP", "VP"});
  };
  EXPECT_EQ(show(read("N [NP, Pron]\nR *")), "relabel:NP=N,S=R,VP=R");
  EXPECT_EQ(show(read("N [VP]\nN [NP]")), "relabel:NP=N");
  EXPECT_THAT(error_of([&] { return read("A [S]\nB [S]\nR *"); }), HasSubstr(":2:1: 'S' is in"));
}

TEST(Att, IsToldFromItsNeighbours) {
  for (const char* text : {"0", "0 Infinity", "0 1 a\n1", "0\t1\t2\t2\t0.5\n1\t3"}) {
    EXPECT_EQ(read_text(text, "f").format, "att") << text;
  }
  EXPECT_EQ(read_text("0 1 any inc 0\n0 2 any inc 0\n0 3 any inc 0\nstorage count\ninitial 0", "f")
                .format,
            "wsa");
  EXPECT_THAT(error_in("3 S NP VP\n1 NP N"), HasSubstr("BitPar"));
}

TEST(Att, AFourthFieldIsAWeightOrTheSameLabel) {
  const auto weight = [](const char* text) {
    return read_as<AutomatonDescription>(text).transitions.at(0).weight;
  };
  EXPECT_EQ(weight("0 1 a a\n1"), "");
  EXPECT_EQ(weight("0 1 2 2\n1"), "");
  EXPECT_EQ(weight("0 1 2 2\n1 1 3\n1"), "2");
  EXPECT_EQ(weight("0 1 a a 2\n1"), "2");
  EXPECT_EQ(weight("0 1 a Infinity\n1"), "inf");
  expect_faults({{"0 1 a b\n1", "1:7", "transducer"},
                 {"0 1 1 2 0.5\n1", "1:7", "transducer"},
                 {"0 1 a 0,5\n1", "1:7", "decimal point"},
                 {"0 1 a\n1 x a\n1", "2:3", "a state is a number"}});
}

TEST(Att, ZeroIsEpsilonUnlessAnotherLabelIs) {
  EXPECT_EQ(read_as<AutomatonDescription>("0 1 0\n1").transitions[0].read, std::nullopt);
  EXPECT_EQ(read_as<AutomatonDescription>("0 1 0\n1 1 <eps>\n1").transitions[0].read, "0");
}

TEST(Att, ATableNamesNumbersAndParenthesesMakeAPushdown) {
  const ReadOptions options{.symbols = temporary("syms", "nil 0\na 1\n[ 2\n] 3\n"),
                            .parentheses = temporary("parens", "2 3\n")};
  const auto named = read_as<AutomatonDescription>("0 0 a\n0 0 [\n0 1 ]\n0 1 nil\n1", options);
  EXPECT_EQ(read_as<AutomatonDescription>("0 0 1\n0 0 2\n0 1 3\n0 1 0\n1", options), named);
  EXPECT_EQ(named.transitions.at(2).instruction.action, (Operation{"pop", {"["}}));
  EXPECT_THAT(error_in("0 0 b\n0", options), HasSubstr("has no label 'b'"));
  EXPECT_THAT(error_in("0 0 a\n0", {.parentheses = options.parentheses}), HasSubstr("--symbols"));
  EXPECT_THAT(error_in("S -> 'a'", options), HasSubstr("--symbols does not apply"));
}

TEST(Export, RefusesByName) {
  struct Refusal {
    const char* format;
    std::string text;
    const char* cause;
  };
  const std::string pair = "initial: [S]\nA -> [[T a], [T b]] ()\nS -> [[Var 0 1, Var 0 0]] (A)";
  const std::string loop = "initial 1\nfinal 1\n1 a any ";
  for (const Refusal& refusal : std::vector<Refusal>{
           {"nltk", pair, "fan-out 2"},
           {"nltk", "S -> 'a' [0.5] | 'b' [0.25]", "'S', which sum to 3/4"},
           {"nltk", "initial: [S]\nS -> [T \"'\\\"\"]", "both kinds of quote"},
           {"nltk", "storage count\n" + loop + "inc 1", "an automaton"},
           {"rustomata", "storage count\n" + loop + "inc 1", "the storage count"},
           {"rustomata", "storage tree-stack x\n" + loop + "push(1,x) 1", "has no states"},
           {"disco-dop", "S -> 'a' |", "ε rule"},
           {"disco-dop", pair, "in their order"},
           {"disco-dop", "S -> 'a' [0.5]", "normalising"},
           {"bitpar", pair, "context-free"},
           {"att", "storage tree-stack x\n" + loop + "down 1", "the storage tree-stack"},
           {"att", "semiring viterbi\nstorage count\n" + loop + "inc 1 0.5", "viterbi weight 0.5"},
           {"att", "semiring log\nstorage count\n" + loop + "dec* 1", "dec* in log"}}) {
    const Model model = read_text(refusal.text, "f").model;
    EXPECT_THAT(error_of([&] { return export_model(refusal.format, model); }),
                testing::AllOf(HasSubstr("cannot express"), HasSubstr(refusal.cause)));
  }
}

TEST(Export, NltkGetsPlainDecimalsAndDistinctNames) {
  const Model model = read_text(
                          "initial: [a.b]\na.b -> [Nt a_b] # 1e-7\na.b -> [] # 0.9999999\n"
                          "a_b -> [T x] # 1/3\na_b -> [T \"'\"] # 2/3",
                          "f")
                          .model;
  EXPECT_EQ(export_model("nltk", model).text,
            "%start a_b_2\na_b_2 -> a_b [0.0000001]\na_b_2 -> [0.9999999]\n"
            "a_b -> 'x' [0.33333333333333333333]\na_b -> \"'\" [0.66666666666666666666]\n");
}

}  // namespace
}  // namespace stomata::formats

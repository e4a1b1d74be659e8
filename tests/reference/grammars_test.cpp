#include "reference/support.hpp"
#include "stomata/reference/grammar_automaton.hpp"

namespace stomata::reference {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::uint32_t place(Word& names, const Symbol& name) {
  if (std::ranges::count(names, name) == 0) names.push_back(name);
  return static_cast<std::uint32_t>(std::ranges::find(names, name) - names.begin());
}

/// Each rule is "head children : components [= weight]". Components are separated by ",", and `x10`
/// is component 0 of child 1. The first head is the start symbol.
Grammar grammar(const std::string& semiring, const std::vector<std::string>& rules) {
  Grammar g{.start = {0}, .semiring = semiring};
  for (const std::string& text : rules) {
    const Word parts = word(text);
    Rule rule{place(g.nonterminals, parts[0]), {{}}};
    auto part = parts.begin() + 1;
    for (; *part != ":"; ++part) rule.children.push_back(place(g.nonterminals, *part));
    for (++part; part != parts.end() && *part != "="; ++part) {
      const auto digit = [&](std::size_t i) {
        return static_cast<std::uint32_t>(part->at(i) - '0');
      };
      if (*part == ",")
        rule.components.emplace_back();
      else
        rule.components.back().push_back(part->at(0) == 'x'
                                             ? Token{digit(1), digit(2)}
                                             : Token{.index = place(g.terminals, *part)});
    }
    if (part != parts.end()) rule.weight = parts.back();
    g.rules.push_back(rule);
  }
  return g;
}

TEST(Derivations, AreCountedExactly) {
  const Engine catalan(grammar("counting", {"S S S : x00 x10", "S : a"}));
  EXPECT_EQ(weigh(catalan, "a a a a a a a a a a"), "4862");
  EXPECT_EQ(weigh(catalan, "a b"), "0");
  EXPECT_EQ(ranking(catalan, "a a a a", 9), "1 1 1 1 1");
  const Engine left(grammar("probability", {"S S : x00 a = 1/2", "S : = 1/3", "U U : x00"}));
  EXPECT_EQ(weigh(left, "a a"), "1/12");
  EXPECT_THAT(left.parse(word("a a"), 2).runs, ElementsAre(stomata::Run{"1/12", {0, 0, 1}}));
}

TEST(Derivations, WithoutEndAreSummedByTheirEquations) {
  const std::vector<std::string> rules{"S S S : x00 x10 = 1/2", "S : = 1/4"};
  EXPECT_EQ(weigh(Engine(grammar("probability", rules)), ""), "0.292893218813452");  // 1 − 1/√2
  EXPECT_EQ(weigh(Engine(grammar("log", rules)), ""), "-inf");
  EXPECT_EQ(weigh(Engine(grammar("viterbi", rules)), ""), "1/4");
  EXPECT_EQ(ranking(Engine(grammar("probability", rules)), "", 4), "1/4 1/32 1/256 1/256");
  EXPECT_THAT(ranking(Engine(grammar("arctic", rules)), "", 2), testing::EndsWith("?"));
  EXPECT_EQ(ranking(Engine(grammar("boolean", rules)), "", 3), "true true true");
}

/// Every word has the same derivations as the automaton has runs, with the same weights.
void expect_one_to_one(const Grammar& g, std::size_t length) {
  const GrammarAutomaton translation = automaton_of(g);
  std::set<TransitionDescription> distinct;
  for (TransitionDescription t : translation.automaton.transitions) {
    t.weight = "";
    EXPECT_TRUE(distinct.insert(t).second);
  }
  const Engine direct(g);
  const Engine automaton(translation.automaton);
  std::size_t derivations = 0;
  for (const Word& w : words_up_to("a b", length)) {
    ParseAnswer runs = automaton.parse(w, 999);
    for (stomata::Run& run : runs.runs) run.steps = derivation_of(translation, g, run.steps);
    EXPECT_EQ(runs.status, Status::exact);
    EXPECT_THAT(runs.runs, testing::UnorderedElementsAreArray(direct.parse(w, 999).runs));
    EXPECT_EQ(automaton.weight(w).weight, direct.weight(w).weight);
    derivations += runs.runs.size();
  }
  EXPECT_GT(derivations, 10);
}

TEST(GrammarAutomaton, OfAContextFreeGrammar) {
  // Permuted children, equal rules, two start symbols, and nonterminals named like terminals.
  Grammar g = grammar("counting", {"S a 'a' : a x10 x00 = 2", "a : = 3", "a : = 5", "a S : b x00",
                                   "'a' : b = 7", "'a' a : a x00"});
  g.start = {0, 1};
  EXPECT_EQ(automaton_of(g).automaton.storage.kind, "pushdown");
  expect_one_to_one(g, 4);
}

TEST(GrammarAutomaton, OfAMultipleContextFreeGrammar) {
  // Swapped and empty components, interleaved children, and two start symbols.
  Grammar g =
      grammar("counting", {"S W : x01 x00 = 2", "T W W : x00 x10 x01 x11",
                           "W W : a x01 , a x00 = 3", "W : b , = 5", "W U : , x00", "U : a = 7"});
  g.start = {0, 2};
  EXPECT_EQ(automaton_of(g).automaton.storage.kind, "tree-stack");
  expect_one_to_one(g, 4);
}

const std::vector<std::string> kCopies{"S W : x00 x01", "W W : a x00 , a x01",
                                       "W W : b x00 , b x01", "W : ,"};

TEST(GrammarAutomaton, IsApproximatedAndParsedThrough) {
  const Grammar g = grammar("counting", kCopies);
  EXPECT_EQ(weigh(Engine(g), "a b b"), "0");
  EXPECT_NE(weigh(Engine(g, {{{"cf"}}}), "a b b"), "0");
  const ParseAnswer answer = Engine(g, {.via = {{"cf"}}}).parse(word("a b a b"), 2);
  EXPECT_EQ(answer.status, Status::exact);
  EXPECT_THAT(answer.runs, ElementsAre(stomata::Run{"1", {0, 1, 2, 3}}));
  std::vector<std::string> many(99, kCopies[1]);
  many[0] = kCopies[0];
  EXPECT_EQ(
      weigh(Engine(grammar("counting", many), {.approx = {{"cf"}}, .limits = {.seconds = 0}}), "a"),
      "≥0");
}

TEST(GrammarAutomaton, Ex24RelabelsNonterminals) {
  const Grammar g = grammar("counting", {"S A B : x00 x10", "A : a", "B : b"});
  const StrategyDescription classes{"relabel", 1, {{"A", "'a'"}, {"B", "'a'"}}};
  const Engine coarse(g, {{{"cf"}, classes}});
  const Engine expected(grammar("counting", {"S X X : x00 x10", "X : a", "X : b"}));
  for (const Word& w : words_up_to("a b", 3))
    EXPECT_EQ(coarse.weight(w).weight, expected.weight(w).weight);
  EXPECT_THAT(refusal([&] {
                return Engine(g, {{classes, {"relabel", 1, {{"A", "B"}}}}});
              }),
              HasSubstr("'A' is not a nonterminal"));
}

TEST(GrammarAutomaton, Ex37MergesRulesThatBecomeEqual) {
  const Grammar g = grammar("counting", {"S A : x00 x01", "A B : x00 , x01", "A C : x00 , x01",
                                         "B : a , a", "C : b , b"});
  const Chain chain = on_automaton(automaton_of(g), g, {{"relabel", 1, {{"C", "B"}}}});
  EXPECT_EQ(show(chain.at(0)), "relabel:r3=r2,r3.1.1=r2.1.1,r3.2.1=r2.2.1");
  EXPECT_THAT(Engine(g, {.via = {{"relabel", 1, {{"C", "B"}}}}}).parse(word("b b"), 2).runs,
              ElementsAre(stomata::Run{"1", {0, 2, 4}}));
}

TEST(Validate, RefusesRulesByName) {
  const auto fault = [](const std::string& semiring, const std::vector<std::string>& rules) {
    return refusal([&] { return Engine(grammar(semiring, rules)); });
  };
  EXPECT_EQ(fault("boolean", kCopies), "accepted");
  EXPECT_THAT(fault("boolean", {"S A : x00 x00", "A : a"}),
              HasSubstr("S → [[Var 0 0, Var 0 0]] (A) is a copying rule"));
  EXPECT_THAT(fault("boolean", {"S A : x01", "A : a , b"}), HasSubstr("deleting rule"));
  EXPECT_THAT(fault("boolean", {"S A : a", "A : a"}), HasSubstr("deleting rule"));
  EXPECT_THAT(fault("boolean", {"S A : x00 x01", "A : a"}), HasSubstr("needs 2 components of A"));
  EXPECT_THAT(fault("boolean", {"S : a , b"}), HasSubstr("fan-out 2"));
  EXPECT_THAT(fault("boolean", {"S : x00"}), HasSubstr("does not exist"));
  EXPECT_THAT(fault("shortlex", {"S : a = <x>"}), HasSubstr("does not commute"));
  EXPECT_THAT(fault("viterbi", {"S : a = 2"}), HasSubstr("'2' is not a weight"));
}

}  // namespace
}  // namespace stomata::reference

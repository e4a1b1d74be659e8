// The paper's examples, figures and constructions, in its order.

#include "reference/examples.hpp"
#include "stomata/reference/computable/search/coarse_to_fine.hpp"
#include "stomata/reference/computable/storages/count.hpp"
#include "stomata/reference/computable/storages/finite.hpp"
#include "stomata/reference/computable/storages/tree_stack.hpp"
#include "stomata/reference/core/constructions.hpp"

namespace stomata::reference {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string results(const DataStorage& s, const std::string& r, const Configuration& c) {
  return show_set(s.instructions.at({operation(r)})(c));
}
std::string members(const DataStorage& s, const std::string& p, std::size_t size) {
  Configurations all = s.configurations.up_to(size);
  std::erase_if(all, std::not_fn(s.predicates.at(operation(p))));
  return show_set(all);
}
AnyStrategy strategy(const std::string& storage, const Chain& chain) {
  const StorageDescription description = describe(storage, "1", {}).storage;
  const std::vector<AnyStrategy> all = strategies_of(description, storage_of(description), chain);
  return all.size() == 1 ? all[0] : compose(all[0], all[1]);
}

void expect_language(const Automaton& m, const std::string& alphabet, std::size_t length,
                     const std::function<bool(const Word&)>& member) {
  for (const Word& w : words_up_to(alphabet, length))
    ASSERT_EQ(accepts(m, w), member(w)) << testing::PrintToString(w);
}
/// The words aⁱbʲcᵏ whose exponents pass the test.
std::function<bool(const Word&)> abc(const std::function<bool(long, long, long)>& test) {
  return [=](const Word& w) {
    return std::ranges::is_sorted(w) &&
           test(std::ranges::count(w, "a"), std::ranges::count(w, "b"), std::ranges::count(w, "c"));
  };
}
bool in_ex7(const Word& w) {
  for (std::size_t i = 0; i < w.size(); ++i) {
    if ((w[i] == "#") != (i == w.size() / 2) || (w[i].size() == 2) != (i > w.size() / 2))
      return false;
  }
  return w.size() % 2 == 1;
}
bool in_ex11(const Word& w) {
  return w.size() % 2 == 0 && std::equal(w.begin(), w.end(), w.rbegin());
}

TEST(Paper, Ex2Count) {
  const DataStorage s = storage_of({"count"});
  EXPECT_EQ(s.initial, number(0));
  EXPECT_EQ(members(s, "zero", 2), "{0}");
  EXPECT_EQ(members(s, "positive", 2), "{1, 2}");
  EXPECT_EQ(results(s, "inc", number(4)), "{5}");
  EXPECT_EQ(results(s, "dec", number(4)), "{3}");
  EXPECT_EQ(results(s, "dec", number(0)), "{}");
  EXPECT_EQ(results(s, "dec*", number(2)), "{0, 1, 2}");
}

TEST(Paper, Ex3Pushdown) {
  const DataStorage s = storage_of({"pushdown", {"a", "b"}});
  EXPECT_EQ(members(s, "bottom", 2), "{ε}");
  EXPECT_EQ(members(s, "top(b)", 2), "{b, b a, b b}");
  EXPECT_EQ(results(s, "push(b)", stack("a")), "{b a}");
  EXPECT_EQ(results(s, "pop", stack("a b")), "{b}");
  EXPECT_EQ(results(s, "stay(b)", stack("a a")), "{b a}");
  EXPECT_EQ(results(s, "stay", stack("")), "{ε}");
  for (const char* r : {"pop", "stay(a)", "pop(a)"}) {
    EXPECT_EQ(results(s, r, stack("")), "{}");
    EXPECT_EQ(nondeterminism(s.configurations, s.instructions.at({operation(r)})), 1);
  }
}

TEST(Paper, Ex4PopStarIsUnbounded) {
  const DataStorage s = storage_of({"pushdown", {"a", "b"}});
  EXPECT_EQ(results(s, "pop*", stack("a b")), "{ε, a b, b}");
  EXPECT_EQ(nondeterminism(s.configurations, s.instructions.at({{"pop*"}})), std::nullopt);
}

TEST(Paper, Ex5PushAnyIsBounded) {
  const DataStorage s = storage_of({"pushdown", {"a", "b", "c"}});
  EXPECT_EQ(results(s, "push-any", stack("a")), "{a a, b a, c a}");
  EXPECT_EQ(nondeterminism(s.configurations, s.instructions.at({{"push-any"}})), 3);
}

TEST(Paper, Def6Runs) {
  const Automaton m = interpret(kEx17);
  EXPECT_TRUE(is_run_on(m, {0, 1, 3}, word("a b")));
  EXPECT_FALSE(is_run_on(m, {0, 1, 3}, word("a b b")));
  EXPECT_FALSE(is_run_on(m, {0, 1}, word("a b")));
  EXPECT_FALSE(is_run_on(m, {1, 2, 3}, word("b b")));
  EXPECT_TRUE(is_run(m, {1, 2, 3}, 4));  // From the counter 2.
  EXPECT_FALSE(is_run(m, {2, 0}, 3));
  EXPECT_FALSE(
      is_run(interpret(describe("count", "1", {"1 a any inc 2", "2 a zero inc 1"})), {0, 1}, 3));
}

TEST(Paper, Ex7AndFig1) { expect_language(interpret(kEx7), "a b # a' b'", 5, in_ex7); }

TEST(Paper, Lem8PredicateFree) {
  const Automaton m = predicate_free(interpret(kEx7)).automaton;
  EXPECT_EQ(m.storage.predicates.size(), 1);
  expect_language(m, "a # a' b'", 5, in_ex7);
  const Image image = predicate_free(interpret(describe(
      "pushdown a b", "1",
      {"1 x top(a) pop 1 2", "1 x any pop(a) 1 3", "1 x top(b) pop 1", "1 x top(b) top(a)?pop 1"},
      "counting")));
  EXPECT_THAT(image.of_transition, ElementsAre(0, 0, 1, 2));
  EXPECT_EQ(image.automaton.transitions[0].weight.show(), "5");
}

TEST(Paper, Lem8KeepsAnApproximatedGuardApartFromAPredicate) {
  // Under parity, zero?dec is empty, while dec from an even number is not.
  const auto m = describe("count", "2", {"1 x any zero?dec 2 2", "1 x zero dec 2 3"}, "counting");
  const Automaton coarse = levels_of(m, {{"parity"}}).back().automaton;
  EXPECT_EQ(weight_of(predicate_free(coarse).automaton, {"x"}).weight.show(), "3");
}

TEST(Paper, Props9And31Powerset) {
  const Automaton m = determinize(interpret(kEx7)).automaton;
  EXPECT_EQ(results(m.storage, "push-any", m.storage.initial), "{{a, b}}");
  for (const auto& [name, r] : m.storage.instructions)
    EXPECT_EQ(nondeterminism(m.storage.configurations, r), 1);
  for (const Word& w : words_up_to("a # a' b'", 5))
    EXPECT_EQ(weight_of(m, w).weight.show(), in_ex7(w) ? "1" : "0");
  AutomatonDescription named =
      describe("pushdown a b", "1", {"1 x any push-any 1", "1 y any top(b)?pop 1"}, "counting");
  named.storage.powerset = true;
  EXPECT_EQ(weigh(Engine(named), "x x y"), "1");
  EXPECT_EQ(weigh(Engine(named), "x y y"), "0");
  EXPECT_THAT(refusal([&] { return Engine(named, {{{"top"}}}); }), HasSubstr("det(S)"));
}

TEST(Paper, Prop10Split) {
  const Automaton m = split(interpret(kEx7));
  EXPECT_EQ(m.transitions.size(), 8);
  for (const auto& [name, r] : m.storage.instructions)
    EXPECT_EQ(nondeterminism(m.storage.configurations, r), 1);
  expect_language(m, "a # a' b'", 5, in_ex7);
  const Automaton once =
      interpret(describe("pushdown a b", "1", {"1 x any push-any 1"}, "counting"));
  EXPECT_EQ(weight_of(once, {"x"}).weight.show(), "1");
  EXPECT_EQ(weight_of(split(once), {"x"}).weight.show(), "2");
  EXPECT_THAT(
      refusal([] { return split(interpret(describe("pushdown a", "1", {"1 x any pop* 1"}))); }),
      HasSubstr("pop*"));
}

TEST(Paper, Ex11Palindromes) { expect_language(interpret(kEx11), "a b", 6, in_ex11); }

TEST(Paper, Prop12Product) {
  const Automaton fsa = to_fsa(levels_of(kEx11, {{"bound", 2}}).back().automaton);
  EXPECT_EQ(fsa.storage.configurations.up_to(9).size(), 1);
  expect_language(fsa, "a b", 6, [](const Word& w) { return in_ex11(w) && w.size() <= 4; });
  EXPECT_THAT(refusal([] { return to_fsa(interpret(kEx11)); }), HasSubstr("finitely many"));
}

/// Ex. 15: A_o, with 1 for `odd`.
struct OddOnly {
  using Fine = Natural;
  using Coarse = Natural;
  std::optional<Natural> operator()(const Natural& c) const {
    return Natural{c.n % 2 == 0 ? c.n : 1};
  }
  static Extent image(const Extent& fine) { return fine; }
  static std::size_t horizon(const Natural& d) { return d.n + 10; }
};

TEST(Paper, Ex15Properness) {
  const DataStorage count = storage_of({"count"});
  EXPECT_THAT(refusal([&] {
                return approximate(count, erase_strategy(OddOnly{}, "A_o", count.configurations));
              }),
              testing::AllOf(HasSubstr("A_o is not proper"),
                             HasSubstr("the image of 1 under dec keeps growing")));
  const DataStorage s = approximate(count, strategy("count", {{"parity"}}));
  for (const char* r : {"inc", "dec"}) {
    EXPECT_EQ(results(s, r, Configuration(Name{"even"})), "{odd}");
    EXPECT_EQ(results(s, r, Configuration(Name{"odd"})), "{even}");
  }
}

TEST(Paper, Ex17AndLem20) {
  const Automaton m = interpret(kEx17);
  const Image image = levels_of(kEx17, {{"parity"}})[0];
  const Automaton& coarse = image.automaton;
  EXPECT_EQ(members(coarse.storage, "positive", 0), "{even, odd}");
  EXPECT_EQ(members(coarse.storage, "zero", 0), "{even}");
  const Sequence theta{0, 0, 1, 2, 3};
  EXPECT_THAT(steps(m, theta, {"1", number(0), word("a a b b")}),
              ElementsAre(Situation{"3", number(1), {}}));
  EXPECT_THAT(steps(coarse, image(theta), {"1", coarse.storage.initial, word("a a b b")}),
              ElementsAre(Situation{"3", Configuration(Name{"odd"}), {}}));
  EXPECT_TRUE(is_run_on(coarse, {1, 2, 3}, word("b b")));
}

TEST(Paper, Obs18Composition) {
  const Chain chain{{"cf"}, {"top", 2}};
  const DataStorage in_turn = levels_of(kEx36, chain).back().automaton.storage;
  const DataStorage at_once =
      approximate(interpret(kEx36), strategy("tree-stack * #", chain)).automaton.storage;
  for (const auto& [name, r] : in_turn.instructions) {
    for (const Configuration& c : in_turn.configurations.up_to(2))
      EXPECT_EQ(r(c), at_once.instructions.at(name)(c));
  }
}

TEST(Paper, Def19AndCors23And27) {
  const auto a = [](const std::string& name, std::size_t k) {
    return strategy("pushdown a b", {{name, k}});
  };
  EXPECT_TRUE(is_finer(a("top", 2), a("top", 1), 4));
  EXPECT_FALSE(is_finer(a("top", 1), a("top", 2), 4));
  EXPECT_FALSE(is_finer(a("bound", 2), a("bound", 1), 4));
  EXPECT_TRUE(is_less_partial(a("bound", 2), a("bound", 1), 4));
  EXPECT_FALSE(is_less_partial(a("bound", 1), a("bound", 2), 4));
  EXPECT_FALSE(is_less_partial(a("top", 2), a("top", 1), 4));
  const auto accepted = [](const std::string& name, std::size_t k, const std::string& w) {
    return weigh(Engine(kEx11, {{{name, k}}}), w) == "true";
  };
  EXPECT_TRUE(accepted("top", 1, "a b b b") && !accepted("top", 2, "a b b b"));
  EXPECT_TRUE(accepted("bound", 2, "a b b a") && !accepted("bound", 1, "a b b a"));
}

TEST(Paper, Thm21AndEx22) {
  expect_language(interpret(kEx17), "a b", 6,
                  abc([](long i, long j, long) { return i == j && j > 0; }));
  expect_language(levels_of(kEx17, {{"parity"}})[0].automaton, "a b", 6,
                  abc([](long i, long j, long) { return i % 2 == j % 2 && j > 0; }));
}

TEST(Paper, Ex24TotalStrategies) {
  const std::vector<std::pair<StrategyDescription, std::string>> cases{
      {{"top"}, "a"},
      {{"top", 3}, "a b a"},
      {{"uniq"}, "a b"},
      {{"relabel", 1, {{"a", "x"}, {"b", "x"}}}, "x x x c x"}};
  for (const auto& [named, expected] : cases) {
    const AnyStrategy a = strategy("pushdown a b c", {named});
    EXPECT_EQ(a.map(stack("a b a c b")), stack(expected));
    EXPECT_EQ(a.map(stack("")), stack(""));
    EXPECT_TRUE(is_total(a, 4));
    EXPECT_FALSE(is_injective(a, 4));
  }
}

TEST(Paper, Lem25) {
  const Automaton m = interpret(kEx17);
  const Automaton bounded = levels_of(kEx17, {{"bound", 2}})[0].automaton;
  const Situation start{"1", number(0), word("a a a")};
  EXPECT_THAT(steps(bounded, {0, 0}, start), ElementsAre(Situation{"1", number(2), {"a"}}));
  EXPECT_EQ(steps(bounded, {0, 0}, start), steps(m, {0, 0}, start));
  EXPECT_TRUE(steps(bounded, {0, 0, 0}, start).empty());
  EXPECT_FALSE(steps(m, {0, 0, 0}, start).empty());
}

TEST(Paper, Thm26AndEx28) {
  const AnyStrategy a = strategy("pushdown a b", {{"bound", 2}});
  EXPECT_TRUE(is_injective(a, 4));
  EXPECT_FALSE(is_total(a, 4));
  expect_language(levels_of(kEx17, {{"bound", 2}})[0].automaton, "a b", 6,
                  abc([](long i, long j, long) { return i == j && j > 0 && j <= 2; }));
}

TEST(Paper, Ex29Incomparable) {
  const Chain johnson{{"relabel", 1, {{"a", "x"}, {"b", "x"}}}, {"bound", 2}};
  EXPECT_FALSE(is_total(strategy("pushdown a b", johnson), 3));
  EXPECT_FALSE(is_injective(strategy("pushdown a b", johnson), 3));
  expect_language(levels_of(kEx11, johnson).back().automaton, "a b", 6,
                  [](const Word& w) { return w.size() % 2 == 0 && w.size() <= 4; });
}

TEST(Paper, Def32Lem33AndThm34) {
  const auto m = describe("pushdown a b", "3",
                          {"1 x any push(a) 2 2", "1 x any push(b) 2 3", "2 y top(a) push(a) 3 5"},
                          "counting");
  const Image image = levels_of(m, {{"height"}})[0];
  EXPECT_THAT(image.of_transition, ElementsAre(0, 0, 1));
  EXPECT_EQ(run_weight(interpret(m), {0, 2}).show(), "10");
  EXPECT_EQ(run_weight(image.automaton, image({0, 2})).show(), "25");
  EXPECT_EQ(weigh(Engine(m), "x y"), "10");
  EXPECT_EQ(weigh(Engine(m, {{{"height"}}}), "x y"), "25");
  EXPECT_EQ(weigh(Engine(m, {{{"bound", 2}}}), "x y"), "10");
  EXPECT_EQ(weigh(Engine(m, {{{"bound", 1}}}), "x y"), "0");
}

TEST(Paper, Def35TreeStack) {
  const DataStorage s = storage_of({"tree-stack", {"a", "b"}});
  const Configuration root(Tree{{{{1}, "a"}}, {}});
  const Configuration leaf(Tree{{{{1}, "a"}}, {1}});
  EXPECT_EQ(results(s, "push(2,b)", root), "{⟨ε:@ 1:a 2:b, 2⟩}");
  EXPECT_EQ(results(s, "up(1)", root), show_set({leaf}));
  EXPECT_EQ(results(s, "down", leaf), show_set({root}));
  EXPECT_EQ(results(s, "stay(b)", leaf), "{⟨ε:@ 1:b, 1⟩}");
  for (const char* r : {"push(1,b)", "up(2)", "down", "stay(a)"})
    EXPECT_EQ(results(s, r, root), "{}");
  EXPECT_EQ(s.configurations.of_size(2).size(), 5 * 4 * 3);  // Shapes, labels, pointers.
}

TEST(Paper, Ex36) {
  expect_language(interpret(kEx36), "a b c", 6,
                  abc([](long i, long j, long k) { return i == j && j == k; }));
}

TEST(Paper, Ex37TreeStrategies) {
  const Configuration tree(Tree{{{{1}, "a"}, {{1, 2}, "b"}, {{2}, "b"}}, {1, 2}});
  const AnyStrategy cf = strategy("tree-stack a b", {{"cf"}});
  const AnyStrategy relabel = strategy("tree-stack a b", {{"relabel", 1, {{"b", "a"}}}});
  EXPECT_EQ(cf.map(tree), stack("b a"));
  EXPECT_EQ(relabel.map(tree)->show(), "⟨ε:@ 1:a 1.2:a 2:a, 1.2⟩");
  EXPECT_TRUE(is_total(cf, 3) && is_total(relabel, 3));
}

TEST(Paper, Ex38) {
  const std::vector<Image> levels = levels_of(kEx36, {{"cf"}, {"top"}});
  expect_language(levels[0].automaton, "a b c", 6,
                  abc([](long i, long j, long) { return i == j; }));
  expect_language(levels[1].automaton, "a b c", 6, abc([](long, long, long) { return true; }));
}

TEST(Paper, Fig2) {
  const std::vector<Image> levels = levels_of(kEx36, {{"cf"}, {"top"}});
  const Automaton left = interpret(
      describe("pushdown * #", "4",
               {"1 a any push(*) 1", "1 ε any push(#) 2", "2 ε top(#) pop 2", "2 b top(*) pop 2",
                "2 ε bottom push-any 3", "3 c top(*) push-any 3", "3 ε top(#) pop 4"}));
  const Automaton& cf = levels[0].automaton;
  ASSERT_EQ(cf.transitions.size(), 7);
  for (std::size_t t = 0; t < 7; ++t) {
    for (const Configuration& c : left.storage.configurations.up_to(3)) {
      EXPECT_EQ(cf.storage.predicates.at(cf.transitions[t].predicate)(c),
                left.storage.predicates.at(left.transitions[t].predicate)(c));
      EXPECT_EQ(cf.storage.instructions.at(cf.transitions[t].instruction)(c),
                left.storage.instructions.at(left.transitions[t].instruction)(c));
    }
  }
  const DataStorage& right = levels[1].automaton.storage;
  EXPECT_EQ(members(right, "any", 9), "{ε, #, *}");
  EXPECT_EQ(members(right, "top(#)", 9), "{#}");
  EXPECT_EQ(members(right, "bottom", 9), "{ε}");
  for (const Configuration& c : right.configurations.up_to(1)) {
    EXPECT_EQ(results(right, "push(1,*)", c), "{*}");
    EXPECT_EQ(results(right, "up(1)", c), "{#, *}");
    EXPECT_EQ(results(right, "down", c), c.size() == 0 ? "{}" : "{ε, #, *}");
  }
}

TEST(Paper, Ex39CoarseToFine) {
  const Automaton m = interpret(kEx39);
  const std::vector<Image> levels = levels_of(kEx39, {{"height"}});
  EXPECT_THAT(levels[0].of_transition, ElementsAre(0, 1, 1, 2, 3, 4, 5, 6));
  EXPECT_EQ(best_runs(levels[0].automaton, word("a # b a"), 5).runs.size(), 2);
  Trace trace;
  const BestRuns best = coarse_to_fine(m, levels, word("a # b a"), 1, {}, &trace);
  const Sequence run{0, 1, 3, 5, 4, 7};
  ASSERT_EQ(best.runs.size(), 1);
  EXPECT_EQ(best.runs[0].steps, run);
  EXPECT_EQ(best.reason, "");
  EXPECT_EQ(trace.stop, Stop::no_coarse_run_is_better);
  EXPECT_THAT(trace.rounds.back().refinements[0].tried, ElementsAre(Sequence{0, 2, 3, 5}, run));
  EXPECT_THAT(trace.rounds.back().refinements[0].survivors, ElementsAre(run));
  for (const Chain& via :
       std::vector<Chain>{{}, {{"height"}}, {{"top", 2}, {"top"}}, {{"height"}, {"parity"}}}) {
    const ParseAnswer answer = Engine(kEx39, {.via = via}).parse(word("a # b a"), 1);
    EXPECT_EQ(answer.status, Status::exact);
    EXPECT_THAT(answer.runs, ElementsAre(stomata::Run{"6", run}));
  }
}

}  // namespace
}  // namespace stomata::reference

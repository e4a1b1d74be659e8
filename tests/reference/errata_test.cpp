// The points of docs/errata.md that paper_test.cpp does not show already.

#include "reference/examples.hpp"
#include "stomata/reference/computable/search/coarse_to_fine.hpp"
#include "stomata/reference/core/constructions.hpp"

namespace stomata::reference {
namespace {

using testing::ElementsAre;

/// Where the printed equation of A_uniq leads, by every choice of γw′γ.
std::set<std::string> without_loops(const std::string& w) {
  std::set<std::string> ends;
  for (std::size_t i = 0; i < w.size(); ++i) {
    for (std::size_t j = i + 1; j < w.size(); ++j) {
      if (w[i] == w[j]) ends.merge(without_loops(w.substr(0, i) + w.substr(j)));
    }
  }
  return ends.empty() ? std::set{w} : ends;
}

TEST(Errata, Ex5AsPrintedPushesAtTheBottom) {
  Automaton m = interpret(describe(
      "pushdown a b", "4", {"1 x any push(a) 2", "2 x any push-any 3", "3 x top(b) stay 4"}));
  EXPECT_EQ(accepts(m, word("x x x")), true);
  m.storage.instructions.at({{"push-any"}}) = [](const Configuration& c) {
    const std::string w = c.size() == 0 ? "" : c.show();
    return Configurations{stack(w + " a"), stack(w + " b")};
  };
  EXPECT_EQ(accepts(m, word("x x x")), false);
}

TEST(Errata, Ex11AsPrintedAcceptsMoreThanPalindromes) {
  Automaton m = interpret(kEx11);
  EXPECT_EQ(accepts(m, word("a b")), false);
  for (const char* r : {"pop(a)", "pop(b)"})
    m.storage.instructions.at({operation(r)}) = m.storage.instructions.at({{"pop"}});
  EXPECT_EQ(accepts(m, word("a b")), true);
}

TEST(Errata, Ex15OnlyDecTakesOddToZero) {
  const DataStorage count = storage_of({"count"});
  const Configurations odd{number(1), number(3), number(5)};
  EXPECT_EQ(show_set(image(count.instructions.at({{"inc"}}), odd)), "{2, 4, 6}");
  EXPECT_EQ(show_set(image(count.instructions.at({{"dec"}}), odd)), "{0, 2, 4}");
}

TEST(Errata, Ex24UniqAsPrintedIsNoFunction) {
  EXPECT_THAT(without_loops("abacb"), ElementsAre("ab", "acb"));
}

TEST(Errata, Ex28MustKeepTheEmptyPushdownAndLongerOnes) {
  const DataStorage pushdown = storage_of(kEx11.storage);
  AnyStrategy bound = strategies_of(kEx11.storage, pushdown, {{"bound", 2}})[0];
  EXPECT_EQ(initial_under(bound, pushdown.initial), stack(""));
  EXPECT_EQ(bound.map(stack("a b")), stack("a b"));
  bound.map = [map = bound.map](const Configuration& c) {
    return c.size() == 0 ? std::nullopt : map(c);
  };
  EXPECT_THAT(refusal([&] { return approximate(pushdown, bound); }),
              testing::HasSubstr("undefined on the initial configuration"));
}

TEST(Errata, Prop31DetIsNoBijectionWithPredicates) {
  const Automaton m = interpret(
      describe("pushdown a", "3", {"1 x any push(a) 2", "2 y top(a) pop 3 2", "2 y any pop 3 3"},
               "counting"));
  const Image det = determinize(m);
  EXPECT_THAT(det.of_transition, ElementsAre(0, 1, 1));
  EXPECT_EQ(det.automaton.transitions[1].weight.show(), "5");
  EXPECT_EQ(weight_of(det.automaton, word("x y")).weight, weight_of(m, word("x y")).weight);
}

TEST(Errata, Thm34RunsFromElsewhereMakeTheStepAnInequality) {
  const Sequence theta{1, 2, 3};
  const Image coarse = levels_of(kEx17, {{"parity"}})[0];
  EXPECT_TRUE(is_run_on(coarse.automaton, coarse(theta), word("b b")));
  EXPECT_TRUE(is_run(interpret(kEx17), theta, 4));
  EXPECT_FALSE(is_run_on(interpret(kEx17), theta, word("b b")));
}

TEST(Errata, Ex36NeedsItsLastTransition) {
  const Automaton m = interpret(kEx36);
  EXPECT_FALSE(is_run_on(m, {0, 1, 2, 3, 4, 5}, word("a b c")));
  EXPECT_TRUE(is_run_on(m, {0, 1, 2, 3, 4, 5, 6}, word("a b c")));
}

TEST(Errata, Alg1NeedsOnlyTheNthRunToStop) {
  // One coarse run yields runs that cost 0 and 5. Infinitely many others cost 1 and yield none.
  const AutomatonDescription description =
      describe("pushdown a b", "2",
               {"1 x any push(a) 2 0", "1 x any push(b) 2 5", "1 x any push(a) 3 1",
                "3 ε top(b) stay 3 0", "3 ε top(b) stay 2 0"},
               "tropical");
  const Automaton m = interpret(description);
  const std::vector<Image> levels = levels_of(description, {{"height"}});
  const BestRuns first = coarse_to_fine(m, levels, word("x"), 1);
  EXPECT_EQ(first.reason, "");
  EXPECT_EQ(first.runs.at(0).weight.show(), "0");
  // With n = 2 the loop compares with the run of cost 5, as the printed line does for n = 1.
  EXPECT_NE(coarse_to_fine(m, levels, word("x"), 2, {.effort = 0.01}).reason, "");
}

TEST(Errata, Alg1MayRunOutOfCoarseRuns) {
  Trace trace;
  const BestRuns best =
      coarse_to_fine(interpret(kEx17), levels_of(kEx17, {{"parity"}}), word("b b"), 1, {}, &trace);
  EXPECT_EQ(trace.stop, Stop::no_coarse_run_is_left);
  EXPECT_EQ(trace.rounds.size(), 1);
  EXPECT_TRUE(best.runs.empty());
}

TEST(Errata, Ex39HeightHasInstructionsThatCountLacks) {
  const DataStorage s = levels_of(kEx39, {{"height"}})[0].automaton.storage;
  EXPECT_THAT(s.instructions.at({operation("stay(a)")})(number(1)), ElementsAre(number(1)));
  EXPECT_THAT(s.instructions.at({operation("stay(a)")})(number(0)), ElementsAre());
  EXPECT_THAT(s.instructions.at({})(number(0)), ElementsAre(number(0)));
}

TEST(Errata, Ex39ApproximationLowersCosts) {
  // The bound ends the search, and loses no run: each symbol pushed is popped by reading.
  EXPECT_EQ(weigh(Engine(kEx39, {{{"bound", 3}}}), "a # b"), "inf");
  EXPECT_EQ(weigh(Engine(kEx39, {{{"height"}}}), "a # b"), "4");
}

TEST(Errata, Ex39PrintedRunIsOnAnotherWord) {
  const Sequence printed{0, 2, 3, 6, 4, 7};
  EXPECT_FALSE(is_run_on(interpret(kEx39), printed, word("a # b a")));
  EXPECT_TRUE(is_run_on(interpret(kEx39), printed, word("a # c a")));
}

TEST(Errata, Ex39FootnoteIsRight) {
  // The ε-pushes leave the search open. No run is higher than w is long, so a bound ends it.
  const Automaton m = levels_of(kEx39, {{"bound", 3}}).back().automaton;
  const Automaton coarse = levels_of(kEx39, {{"height"}, {"bound", 3}}).back().automaton;
  for (const Word& prefix : words_up_to("a", 2)) {
    for (const Word& w : words_up_to("a b c", 3)) {
      Word whole = prefix;
      whole.emplace_back("#");
      whole.insert(whole.end(), w.begin(), w.end());
      EXPECT_EQ(accepts(m, whole), std::cmp_equal(std::ranges::count(w, "a"), prefix.size()));
      EXPECT_EQ(accepts(coarse, whole), w.size() >= prefix.size());
    }
  }
}

}  // namespace
}  // namespace stomata::reference

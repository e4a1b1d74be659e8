#include "stomata/proofs-smt/conjectures/simulation.hpp"

#include <gtest/gtest.h>

#include "stomata/proofs-smt/conjecture.hpp"

namespace stomata::smt {
namespace {

TEST(Simulation, IsRefusedIfAPairIsMissingOrWrong) {
  const Options options;
  Prover prover("test", options);
  const Sides sides = Sides::of({{"pushdown", {"a", "b"}}, {{"top", 2}}, {{"top", 1}}});
  const std::vector<reference::FollowedPair> pairs = follow(sides.left, sides.right).pairs;
  EXPECT_NO_THROW(prove_by_simulation(prover, sides, pairs));
  EXPECT_THROW(prove_by_simulation(prover, sides, {pairs.begin(), pairs.begin() + 3}), NotShown);
  std::vector<reference::FollowedPair> stuck = pairs;
  stuck.back().right.clear();
  EXPECT_THROW(prove_by_simulation(prover, sides, stuck), NotShown);
}

/// The strategy that Z3 finds never sees the operations, and the search never sees the strategy.
TEST(Conjectures, AreProvedJustIfTheProductHasNoCounterexample) {
  const std::vector<Chain> chains{
      {{"top", 1}}, {{"top", 2}}, {{"bound", 2}}, {{"bound", 2}, {"height"}}};
  const StorageDescription storage{"pushdown", {"a", "b"}};
  std::size_t proved = 0;
  for (const Chain& left : chains) {
    for (const Chain& right : chains) {
      const Conjecture conjecture{storage, left, right};
      const Sides sides = Sides::of(conjecture);
      const bool holds = !follow(sides.left, sides.right).lost;
      proved += holds ? 1 : 0;
      prove(conjecture, {}, [&](const Result& result) {
        EXPECT_EQ(result.verdict, holds ? Verdict::proved : Verdict::refuted)
            << show(left.back()) << " against " << show(right.back()) << ": " << result.reason;
      });
    }
  }
  EXPECT_GT(proved, chains.size());
}

}  // namespace
}  // namespace stomata::smt

#include "reference/support.hpp"
#include "stomata/reference/computable/search/coarse_to_fine.hpp"
#include "stomata/reference/computable/storages/count.hpp"

namespace stomata::reference {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Compares a chain's storage with A⁻¹ ; r ; A over every configuration up to `size`, on the
/// images up to `checked`, whose witnesses all lie within that size.
void expect_witnesses_suffice(const StorageDescription& description, const Chain& chain,
                              std::size_t size, std::size_t checked) {
  const DataStorage s = storage_of(description);
  DataStorage coarse = s;
  std::optional<AnyStrategy> a;
  for (const AnyStrategy& next : strategies_of(description, s, chain)) {
    coarse = approximate(coarse, next);
    a = a ? compose(*a, next) : next;
  }
  SCOPED_TRACE(a->name);
  std::map<Configuration, Configurations> preimages;
  for (const Configuration& c : s.configurations.up_to(size)) {
    if (const auto d = a->map(c); d && d->size() <= checked) preimages[*d].insert(c);
  }
  ASSERT_EQ(coarse.configurations.up_to(checked).size(), preimages.size());
  for (const auto& [d, all] : preimages) {
    for (const auto& [name, p] : s.predicates) {
      EXPECT_EQ(coarse.predicates.at(name)(d), std::ranges::any_of(all, p))
          << name_of(name) << " on " << d.show();
    }
    for (const auto& [name, r] : s.instructions) {
      EXPECT_EQ(show_set(coarse.instructions.at(name)(d)),
                show_set(image(graph(a->map), image(r, all))))
          << name_of(name) << " on " << d.show();
    }
  }
}

TEST(Strategies, WitnessesSufficeAloneAndInPairs) {
  const StrategyDescription relabel{"relabel", 1, {{"a", "c"}}};
  const std::vector<StrategyDescription> on_words{
      {"top"}, {"top", 2}, {"uniq"}, {"bound", 2}, relabel};
  const StorageDescription pushdown{"pushdown", {"a", "b", "c"}};
  for (const StrategyDescription& first : on_words) {
    expect_witnesses_suffice(pushdown, {first}, 6, 3);
    expect_witnesses_suffice(pushdown, {first, {"height"}}, 6, 3);
    for (const StrategyDescription& second : on_words) {
      if (first != relabel || second != relabel)
        expect_witnesses_suffice(pushdown, {first, second}, 6, 3);
    }
  }
  expect_witnesses_suffice(pushdown, {{"top", 3}, {"bound", 2}}, 6, 3);
  expect_witnesses_suffice(pushdown, {{"height"}, {"parity"}}, 5, 0);
  expect_witnesses_suffice(pushdown, {{"height"}, {"bound", 1}, {"parity"}}, 5, 0);
  expect_witnesses_suffice({"count"}, {{"parity"}}, 9, 0);
  const StorageDescription tree{"tree-stack", {"a", "c"}};
  for (const Chain& chain : std::vector<Chain>{{{"cf"}},
                                               {relabel},
                                               {{"cf"}, {"top"}},
                                               {{"cf"}, {"uniq"}},
                                               {relabel, {"cf"}, {"height"}}}) {
    expect_witnesses_suffice(tree, chain, 4, 2);
  }
}

TEST(Strategies, ChildNumbersAreThoseTheAutomatonNames) {
  const auto m = describe(
      "tree-stack a b", "3",
      {"1 x any push(7,a) 2", "2 x any down 1", "1 y any up(7) 3", "1 y any up(9) 3"}, "counting");
  EXPECT_EQ(weigh(Engine(m), "x x y"), "1");
  EXPECT_THAT(levels_of(m, {{"relabel", 1, {{"a", "b"}}}})[0].of_transition,
              ElementsAre(0, 1, 2, 3));
  EXPECT_THAT(levels_of(m, {{"cf"}})[0].of_transition, ElementsAre(0, 1, 2, 2));
  EXPECT_THAT(refusal([] { return Engine(describe("tree-stack a", "1", {"1 x any up(0) 1"})); }),
              HasSubstr("transition 1: the storage has no instruction up(0)"));
}

AutomatonDescription with_tables() {
  AutomatonDescription m =
      describe("finite c0 c1 c2", "2", {"1 x any step 1", "1 y last stay 2"}, "counting");
  m.storage.predicates = {{"last", {"c2"}}};
  m.storage.instructions = {{"step", {{"c0", "c1"}, {"c1", "c2"}}}};
  m.storage.strategies = {{"merge", {{"c0", "d0"}, {"c1", "d0"}, {"c2", "d1"}}},
                          {"top", {{"d0", "e"}, {"d1", "e"}}},
                          {"cut", {{"c0", "d0"}, {"c2", "d1"}}}};
  return m;
}

TEST(Strategies, TablesChain) {
  EXPECT_EQ(weigh(Engine(with_tables()), "x y"), "0");
  EXPECT_EQ(weigh(Engine(with_tables(), {{{"merge"}}}), "x y"), "1");
  EXPECT_EQ(weigh(Engine(with_tables(), {{{"merge"}}}), "y"), "0");
  EXPECT_EQ(weigh(Engine(with_tables(), {{{"merge"}, {"top"}}}), "y"), "1");
}

TEST(Strategies, RefusalsNameTheCause) {
  const auto m = describe("pushdown a", "1", {});
  const auto approx = [](const AutomatonDescription& of, const Chain& chain) {
    return refusal([&] { return Engine(of, {chain}); });
  };
  const auto via = [](const AutomatonDescription& of, const Chain& chain) {
    return refusal([&] { return Engine(of, {.via = chain}); });
  };
  EXPECT_THAT(approx(with_tables(), {{"top"}}),
              HasSubstr("undefined on the initial configuration c0"));
  EXPECT_THAT(approx(m, {{"height"}, {"top"}}),
              HasSubstr("top applies only to the configurations of: pushdown"));
  EXPECT_THAT(approx(m, {{"tip"}}), HasSubstr("unknown strategy 'tip'"));
  EXPECT_THAT(approx(m, {{"relabel", 1, {{"z", "a"}}}}), HasSubstr("'z'"));
  EXPECT_THAT(via(m, {{"bound", 99}}), HasSubstr("bound:99 is not total"));
  EXPECT_THAT(via(with_tables(), {{"cut"}}), HasSubstr("cut is not total"));
  EXPECT_EQ(via(m, {{"top", 2}, {"bound", 2}}), "accepted");
  EXPECT_THAT(refusal([&] { return Engine(m, {{{"top"}}}).parse({}, 1); }),
              HasSubstr("approximate"));
}

TEST(Strategies, SignaturesComeFromTheCatalogues) {
  Word names;
  for (const StorageSignature& storage : storage_signatures()) names.push_back(storage.name);
  for (const StrategySignature& strategy : strategy_signatures()) names.push_back(strategy.name);
  EXPECT_EQ(names, word("count pushdown tree-stack finite parity top uniq relabel bound height cf "
                        "regular embed"));
}

/// A storage and a strategy from outside the catalogues.
struct Queue {
  using Value = Stack;
  static StorageSignature signature() {
    return {"queue", true, {{"empty"}}, {{"put", {Argument::symbol}}, {"get", {Argument::symbol}}}};
  }
  static Extent extent(const StorageDescription& s) {
    return {.symbols = s.symbols, .decisive = 1};
  }
  static Stack initial(const StorageDescription& /*s*/) { return {}; }
  static bool test(const StorageDescription& /*s*/, const Operation& /*p*/, const Stack& w) {
    return w.size() == 0;
  }
  static std::vector<Stack> apply(const StorageDescription& /*s*/, const Operation& r,
                                  const Stack& w) {
    if (r.name == "put") return {Stack{r.arguments}.under(w.symbols)};
    return w.size() > 0 && w.symbols[0] == r.arguments[0] ? std::vector{w.popped()}
                                                          : std::vector<Stack>{};
  }
};

struct Length {
  using Fine = Stack;
  using Coarse = Natural;
  std::optional<Natural> operator()(const Stack& w) const { return Natural{w.size()}; }
  static Extent image(const Extent& fine) { return fine; }
  static std::size_t horizon(const Natural& d) { return d.n; }
};

TEST(Strategies, OutsideTheCatalogues) {
  const auto copies = describe("queue a b", "3",
                               {"1 a any put(a) 1", "1 b any put(b) 1", "1 ε any stay 2",
                                "2 a any get(a) 2", "2 b any get(b) 2", "2 ε empty stay 3"});
  const Automaton m = interpret(copies, erase_storage<Queue>(copies.storage));
  const Image coarse = approximate(m, erase_strategy(Length{}, "length", m.storage.configurations));
  EXPECT_EQ(accepts(m, word("a b a b")), true);
  EXPECT_EQ(accepts(m, word("a b b a")), false);
  EXPECT_EQ(accepts(coarse.automaton, word("a b b a")), true);
  EXPECT_EQ(coarse_to_fine(m, {coarse}, word("a b a b"), 2).runs.size(), 1);
}

}  // namespace
}  // namespace stomata::reference

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "stomata/properties/campaigns/campaign.hpp"
#include "stomata/properties/instances/hypotheses.hpp"
#include "stomata/reference/computable/automata/approximation.hpp"
#include "stomata/reference/descriptions/signature.hpp"
#include "stomata/reference/engine.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

constexpr Limits kLimits{.effort = 0.03};

std::vector<Instance> sample(const Family& family, std::size_t count = 200) {
  std::vector<Instance> instances;
  while (instances.size() < count) instances.push_back(draw(family, 7, instances.size()));
  return instances;
}

/// How many instances of a sample have each feature.
class Census {
 public:
  void note(const std::string& feature, bool present) { counts_[feature] += present ? 1 : 0; }
  void expect_at_least(int times) const {
    for (const auto& [feature, count] : counts_) EXPECT_GE(count, times) << feature;
  }

 private:
  std::map<std::string, int> counts_;
};

bool is_silent_loop(const TransitionDescription& t) { return !t.read && t.from == t.to; }

WeightAnswer weigh(const Instance& instance, const Word& word, const Chain& chain = {}) {
  const auto ask = [&](const auto& model) {
    return reference::Engine(model, {.approx = chain, .limits = kLimits}).weight(word);
  };
  return std::visit(ask, instance.model);
}

TEST(Generators, UseEveryOperationOfEveryStorage) {
  for (const StorageSignature& signature : storage_signatures()) {
    SCOPED_TRACE(signature.name);
    Census census;
    for (const Instance& instance : sample({.storage = signature.name})) {
      const AutomatonDescription& m = instance.automaton();
      const auto some = [&](const auto& test) { return std::ranges::any_of(m.transitions, test); };
      const auto is = [](const Operation& used, const OperationSignature& known) {
        return used.name == known.name && used.arguments.size() == known.arguments.size();
      };
      for (const OperationSignature& p : signature.predicates) {
        census.note(p.name, some([&](const auto& t) { return is(t.predicate, p); }));
        census.note(p.name + "?", some([&](const auto& t) { return is(t.instruction.guard, p); }));
      }
      for (const OperationSignature& r : signature.instructions) {
        census.note(r.name + "/" + std::to_string(r.arguments.size()),
                    some([&](const auto& t) { return is(t.instruction.action, r); }));
      }
      census.note("ε-loop", some(is_silent_loop));
      census.note("several initial states", m.initial.size() > 1);
      census.note("initial and final", m.final.contains(*m.initial.begin()));
      for (const AnySemiring* k : all_semirings())
        census.note(std::string(k->name()), k->name() == m.semiring);
    }
    census.expect_at_least(8);
  }
}

TEST(Generators, GiveAcceptedAndRejectedWords) {
  for (const ModelKind model : {ModelKind::automaton, ModelKind::cfg, ModelKind::mcfg}) {
    Census accepted;
    Census rejected;
    for (const Instance& instance : sample({.model = model, .semiring = "boolean"}, 100)) {
      const auto some_word_is = [&](const char* weight) {
        return std::ranges::any_of(instance.words, [&](const Word& word) {
          return weigh(instance, word).weight == weight;
        });
      };
      accepted.note("accepted", some_word_is("true"));
      rejected.note("rejected", some_word_is("false"));
    }
    accepted.expect_at_least(85);
    rejected.expect_at_least(30);
  }
}

TEST(Generators, GiveChainsOfEveryKindThatMergeTransitions) {
  for (const char* storage : {"pushdown", "finite"}) {
    Census census;
    for (const Instance& instance : sample({.storage = storage, .min_chain = 1, .max_chain = 3})) {
      const AutomatonDescription& m = instance.automaton();
      const bool total = is_total(m.storage, instance.chain);
      const bool injective = is_injective(m.storage, instance.chain);
      census.note("only total", total && !injective);
      census.note("only injective", !total && injective);
      census.note("both", total && injective);
      census.note("neither", !total && !injective);
      census.note("three strategies", instance.chain.size() == 3);
      const reference::Automaton fine = reference::interpret(m);
      const auto levels =
          approximations(fine, strategies_of(m.storage, fine.storage, instance.chain));
      census.note("merging", levels.back().automaton.transitions.size() < m.transitions.size());
    }
    census.expect_at_least(5);
  }
}

TEST(Generators, GiveGrammarsOfEveryShape) {
  Census census;
  for (const Instance& instance : sample({.model = ModelKind::mcfg})) {
    const auto& g = std::get<Grammar>(instance.model);
    const auto some = [&](const auto& test) { return std::ranges::any_of(g.rules, test); };
    EXPECT_FALSE(is_context_free(g));
    census.note("rank 3", some([](const Rule& r) { return r.children.size() == 3; }));
    census.note("fan-out 3", some([](const Rule& r) { return r.components.size() == 3; }));
    census.note("empty component", some([](const Rule& r) { return r.components[0].empty(); }));
    census.note("permuted", some([](const Rule& r) {
                  return !r.components[0].empty() && r.components[0][0] == Token{0, 1};
                }));
    census.note("left recursion", some([](const Rule& r) {
                  return !r.components[0].empty() && r.components[0][0] == Token{0, 0} &&
                         r.children[0] == r.head;
                }));
    census.note("undefined", some([&](const Rule& r) {
                  return !r.children.empty() &&
                         std::ranges::count(g.rules, r.children[0], &Rule::head) == 0;
                }));
  }
  census.expect_at_least(3);
}

TEST(Generators, RefuseAnEmptyFamily) {
  EXPECT_THROW(
      static_cast<void>(draw({.storage = "count", .max_chain = 1, .strategy = "top"}, 0, 0)),
      InputError);
  EXPECT_THROW(static_cast<void>(draw({.storage = "queue"}, 0, 0)), InputError);
}

TEST(Generators, KeepAPrescribedStorageAndUseItsStrategies) {
  const StorageDescription tables{.kind = "finite",
                                  .symbols = {"off", "on"},
                                  .instructions = {{"flip", {{"off", "on"}, {"on", "off"}}}},
                                  .strategies = {{"blur", {{"off", "x"}, {"on", "x"}}}}};
  for (const Instance& instance : sample({.tables = tables, .min_chain = 1, .max_chain = 1}, 10)) {
    EXPECT_EQ(instance.automaton().storage, tables);
    EXPECT_EQ(instance.chain, Chain{{"blur"}});
  }
}

/// The false claim that no strategy changes a word from `before` to its opposite.
Property never_changes(const std::string& before) {
  return [before](const Instance& instance) {
    for (const Word& word : instance.words) {
      const WeightAnswer fine = weigh(instance, word);
      const WeightAnswer coarse = weigh(instance, word, instance.chain);
      const bool exact = fine.status == Status::exact && coarse.status == Status::exact;
      if (exact && fine.weight == before && coarse.weight != before)
        return Verdict::failed("changed");
    }
    return Verdict::held(true);
  };
}

TEST(Shrinking, LeavesAtMostThreeTransitionsOfAFalseInclusion) {
  const Family family{.storage = "finite", .semiring = "boolean", .min_chain = 1, .max_chain = 3};
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const Report report =
        check(never_changes(seed % 2 == 0 ? "true" : "false"), family, {seed, 1000});
    ASSERT_TRUE(report.counterexample);
    const Instance& least = report.counterexample->instance;
    EXPECT_TRUE(belongs(least, family));
    EXPECT_LE(least.automaton().transitions.size(), 3) << show(least);
    EXPECT_EQ(least.words.size(), 1) << show(least);
  }
}

TEST(Shrinking, LeavesFewRulesOfAnAmbiguousGrammar) {
  const auto unambiguous = [](const Instance& instance) {
    const reference::Engine engine(std::get<Grammar>(instance.model), {.limits = kLimits});
    const auto ambiguous = [&](const Word& word) { return engine.parse(word, 2).runs.size() == 2; };
    return std::ranges::any_of(instance.words, ambiguous) ? Verdict::failed("two") : Verdict{};
  };
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const Report report = check(unambiguous, {.model = ModelKind::mcfg}, {seed});
    ASSERT_TRUE(report.counterexample);
    const Instance& least = report.counterexample->instance;
    EXPECT_LE(std::get<Grammar>(least.model).rules.size(), 3) << show(least);
    EXPECT_EQ(least.semiring().name(), "boolean");
  }
}

}  // namespace
}  // namespace stomata::properties

#include "stomata/properties/claims/claims.hpp"

#include <gmock/gmock.h>

#include <future>
#include <sstream>

#include "stomata/formats/read.hpp"
#include "stomata/properties/extension.hpp"
#include "stomata/reference/computable/storages/count.hpp"
#include "stomata/reference/computable/strategies/parity.hpp"
#include "stomata/reference/engine.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::Optional;

AutomatonDescription read(const std::string& text) {
  return std::get<AutomatonDescription>(formats::read_text(text, "test.wsa").model);
}

std::string show(const Report& report) {
  if (!report.counterexample) return "held";
  return report.counterexample->message + "\n" + show(report.counterexample->instance);
}

/// Throws if there is none.
Counterexample refutation(const std::string& claim, const Scope& scope, std::uint64_t seed = 1) {
  return check(claim_named(claim), scope, {seed, kDefaultCases}).counterexample.value();
}

/// The weight of a counterexample's word, from nothing but the text that a user is shown.
Weight replayed(const Instance& instance, const Chain& approx) {
  const reference::Engine engine(read(show(instance)), {.approx = approx});
  return instance.semiring().read(engine.weight(instance.words.at(0)).weight);
}

TEST(Claims, BeginWithThoseOfThePaperInItsOrder) {
  std::vector<std::string> names;
  for (const Claim& claim : claims()) names.push_back(claim.name);
  names.resize(18);
  EXPECT_THAT(names, testing::ElementsAreArray(
                         {"lem-8", "prop-9", "prop-10", "prop-12", "obs-18", "lem-20", "thm-21",
                          "cor-23", "lem-25", "thm-26", "cor-27", "prop-31", "lem-33-i",
                          "lem-33-ii", "thm-34-i", "thm-34-ii", "coarse-to-fine", "engines"}));
}

TEST(Claims, NeedEachOfTheirHypotheses) {
  std::size_t dropped = 0;
  for (const Claim& claim : claims()) {
    for (const std::string& hypothesis : claim.hypotheses) {
      SCOPED_TRACE(claim.name + " without " + hypothesis);
      const Counterexample found = refutation(claim.name, {.without = {hypothesis}});
      EXPECT_EQ(found.instance.words.size(), 1);
      EXPECT_THAT(found.message, Not(HasSubstr("exception")));
      EXPECT_EQ(found.message.find("reversed") != std::string::npos,
                hypothesis == "positive-order");
      ++dropped;
    }
  }
  EXPECT_EQ(dropped, 14);
}

TEST(Claims, CounterexamplesToTheTheoremsAreShortAndSelfContained) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Instance lost = refutation("thm-21", {.without = {"total"}}, seed).instance;
    EXPECT_LE(lost.automaton().transitions.size(), 3);
    EXPECT_TRUE(replayed(lost, {}) > replayed(lost, lost.chain)) << show(lost);
    const Instance gained = refutation("thm-26", {.without = {"injective"}}, seed).instance;
    EXPECT_LE(gained.automaton().transitions.size(), 3);
    EXPECT_TRUE(replayed(gained, {}) < replayed(gained, gained.chain)) << show(gained);
    EXPECT_TRUE(gained.automaton().initial.contains("1"));
  }
}

TEST(Claims, TheTemptingOnesFailUnlessTheSumIsIdempotent) {
  for (const char* name : {"prop-10-weights", "prop-12-weights", "path-sum"}) {
    EXPECT_TRUE(claim_named(name).tempting);
    const Counterexample found = refutation(name, {});
    EXPECT_THAT(found.message, HasSubstr("⟦M⟧(w) = " + replayed(found.instance, {}).show()));
    EXPECT_EQ(show(check(claim_named(name), {.semiring = "tropical"}, {1, 60})), "held");
  }
}

TEST(Claims, ACaseDependsOnlyOnItsSeedAndNumber) {
  const Scope scope{.without = {"injective"}};
  const Report whole = check(claim_named("thm-34-ii"), scope, {7, kDefaultCases});
  const std::size_t number = whole.counterexample.value().case_number;
  EXPECT_EQ(show(check(claim_named("thm-34-ii"), scope, {7, 1, number})), show(whole));

  const auto part = [](std::size_t first, std::size_t stride) {
    return check(claim_named("engines"), {}, {7, 60 / stride, first, stride}).nontrivial;
  };
  auto even = std::async(std::launch::async, part, 0, 2);
  const std::size_t odd = part(1, 2);
  EXPECT_EQ(even.get() + odd, part(0, 1));
}

const char* const kTables = R"(storage finite c0 c1 c2
predicate high c2
instruction step c0->c1 c1->c2 c1->c0
strategy merge c0->d0 c1->d0 c2->d1
initial 1
final 1
)";

TEST(Scope, KeepsToItsStorageAndSemiring) {
  const Instance found =
      refutation("thm-34-i", {.without = {"total"}, .storage = "count", .semiring = "viterbi"})
          .instance;
  EXPECT_EQ(found.automaton().storage.kind, "count");
  EXPECT_EQ(found.automaton().semiring, "viterbi");

  const StorageDescription tables = read(kTables).storage;
  const Scope scope{.without = {"injective"}, .tables = tables};
  EXPECT_EQ(refutation("thm-26", scope).instance.automaton().storage, tables);
}

TEST(Scope, SaysWhyAClaimDoesNotApply) {
  const Scope tables{.tables = read(kTables).storage};
  EXPECT_EQ(why_inapplicable(claim_named("thm-21"), tables), std::nullopt);
  EXPECT_THAT(why_inapplicable(claim_named("thm-26"), tables), Optional(HasSubstr("injective")));
  EXPECT_THAT(why_inapplicable(claim_named("grammars"), tables), Optional(HasSubstr("grammars")));
  EXPECT_THAT(why_inapplicable(claim_named("economy"), tables), Optional(HasSubstr("pushdown")));
  EXPECT_THAT(why_inapplicable(claim_named("known-proofs"), {.semiring = "counting"}),
              Optional(HasSubstr("boolean")));
  EXPECT_THAT(why_inapplicable(claim_named("grammars"), {.semiring = "shortlex"}),
              Optional(HasSubstr("commute")));
  EXPECT_THROW(static_cast<void>(check(claim_named("thm-26"), tables, {})), InputError);
}

TEST(Scope, RefusesUnknownNames) {
  EXPECT_THROW(static_cast<void>(claim_named("thm-22")), InputError);
  for (const Scope& scope :
       {Scope{.without = {"injective"}}, Scope{.storage = "heap"}, Scope{.semiring = "real"}}) {
    EXPECT_THROW(static_cast<void>(why_inapplicable(claim_named("thm-21"), scope)), InputError);
  }
}

TEST(Conjecture, UniqIsFinerThanTop) {
  const Report report = check(Conjecture{{{"uniq"}}, {{"top"}}}, {}, {1, 100});
  EXPECT_EQ(show(report), "held");
  EXPECT_GE(report.nontrivial, 60);
}

TEST(Conjecture, UniqAndTopTwoAreIncomparable) {
  const Chain uniq{{"uniq"}};
  const Chain top{{"top", 2}};
  for (const Conjecture& conjecture : {Conjecture{uniq, top}, Conjecture{top, uniq}}) {
    const Scope scope{.storage = "pushdown", .semiring = "boolean"};
    const Instance found =
        check(conjecture, scope, {1, kDefaultCases}).counterexample.value().instance;
    EXPECT_TRUE(replayed(found, conjecture.left) > replayed(found, conjecture.right))
        << show(found);
  }
}

TEST(Conjecture, RunsReachTheDepthAtWhichStrategiesDiffer) {
  const std::vector<std::pair<std::string, Conjecture>> false_only_deep_down{
      {"pushdown", {{{"top", 5}}, {{"top", 6}}}},
      {"pushdown", {{{"bound", 9}}, {{"bound", 8}}}},
      {"count", {{}, {{"bound", 15}}}},
      {"tree-stack", {{}, {{"cf"}, {"bound", 7}}}}};
  for (const auto& [storage, conjecture] : false_only_deep_down) {
    const Instance found =
        check(conjecture, {.storage = storage}, {1, 30}).counterexample.value().instance;
    EXPECT_TRUE(replayed(found, conjecture.left) > replayed(found, conjecture.right))
        << show(found);
  }
}

TEST(Conjecture, OnlyCasesThatCanReachItsDepthCount) {
  const Report report = check(Conjecture{{{"bound", 30}}, {}}, {.storage = "count"}, {1, 40});
  std::size_t deep = 0;
  for (std::size_t i = 0; i < report.cases; ++i) {
    const Family family{
        .tables = StorageDescription{"count"}, .along = Chain{{"bound", 30}}, .depth = 30};
    if (draw(family, 1, i).automaton().transitions.size() >= 60) ++deep;
  }
  EXPECT_TRUE(report.held());
  EXPECT_LE(report.nontrivial, deep);
  EXPECT_LT(deep, 20);
}

TEST(Conjecture, EpsilonCyclesOnACounterAreDecided) {
  const Scope scope{.storage = "count", .semiring = "boolean"};
  const Report report = check(Conjecture{{}, {{"parity"}}}, scope, {1, 300});
  EXPECT_TRUE(report.held());
  EXPECT_EQ(report.undecided, 0);
}

TEST(Conjecture, TakesEmptyChainsLabelsAndTables) {
  const Chain relabel{{.name = "relabel", .labels = {{"a", "x"}, {"b", "x"}}}};
  EXPECT_EQ(show(check(Conjecture{{}, relabel}, {}, {1, 50})), "held");
  EXPECT_THAT(show(check(Conjecture{relabel, {}}, {}, {1, kDefaultCases})),
              HasSubstr("⟦relabel:a=x,b=x(M)⟧(w)"));

  const Scope tables{.tables = read(kTables).storage};
  EXPECT_EQ(show(check(Conjecture{{}, {{"merge"}}}, tables, {1, 50})), "held");
  EXPECT_THAT(show(check(Conjecture{{{"merge"}}, {}}, tables, {1, kDefaultCases})),
              HasSubstr("⟦merge(M)⟧(w)"));
  EXPECT_THROW(static_cast<void>(check(Conjecture{{}, {{"top"}}}, {.storage = "count"}, {})),
               InputError);
}

/// It forgets that 2 is even too, so that its `dec` never leads from even to odd.
struct CarelessParity : reference::Parity {
  static std::vector<reference::Natural> witnesses(const reference::Name& d,
                                                   const reference::Extent& /*fine*/,
                                                   const Operation& /*r*/) {
    return {{d.name == "odd" ? 1U : 0U}};
  }
};

/// It looks for preimages only among the numbers 0 and 1.
struct ShortSightedParity {
  using Fine = reference::Natural;
  using Coarse = reference::Name;

  static StrategySignature signature() { return reference::Parity::signature(); }
  std::optional<Coarse> operator()(const Fine& c) const { return reference::Parity{}(c); }
  static reference::Extent image(const reference::Extent& fine) {
    return reference::Parity::image(fine);
  }
  static std::size_t horizon(const Coarse& /*d*/) { return 1; }
};

TEST(Extension, AStrategyThatIsRefusedRefutesNoClaim) {
  std::ostringstream out;
  EXPECT_FALSE(check_all(extension_of<reference::Count, ShortSightedParity>(), out, {1, 30}));
  EXPECT_THAT(out.str(), HasSubstr("horizon is too near"));
  EXPECT_THAT(out.str(), Not(HasSubstr("refuted")));
}

TEST(Extension, AFaultyStrategyIsFoundAndShrunk) {
  const Extension faulty = extension_of<reference::Count, CarelessParity>();
  const Instance found = refutation("thm-21", {.extension = &faulty}).instance;
  EXPECT_LE(found.automaton().transitions.size(), 3);
  EXPECT_THAT(found.chain, testing::Contains(StrategyDescription{"parity"}));

  std::ostringstream out;
  EXPECT_FALSE(check_all(faulty, out, {1, 60}));
  EXPECT_THAT(out.str(), HasSubstr("thm-21          refuted"));
  EXPECT_THAT(out.str(), HasSubstr("engines         skipped"));

  const Extension sound = extension_of<reference::Count, reference::Parity>();
  EXPECT_TRUE(check_all(sound, out, {1, 30})) << out.str();
  EXPECT_FALSE(check_all(sound, out, {1, 0}));
  EXPECT_THAT(out.str(), HasSubstr("thm-21          unknown after 0 cases"));
}

}  // namespace
}  // namespace stomata::properties

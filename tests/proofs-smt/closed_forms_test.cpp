#include <fmt/format.h>
#include <gtest/gtest.h>

#include "stomata/optimized/constructions.hpp"
#include "stomata/optimized/traits.hpp"
#include "stomata/proofs-smt/logic/script.hpp"
#include "stomata/proofs-smt/logic/theory.hpp"
#include "stomata/reference/computable/automata/automaton.hpp"
#include "stomata/reference/computable/search/following.hpp"
#include "stomata/reference/computable/storages/storage.hpp"
#include "stomata/reference/notation/kinds.hpp"

// What Z3 proves must be about our code. So on all operations and all small configurations, each
// theory has the reference's storage and strategy, and the closed form of both engines.
namespace stomata::smt {
namespace {

using reference::Configuration;
using reference::Configurations;
using reference::Tree;

std::string position_term(const Tree::Position& position) {
  std::string text = "Root";
  for (const std::size_t n : position) text = fmt::format("(Child {} {})", n, text);
  return text;
}

std::string labels_term(const Tree& tree) {
  std::string text = "Bare";
  for (const auto& [position, label] : tree.labels)
    text = fmt::format("(Label {} sym-{} {})", position_term(position), label, text);
  return text;
}

std::string term_of(const Configuration& c) {
  if (c.is<reference::Name>()) return c.show() == "odd" ? "true" : "false";
  if (c.is<reference::Natural>()) return c.show();
  if (c.is<Tree>()) {
    return fmt::format("(Pointed {} {})", labels_term(c.as<Tree>()),
                       position_term(c.as<Tree>().pointer));
  }
  const Word& symbols = c.as<reference::Stack>().symbols;
  std::string text;
  for (const Symbol& symbol : symbols) text += fmt::format("(On sym-{} ", symbol);
  return text + "Empty" + std::string(symbols.size(), ')');
}

/// A tree has several terms. An action that writes a label gives the one that has it first.
std::string term_after(const Configuration& from, const Operation& action,
                       const Configuration& to) {
  const bool writes = action.name == "push" || (action.name == "stay" && !action.arguments.empty());
  if (!to.is<Tree>() || !writes) return term_of(to);
  const Tree& tree = to.as<Tree>();
  if (tree.pointer.empty()) return term_of(to);
  const Symbol& label = tree.labels.at(tree.pointer);
  if (from.as<Tree>().labelled(tree.pointer, label) != tree) return term_of(to);
  return fmt::format("(labelled {} {} sym-{})", term_of(from), position_term(tree.pointer), label);
}

std::string test_term(const Operation& p) {
  static const std::map<std::string, std::string> plain{
      {"any", "Any"}, {"bottom", "Bottom"}, {"zero", "Bottom"}, {"positive", "Nonempty"}};
  return p.name == "top" ? "(Top sym-" + p.arguments[0] + ")" : plain.at(p.name);
}

/// The action and the guard.
std::pair<std::string, std::string> terms_of(const TransitionDescription& t, bool tree) {
  const auto& [action, guard] = t.instruction;
  std::string test = test_term(t.predicate.name == "any" ? guard : t.predicate);
  std::string name = action.name + std::to_string(action.arguments.size());
  if (name == "pop1") {
    const std::string top = test_term({"top", action.arguments});
    return {"Pop", test == "Any" || test == top ? top : "Never"};
  }
  static const std::map<std::string, std::string> forms{{"stay0", "Stay"},
                                                        {"stay1", "(Replace sym-{})"},
                                                        {"push1", "(Push sym-{})"},
                                                        {"push-any0", "PushAny"},
                                                        {"pop0", "Pop"},
                                                        {"pop*0", "PopStar"},
                                                        {"inc0", "(Push sym-a)"},
                                                        {"dec0", "Pop"},
                                                        {"dec*0", "PopStar"},
                                                        {"tree stay0", "Remain"},
                                                        {"tree stay1", "(Rename sym-{})"},
                                                        {"tree push2", "(Grow {} sym-{})"},
                                                        {"tree up1", "(Up {})"},
                                                        {"tree down0", "Down"}};
  std::vector<std::string> arguments = action.arguments;
  arguments.resize(2);
  return {
      fmt::format(fmt::runtime(forms.at(tree ? "tree " + name : name)), arguments[0], arguments[1]),
      test};
}

/// How the optimized engine names a configuration in a table.
Configuration in_table(const Configuration& d) {
  std::string name = d.show() == "ε" ? "@" : d.show();
  std::ranges::replace(name, ' ', '.');
  return Configuration(reference::Name{name});
}

struct Sample {
  std::string theory;
  StorageDescription storage;
  StrategyDescription strategy;
  std::string given = "true";
};

class ClosedForm : public ::testing::TestWithParam<Sample> {
 protected:
  ClosedForm() {
    theory_.read("(include closed-forms/" + sample_.theory + ")")
        .read(
            "(declare-const sym-a Symbol) (declare-const sym-b Symbol) (declare-const sym-c Symbol)"
            "(assume sample (and (distinct sym-a sym-b sym-c) " +
            sample_.given + "))");
  }

  void note(bool truth, const std::string& atom) { facts_ += truth ? atom : "(not " + atom + ")"; }
  /// Whether all that was noted follows from the definitions.
  bool all_follows() {
    const std::string labels = sample_.strategy.name == "relabel"   ? "labels-have-origins"
                               : sample_.strategy.name == "regular" ? "one-is-deep-if-any-is"
                                                                    : "";
    return Theory(theory_).extends_by(fmt::format("(prove noted (and true {}) :from (sample {}))",
                                                  std::exchange(facts_, ""), labels));
  }

  const Sample& sample_ = GetParam();
  const bool tree_ = sample_.storage.kind == "tree-stack";
  const std::string kind_ = tree_ ? "tree" : sample_.storage.kind;
  const reference::DataStorage storage_ = reference::storage_of(sample_.storage);
  const std::vector<reference::AnyStrategy> chain_ =
      reference::strategies_of(sample_.storage, storage_, {sample_.strategy});
  const std::vector<TransitionDescription> operations_ = reference::all_operations(storage_);
  const std::size_t size_ = tree_ ? 1 : kind_ == "count" ? 5 : 2;

 private:
  Options options_;
  Prover prover_{"test", options_};
  Theory theory_{prover_};
  std::string facts_;
};

TEST_P(ClosedForm, HasTheStorageAndTheStrategyOfTheReference) {
  const reference::AnyStrategy& a = chain_.front();
  for (const Configuration& c : a.fine.up_to(size_ + 2 - (tree_ ? 1 : 0))) {
    const std::optional<Configuration> d = a.map(c);
    note(true, fmt::format("({}.valid {})", kind_, term_of(c)));
    note(d.has_value(), fmt::format("(A.defined {})", term_of(c)));
    if (d) note(true, fmt::format("(= (A.apply {}) {})", term_of(c), term_of(*d)));
  }
  EXPECT_TRUE(all_follows());
  note(true, "false");
  EXPECT_FALSE(all_follows());

  // A storage is the same for all its strategies.
  if (sample_.theory != "parity" && sample_.theory != "height" && sample_.theory != "cf") return;
  const auto fine = reference::Follower::of(sample_.storage, storage_, {}, operations_);
  for (std::size_t i = 0; i < operations_.size(); ++i) {
    const auto [action, test] = terms_of(operations_[i], tree_);
    for (const Configuration& c : a.fine.up_to(size_)) {
      for (const Configuration& next : a.fine.up_to(size_ + 1)) {
        note(fine.moves[i](c).contains(next),
             fmt::format("(and ({0}.passes {1} {2}) ({0}.moves {3} {2} {4}))", kind_, test,
                         term_of(c), action,
                         term_after(c, operations_[i].instruction.action, next)));
      }
    }
    EXPECT_TRUE(all_follows()) << action << " under " << test;
  }
}

TEST_P(ClosedForm, IsThatOfBothEngines) {
  const auto coarse = reference::Follower::of(sample_.storage, storage_, chain_, operations_);
  const reference::Domain& images = chain_.front().coarse;
  for (std::size_t i = 0; i < operations_.size(); ++i) {
    const auto [action, test] = terms_of(operations_[i], tree_);
    const reference::Automaton engine = reference::interpret(optimized::approximate(
        {.storage = sample_.storage, .transitions = {operations_[i]}}, {sample_.strategy}));
    const reference::Relation move = behaviour(engine.storage, engine.transitions.at(0));
    const auto named = [&](const Configuration& d) {
      return engine.storage.initial.is<reference::Name>() ? in_table(d) : d;
    };
    for (const Configuration& d : images.up_to(size_)) {
      const Configurations by_reference = coarse.moves[i](d);
      const Configurations by_engine = move(named(d));
      note(true, "(is-image " + term_of(d) + ")");
      for (const Configuration& e : images.up_to(size_ + 1)) {
        EXPECT_EQ(by_engine.contains(named(e)), by_reference.contains(e))
            << action << " under " << test << " from " << d.show() << " to " << e.show();
        note(by_reference.contains(e),
             fmt::format("(closed {} {} {} {})", action, test, term_of(d),
                         term_after(d, operations_[i].instruction.action, e)));
      }
    }
    EXPECT_TRUE(all_follows()) << action << " under " << test;
  }
}

TEST_P(ClosedForm, IsTotalOrInjectiveAsTheEnginesDeclare) {
  const Expressions commands = script("(include closed-forms/" + sample_.theory + ")");
  const auto is_proved = [&](const std::string& name) {
    return std::ranges::any_of(commands, [&](const SExpression& command) {
      return command.is("prove") && command[1].name == name;
    });
  };
  const optimized::Traits traits = optimized::traits(sample_.storage, {sample_.strategy});
  EXPECT_EQ(is_proved("total"), traits.total);
  EXPECT_EQ(is_proved("total"), !chain_.front().partial);
  EXPECT_EQ(is_proved("injective"), traits.injective);
}

std::vector<Sample> samples() {
  const StorageDescription count{"count"};
  const StorageDescription two{"pushdown", {"a", "b"}};
  const StorageDescription three{"pushdown", {"a", "b", "c"}};
  const StorageDescription tree{"tree-stack", {"a", "b"}};
  const StrategyDescription relabel{"relabel", 1, {{"a", "b"}}};
  const std::string g = "(= (A.g sym-a) (A.g sym-b) sym-b) (= (A.g sym-c) sym-c)";
  const std::string shallow = "(= K 0) (forall ((x Symbol)) (not (A.deep x)))";
  const std::string deep =
      "(= K 1) (A.deep sym-a) (forall ((x Symbol)) (= (A.deep x) (= x sym-a)))";
  return {{"parity", count, {"parity"}},
          {"bound-count", count, {"bound", 3}, "(= K 3)"},
          {"bound", two, {"bound", 2}, "(= K 2)"},
          {"top", two, {"top", 1}, "(= K 1)"},
          {"top", two, {"top", 2}, "(= K 2)"},
          {"height", two, {"height"}},
          {"uniq", three, {"uniq"}},
          {"relabel", three, relabel, g},
          {"relabel-tree", tree, relabel, g},
          {"cf", tree, {"cf"}},
          {"regular", two, {"regular", 0}, shallow},
          {"regular", two, {"regular", 1, {{"a", "a"}}}, deep},
          {"embed", two, {"embed", 0}, shallow},
          {"embed", two, {"embed", 1, {{"a", "a"}}}, deep}};
}

INSTANTIATE_TEST_SUITE_P(Strategies, ClosedForm, ::testing::ValuesIn(samples()));

TEST(ClosedForms, CoverTheCatalogue) {
  const std::vector<Sample> all = samples();
  for (const StrategySignature& signature : strategy_signatures()) {
    for (const std::string& kind : signature.storages) {
      EXPECT_TRUE(std::ranges::any_of(all,
                                      [&](const Sample& one) {
                                        return one.strategy.name == signature.name &&
                                               one.storage.kind == kind;
                                      }))
          << signature.name << " on " << kind;
    }
  }
}

}  // namespace
}  // namespace stomata::smt

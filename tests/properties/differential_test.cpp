#include "stomata/properties/differential/differential.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include "stomata/properties/campaigns/campaign.hpp"
#include "stomata/reference/descriptions/signature.hpp"
#include "stomata/reference/limits/error.hpp"

// STOMATA_CASES multiplies the number of cases and prints the tallies; STOMATA_SEED draws others.
namespace stomata::properties {
namespace {

std::size_t setting(const char* variable, std::size_t otherwise) {
  const char* text = std::getenv(variable);
  return text == nullptr ? otherwise : std::stoul(text);
}

std::string name_of(const Family& family) {
  const std::string model = family.model == ModelKind::automaton ? family.storage
                            : family.model == ModelKind::cfg     ? "cfg"
                                                                 : "mcfg";
  const std::string any_chain = family.max_chain == 0 ? "no strategy" : "any strategies";
  return model + " with " + (family.strategy.empty() ? any_chain : family.strategy);
}

std::vector<Family> storages() {
  std::vector<Family> families;
  for (const StorageSignature& storage : storage_signatures()) {
    families.push_back({.storage = storage.name});
  }
  return families;
}

std::vector<Family> grammars() { return {{.model = ModelKind::cfg}, {.model = ModelKind::mcfg}}; }

std::vector<Family> chained(std::vector<Family> families, std::size_t least, std::size_t most) {
  for (Family& family : families) {
    family.min_chain = least;
    family.max_chain = most;
  }
  return families;
}

std::vector<Family> total(std::vector<Family> families) {
  for (Family& family : families) family.total = true;
  return families;
}

bool is_inhabited(const Family& family) {
  try {
    return belongs(draw(family, 0, 0), family);
  } catch (const InputError&) {
    return false;
  }
}

/// Each storage with each strategy that some chain can bring to it, or else with its own tables.
std::vector<Family> storages_by_strategies(bool must_be_total) {
  std::vector<Family> families;
  for (Family family : chained(storages(), 1, 3)) {
    family.total = must_be_total;
    const std::size_t before = families.size();
    for (const StrategySignature& strategy : strategy_signatures()) {
      family.strategy = strategy.name;
      if (is_inhabited(family)) {
        families.push_back(family);
      } else if (!must_be_total) {
        EXPECT_EQ(std::ranges::count(strategy.storages, family.storage), 0) << name_of(family);
      }
    }
    family.strategy.clear();
    if (families.size() == before) families.push_back(family);
  }
  return families;
}

const std::vector<Family>& matrix() {
  static const std::vector<Family> families = storages_by_strategies(false);
  return families;
}

/// Checks each family in each semiring, and that at least `percent` of its cases were nontrivial.
void expect_holds(const Property& property, const std::vector<Family>& families, std::size_t cases,
                  std::size_t percent) {
  Campaign campaign{.seed = setting("STOMATA_SEED", 1),
                    .cases = cases * setting("STOMATA_CASES", 1)};
  for (Family family : families) {
    Report sum;
    for (const AnySemiring* semiring : all_semirings()) {
      family.semiring = semiring->name();
      const Report report = check(property, family, campaign);
      campaign.first += campaign.cases;
      if (const auto& found = report.counterexample) {
        ADD_FAILURE() << name_of(family) << ", case " << found->case_number << ": "
                      << found->message << "\n"
                      << show(found->instance);
        break;
      }
      sum.cases += report.cases;
      sum.nontrivial += report.nontrivial;
      sum.undecided += report.undecided;
    }
    EXPECT_GE(100 * sum.nontrivial, percent * sum.cases) << name_of(family);
    if (std::getenv("STOMATA_CASES") == nullptr) continue;
    std::cout << name_of(family) << ": " << sum.cases << " cases, " << sum.nontrivial
              << " nontrivial, " << sum.undecided << " undecided" << std::endl;
  }
}

TEST(Differential, Weights) { expect_holds(weights_agree, storages(), 30, 70); }
TEST(Differential, WeightsOfApproximations) { expect_holds(weights_agree, matrix(), 8, 50); }
TEST(Differential, WeightsOfGrammars) { expect_holds(weights_agree, grammars(), 30, 60); }
TEST(Differential, WeightsOfApproximatedGrammars) {
  expect_holds(weights_agree, chained(grammars(), 1, 2), 5, 20);
}

TEST(Differential, Parses) { expect_holds(parses_agree, storages(), 30, 70); }
TEST(Differential, ParsesThroughLevels) {
  expect_holds(parses_agree, storages_by_strategies(true), 4, 60);
}
TEST(Differential, ParsesOfGrammars) { expect_holds(parses_agree, grammars(), 30, 60); }
TEST(Differential, ParsesOfGrammarsThroughLevels) {
  expect_holds(parses_agree, total(chained(grammars(), 1, 2)), 5, 50);
}
TEST(Differential, GrammarsAndTheirAutomata) {
  expect_holds(grammar_agrees_with_automaton, grammars(), 6, 50);
}

TEST(Differential, ClosedForms) { expect_holds(approximations_agree, matrix(), 5, 50); }
TEST(Differential, Traits) { expect_holds(traits_agree, matrix(), 4, 100); }
TEST(Differential, PredicateFree) {
  expect_holds(predicate_free_agrees, chained(storages(), 0, 2), 8, 50);
}
TEST(Differential, Determinize) {
  expect_holds(determinize_agrees, chained(storages(), 0, 2), 8, 50);
}
TEST(Differential, Split) { expect_holds(split_agrees, chained(storages(), 0, 2), 8, 50); }
TEST(Differential, ToFsa) { expect_holds(to_fsa_agrees, chained(storages(), 1, 3), 8, 15); }
TEST(Differential, ReadingBack) { expect_holds(reads_back, chained(storages(), 0, 3), 8, 95); }

}  // namespace
}  // namespace stomata::properties

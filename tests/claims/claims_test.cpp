#include "stomata/properties/claims/claims.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>

#include "stomata/proofs-smt/counting.hpp"
#include "stomata/proofs-smt/declarations.hpp"
#include "stomata/properties/gen/instances.hpp"

// Each claim of `stomata check` as a property of RapidCheck, which ctest lists under its name.
// RC_PARAMS="seed=N max_success=M" runs other cases.
namespace stomata::properties {
namespace {

/// A case that shows nothing is discarded, and RapidCheck gives up if too many are.
void holds(std::string_view claim) {
  smt::serve_declarations();
  smt::serve_counting();
  const Scope everything;
  const std::vector<Trial> parts = trials_of(claim_named(claim), everything);
  const Trial& part = parts[*gen::below(parts.size())];
  const Verdict verdict = ask(part.property, *gen::instance(part.family));
  if (verdict.outcome == Outcome::failed) RC_FAIL(verdict.message);
  RC_PRE(verdict.outcome == Outcome::nontrivial);
}

RC_GTEST_PROP(Claim, lem_8, ()) { holds("lem-8"); }
RC_GTEST_PROP(Claim, prop_9, ()) { holds("prop-9"); }
RC_GTEST_PROP(Claim, prop_10, ()) { holds("prop-10"); }
RC_GTEST_PROP(Claim, prop_12, ()) { holds("prop-12"); }
RC_GTEST_PROP(Claim, obs_18, ()) { holds("obs-18"); }
RC_GTEST_PROP(Claim, lem_20, ()) { holds("lem-20"); }
RC_GTEST_PROP(Claim, thm_21, ()) { holds("thm-21"); }
RC_GTEST_PROP(Claim, cor_23, ()) { holds("cor-23"); }
RC_GTEST_PROP(Claim, lem_25, ()) { holds("lem-25"); }
RC_GTEST_PROP(Claim, thm_26, ()) { holds("thm-26"); }
RC_GTEST_PROP(Claim, cor_27, ()) { holds("cor-27"); }
RC_GTEST_PROP(Claim, prop_31, ()) { holds("prop-31"); }
RC_GTEST_PROP(Claim, lem_33_i, ()) { holds("lem-33-i"); }
RC_GTEST_PROP(Claim, lem_33_ii, ()) { holds("lem-33-ii"); }
RC_GTEST_PROP(Claim, thm_34_i, ()) { holds("thm-34-i"); }
RC_GTEST_PROP(Claim, thm_34_ii, ()) { holds("thm-34-ii"); }
RC_GTEST_PROP(Claim, coarse_to_fine, ()) { holds("coarse-to-fine"); }
RC_GTEST_PROP(Claim, engines, ()) { holds("engines"); }
RC_GTEST_PROP(Claim, long_words, ()) { holds("long-words"); }
RC_GTEST_PROP(Claim, tail_calls, ()) { holds("tail-calls"); }
RC_GTEST_PROP(Claim, shared_sets, ()) { holds("shared-sets"); }
RC_GTEST_PROP(Claim, dense_charts, ()) { holds("dense-charts"); }
RC_GTEST_PROP(Claim, tuple_sums, ()) { holds("tuple-sums"); }
RC_GTEST_PROP(Claim, invariance, ()) { holds("invariance"); }
RC_GTEST_PROP(Claim, critical_sums, ()) { holds("critical-sums"); }
RC_GTEST_PROP(Claim, bounds, ()) { holds("bounds"); }
RC_GTEST_PROP(Claim, arithmetic, ()) { holds("arithmetic"); }
RC_GTEST_PROP(Claim, methods, ()) { holds("methods"); }
RC_GTEST_PROP(Claim, economy, ()) { holds("economy"); }
RC_GTEST_PROP(Claim, indexes, ()) { holds("indexes"); }
RC_GTEST_PROP(Claim, interruptions, ()) { holds("interruptions"); }
RC_GTEST_PROP(Claim, refusals, ()) { holds("refusals"); }
RC_GTEST_PROP(Claim, product_search, ()) { holds("product-search"); }
RC_GTEST_PROP(Claim, literal_runs, ()) { holds("literal-runs"); }
RC_GTEST_PROP(Claim, semiring_laws, ()) { holds("semiring-laws"); }
RC_GTEST_PROP(Claim, order_laws, ()) { holds("order-laws"); }
RC_GTEST_PROP(Claim, closed_forms, ()) { holds("closed-forms"); }
RC_GTEST_PROP(Claim, traits, ()) { holds("traits"); }
RC_GTEST_PROP(Claim, constructions, ()) { holds("constructions"); }
RC_GTEST_PROP(Claim, grammars, ()) { holds("grammars"); }
RC_GTEST_PROP(Claim, pushdowns, ()) { holds("pushdowns"); }
RC_GTEST_PROP(Claim, levels, ()) { holds("levels"); }
RC_GTEST_PROP(Claim, images, ()) { holds("images"); }
RC_GTEST_PROP(Claim, hierarchies, ()) { holds("hierarchies"); }
RC_GTEST_PROP(Claim, covers, ()) { holds("covers"); }
RC_GTEST_PROP(Claim, finite_automata, ()) { holds("finite-automata"); }
RC_GTEST_PROP(Claim, words, ()) { holds("words"); }
RC_GTEST_PROP(Claim, decisions, ()) { holds("decisions"); }
RC_GTEST_PROP(Claim, comparisons, ()) { holds("comparisons"); }
RC_GTEST_PROP(Claim, certificates, ()) { holds("certificates"); }
RC_GTEST_PROP(Claim, forgeries, ()) { holds("forgeries"); }
RC_GTEST_PROP(Claim, exploration, ()) { holds("exploration"); }
RC_GTEST_PROP(Claim, declarations, ()) { holds("declarations"); }
RC_GTEST_PROP(Claim, evaluations, ()) { holds("evaluations"); }
RC_GTEST_PROP(Claim, sums, ()) { holds("sums"); }
RC_GTEST_PROP(Claim, products, ()) { holds("products"); }
RC_GTEST_PROP(Claim, totals, ()) { holds("totals"); }
RC_GTEST_PROP(Claim, distributions, ()) { holds("distributions"); }
RC_GTEST_PROP(Claim, disjointness, ()) { holds("disjointness"); }
RC_GTEST_PROP(Claim, unambiguity, ()) { holds("unambiguity"); }
RC_GTEST_PROP(Claim, equality, ()) { holds("equality"); }
RC_GTEST_PROP(Claim, prover_parts, ()) { holds("prover-parts"); }
RC_GTEST_PROP(Claim, known_proofs, ()) { holds("known-proofs"); }
RC_GTEST_PROP(Claim, chomsky, ()) { holds("chomsky"); }
RC_GTEST_PROP(Claim, suites, ()) { holds("suites"); }
RC_GTEST_PROP(Claim, notations, ()) { holds("notations"); }
RC_GTEST_PROP(Claim, trees, ()) { holds("trees"); }
RC_GTEST_PROP(Claim, read_back, ()) { holds("read-back"); }

TEST(Claims, EachIsAProperty) {
  std::set<std::string> properties;
  const testing::UnitTest& all = *testing::UnitTest::GetInstance();
  for (int i = 0; i < all.total_test_suite_count(); ++i) {
    const testing::TestSuite& suite = *all.GetTestSuite(i);
    for (int j = 0; j < suite.total_test_count(); ++j)
      properties.insert(suite.GetTestInfo(j)->name());
  }
  for (const Claim& claim : claims()) {
    std::string name = claim.name;
    std::ranges::replace(name, '-', '_');
    EXPECT_NE(properties.contains(name), claim.tempting) << claim.name;
  }
}

}  // namespace
}  // namespace stomata::properties

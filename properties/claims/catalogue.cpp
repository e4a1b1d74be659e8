#include "stomata/properties/claims/catalogue.hpp"

#include "stomata/properties/certificates/certificates.hpp"
#include "stomata/properties/claims/product_search.hpp"
#include "stomata/properties/claims/statements.hpp"
#include "stomata/properties/deciding/deciding.hpp"
#include "stomata/properties/differential/differential.hpp"
#include "stomata/properties/differential/invariance.hpp"
#include "stomata/properties/differential/methods.hpp"
#include "stomata/properties/grammars/grammars.hpp"
#include "stomata/properties/grammars/teaching.hpp"
#include "stomata/properties/motifs/motifs.hpp"
#include "stomata/properties/products/products.hpp"
#include "stomata/properties/provers/provers.hpp"
#include "stomata/properties/round_trips/round_trips.hpp"
#include "stomata/properties/white_box/white_box.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

Family weighted(std::size_t min_chain, std::size_t max_chain, std::string semiring = "") {
  return {.semiring = std::move(semiring), .min_chain = min_chain, .max_chain = max_chain};
}

Family unweighted(std::size_t min_chain, std::size_t max_chain) {
  return weighted(min_chain, max_chain, "boolean");
}

Family levels(std::size_t max_chain, ModelKind model = ModelKind::automaton) {
  return {.model = model, .max_chain = max_chain, .total = true};
}

Family grammars(ModelKind model, std::size_t max_chain = 0) {
  return {.model = model, .max_chain = max_chain};
}

Family declared(std::size_t min_chain, std::size_t max_chain) {
  return {.storage = "variables", .min_chain = min_chain, .max_chain = max_chain};
}

std::vector<Part> on_all_models(Verdict (*property)(const Instance&)) {
  return {{property, weighted(0, 0)},
          {property, weighted(1, 2)},
          {property, grammars(ModelKind::cfg, 1)},
          {property, grammars(ModelKind::mcfg, 1)}};
}

std::vector<Part> on_large_models() {
  std::vector<Part> parts;
  for (const ModelKind model : {ModelKind::automaton, ModelKind::cfg, ModelKind::mcfg}) {
    const Family plain{.model = model, .large = true};
    for (const auto property : {keeps_under_renaming, keeps_under_reordering, keeps_under_splitting,
                                keeps_in_longer_list}) {
      parts.push_back({property, plain});
    }
    if (model == ModelKind::automaton) {
      parts.push_back(
          {keeps_through_levels, {.min_chain = 1, .max_chain = 2, .total = true, .large = true}});
      parts.push_back({keeps_on_threads, {.max_chain = 1, .large = true}});
      continue;
    }
    parts.push_back({keeps_through_levels, plain});
    parts.push_back({keeps_on_threads, plain});
    parts.push_back({keeps_under_reversal, plain});
    parts.push_back({keeps_as_automaton, plain});
  }
  return parts;
}

/// Tests the method behind a threshold: on small grammars against the reference, and on large ones
/// against the other methods.
template <std::size_t Thresholds::*kThreshold>
std::vector<Part> on_method(ModelKind model, const std::vector<std::string>& semirings) {
  const bool lists = model == ModelKind::cfg;
  std::vector<Part> parts;
  for (const std::string& semiring : semirings) {
    Family small{.model = model, .semiring = semiring, .solid = !lists, .at_once = kThreshold};
    Family large = small;
    large.large = true;
    small.such_that = [](const Instance& one) { return changes_method(one, kThreshold); };
    parts.insert(parts.end(), 2, {weights_agree, small});
    if (lists) parts.push_back({parses_agree, small});
    parts.push_back({by_method<keeps_under_reordering, kThreshold>, large});
  }
  return parts;
}

std::vector<Part> on_shared_sets() {
  constexpr auto kThreshold = &Thresholds::shared_length;
  const Family plain{
      .model = ModelKind::cfg, .semiring = "boolean", .at_once = kThreshold, .unweighted = true};
  Family large = plain;
  large.large = true;
  const auto first_parse_agrees = [](const Instance& instance) {
    Instance one = instance;
    one.n = 1;
    return parses_agree(one);
  };
  return {{weights_agree, plain},
          {first_parse_agrees, plain},
          {long_words_agree, plain},
          {late_callers_keep_contexts, plain},
          {by_method<keeps_under_reordering, kThreshold>, large}};
}

std::vector<Part> on_tame_weights() {
  const ModelKind cfg = ModelKind::cfg;
  const ModelKind mcfg = ModelKind::mcfg;
  std::vector<Part> parts{{extractions_hold, {.model = cfg, .semiring = "tropical"}},
                          {rare_terminals_are_lifted, {.model = cfg}},
                          {estimates_suffice, {.model = mcfg, .semiring = "viterbi"}}};
  for (const bool large : {false, true}) {
    for (const char* semiring : {"probability", "viterbi"})
      parts.push_back({charts_are_taken, {.model = cfg, .semiring = semiring, .large = large}});
    parts.push_back({tuples_are_taken,
                     {.model = mcfg, .semiring = "probability", .large = large, .solid = true}});
  }
  parts.push_back({charts_are_taken, {.model = cfg, .semiring = "log"}});
  for (const char* semiring : {"probability", "log"})
    parts.push_back({prefix_charts_are_taken, {.model = cfg, .semiring = semiring}});
  parts.push_back({charts_are_taken, {.model = cfg, .semiring = "tropical"}});
  return parts;
}

/// Without weights, on each kind of model.
std::vector<Part> on_languages(Verdict (*property)(const Instance&), bool paired,
                               const std::vector<ModelKind>& kinds) {
  std::vector<Part> parts;
  parts.reserve(kinds.size());
  for (const ModelKind model : kinds)
    parts.push_back(
        {property, {.model = model, .semiring = "boolean", .paired = paired, .unweighted = true}});
  return parts;
}

std::vector<Entry> of_the_paper() {
  return {
      {{"lem-8", "moving the predicates into the instructions keeps L(M)"},
       {{lem_8, unweighted(0, 1)}}},
      {{"prop-9", "det(S) is deterministic, and L(det(M)) = L(M)"}, {{prop_9, unweighted(0, 1)}}},
      {{"prop-10", "splitting boundedly nondeterministic instructions keeps L(M)"},
       {{prop_10, unweighted(0, 1)}}},
      {{"prop-12", "if C is finite, a finite-state automaton recognises L(M)"},
       {{prop_12, unweighted(0, 2), Premise::finite}}},
      {{"obs-18", "A₂(A₁(M)) = (A₁ ; A₂)(M)"}, {{obs_18, weighted(2, 3)}}},
      {{"lem-20", "if A is total and θ takes c to c′, then A(θ) takes A(c) to A(c′)", {"total"}},
       {{lem_20, unweighted(1, 2)}}},
      {{"thm-21", "if A is total, then L(A(M)) ⊇ L(M)", {"total"}}, {{thm_21, unweighted(1, 2)}}},
      {{"cor-23", "if A₂ = A₁ ; A for a total A, then L(A₁(M)) ⊆ L(A₂(M))", {"total"}},
       {{cor_23, unweighted(2, 3), Premise::of_last_strategy}}},
      {{"lem-25",
        "if A is injective and A(θ) takes c to c′, then θ takes A⁻¹(c) to A⁻¹(c′)",
        {"injective"}},
       {{lem_25, unweighted(1, 2)}}},
      {{"thm-26", "if A is injective, then L(A(M)) ⊆ L(M)", {"injective"}},
       {{thm_26, unweighted(1, 2)}}},
      {{"cor-27", "if A₂ = A₁ ; A for an injective A, then L(A₁(M)) ⊇ L(A₂(M))", {"injective"}},
       {{cor_27, unweighted(2, 3), Premise::of_last_strategy}}},
      {{"prop-31", "⟦det(M)⟧ = ⟦M⟧"}, {{prop_31, weighted(0, 1)}}},
      {{"lem-33-i", "wt(θ′) ≥ Σ wt(θ) over the runs θ with A(θ) = θ′", {"positive-order"}},
       {{lem_33_i, weighted(1, 2)}}},
      {{"lem-33-ii",
        "if A is injective, then wt(θ′) = Σ wt(θ) over the runs θ with A(θ) = θ′",
        {"injective"}},
       {{lem_33_ii, weighted(1, 2)}}},
      {{"thm-34-i", "if A is total, then ⟦A(M)⟧ ≥ ⟦M⟧", {"total", "positive-order"}},
       {{thm_34_i, weighted(1, 2)}}},
      {{"thm-34-ii", "if A is injective, then ⟦A(M)⟧ ≤ ⟦M⟧", {"injective", "positive-order"}},
       {{thm_34_ii, weighted(1, 2)}}},
      {{"coarse-to-fine", "if the levels are total, Alg. 1 returns n best runs", {"total"}},
       {{coarse_to_fine, weighted(1, 2)}}},
  };
}

std::vector<Entry> of_the_program() {
  const ModelKind cfg = ModelKind::cfg;
  const ModelKind mcfg = ModelKind::mcfg;
  const Family reals{.model = cfg, .semiring = "probability"};
  const Family plain{.model = cfg, .semiring = "boolean", .unweighted = true};
  const Family two_plain{.model = cfg, .semiring = "boolean", .paired = true, .unweighted = true};
  return {
      {{"engines", "both engines give the same weights and n best runs, of automata and grammars"},
       {{weights_agree, weighted(0, 0)},
        {parses_agree, levels(0)},
        {weights_agree, weighted(1, 2)},
        {parses_agree, levels(2)},
        {parses_agree, {.pumped = true}},
        {infinite_runs_are_best, {.storage = "finite", .semiring = "arctic"}},
        {weights_agree, grammars(cfg, 1)},
        {parses_agree, levels(1, cfg)},
        {weights_agree, grammars(mcfg, 1)},
        {parses_agree, levels(1, mcfg)}}},
      {{"long-words", "both engines agree on long words, for which the fast one changes method"},
       {{long_words_agree, weighted(0, 1), Premise::no_endless_search},
        {long_words_agree, grammars(cfg)},
        {long_words_agree, grammars(mcfg)}}},
      {{"tail-calls", "jumping over right recursion keeps the weights and the n best derivations"},
       on_method<&Thresholds::tail_call_length>(cfg, {""})},
      {{"shared-sets",
        "sharing Earley's sets keeps the language, and gives a derivation of the word"},
       on_shared_sets()},
      {{"dense-charts", "a chart gives the weights and the n best derivations that a forest does"},
       on_method<&Thresholds::dense_forest>(
           cfg, {"probability", "log", "viterbi", "tropical", "boolean"})},
      {{"tuple-sums", "an MCFG's sum is the same without a forest"},
       on_method<&Thresholds::many_edges>(mcfg, {"probability", "log"})},
      {{"invariance",
        "on large models, names, order, reversal, splitting, levels and threads change nothing"},
       on_large_models()},
      {{"critical-sums", "both engines agree on sums at the edge of diverging"},
       {{weights_agree, {.model = cfg, .semiring = "probability", .critical = true}},
        {weights_agree, {.model = cfg, .semiring = "probability", .critical = true}},
        {weights_agree, {.model = cfg, .semiring = "log", .critical = true}}}},
      {{"bounds", "the fast engine's bounds on costs and on rounding hold, and are tight"},
       {{forest_bounds_hold, grammars(cfg)},
        {estimates_hold, grammars(cfg)},
        {estimates_hold, grammars(mcfg)},
        {intervals_hold, reals}}},
      {{"arithmetic",
        "the fast engine's equations, products and exponents have their known values"},
       {{planted_solutions_are_found, reals},
        {planted_solutions_are_found, reals},
        {planted_solutions_are_iterated, reals},
        {wide_errors_hold, reals},
        {products_cancel, reals},
        {exponents_hold, reals}}},
      {{"methods", "on tame weights no method gives way to a slower one"}, on_tame_weights()},
      {{"economy", "lookahead, sharing and pruning avoid the work that they should"},
       {{lists_take_linear_work, {.model = cfg, .semiring = "counting"}},
        {lists_share_their_sets, plain},
        {searches_suit_storages, {.storage = "count"}},
        {searches_suit_storages, {.storage = "pushdown"}},
        {searches_deepen, {.storage = "tree-stack"}},
        {walks_look_ahead, {.storage = "pushdown"}},
        {perfect_levels_prune, {.storage = "pushdown", .semiring = "tropical"}},
        {eliminations_add_little, plain},
        {called_parts_are_minimized, plain}}},
      {{"indexes",
        "the fast engine's indexes, lookaheads, lengths and probes are what plain search finds"},
       {{automaton_indexes_hold, weighted(0, 0)},
        {lookaheads_hold, {.model = cfg, .large = true}},
        {joins_hold, grammars(mcfg)},
        {lengths_hold, grammars(cfg)},
        {lengths_hold, grammars(mcfg)},
        {probes_cover, grammars(cfg)},
        {probes_cover, grammars(mcfg)},
        {probes_vary, grammars(cfg)},
        {forests_are_thinned, {.model = cfg, .semiring = "tropical"}},
        {unfoldings_keep_names, grammars(cfg)}}},
      {{"interruptions", "a budget that ends early gives no wrong answer, then or later"},
       {{interrupted_parses_agree, levels(2)},
        {interrupted_parses_agree, grammars(cfg)},
        {interrupted_parses_agree, grammars(mcfg)},
        {interrupted_languages_agree, weighted(0, 2)},
        {interrupted_languages_agree, grammars(cfg, 1)}}},
      {{"refusals", "both engines refuse what has no meaning"},
       {{refusals_agree, weighted(0, 0)},
        {refusals_agree, grammars(cfg)},
        {refusals_agree, grammars(mcfg)}}},
      {{"product-search",
        "a conjecture with finite sides fails on some automaton just if their product says so"},
       {{product_search_decides, unweighted(1, 2), Premise::finite}}},
      {{"literal-runs", "the reference's search agrees with listing the runs of at most k steps"},
       {{literal_runs, levels(1)}}},
      {{"semiring-laws", "each semiring is one, and has the laws that it declares"},
       {{semiring_laws}}},
      {{"order-laws", "0 ≤ a, and + and · preserve the total order ≤", {"positive-order"}},
       {{order_laws}}},
      {{"closed-forms", "the closed form of A(M) is that of A⁻¹ ; r ; A"},
       {{approximations_agree, weighted(1, 3)},
        {approximations_agree, weighted(1, 3)},
        {approximations_agree, weighted(1, 3)},
        {deep_symbols_agree, {.storage = "pushdown"}},
        {levels_compose, {.storage = "pushdown", .min_chain = 1, .max_chain = 1}}}},
      {{"traits", "both engines find the same chains total, and the same injective"},
       {{traits_agree, unweighted(1, 3)}}},
      {{"constructions", "the closed forms of Lem. 8 and Props. 9, 10 and 12 are the reference's"},
       {{predicate_free_agrees, weighted(0, 1)},
        {determinize_agrees, weighted(0, 1), Premise::finite},
        {split_agrees, weighted(0, 1)},
        {to_fsa_agrees, weighted(0, 1), Premise::finite},
        {determinize_agrees, weighted(0, 1)},
        {determinize_remembers_tests, {.storage = "pushdown"}},
        {to_fsa_agrees, weighted(0, 0)}}},
      {{"grammars", "a grammar and its automaton have the same weights and n best derivations"},
       {{grammar_agrees_with_automaton, grammars(cfg)},
        {grammar_agrees_with_automaton, grammars(mcfg)}}},
      {{"pushdowns", "the network, left-corner and LR(0) automata of a CFG have its weights"},
       {{pushdowns_agree, grammars(cfg)}}},
      {{"levels", "⟦embed:K⟧ ≤ ⟦embed:K+1⟧ ≤ ⟦G⟧ ≤ ⟦regular:K⟧, as their automata say"},
       {{levels_agree, grammars(cfg)}}},
      {{"images", "the finite images of a CFG weigh and list as the strategies on its automata do"},
       {{images_agree, grammars(cfg)}}},
      {{"hierarchies", "every level of a grammar runs, and they leave its n best derivations"},
       {{hierarchies_agree, grammars(cfg)}, {hierarchies_agree, grammars(mcfg)}}},
      {{"covers", "the covering words of a grammar are its own, and use every terminal and rule"},
       {{covers_are_whole, grammars(cfg)}, {covers_are_whole, grammars(mcfg)}}},
      {{"finite-automata",
        "the finite automaton of A(M) has its weights, and the minimal one its words"},
       {{listings_agree, weighted(0, 2), Premise::finite},
        {listings_agree, {.model = cfg, .min_chain = 1, .max_chain = 1, .strategy = "regular"}}}},
      {{"words",
        "the words that are listed, drawn, probed and continued are those of non-zero weight"},
       on_all_models(words_agree)},
      {{"decisions", "emptiness, inclusion and equality are decided as the reference does"},
       on_all_models(decisions_agree)},
      {{"comparisons", "a comparison finds the differences that weighing every word does"},
       on_all_models(comparisons_agree)},
      {{"certificates", "each exact answer has a certificate that the checker verifies"},
       {{weights_verify, weighted(0, 0)},
        {weights_verify, weighted(1, 2)},
        {weights_verify, grammars(cfg, 1)},
        {weights_verify, grammars(mcfg, 1)},
        {runs_verify, weighted(0, 1)},
        {runs_verify, grammars(cfg)},
        {runs_verify, grammars(mcfg)},
        {comparisons_verify, {.storage = "finite", .max_chain = 1}},
        {comparisons_verify, unweighted(1, 1)}}},
      {{"forgeries", "a certificate that is changed verifies only if its answer is still true"},
       {{forged_weights_fail, weighted(0, 1)},
        {forged_weights_fail, grammars(cfg, 1)},
        {forged_weights_fail, grammars(mcfg)},
        {forged_runs_fail, weighted(0, 0)},
        {forged_runs_fail, grammars(cfg)},
        {forged_runs_fail, grammars(mcfg)},
        {forged_comparisons_fail, {.storage = "finite"}}}},
      {{"exploration", "a storage given by functions has its true answers, or bounds from below"},
       {{exploration_is_sound, weighted(0, 0)},
        {exploration_is_sound, {.storage = "finite", .min_chain = 1, .max_chain = 2}}}},
      {{"declarations", "on a declared storage, Z3's Def. 14 is what listing preimages gives"},
       {{images_are_listed, declared(1, 2)},
        {images_are_listed, declared(1, 1)},
        {weights_agree, declared(0, 0)},
        {weights_agree, declared(1, 2)},
        {parses_agree, {.storage = "variables", .max_chain = 1, .total = true}},
        {approximations_agree, declared(1, 1)},
        {reads_back, declared(0, 0)}}},
      {{"evaluations",
        "on a declared storage, both engines agree on successors, constructions and words"},
       {{evaluations_agree, declared(0, 0)},
        {split_agrees, declared(0, 0)},
        {predicate_free_agrees, declared(0, 0)},
        {traits_agree, declared(1, 1)},
        {words_agree, declared(0, 1)}}},
      {{"sums", "the sum of two models gives each word the sum of its weights"},
       {{sums_agree, {.max_chain = 1, .paired = true}},
        {sums_agree, {.model = cfg, .paired = true}},
        {sums_agree, {.model = mcfg, .paired = true}}}},
      {{"products",
        "the product with a finite automaton gives each word the product of its weights"},
       on_all_models(products_multiply)},
      {{"totals",
        "both engines give the same totals, prefixes, next symbols and best runs on any word"},
       {{totals_agree, weighted(0, 0)},
        {totals_agree, weighted(1, 1)},
        {totals_agree, grammars(cfg)},
        {totals_agree, grammars(mcfg)},
        {totals_agree,
         {.model = cfg, .semiring = "probability", .at_once = &Thresholds::prefix_chart}},
        {totals_agree,
         {.model = cfg, .semiring = "probability", .at_once = &Thresholds::iterated_cycle}},
        {best_words_agree, weighted(0, 0)},
        {best_words_agree, grammars(cfg)},
        {best_words_agree, grammars(mcfg)},
        {totals_verify, weighted(0, 0)},
        {totals_verify, grammars(cfg)},
        {totals_verify, grammars(mcfg)}}},
      {{"distributions", "normalizing, fitting and drawing by weight follow the reference's sums"},
       {{normalizing_divides, reals},
        {normalizing_divides, {.model = mcfg, .semiring = "probability"}},
        {fits_count, reals},
        {run_grammars_agree, weighted(0, 1)},
        {samples_follow_weights, reals}}},
      {{"disjointness",
        "what is proved disjoint or empty has no such word, and a near miss is not proved"},
       on_languages(disjointness_is_sound, true, {cfg, cfg, mcfg, ModelKind::automaton})},
      {{"unambiguity",
        "what is proved unambiguous has no word with two runs, and a near miss is not proved"},
       on_languages(unambiguity_is_sound, false, {cfg, cfg, mcfg, ModelKind::automaton})},
      {{"equality", "what is proved by induction to be included is, and a near miss is not proved"},
       on_languages(equality_is_sound, true, {cfg})},
      {{"prover-parts", "the provers' states, charts and automata are as they are defined"},
       {{lr_states_hold, plain},
        {shortest_words_hold, plain},
        {form_charts_hold, two_plain},
        {guesses_hold, two_plain},
        {dfa_operations_hold, plain},
        {generalisations_are_maximal, plain}}},
      {{"known-proofs", "the provers find the proofs and witnesses that are known to exist"},
       {{conflicts_lead_to_witnesses, plain},
        {reorderings_are_proved, plain},
        {known_inclusions_are_proved, plain},
        {known_witnesses_are_found, plain},
        {known_verdicts_are_proved, plain}}},
      {{"chomsky", "the Chomsky normal form has that form, and the same weights"},
       {{normal_form_keeps_weights, grammars(cfg)}}},
      {{"suites", "a cover has each rule under each parent, and its near misses are rejected"},
       {{suites_cover, grammars(cfg)},
        {suites_cover, grammars(mcfg)},
        {contexts_are_covered, grammars(cfg)},
        {contexts_are_covered, grammars(mcfg)}}},
      {{"notations",
        "a grammar in ABNF, GBNF, EBNF, Lark or ANTLR has one derivation for each way to match it"},
       on_languages(notations_count_matches, false, {cfg})},
      {{"trees", "a tree gives back its derivations, and no others"},
       {{trees_read_back, grammars(cfg)}, {trees_read_back, grammars(mcfg)}}},
      {{"read-back", "M, A(M) and det(A(M)) read back from .wsa, and M from the other notations"},
       {{reads_back, weighted(0, 2)},
        {reads_back, weighted(0, 2)},
        {notations_read_back, grammars(cfg)},
        {notations_read_back, unweighted(0, 0)},
        {notations_read_back, {.storage = "finite", .semiring = "min-plus"}}}},
  };
}

std::vector<Entry> tempting() {
  const Family counted = weighted(0, 0, "counting");
  return {
      {{"prop-10-weights", "the construction of Prop. 10 keeps ⟦M⟧", {}, true},
       {{prop_10_weights, counted}}},
      {{"prop-12-weights", "the construction of Prop. 12 keeps ⟦M⟧", {}, true},
       {{prop_12_weights, counted, Premise::finite}}},
      // Two initial states would refute it by the empty run alone, which teaches less.
      {{"path-sum", "⟦M⟧(w) is the sum over the paths of configurations", {}, true},
       {{path_sum, counted, Premise::one_initial_state}}},
  };
}

const std::vector<Entry>& entries() {
  static const std::vector<Entry> all = [] {
    std::vector<Entry> joined;
    for (const auto& some : {of_the_paper(), of_the_program(), tempting()}) {
      joined.insert(joined.end(), some.begin(), some.end());
    }
    return joined;
  }();
  return all;
}

}  // namespace

const std::vector<Claim>& claims() {
  static const std::vector<Claim> all = [] {
    std::vector<Claim> listed;
    for (const Entry& entry : entries()) listed.push_back(entry.claim);
    return listed;
  }();
  return all;
}

const Entry& entry_named(std::string_view name) {
  std::string names;
  for (const Entry& entry : entries()) {
    if (entry.claim.name == name) return entry;
    names += (names.empty() ? "" : ", ") + entry.claim.name;
  }
  throw InputError("unknown claim '" + std::string(name) + "'; the claims are " + names);
}

const Claim& claim_named(std::string_view name) { return entry_named(name).claim; }

}  // namespace stomata::properties

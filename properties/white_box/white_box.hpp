#pragma once

#include "stomata/properties/instances/instance.hpp"
#include "stomata/properties/instances/verdict.hpp"

/// Checks the optimized engine's internal bounds against their definitions. A bound that is a
/// little too tight seldom shows in an answer, and a loose one never does. Most take a grammar.
namespace stomata::properties {

/// With the grammar's rules as a forest's edges: the longest run, and the best through each edge.
[[nodiscard]] Verdict forest_bounds_hold(const Instance& instance);

/// The coarse chart against plain iteration. For a CFG its estimates are perfect, so that A* builds
/// no item in vain.
[[nodiscard]] Verdict estimates_hold(const Instance& instance);

/// Sums, products and stars of its weights, in both kinds of float, against fractions. The semiring
/// must be `probability`.
[[nodiscard]] Verdict intervals_hold(const Instance& instance);

/// Chains of operations on long doubles that are known to be off, far outside a double's range.
[[nodiscard]] Verdict wide_errors_hold(const Instance& instance);
/// Linear and quadratic systems, also at the edge of diverging, against the formula for one
/// variable.
[[nodiscard]] Verdict planted_solutions_are_found(const Instance& instance);
/// The same by iteration, which must settle unless the system is near that edge.
[[nodiscard]] Verdict planted_solutions_are_iterated(const Instance& instance);
/// Quotients of shared products against counting their factors.
[[nodiscard]] Verdict products_cancel(const Instance& instance);
/// A weight to the power of 2ⁿ is right, or for a large n partial.
[[nodiscard]] Verdict exponents_hold(const Instance& instance);

// With numerically easy weights in place of the grammar's, no method may fall back to a slower one.

[[nodiscard]] Verdict charts_are_taken(const Instance& instance);
/// For what may follow each prefix of the words. In `probability` or `log`.
[[nodiscard]] Verdict prefix_charts_are_taken(const Instance& instance);
/// No component may be empty.
[[nodiscard]] Verdict tuples_are_taken(const Instance& instance);
[[nodiscard]] Verdict estimates_suffice(const Instance& instance);
/// What is read out of a chart within a margin, against all of it. In `tropical`.
[[nodiscard]] Verdict extractions_hold(const Instance& instance);
/// A word goes to a chart even if one of its terminals is 10³⁵ times as rare as another.
[[nodiscard]] Verdict rare_terminals_are_lifted(const Instance& instance);

// The work that a method is meant to save.

/// Each further item of a right-recursive list takes the same work. In `counting`.
[[nodiscard]] Verdict lists_take_linear_work(const Instance& instance);
/// Without weights, further items of a list take no further sets, also under `regular`.
[[nodiscard]] Verdict lists_share_their_sets(const Instance& instance);
/// A counter or pushdown is tabulated, unless its whole configurations are fewer.
[[nodiscard]] Verdict searches_suit_storages(const Instance& instance);
/// Levels that are the pushdown automaton itself leave one round of search. In `tropical`.
[[nodiscard]] Verdict perfect_levels_prune(const Instance& instance);
/// On a tree stack without ε-loops, a search with a small first round settles what the usual one
/// does.
[[nodiscard]] Verdict searches_deepen(const Instance& instance);
/// In `tropical`.
[[nodiscard]] Verdict forests_are_thinned(const Instance& instance);
[[nodiscard]] Verdict unfoldings_keep_names(const Instance& instance);
/// Under `top`, a pushdown automaton takes an ε-transition only if the next symbol can follow it.
[[nodiscard]] Verdict walks_look_ahead(const Instance& instance);
/// Unary rules without a cycle are applied as they are, and a hub in a cycle is eliminated last.
[[nodiscard]] Verdict eliminations_add_little(const Instance& instance);
/// A nonterminal that is called twice is determinised once.
[[nodiscard]] Verdict called_parts_are_minimized(const Instance& instance);

// Indexes and tables against searching everything.

/// This one takes an automaton.
[[nodiscard]] Verdict automaton_indexes_hold(const Instance& instance);
/// What Earley's algorithm predicts and completes before a symbol, against FIRST and FOLLOW sets.
[[nodiscard]] Verdict lookaheads_hold(const Instance& instance);
[[nodiscard]] Verdict joins_hold(const Instance& instance);
/// The lengths at which words are drawn and listed, and where they are said to end.
[[nodiscard]] Verdict lengths_hold(const Instance& instance);
/// The probes have the lengths of the shortest words through each rule in each context.
[[nodiscard]] Verdict probes_cover(const Instance& instance);
/// Random probes reach every word of a small finite language.
[[nodiscard]] Verdict probes_vary(const Instance& instance);

/// Whatever part of a storage is explored, the answers for it as an open one bound the true ones,
/// and are the true ones if they are called exact.
[[nodiscard]] Verdict exploration_is_sound(const Instance& instance);

/// On a declared storage, each of Z3's answers about the chain is evaluated by the reference, and
/// none lacks what the smallest configurations show.
[[nodiscard]] Verdict images_are_listed(const Instance& instance);
/// On a declared storage, both engines take the same steps along a long random walk.
[[nodiscard]] Verdict evaluations_agree(const Instance& instance);

}  // namespace stomata::properties

#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace stomata {

/// The sizes at which the optimized engine changes its method. They decide how fast an answer
/// comes, and never what an exact one is. `check` draws small ones, so that a tiny instance takes
/// the path of a huge one. Nobody else needs to set them.
struct Thresholds {
  // Weighing a forest.
  std::size_t exact_sum = 4000;       ///< Up to so many operations, reals sum in fractions.
  std::size_t wide_run = 10'000'000;  ///< Longer runs are not summed in long doubles.
  std::size_t short_product = 16;     ///< Products of so many distinct weights are written out.
  std::size_t large_number = 4096;    ///< The bytes from which a number is held to the limits.

  // Grammars.
  std::size_t many_edges = 1U << 16U;    ///< A growing forest is reduced at this many edges,
  std::size_t edges_per_node = 4;        ///< and this many more for each node.
  std::size_t tail_call_length = 64;     ///< From this length on, Earley jumps over tail calls.
  std::size_t shared_length = 200;       ///< From this length on, Earley shares its sets if it may.
  std::size_t dense_forest = 10'000;     ///< Scales the edges at which Earley yields to a chart.
  std::size_t coarse_length = 4000;      ///< Longer words get no chart.
  std::size_t vector_doublings = 2;      ///< A chart's vectors have 16 bytes, doubled so often.
  std::size_t spare_ties = 8192;         ///< So many edges that may tie are read from a chart.
  std::size_t dearest_rule = 1U << 14U;  ///< The highest rule cost, in A*'s integer units.
  std::size_t cost_step = 7000;          ///< The rise of A*'s threshold per round, in those units.
  std::size_t largest_cost = 1U << 23U;  ///< A*'s last threshold. Floats are exact to twice this.
  std::size_t large_automaton = 20'000;  ///< With so many transitions, levels go to the chart.

  // Automata.
  std::size_t tabulation_cost = 1;  ///< Of a step of tabulation, in whole configurations.
  std::size_t first_reach = 64;     ///< Configurations at a position, in a search's first round.
  std::size_t patience = 200;       ///< How often paths may repeat a run before det(S) is tried.
  std::size_t kept_states = 1U << 21U;  ///< So many states are kept from word to word.
  std::size_t listed_cells = 6;         ///< A cell lists so many users; the rest are hashed.
  std::size_t level_steps = 4'000'000;  ///< After these, a search without levels gets its turn.

  // Languages.
  std::size_t tree_states =
      200'000;  ///< With more, a tree stack takes the support grammar of its `cf`.
  std::size_t spare_states = 2000;      ///< A support grammar grows by so many more than it needs.
  std::size_t probed_length = 16;       ///< Probes come from what words of this length visit,
  std::size_t probe_paths = 1U << 21U;  ///< follow at most so many paths of rules,
  std::size_t probe_choices = 200;      ///< and end by the shortest way after so many choices.

  // Images of grammars.
  std::size_t small_image = 300'000;  ///< With more symbols in its rules, one is not written out.
  std::size_t kept_sets = 1U << 22U;  ///< A recognizer forgets its sets when they hold so much.

  // Sums over many words.
  std::size_t iterated_cycle = 150;    ///< A cycle of more nodes is iterated before it is solved.
  std::size_t lattice_states = 300;    ///< A lattice with no more states is parsed as one word.
  std::size_t prefix_chart = 100'000;  ///< From so many operations on, prefixes go to a chart.

  bool operator==(const Thresholds&) const = default;
};

/// A member of Thresholds, and the values that it may have.
struct Threshold {
  std::string_view name;
  std::size_t Thresholds::*member;
  std::size_t least = 0;
  std::size_t most = Thresholds{}.*member;
};

[[nodiscard]] std::span<const Threshold> all_thresholds();

/// The thresholds that differ from their defaults, as in `exact-sum=0,patience=1`. May be empty.
[[nodiscard]] std::string show(const Thresholds& thresholds);
/// The inverse of `show`. Throws InputError.
[[nodiscard]] Thresholds read_thresholds(std::string_view text);

}  // namespace stomata

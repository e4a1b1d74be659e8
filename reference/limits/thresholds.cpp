#include "stomata/reference/limits/thresholds.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "stomata/reference/limits/error.hpp"

namespace stomata {
namespace {

constexpr auto kThresholds = std::to_array<Threshold>({
    {"exact-sum", &Thresholds::exact_sum},
    {"wide-run", &Thresholds::wide_run},
    {"short-product", &Thresholds::short_product},
    {"large-number", &Thresholds::large_number},
    {"many-edges", &Thresholds::many_edges},
    {"edges-per-node", &Thresholds::edges_per_node},
    {"tail-call-length", &Thresholds::tail_call_length},
    {"shared-length", &Thresholds::shared_length},
    {"dense-forest", &Thresholds::dense_forest},
    {"coarse-length", &Thresholds::coarse_length},
    {"vector-doublings", &Thresholds::vector_doublings},
    {"spare-ties", &Thresholds::spare_ties},
    {"dearest-rule", &Thresholds::dearest_rule, 1},
    {"cost-step", &Thresholds::cost_step, 1},
    {"largest-cost", &Thresholds::largest_cost},
    {"large-automaton", &Thresholds::large_automaton},
    {"tabulation-cost", &Thresholds::tabulation_cost, 0, 1000},
    {"first-reach", &Thresholds::first_reach, 1},
    {"patience", &Thresholds::patience},
    {"kept-states", &Thresholds::kept_states},
    {"listed-cells", &Thresholds::listed_cells},
    {"level-steps", &Thresholds::level_steps, 1},
    {"tree-states", &Thresholds::tree_states},
    {"spare-states", &Thresholds::spare_states},
    {"probed-length", &Thresholds::probed_length},
    {"probe-paths", &Thresholds::probe_paths},
    {"probe-choices", &Thresholds::probe_choices},
    {"small-image", &Thresholds::small_image},
    {"kept-sets", &Thresholds::kept_sets},
    {"iterated-cycle", &Thresholds::iterated_cycle},
    {"lattice-states", &Thresholds::lattice_states},
    {"prefix-chart", &Thresholds::prefix_chart},
});
static_assert(sizeof(Thresholds) == kThresholds.size() * sizeof(std::size_t), "one is not listed");

void read_threshold(std::string_view text, Thresholds& thresholds) {
  const std::string_view name = text.substr(0, text.find('='));
  const auto* const found = std::ranges::find(kThresholds, name, &Threshold::name);
  if (found == kThresholds.end()) {
    std::string names;
    for (const Threshold& one : kThresholds) names.append(" ").append(one.name);
    throw InputError(fmt::format("unknown threshold '{}'; the thresholds are{}", name, names));
  }
  const std::string_view digits = text.substr(std::min(text.size(), name.size() + 1));
  std::size_t& value = thresholds.*found->member;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
  if (error != std::errc{} || end != digits.end() || value < found->least || value > found->most) {
    throw InputError(fmt::format("'{}' is not {}=N with N from {} to {}", text, name, found->least,
                                 found->most));
  }
}

}  // namespace

std::span<const Threshold> all_thresholds() { return kThresholds; }

std::string show(const Thresholds& thresholds) {
  std::string text;
  for (const Threshold& one : kThresholds) {
    if (thresholds.*one.member == Thresholds{}.*one.member) continue;
    text += fmt::format("{}{}={}", text.empty() ? "" : ",", one.name, thresholds.*one.member);
  }
  return text;
}

Thresholds read_thresholds(std::string_view text) {
  Thresholds thresholds;
  while (!text.empty()) {
    const std::string_view one = text.substr(0, text.find(','));
    read_threshold(one, thresholds);
    text.remove_prefix(std::min(text.size(), one.size() + 1));
  }
  return thresholds;
}

}  // namespace stomata

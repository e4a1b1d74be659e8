#pragma once

#include <array>
#include <string_view>
#include "stomata/formats/reading/option_names.hpp"

/// Certificates as lines of JSON. docs/certificates.md has the format.
namespace stomata::certificate_files {

inline constexpr std::size_t kVersion = 1;

// In the order of the enumerations of certificates::Evidence.
inline constexpr auto kAboutNames =
    std::to_array<std::string_view>({"itself", "unapproximated", "cf"});
inline constexpr auto kMethodNames = std::to_array<std::string_view>(
    {"runs", "chart", "spans", "pruned-spans", "configurations", "summaries"});

/// For each direction of a comparison, the key of its proof by induction.
inline constexpr std::array kInductionKeys{"left_within_right", "right_within_left"};

/// Calls `visit(name, member)` for each option that changes what a file means. Paths are left out:
/// a certificate must not say which files are read.
template <class Options, class Visit>
void for_each_option(Options& read, const Visit& visit) {
  visit("semiring", read.semiring);
  visit("start", read.start);
  visit("unweighted", read.unweighted);
  visit("as_costs", read.as_costs);
  visit("accept", read.accept);
  visit("automaton", read.automaton);
  visit("dialect", read.dialect);
  visit("project", read.project);
  visit("from", read.from);
  visit("chars", read.chars);
}

}  // namespace stomata::certificate_files

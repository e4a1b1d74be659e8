#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "stomata/properties/instances/instance.hpp"
#include "stomata/properties/instances/verdict.hpp"

namespace stomata::properties {

/// A property that throws GaveUp or std::bad_alloc is undecided. Any other exception is a failure,
/// but for the Overdue of a Deadline, which passes through.
using Property = std::function<Verdict(const Instance&)>;

/// The property's verdict, with exceptions turned into verdicts as described at `Property`.
[[nodiscard]] Verdict ask(const Property& property, const Instance& instance);

struct Report;

/// The cases numbered `first`, `first + stride`, …. A case depends on nothing but the family, the
/// seed and its number, so that a campaign can be cut into parts and any case replayed alone.
struct Campaign {
  std::uint64_t seed = 0;
  std::size_t cases = 100;
  std::size_t first = 0;
  std::size_t stride = 1;
  /// The time limit for each case, which is undecided beyond it, and again for shrinking a failure.
  double seconds = kNoClock;
  /// Called with the number of a case that fails, before it is shrunk.
  std::function<void(std::size_t)> on_failure{};
  /// Polled between the steps of shrinking. Returning true ends the shrinking.
  std::function<bool()> hurry{};
  /// Called with the report of each single case.
  std::function<void(const Report&)> on_case{};
};

struct Counterexample {
  Instance instance;  ///< Shrunk until no smaller instance of the family fails.
  std::string message;
  std::size_t case_number = 0;
  bool shrunk = true;  ///< False if shrinking ran out of time.
};

/// What became of searching a conjecture's two sides for a run that only the left one has.
enum class ProductSearch {
  none,
  cut_off,
  complete,  ///< No such run: the conjecture holds for every automaton on that storage.
  refuting,  ///< There is one, even if no case had the time to confirm it.
};

/// If a premise holds in fewer cases than one of so many, the theorem was hardly tested.
inline constexpr std::size_t kCasesForEachKept = 10;

struct Report {
  std::size_t cases = 0;  ///< Those that were run: the first failure ends a campaign.
  std::size_t nontrivial = 0;
  std::size_t undecided = 0;
  std::optional<Counterexample> counterexample{};
  std::size_t timed_out = 0;  ///< How many of the undecided cases ran out of time.
  /// The undecided cases of a conjecture are the deep ones, on which it is likeliest to fail.
  bool of_conjecture = false;
  ProductSearch search = ProductSearch::none;
  /// The trivial cases of a user's theorem are those whose premise was false.
  bool has_premise = false;

  /// Adds the cases that come next in the campaign, unless it has ended.
  Report& operator+=(const Report& next);

  /// True after a complete product search, or if nontrivial cases outnumber those that timed out
  /// (for a conjecture, all undecided ones): a few easy cases show nothing.
  [[nodiscard]] bool held() const {
    if (counterexample || search == ProductSearch::refuting) return false;
    if (has_premise && nontrivial * kCasesForEachKept < cases) return false;
    return search == ProductSearch::complete ||
           nontrivial > (of_conjecture ? undecided : timed_out);
  }
};

/// The instance that a campaign with that seed draws as that case.
[[nodiscard]] Instance draw(const Family& family, std::uint64_t seed, std::size_t case_number);

/// Runs the campaign's cases, each by its number, until one fails. All campaigns use this loop.
[[nodiscard]] Report run_campaign(const Campaign& campaign,
                                  const std::function<Report(std::size_t)>& run_case);

/// Asks the property about the case with that number, and shrinks it if it fails.
[[nodiscard]] Report check_case(const Property& property, const Family& family,
                                const Campaign& campaign, std::size_t number);

/// Asks the property about random instances. Throws InputError if the family has none.
[[nodiscard]] Report check(const Property& property, const Family& family,
                           const Campaign& campaign = {});

}  // namespace stomata::properties

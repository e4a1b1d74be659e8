#include "stomata/properties/campaigns/campaign.hpp"

#include <rapidcheck/Random.h>
#include <rapidcheck/seq/Create.h>
#include <rapidcheck/seq/Transform.h>
#include <rapidcheck/shrinkable/Create.h>
#include <rapidcheck/shrinkable/Operations.h>

#include "stomata/properties/campaigns/rapidcheck.hpp"
#include "stomata/properties/generators/instances.hpp"
#include "stomata/properties/shrinkers/shrink.hpp"
#include "stomata/reference/computable/metering/spending.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

rc::Shrinkable<Instance> shrinkable(Instance instance, const Family& family) {
  return rc::shrinkable::shrinkRecur(std::move(instance), [family](const Instance& larger) {
    const auto part = [larger, fixed = family.tables.has_value()](std::size_t number) {
      return rc::seq::fromContainer(smaller_instances(larger, number, fixed));
    };
    return rc::seq::filter(
        rc::seq::mapcat(rc::seq::range<std::size_t>(0, parts_of_edits(larger)), part),
        [family](const Instance& smaller) { return belongs(smaller, family); });
  });
}

/// Ends the work of this thread with Overdue after that time.
class TimeLimit {
 public:
  explicit TimeLimit(double seconds) : end_(Deadline::in(seconds)), deadline_(end_) {}

  [[nodiscard]] bool passed() const { return Deadline::Clock::now() > end_; }

 private:
  Deadline::Clock::time_point end_;
  Deadline deadline_;
  /// The reference looks at the clock only while it has a budget.
  reference::Spending spending_{{.seconds = kNoClock}};
};

/// The smallest instance that fails too, or the smallest that was found in time.
Counterexample shrink(Counterexample found, const Property& property, const Family& family,
                      const Campaign& campaign) {
  const auto still_fails = [&](const Instance& smaller, const TimeLimit* limit = nullptr) {
    Verdict verdict = ask(property, smaller);
    if (limit != nullptr && limit->passed()) throw Overdue();
    if (verdict.outcome != Outcome::failed) return false;
    found.instance = smaller;
    found.message = std::move(verdict.message);
    return true;
  };
  // A counterexample names its word, however little time there is.
  Instance alone = found.instance;
  for (const Word& word : std::exchange(alone.words, {})) {
    alone.words = {word};
    if (still_fails(alone)) break;
  }

  try {
    const TimeLimit limit(campaign.seconds);
    rc::shrinkable::findLocalMin(shrinkable(found.instance, family), [&](const Instance& smaller) {
      Interruption::obey();
      if (limit.passed() || (campaign.hurry && campaign.hurry())) throw Overdue();
      return still_fails(smaller, &limit);
    });
    // RapidCheck takes an exception in a sequence of shrinks for its end.
    found.shrunk = !limit.passed();
  } catch (const Overdue&) {
    found.shrunk = false;
  }
  return found;
}

Report check_case(const Property& property, const Family& family, const Campaign& campaign,
                  std::size_t number) {
  Interruption::obey();
  Instance instance;
  Verdict verdict;
  try {
    const TimeLimit limit(campaign.seconds);
    instance = draw(family, campaign.seed, number);
    verdict = ask(property, instance);
    // A comparison ends quietly at a deadline, and what it then lacks is no fault.
    if (verdict.outcome == Outcome::failed && limit.passed()) throw Overdue();
  } catch (const GaveUp&) {
    return {.cases = 1, .undecided = 1};
  } catch (const Overdue&) {
    return {.cases = 1, .undecided = 1, .timed_out = 1};
  }
  Report report{1, verdict.outcome == Outcome::nontrivial ? 1U : 0U,
                verdict.outcome == Outcome::undecided ? 1U : 0U};
  if (verdict.outcome == Outcome::failed) {
    if (campaign.on_failure) campaign.on_failure(number);
    report.counterexample =
        shrink({std::move(instance), verdict.message, number}, property, family, campaign);
  }
  return report;
}

}  // namespace

Report& Report::operator+=(const Report& next) {
  if (counterexample) return *this;
  cases += next.cases;
  nontrivial += next.nontrivial;
  undecided += next.undecided;
  timed_out += next.timed_out;
  of_conjecture = of_conjecture || next.of_conjecture;
  search = std::max(search, next.search);
  counterexample = next.counterexample;
  return *this;
}

Verdict ask(const Property& property, const Instance& instance) {
  try {
    return property(instance);
  } catch (const GaveUp& reason) {
    return Verdict::undecided(reason.what());
  } catch (const std::bad_alloc&) {
    return Verdict::undecided("the memory ran out");
  } catch (const Overdue&) {
    throw;
  } catch (const std::exception& error) {
    return Verdict::failed(std::string(kThrown) + error.what());
  }
}

rc::Gen<Instance> instances(const Family& family) {
  return [family](const rc::Random& random, int size) {
    Dice dice(random, size);
    return shrinkable(random_instance(dice, family), family);
  };
}

Instance draw(const Family& family, std::uint64_t seed, std::size_t case_number) {
  if (case_number == 0 && family.opening) {
    if (std::optional<Instance> first = family.opening()) return std::move(*first);
  }
  // The stride is coprime to the number of sizes, so a few cases already meet small and large.
  const auto size = static_cast<int>(case_number * 37 % (rc::kNominalSize + 1));
  Dice dice(rc::Random({seed, case_number, 0, 0}), size);
  return random_instance(dice, family);
}

Report check(const Property& property, const Family& family, const Campaign& campaign) {
  Report report;
  while (report.cases < campaign.cases && !report.counterexample) {
    const Report one =
        check_case(property, family, campaign, campaign.first + report.cases * campaign.stride);
    if (campaign.on_case) campaign.on_case(one);
    report += one;
  }
  return report;
}

}  // namespace stomata::properties

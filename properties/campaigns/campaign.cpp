#include "stomata/properties/campaigns/campaign.hpp"

#include "stomata/properties/gen/instances.hpp"
#include "stomata/properties/shrinkers/minimize.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

/// The reference sees a Deadline only while it has a budget.
constexpr Limits kUnclocked{.seconds = kNoClock};

/// The smallest instance that fails too, or the smallest that was found in time.
Counterexample shrink(Counterexample found, const Property& property, const Family& family,
                      const Campaign& campaign) {
  const auto still_fails = [&](const Instance& smaller) {
    Verdict verdict = ask(property, smaller);
    if (verdict.outcome != Outcome::failed || Deadline::passed()) return false;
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
    const Deadline deadline(Deadline::in(campaign.seconds));
    const BudgetScope charged(kUnclocked);
    found.shrunk =
        minimize([&] { return shrinks_of(found.instance, family); }, still_fails,
                 [&] { return Deadline::passed() || (campaign.hurry && campaign.hurry()); });
  } catch (const Overdue&) {
    found.shrunk = false;
  }
  return found;
}

}  // namespace

Report check_case(const Property& property, const Family& family, const Campaign& campaign,
                  std::size_t number) {
  Instance instance;
  Verdict verdict;
  try {
    const Deadline deadline(Deadline::in(campaign.seconds));
    const BudgetScope charged(kUnclocked);
    instance = draw(family, campaign.seed, number);
    verdict = ask(property, instance);
    // A comparison that meets the Deadline returns incomplete results, which is no failure.
    if (verdict.outcome == Outcome::failed && Deadline::passed()) throw Overdue();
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

Report& Report::operator+=(const Report& next) {
  if (counterexample) return *this;
  cases += next.cases;
  nontrivial += next.nontrivial;
  undecided += next.undecided;
  timed_out += next.timed_out;
  of_conjecture = of_conjecture || next.of_conjecture;
  has_premise = has_premise || next.has_premise;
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

Instance draw(const Family& family, std::uint64_t seed, std::size_t case_number) {
  if (case_number == 0 && family.opening) {
    if (std::optional<Instance> first = family.opening()) return std::move(*first);
  }
  return gen::sample(gen::instance(family), rc::Random({seed, case_number, 0, 0}),
                     gen::size_of_case(case_number));
}

Report run_campaign(const Campaign& campaign, const std::function<Report(std::size_t)>& run_case) {
  Report report;
  while (report.cases < campaign.cases && !report.counterexample) {
    Interruption::obey();
    const Report one = run_case(campaign.first + report.cases * campaign.stride);
    if (campaign.on_case) campaign.on_case(one);
    report += one;
  }
  return report;
}

Report check(const Property& property, const Family& family, const Campaign& campaign) {
  return run_campaign(
      campaign, [&](std::size_t number) { return check_case(property, family, campaign, number); });
}

}  // namespace stomata::properties

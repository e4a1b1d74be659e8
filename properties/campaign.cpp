#include "stomata/properties/campaign.hpp"

#include <rapidcheck/Random.h>
#include <rapidcheck/seq/Create.h>
#include <rapidcheck/seq/Transform.h>
#include <rapidcheck/shrinkable/Create.h>
#include <rapidcheck/shrinkable/Operations.h>

#include "stomata/properties/generators/instances.hpp"
#include "stomata/properties/rapidcheck.hpp"
#include "stomata/properties/shrinkers/shrink.hpp"
#include "stomata/reference/descriptions/error.hpp"

namespace stomata::properties {
namespace {

rc::Shrinkable<Instance> case_of(const rc::Gen<Instance>& generator, std::uint64_t seed,
                                 std::size_t number) {
  // The stride is coprime to the number of sizes, so a few cases already meet small and large.
  const auto size = static_cast<int>(number * 37 % (rc::kNominalSize + 1));
  return generator(rc::Random({seed, number, 0, 0}), size);
}

}  // namespace

Verdict ask(const Property& property, const Instance& instance) {
  try {
    return property(instance);
  } catch (const GaveUp& reason) {
    return Verdict::undecided(reason.what());
  } catch (const std::exception& error) {
    return Verdict::failed(std::string("an exception: ") + error.what());
  }
}

rc::Gen<Instance> instances(const Family& family) {
  const auto shrinks = [family](const Instance& instance) {
    return rc::seq::filter(rc::seq::fromContainer(smaller_instances(instance)),
                           [family](const Instance& smaller) { return belongs(smaller, family); });
  };
  return [family, shrinks](const rc::Random& random, int size) {
    Dice dice(random, size);
    return rc::shrinkable::shrinkRecur(random_instance(dice, family), shrinks);
  };
}

Instance draw(const Family& family, std::uint64_t seed, std::size_t case_number) {
  return case_of(instances(family), seed, case_number).value();
}

Report check(const Property& property, const Family& family, const Campaign& campaign) {
  const rc::Gen<Instance> generator = instances(family);
  Report report;
  while (report.cases < campaign.cases && !report.counterexample) {
    const std::size_t number = campaign.first + report.cases++ * campaign.stride;
    const rc::Shrinkable<Instance> drawn = case_of(generator, campaign.seed, number);
    Verdict verdict = ask(property, drawn.value());
    if (verdict.outcome == Outcome::nontrivial) ++report.nontrivial;
    if (verdict.outcome == Outcome::undecided) ++report.undecided;
    if (verdict.outcome != Outcome::failed) continue;

    const auto still_fails = [&](const Instance& smaller) {
      Verdict again = ask(property, smaller);
      if (again.outcome != Outcome::failed) return false;
      verdict = std::move(again);
      return true;
    };
    Instance least = rc::shrinkable::findLocalMin(drawn, still_fails).first;
    report.counterexample = Counterexample{std::move(least), verdict.message, number};
  }
  return report;
}

}  // namespace stomata::properties

#include "stomata/formats/reading/costs.hpp"

#include <fmt/core.h>

#include <map>

#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/semirings/number.hpp"

namespace stomata::formats {

namespace {

std::string cost_of(const Number& p) {
  if (p.infinity != 0) return "-inf";
  if (p.value == 0 || p.value == 1) return p.value == 0 ? "inf" : "";
  // Very near 1, a float of p loses the digits of ln p, but p − 1 is an accurate value for it.
  const mpf_class excess(mpq_class(p.value - 1), kPrecision);
  const mpf_class cost(abs(excess) < 1e-100 ? mpf_class(-excess)
                                            : mpf_class(-logarithm(mpf_class(p.value, kPrecision))),
                       kPrecision);
  return show_decimal(mpf_class(cost + abs(cost) * 1e-39, kPrecision), 40);
}

}  // namespace

void turn_into_costs(Model& model, const std::string& semiring, const std::string& name) {
  std::map<std::string, std::string> costs{{"", ""}};
  for_each_weight(model, [&](std::string& weight) {
    if (!costs.contains(weight)) costs[weight] = cost_of(read_number(weight));
    if (semiring_kind(semiring) == SemiringKind::tropical && costs[weight].starts_with('-')) {
      throw InputError(
          fmt::format("{}: the weight {} is above 1, and tropical has no negative cost; --semiring "
                      "log and min-plus have",
                      name, weight));
    }
    weight = costs[weight];
  });
  std::visit([&](auto& either) { either.semiring = semiring; }, model);
}

bool has_probabilities(const Model& model) {
  bool all = true;
  bool some = false;
  for_each_weight(model, [&](const std::string& weight) {
    if (weight.empty() || !all) return;
    const Number number = read_number(weight);
    all = Number{} <= number && number <= Number{1};
    some = some || (number != Number{} && number != Number{1});
  });
  return all && some;
}

}  // namespace stomata::formats

#include "stomata/properties/generators/weights.hpp"

namespace stomata::properties {

std::vector<std::string> random_literals(Dice& dice, const AnySemiring& semiring) {
  std::vector<std::string> literals{""};
  if (dice.percent(8)) return literals;

  const Weight zero = semiring.zero();
  const Weight one = semiring.one();
  const std::vector<std::string> samples = semiring.samples();
  const auto add_samples = [&](const auto& wanted) {
    for (const std::string& literal : samples) {
      if (wanted(semiring.read(literal))) literals.insert(literals.end(), 2, literal);
    }
  };
  add_samples([&](const Weight& a) { return zero < a && a < one; });
  // The natural numbers have nothing below one. Their infinity is its own square.
  if (literals.size() == 1) add_samples([&](const Weight& a) { return one < a && a < a * a; });
  if (dice.percent(20)) literals.insert(literals.end(), samples.begin(), samples.end());
  return literals;
}

}  // namespace stomata::properties

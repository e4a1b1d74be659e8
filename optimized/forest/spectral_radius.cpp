#include "stomata/optimized/forest/spectral_radius.hpp"

namespace stomata::optimized {
namespace {

struct Fraction {
  mpq_class value = 0;
  bool infinite = false;

  Fraction operator+(const Fraction& other) const { return {value + other.value}; }
  Fraction operator*(const Fraction& other) const { return {value * other.value}; }
  [[nodiscard]] bool is_infinite() const { return infinite; }
};

/// The radius lies between the least and the greatest sum of a row, or of a column, and strictly so
/// unless they are equal. That settles the stochastic matrices, however large.
std::optional<std::strong_ordering> by_sums(const std::vector<mpq_class>& sums) {
  const auto [least, greatest] = std::minmax_element(sums.begin(), sums.end());
  if (*greatest <= 1) return cmp(*least, 1) <=> 0;
  if (*least >= 1) return std::strong_ordering::greater;
  return std::nullopt;
}

}  // namespace

std::optional<std::strong_ordering> radius_against_one(const SparseMatrix<Precise>& matrix,
                                                       Budget& budget) {
  SparseMatrix<Fraction> fractions(matrix.size());
  std::vector<mpq_class> rows(matrix.size());
  std::vector<mpq_class> columns(matrix.size());
  for (Id i = 0; i < matrix.size(); ++i) {
    for (const auto& [j, entry] : matrix[i]) {
      if (entry.exact() == nullptr) return std::nullopt;
      fractions[i][j] = {entry.exact()->value};
      rows[i] += entry.exact()->value;
      columns[j] += entry.exact()->value;
    }
  }
  for (const auto* sums : {&rows, &columns}) {
    if (const auto order = by_sums(*sums)) return order;
  }
  // A proper part of the matrix has a smaller radius, so only the last loop can be critical.
  bool critical = false;
  const auto star = [&](const Fraction& loop) {
    critical = loop.value == 1;
    return loop.value < 1 ? Fraction{1 / (1 - loop.value)} : Fraction{.infinite = true};
  };
  std::vector<Fraction> unused(matrix.size());
  const Id diverging = close(std::move(fractions), unused, star, budget);
  if (diverging == kNone) return std::strong_ordering::less;
  return critical && diverging + 1 == count(matrix) ? std::strong_ordering::equal
                                                    : std::strong_ordering::greater;
}

}  // namespace stomata::optimized

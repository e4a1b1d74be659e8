#include "stomata/optimized/sums/iteration.hpp"

#include <algorithm>
#include <limits>

namespace stomata::optimized {
namespace {

class Iteration {
 public:
  using Vector = std::vector<long double>;

  // Within these bounds, no product of a factor and two values leaves the range of a long double.
  static constexpr long double kLeast = 1e-1000L;
  static constexpr long double kGreatest = 1e1000L;
  static constexpr long double kCap = 1e1500L;

  /// Later rows come first: a cycle is listed from its heads down.
  Iteration(const std::vector<Monomial<Wide>>& system, Id size, Budget& budget)
      : size_(size), budget_(budget) {
    const auto variable = [&](Id i) { return i == kNone ? size : i; };
    for (auto m = system.rbegin(); m != system.rend(); ++m) {
      if (rows_.empty() || rows_.back().variable != m->row) rows_.push_back({m->row});
      const long double factor = m->factor.nearest();
      fits = fits && factor > kLeast && factor < kGreatest && m->factor.is_accurate();
      terms_.push_back({factor, variable(m->first), variable(m->second)});
      Row& row = rows_.back();
      row.end = terms_.size();
      row.rounding += std::numeric_limits<long double>::epsilon();
      row.error = std::max(row.error, m->factor.error());
    }
  }

  /// The last place holds 1, for the variables that a monomial lacks.
  [[nodiscard]] Vector zero() const {
    Vector x(size_);
    x.push_back(1);
    return x;
  }

  /// Takes a step that keeps x below the solution. False once it hardly moves.
  bool raise_from_below(Vector& x) const {
    bool moved = false;
    sweep(x, true, [&](long double& value, long double image, long double margin) {
      const long double next = std::min(image * (1 - margin), kGreatest);
      moved = moved || next > value * (1 + 1e-17L) || next == kGreatest;
      value = next;
    });
    return moved;
  }

  /// False if f(y) ≤ y, so that y lies above the solution.
  bool raise_above(Vector& y) const {
    bool moved = false;
    sweep(y, true, [&](long double& value, long double image, long double margin) {
      if (image * (1 + margin) <= value) return;
      value = std::min(image * (1 + margin + 2e-17L), kCap);
      moved = true;
    });
    return moved;
  }

  /// Without its constants, f grows at least in proportion to its argument. So if it doubles a
  /// vector below the solution, it doubles it again and again.
  [[nodiscard]] bool shows_divergence(const Vector& below, std::size_t sweeps) const {
    Vector y = below;
    for (; sweeps > 0; --sweeps) {
      sweep(y, false, [](long double& value, long double image, long double margin) {
        value = image < kLeast ? 0 : std::min(image * (1 - margin), kCap);
      });
    }
    return std::equal(y.begin(), y.end() - 1, below.begin(),
                      [](long double now, long double was) { return was > 0 && now >= 2 * was; });
  }

  bool fits = true;

 private:
  struct Term {
    long double factor;
    Id first;
    Id second;
  };

  struct Row {
    Id variable;
    std::size_t end = 0;
    long double rounding = 4 * std::numeric_limits<long double>::epsilon();
    double error = 0;  ///< Of its factors.
  };

  template <class Update>
  void sweep(Vector& x, bool constants, Update update) const {
    budget_.spend(terms_.size());
    std::size_t i = 0;
    for (const Row& row : rows_) {
      long double image = 0;
      for (; i < row.end; ++i) {
        const Term& term = terms_[i];
        if (constants || term.first != size_) image += term.factor * x[term.first] * x[term.second];
      }
      update(x[row.variable], image, row.rounding + row.error);
    }
  }

  Id size_;
  Budget& budget_;
  std::vector<Term> terms_;
  std::vector<Row> rows_;
};

}  // namespace

std::optional<std::vector<Wide>> iterated_solution(const std::vector<Monomial<Wide>>& system,
                                                   Id size, Budget& budget) {
  const std::size_t most_sweeps = std::clamp<std::size_t>(std::size_t{4} * size, 2000, 50'000);
  const Iteration iteration(system, size, budget);
  if (!iteration.fits) return std::nullopt;
  Iteration::Vector low = iteration.zero();
  for (std::size_t sweeps = 1; iteration.raise_from_below(low); ++sweeps) {
    if (sweeps == most_sweeps) return std::nullopt;
    if (sweeps >= 16 && (sweeps & (sweeps - 1)) == 0 && iteration.shows_divergence(low, sweeps / 4))
      return std::vector<Wide>{};
  }
  Iteration::Vector high = low;
  for (std::size_t sweeps = 1; iteration.raise_above(high); ++sweeps) {
    if (sweeps == most_sweeps) return std::nullopt;
  }
  std::vector<Wide> solution;
  for (Id i = 0; i < size; ++i) {
    if (low[i] < Iteration::kLeast) return std::nullopt;
    const auto error = static_cast<double>((high[i] - low[i]) / (2 * low[i])) + 1e-18;
    if (!solution.emplace_back((low[i] + high[i]) / 2, 0, error).is_accurate()) return std::nullopt;
  }
  return solution;
}

}  // namespace stomata::optimized

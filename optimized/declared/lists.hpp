#pragma once

#include "stomata/optimized/storage/cells.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::optimized {

/// Lists as shared Braun trees: the head is the root, and the other places go to the two subtrees
/// in turn. The length fixes the shape, so equal lists have equal numbers, and either end changes
/// in logarithmic time. The empty list is 0.
class Lists {
 public:
  explicit Lists(const Thresholds& thresholds) : cells_(thresholds) {}

  [[nodiscard]] Id size(Id list) const { return cells_[list].number; }

  [[nodiscard]] Id at(Id list, Id place) const {
    for (; place > 0; place = (place - 1) / 2)
      list = place % 2 == 1 ? cells_[list].first : cells_[list].second;
    return cells_[list].symbol;
  }

  Id push_front(Id symbol, Id list) {
    const Cells::Cell old = cells_[list];
    return cells_(
        {list == 0 ? 0 : push_front(old.symbol, old.second), old.first, symbol, old.number + 1});
  }

  Id push_back(Id list, Id symbol) {
    if (list == 0) return push_front(symbol, 0);
    Cells::Cell cell = cells_[list];
    Id& shorter = cell.number++ % 2 == 1 ? cell.first : cell.second;
    shorter = push_back(shorter, symbol);
    return cells_(cell);
  }

  /// The list must not be empty.
  Id tail(Id list) {
    const Cells::Cell old = cells_[list];
    if (old.number == 1) return 0;
    return cells_({old.second, tail(old.first), cells_[old.first].symbol, old.number - 1});
  }

  /// The first n symbols, of at least as many.
  Id take(Id list, Id n) {
    if (n == 0 || n == size(list)) return n == 0 ? 0 : list;
    const Cells::Cell old = cells_[list];
    return cells_({take(old.first, n / 2), take(old.second, (n - 1) / 2), old.symbol, n});
  }

  /// Takes time for each symbol of the shorter list.
  Id append(Id front, Id back, Budget& budget) {
    constexpr std::size_t kStepsOfASymbol = 16;
    const bool to_back = size(front) < size(back);
    const Id moved = std::min(size(front), size(back));
    Id whole = to_back ? back : front;
    for (Id i = 0; i < moved; ++i) {
      budget.spend(kStepsOfASymbol);
      whole = to_back ? push_front(at(front, moved - 1 - i), whole) : push_back(whole, at(back, i));
    }
    return whole;
  }

 private:
  Cells cells_;
};

}  // namespace stomata::optimized

#pragma once

#include <memory>
#include <vector>

#include "stomata/optimized/chart/lanes.hpp"

namespace stomata::optimized {

/// The cells of a chart. A row holds one symbol and one width at every start, and is padded with
/// zeros to whole vectors. Only rows that are written take memory; the others share one of zeros.
/// A vector may be read beyond the end of any row.
template <class Cell>
class Rows {
 public:
  Rows(Id symbols, Id length, Cell zero)
      : widths_(length + 1), zero_(zero), offsets_(std::size_t{symbols} * widths_) {
    std::size_t cells = 0;
    for (Id width = 1; width <= length; ++width) cells += room(length - width + 1);
    std::size_t bytes = (cells * symbols + room(length) + 3 * kSpare) * sizeof(Cell);
    memory_ = std::make_unique_for_overwrite<Cell[]>(bytes / sizeof(Cell));  // NOLINT(*-c-arrays)
    void* first = memory_.get();
    cells_ = static_cast<Cell*>(std::align(kWidestVector, sizeof(Cell), first, bytes));
    used_ = room(length);
    std::fill_n(cells_, used_ + kSpare, zero);
  }

  [[nodiscard]] bool has(Id symbol, Id width) const { return offset(symbol, width) != 0; }
  [[nodiscard]] const Cell* row(Id symbol, Id width) const {
    return cells_ + offset(symbol, width);
  }
  /// The row must exist.
  Cell* writable(Id symbol, Id width) { return cells_ + offset(symbol, width); }

  /// Where the next row is written, before it is known to be worth keeping.
  Cell* draft() { return cells_ + used_; }
  void keep(Id symbol, Id width, Id cells) {
    offsets_[std::size_t{symbol} * widths_ + width] = used_;
    used_ += cells;
    std::fill_n(draft(), kSpare, zero_);
  }

 private:
  static constexpr Id kSpare = kWidestVector / sizeof(Cell);

  static Id room(Id cells) { return (cells / kSpare + 1) * kSpare; }
  [[nodiscard]] Id offset(Id symbol, Id width) const {
    return offsets_[std::size_t{symbol} * widths_ + width];
  }

  Id widths_;
  Cell zero_;
  std::vector<Id> offsets_;
  std::unique_ptr<Cell[]> memory_;  // NOLINT(*-c-arrays): a vector would touch every page.
  Cell* cells_;
  Id used_;
};

}  // namespace stomata::optimized

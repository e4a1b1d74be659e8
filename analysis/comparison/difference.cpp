#include "stomata/analysis/comparison/difference.hpp"

#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/reference/descriptions/value.hpp"

namespace stomata::analysis {
namespace {

/// An answer as the bounds it puts on the true weight.
struct Bounds {
  Bounds(const AnySemiring& semiring, const WeightAnswer& answer)
      : exact(answer.status == Status::exact),
        accepted(!is_zero(semiring, answer)),
        rejected(exact && !accepted) {}

  bool exact;
  bool accepted;
  bool rejected;
};

}  // namespace

std::string_view show(Difference difference) {
  switch (difference) {
    case Difference::equal:
      return "equal";
    case Difference::gained:
      return "gained";
    case Difference::lost:
      return "lost";
    case Difference::greater:
      return "greater";
    case Difference::smaller:
      return "smaller";
    case Difference::undecided:
      break;
  }
  return "undecided";
}

void classify(ComparedWord& row, const AnySemiring& left, const AnySemiring& right) {
  const Bounds a(left, row.left.answer);
  const Bounds b(right, row.right.answer);
  row.rejected = a.rejected && b.rejected;
  row.accepted = a.accepted || b.accepted;
  row.digits = 0;
  row.difference = [&] {
    if (row.rejected) return Difference::equal;
    if (a.rejected && b.accepted) return Difference::gained;
    if (a.accepted && b.rejected) return Difference::lost;
    if (!a.accepted || !b.accepted) return Difference::undecided;
    if (&left != &right) return Difference::equal;
    const auto [order, digits] = compare_values(left, row.left.answer, row.right.answer);
    if (std::is_lt(order) && a.exact) return Difference::greater;
    if (std::is_gt(order) && b.exact) return Difference::smaller;
    if (!a.exact || !b.exact) return Difference::undecided;
    row.digits = digits;
    return Difference::equal;
  }();
}

}  // namespace stomata::analysis

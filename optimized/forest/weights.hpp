#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "stomata/optimized/forest/costs.hpp"
#include "stomata/optimized/forest/precise.hpp"
#include "stomata/optimized/forest/wide.hpp"
#include "stomata/optimized/tables/ids.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::optimized {

/// The weights of the transitions or rules, in each form that some algorithm wants.
/// The label kNone weighs one.
class Weights {
 public:
  Weights(const AnySemiring& semiring, const std::vector<std::string_view>& literals);

  [[nodiscard]] const AnySemiring& semiring() const { return *semiring_; }
  [[nodiscard]] const Weight& exact(Id label) const { return of(label).exact; }
  [[nodiscard]] bool is_zero(Id label) const { return of(label).zero; }
  [[nodiscard]] bool is_one(Id label) const { return label == kNone || forms_of_[label] == 0; }
  [[nodiscard]] bool only_zero_and_one() const {
    return std::all_of(forms_.begin() + 1, forms_.end(), [](const Forms& one) { return one.zero; });
  }
  [[nodiscard]] bool has_zero() const { return has_zero_; }

  /// A weight better than one, if there is any: a run may then improve as it grows.
  [[nodiscard]] const Weight* improving() const {
    return improving_ == kNone ? nullptr : &forms_[improving_].exact;
  }

  /// Whether doubles can rank the runs: the smaller the sum of `cost`, the better.
  [[nodiscard]] bool has_costs() const { return has_costs_; }
  [[nodiscard]] double cost(Id label) const { return fine_cost(label).value; }
  [[nodiscard]] FineCost fine_cost(Id label) const {
    return label == kNone ? FineCost{} : costs_[label];
  }
  [[nodiscard]] const Resolution& resolution() const { return resolution_; }
  /// Whether the cost of a part of a run bounds that of the whole, which pruning relies on.
  [[nodiscard]] bool prunable() const { return has_costs_ && improving_ == kNone; }
  /// The cost if prunable, and otherwise 0, which prunes only what is impossible.
  [[nodiscard]] double pruning_cost(Id label) const { return prunable() ? cost(label) : 0; }

  // For a semiring with an embedding: the real number that the weight stands for.
  [[nodiscard]] const Number& literal(Id label) const { return of(label).literal; }
  [[nodiscard]] const Precise& precise(Id label) const { return of(label).precise; }
  [[nodiscard]] const Wide& wide(Id label) const { return of(label).wide; }

  /// Throws GaveUp if the exponent of the weight of a run of that many steps could overflow.
  void require_representable(double steps) const;

  /// The weight of a run.
  [[nodiscard]] WeightAnswer product(const std::vector<Id>& labels) const;
  /// The same for a commutative semiring, from how often the run uses each label.
  [[nodiscard]] WeightAnswer product(const HashMap<Id, std::uint64_t>& uses) const;

 private:
  struct Forms {
    Weight exact;
    bool zero = false;
    Number literal{};
    Precise precise{};
    Wide wide{};
  };

  static Forms forms_of(const Weight& weight);
  [[nodiscard]] const Forms& of(Id label) const {
    return forms_[label == kNone ? 0 : forms_of_[label]];
  }

  const AnySemiring* semiring_;
  std::vector<Forms> forms_;  // One for each distinct literal; the first is one.
  std::vector<Id> forms_of_;
  std::vector<FineCost> costs_;
  Resolution resolution_;
  double largest_exponent_ = 0;  // Binary, and in size.
  Id improving_ = kNone;
  bool has_zero_ = false;
  bool has_costs_ = true;
};

}  // namespace stomata::optimized

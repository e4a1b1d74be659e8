#include "stomata/optimized/declared/evaluator.hpp"

#include <algorithm>

namespace stomata::optimized {
namespace {

/// A smaller part is a number below it, with the sign in its last bit. A larger one is a place
/// among the large numbers.
constexpr Id kFirstLarge = Id{1} << 31U;
constexpr int kBaseOfLarge = 32;

}  // namespace

Evaluator::Evaluator(const Declarations& storage, const Thresholds& thresholds)
    : storage_(storage), lists_(thresholds) {
  configurations_(std::vector<Id>(storage.variables.size(), 0));
}

void Evaluator::load(Id configuration, Budget& budget) {
  budget.spend(8 + storage_.variables.size());
  budget_ = &budget;
  current_ = configurations_[configuration];
}

std::optional<mpz_class> Evaluator::number(const Expression& e) {
  using enum Operator;
  if (e.op == constant) return e.value;
  if (e.op == variable) {
    const Id part = current_[e.place()];
    if (part >= kFirstLarge) return mpz_class(large_numbers_[part - kFirstLarge], kBaseOfLarge);
    return mpz_class(part % 2 == 0 ? long{part / 2} : -long{part / 2});
  }
  if (e.op == length) {
    const Id of = this->list(e.operands[0]);
    return of == kNone ? std::nullopt : std::optional<mpz_class>(lists_.size(of));
  }
  std::optional<mpz_class> result = number(e.operands[0]);
  for (std::size_t i = 1; result && i < e.operands.size(); ++i) {
    const std::optional<mpz_class> b = number(e.operands[i]);
    if (!b) return std::nullopt;
    mpz_class& a = *result;
    if (e.op == plus) a += *b;
    if (e.op == minus) a -= *b;
    if (e.op == times) a *= *b;
    if (e.op == div)
      (*b > 0 ? mpz_fdiv_q : mpz_cdiv_q)(a.get_mpz_t(), a.get_mpz_t(), b->get_mpz_t());
    if (e.op == mod) mpz_mod(a.get_mpz_t(), a.get_mpz_t(), b->get_mpz_t());
    if ((e.op == min && *b < a) || (e.op == max && *b > a)) a = *b;
  }
  return result;
}

Id Evaluator::symbol(const Expression& e) {
  if (e.op == Operator::constant) return static_cast<Id>(e.place());
  const Id of = list(e.operands[0]);
  if (of == kNone || of == 0) return kNone;
  return lists_.at(of, e.op == Operator::head ? 0 : lists_.size(of) - 1);
}

Id Evaluator::list(const Expression& e) {
  if (e.op == Operator::variable) return current_[e.place()];
  if (e.op == Operator::list) {
    Id whole = 0;
    for (const Expression& operand : e.operands) {
      const Id next = symbol(operand);
      if (next == kNone) return kNone;
      whole = lists_.push_back(whole, next);
    }
    return whole;
  }
  const Id first = list(e.operands[0]);
  if (first == kNone) return kNone;
  if (e.op == Operator::tail) return first == 0 ? kNone : lists_.tail(first);
  if (e.op == Operator::take) {
    const std::optional<mpz_class> n = number(e.operands[1]);
    if (!n) return kNone;
    return lists_.take(first, std::clamp<mpz_class>(*n, 0, lists_.size(first)).get_ui());
  }
  const Id second = list(e.operands[1]);
  if (second == kNone) return kNone;
  surcharge_ += 4 * (std::max(1U, std::min(lists_.size(first), lists_.size(second))) - 1);
  return lists_.append(first, second, *budget_);
}

bool Evaluator::compare(const Expression& e) {
  const Expression& left = e.operands[0];
  const Expression& right = e.operands[1];
  int sign = 0;
  if (left.sort == Sort::number) {
    const std::optional<mpz_class> a = number(left);
    const std::optional<mpz_class> b = number(right);
    if (!a || !b) return false;
    sign = cmp(*a, *b);
  } else if (left.sort == Sort::truth) {
    sign = holds(left) == holds(right) ? 0 : 1;
  } else {
    const auto value = left.sort == Sort::list ? &Evaluator::list : &Evaluator::symbol;
    const Id a = (this->*value)(left);
    const Id b = (this->*value)(right);
    if (a == kNone || b == kNone) return false;
    sign = a == b ? 0 : 1;
  }
  using enum Operator;
  if (sign == 0) return e.op == equal || e.op == at_most || e.op == at_least;
  return e.op == unequal ||
         (sign < 0 ? e.op == less || e.op == at_most : e.op == greater || e.op == at_least);
}

bool Evaluator::holds(const Expression& condition) {
  const std::vector<Expression>& x = condition.operands;
  switch (condition.op) {
    case Operator::constant:
      return condition.value != 0;
    case Operator::variable:
      return current_[condition.place()] != 0;
    case Operator::negation:
      return !holds(x[0]);
    case Operator::conjunction:
      return holds(x[0]) && holds(x[1]);
    case Operator::disjunction:
      return holds(x[0]) || holds(x[1]);
    default:
      return compare(condition);
  }
}

bool Evaluator::stays_within(const Expression& e, const std::u32string& alphabet) const {
  if (e.sort == Sort::number) return true;
  if (e.op == Operator::constant)
    return alphabet.find(static_cast<char32_t>(e.place())) < alphabet.size();
  if (e.op == Operator::variable)
    return storage_.variables[e.place()].alphabet.find_first_not_of(alphabet) ==
           std::u32string::npos;
  return std::ranges::all_of(e.operands,
                             [&](const Expression& part) { return stays_within(part, alphabet); });
}

Id Evaluator::stored(const Expression& e, const Variable& variable) {
  if (variable.sort == Sort::truth) return holds(e) ? 1 : 0;
  if (variable.sort == Sort::list) {
    const Id value = list(e);
    if (value == kNone || stays_within(e, variable.alphabet)) return value;
    budget_->spend(lists_.size(value));
    surcharge_ += lists_.size(value) / 16;
    for (Id i = 0; i < lists_.size(value); ++i) {
      if (variable.alphabet.find(lists_.at(value, i)) == std::u32string::npos) return kNone;
    }
    return value;
  }
  const std::optional<mpz_class> n = number(e);
  if (!n || (variable.natural && *n < 0)) return kNone;
  if (mpz_cmpabs_ui(n->get_mpz_t(), kFirstLarge / 2) < 0)
    return static_cast<Id>(2 * n->get_ui() + (*n < 0 ? 1 : 0));
  const std::string digits = n->get_str(kBaseOfLarge);
  budget_->spend(digits.size());
  surcharge_ += digits.size() / 16;
  return kFirstLarge + large_numbers_(digits);
}

Id Evaluator::after(const Assignment& line) {
  if (!holds(line.condition)) return kNone;
  std::vector<Id> next = current_;
  for (const auto& [place, value] : line.values) {
    next[place] = stored(value, storage_.variables[place]);
    if (next[place] == kNone) return kNone;
  }
  return configurations_(next);
}

}  // namespace stomata::optimized

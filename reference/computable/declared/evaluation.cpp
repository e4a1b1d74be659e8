#include "stomata/reference/computable/declared/evaluation.hpp"

#include <algorithm>

#include "stomata/reference/computable/metering/spending.hpp"

namespace stomata::reference {
namespace {

Datum truth(bool value) { return {value ? 1 : 0}; }

/// The r with 0 ≤ r < |b| and a = q·b + r.
mpz_class euclidean_remainder(const mpz_class& a, const mpz_class& b) {
  const mpz_class r = a % b;
  return r < 0 ? mpz_class(r + abs(b)) : r;
}

std::optional<Datum> applied_to(Operator op, const Tuple& x) {
  using enum Operator;
  if ((op == head || op == tail || op == last) && x[0].list.empty()) return std::nullopt;
  switch (op) {
    case plus:
      return Datum{x[0].number + x[1].number};
    case minus:
      return Datum{x[0].number - x[1].number};
    case times:
      return Datum{x[0].number * x[1].number};
    case div:
      return Datum{(x[0].number - euclidean_remainder(x[0].number, x[1].number)) / x[1].number};
    case mod:
      return Datum{euclidean_remainder(x[0].number, x[1].number)};
    case min:
      return std::ranges::min(x);
    case max:
      return std::ranges::max(x);
    case equal:
      return truth(x[0] == x[1]);
    case unequal:
      return truth(x[0] != x[1]);
    case less:
      return truth(x[0] < x[1]);
    case at_most:
      return truth(x[0] <= x[1]);
    case greater:
      return truth(x[0] > x[1]);
    case at_least:
      return truth(x[0] >= x[1]);
    case conjunction:
      return truth(x[0].number != 0 && x[1].number != 0);
    case disjunction:
      return truth(x[0].number != 0 || x[1].number != 0);
    case negation:
      return truth(x[0].number == 0);
    case length:
      return Datum{x[0].list.size()};
    case head:
      return Datum{std::size_t{x[0].list.front()}};
    case last:
      return Datum{std::size_t{x[0].list.back()}};
    case tail:
      return Datum{0, x[0].list.substr(1)};
    case append:
      return Datum{0, x[0].list + x[1].list};
    default:
      break;
  }
  Datum result;
  if (op == take) {
    for (const char32_t symbol : x[0].list) {
      if (result.list.size() < x[1].number) result.list += symbol;
    }
  } else {
    for (const Datum& symbol : x) result.list += static_cast<char32_t>(symbol.number.get_ui());
  }
  return result;
}

bool is_of_type(const Datum& datum, const Variable& variable) {
  return (!variable.natural || datum.number >= 0) &&
         datum.list.find_first_not_of(variable.alphabet) == std::u32string::npos;
}

}  // namespace

std::optional<Datum> value_of(const Expression& e, const Tuple& c) {
  if (e.op == Operator::constant) return Datum{e.value};
  if (e.op == Operator::variable) return c.at(e.place());
  Tuple operands;
  for (const Expression& operand : e.operands) {
    std::optional<Datum> value = value_of(operand, c);
    if (!value) return e.sort == Sort::truth ? std::optional(truth(false)) : std::nullopt;
    spend(1 + value->list.size() / 8);
    operands.push_back(std::move(*value));
  }
  return applied_to(e.op, operands);
}

bool holds(const Expression& condition, const Tuple& c) {
  return value_of(condition, c) == truth(true);
}

std::optional<Tuple> assigned(const Declarations& storage, const Assignment& line, const Tuple& c) {
  if (!holds(line.condition, c)) return std::nullopt;
  Tuple next = c;
  for (const auto& [place, expression] : line.values) {
    const std::optional<Datum> value = value_of(expression, c);
    if (!value || !is_of_type(*value, storage.variables.at(place))) return std::nullopt;
    next[place] = *value;
  }
  return next;
}

std::optional<Tuple> image_under(const Declarations& image, const Tuple& c) {
  Tuple d = c;
  for (const std::string& name : image.applied) {
    const DeclaredStrategy& strategy = image.strategies.at(name);
    if (!holds(strategy.condition, c)) return std::nullopt;
    d.clear();
    for (const Expression& expression : strategy.values) {
      const std::optional<Datum> value = value_of(expression, c);
      if (!value) return std::nullopt;
      d.push_back(*value);
    }
  }
  return d;
}

}  // namespace stomata::reference

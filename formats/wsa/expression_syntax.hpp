#pragma once

#include <array>
#include <string_view>

#include "stomata/reference/descriptions/declarations.hpp"

// How the expressions of a declared storage are written, for their reader and their writer.
namespace stomata::formats {

/// From the loosest to the tightest.
enum class Binding { disjunction, conjunction, negation, comparison, sum, product, function };

struct OperatorSyntax {
  Operator op;
  std::string_view text;
  Binding binding;
  Sort result;
  Sort first;   ///< Of its first operand. `==` and `!=` take any.
  Sort second;  ///< Of any further ones.
};

inline constexpr auto kOperatorSyntax = [] {
  using enum Operator;
  using B = Binding;
  constexpr Sort kNumber = Sort::number;
  constexpr Sort kTruth = Sort::truth;
  constexpr Sort kList = Sort::list;
  return std::to_array<OperatorSyntax>({
      {disjunction, "or", B::disjunction, kTruth, kTruth, kTruth},
      {conjunction, "and", B::conjunction, kTruth, kTruth, kTruth},
      {negation, "not", B::negation, kTruth, kTruth, kTruth},
      {equal, "==", B::comparison, kTruth, kNumber, kNumber},
      {unequal, "!=", B::comparison, kTruth, kNumber, kNumber},
      {at_most, "<=", B::comparison, kTruth, kNumber, kNumber},
      {at_least, ">=", B::comparison, kTruth, kNumber, kNumber},
      {less, "<", B::comparison, kTruth, kNumber, kNumber},
      {greater, ">", B::comparison, kTruth, kNumber, kNumber},
      {append, "++", B::sum, kList, kList, kList},
      {plus, "+", B::sum, kNumber, kNumber, kNumber},
      {minus, "-", B::sum, kNumber, kNumber, kNumber},
      {times, "*", B::product, kNumber, kNumber, kNumber},
      {div, "div", B::product, kNumber, kNumber, kNumber},
      {mod, "mod", B::product, kNumber, kNumber, kNumber},
      {min, "min", B::function, kNumber, kNumber, kNumber},
      {max, "max", B::function, kNumber, kNumber, kNumber},
      {length, "len", B::function, kNumber, kList, kList},
      {head, "head", B::function, Sort::symbol, kList, kList},
      {last, "last", B::function, Sort::symbol, kList, kList},
      {tail, "tail", B::function, kList, kList, kList},
      {take, "take", B::function, kList, kList, kNumber},
  });
}();

/// The characters that end a name in an expression.
inline constexpr std::string_view kExpressionMarks = "()[],:=!<>+-*%\"";

/// Whether the text can stand for a variable or a symbol without quotes.
[[nodiscard]] bool is_plain_name(std::string_view text);

}  // namespace stomata::formats

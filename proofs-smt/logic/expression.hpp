#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace stomata::smt {

/// An S-expression: a name, or else a list.
struct SExpression {
  std::string name{};
  std::vector<SExpression> items{};

  [[nodiscard]] bool is(std::string_view head) const {
    return !items.empty() && items.front().name == head;
  }
  [[nodiscard]] const SExpression& operator[](std::size_t i) const { return items.at(i); }
  [[nodiscard]] std::vector<SExpression> from(std::size_t i) const {
    return {items.begin() + static_cast<std::ptrdiff_t>(i), items.end()};
  }
  bool operator==(const SExpression&) const = default;
};

using Expressions = std::vector<SExpression>;

/// A semicolon starts a comment. Throws std::invalid_argument if the brackets do not match.
[[nodiscard]] Expressions read_expressions(std::string_view text);

[[nodiscard]] std::string show(const SExpression& expression);
/// With blanks between them.
[[nodiscard]] std::string show(const Expressions& expressions);

}  // namespace stomata::smt

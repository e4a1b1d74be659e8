#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace stomata::smt {

/// An S-expression: a name, or else a list.
struct Expression {
  std::string name{};
  std::vector<Expression> items{};

  [[nodiscard]] bool is(std::string_view head) const {
    return !items.empty() && items.front().name == head;
  }
  [[nodiscard]] const Expression& operator[](std::size_t i) const { return items.at(i); }
  [[nodiscard]] std::vector<Expression> from(std::size_t i) const {
    return {items.begin() + static_cast<std::ptrdiff_t>(i), items.end()};
  }
  bool operator==(const Expression&) const = default;
};

using Expressions = std::vector<Expression>;

/// A semicolon starts a comment. Throws std::invalid_argument if the brackets do not match.
[[nodiscard]] Expressions read_expressions(std::string_view text);

[[nodiscard]] std::string show(const Expression& expression);
/// With blanks between them.
[[nodiscard]] std::string show(const Expressions& expressions);

}  // namespace stomata::smt

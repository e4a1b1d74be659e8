#pragma once

#include "stomata/formats/wsa/expression_syntax.hpp"
#include "stomata/formats/wsa/scanner.hpp"

namespace stomata::formats {

/// Reads what follows the name on a line of a declared storage, and checks its types. A fault is a
/// SourceError.
class ExpressionReader {
 public:
  /// Of the declarations it needs the variables and the symbols.
  ExpressionReader(const Source& source, const Declarations& declarations, std::string_view text);

  // Each reads the whole text.
  Expression predicate();
  Assignment instruction();
  DeclaredStrategy strategy();

 private:
  /// An expression, where it stands, and how many operators deep it is.
  struct Parsed {
    Expression expression;
    std::string_view place;
    std::size_t depth = 0;
  };

  void advance();
  [[nodiscard]] bool is_at(std::string_view mark) const;
  bool accept(std::string_view mark);
  void expect(std::string_view mark);
  [[noreturn]] void expected(std::string_view what) const;
  void finish() const;

  Expression condition();
  Parsed expression(Binding binding = Binding::disjunction);
  Parsed operand();
  Parsed named(const Name& name);
  Parsed call(const OperatorSyntax& syntax, std::string_view start);
  Parsed list(std::string_view start);
  Parsed combine(const OperatorSyntax& syntax, std::vector<Parsed> operands,
                 std::string_view start);
  /// Where a symbol is wanted, a numeral or a variable's name that is one stands for it.
  Expression as_sort(Parsed parsed, Sort sort, std::string_view wanted_by) const;
  [[nodiscard]] std::optional<Expression> symbol(std::string_view text) const;
  [[nodiscard]] std::string_view since(std::string_view start) const;

  Source source_;
  const Declarations& declarations_;
  std::string_view rest_;
  Name token_;  // Its place is empty at the end.
  const char* end_of_last_ = nullptr;
  std::size_t nesting_ = 0;
};

}  // namespace stomata::formats

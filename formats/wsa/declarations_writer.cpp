#include <algorithm>

#include "stomata/formats/wsa/declarations.hpp"
#include "stomata/formats/wsa/expression_syntax.hpp"

namespace stomata::formats {
namespace {

class ExpressionWriter {
 public:
  explicit ExpressionWriter(const Declarations& declarations) : declarations_(declarations) {}

  /// In parentheses if it binds less tightly than `least`.
  [[nodiscard]] std::string text(const Expression& e, Binding least = Binding::disjunction) const {
    if (e.op == Operator::variable) return declarations_.variables[e.place()].name;
    if (e.op == Operator::constant) return constant(e);
    if (e.op == Operator::list) return "[" + texts(e.operands) + "]";
    const OperatorSyntax& syntax = *std::ranges::find(kOperatorSyntax, e.op, &OperatorSyntax::op);
    const std::string name(syntax.text);
    if (syntax.binding == Binding::function) return name + "(" + texts(e.operands) + ")";
    const auto tighter = static_cast<Binding>(static_cast<int>(syntax.binding) + 1);
    std::string whole = name + " " + text(e.operands.back(), tighter);
    if (e.operands.size() == 2) {
      whole =
          text(e.operands[0], syntax.binding == Binding::comparison ? tighter : syntax.binding) +
          " " + whole;
    }
    return syntax.binding < least ? "(" + whole + ")" : whole;
  }

  [[nodiscard]] std::string texts(const std::vector<Expression>& some) const {
    std::string all;
    for (const Expression& e : some) all += (all.empty() ? "" : ", ") + text(e);
    return all;
  }

  /// A line without a body keeps even the condition `true`.
  [[nodiscard]] std::string line(const Expression& condition, const std::string& body) const {
    if (condition == Expression{} && !body.empty()) return body;
    return "if " + text(condition) + ":" + (body.empty() ? "" : " ") + body;
  }

 private:
  [[nodiscard]] std::string constant(const Expression& e) const {
    if (e.sort == Sort::truth) return e.value != 0 ? "true" : "false";
    if (e.sort == Sort::number) return e.value.get_str();
    const Symbol& symbol = declarations_.symbols[e.place()];
    const bool bare = is_plain_name(symbol) && quote_if_needed(symbol) == symbol &&
                      std::ranges::count(declarations_.variables, symbol, &Variable::name) == 0;
    return bare ? symbol : quote(symbol);
  }

  const Declarations& declarations_;
};

std::string type_of(const Variable& variable, const std::vector<Symbol>& symbols) {
  if (variable.sort == Sort::truth) return "bool";
  if (variable.sort == Sort::number) return variable.natural ? "nat" : "int";
  std::string type = "list";
  for (const char32_t symbol : variable.alphabet) type += " " + quote_if_needed(symbols[symbol]);
  return type;
}

}  // namespace

Table declaration_rows(const Declarations& declarations) {
  const ExpressionWriter writer(declarations);
  Table rows;
  for (const Variable& variable : declarations.variables) {
    rows.push_back({std::string(kVariableKeyword), quote_if_needed(variable.name),
                    type_of(variable, declarations.symbols)});
  }
  for (const auto& [name, test] : declarations.predicates)
    rows.push_back({"predicate", quote_if_needed(name), writer.text(test)});
  for (const auto& [name, lines] : declarations.instructions) {
    for (const Assignment& line : lines) {
      std::string body;
      for (const auto& [place, value] : line.values)
        body += (body.empty() ? "" : ", ") + declarations.variables[place].name +
                " := " + writer.text(value);
      rows.push_back({"instruction", quote_if_needed(name), writer.line(line.condition, body)});
    }
  }
  for (const auto& [name, strategy] : declarations.strategies) {
    rows.push_back({"strategy", quote_if_needed(name),
                    writer.line(strategy.condition, writer.texts(strategy.values))});
  }
  return rows;
}

}  // namespace stomata::formats

#include "stomata/formats/wsa/expression_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/formats/text/limits.hpp"

namespace stomata::formats {
namespace {

constexpr std::size_t kDeepestExpression = 1000;

std::string_view a_value_of(Sort sort) {
  constexpr std::array kNames{"a number", "a truth value", "a symbol", "a list"};
  return kNames.at(static_cast<std::size_t>(sort));
}

bool is_numeral(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::size_t size_of_name(std::string_view text) {
  std::size_t size = 0;
  while (size < text.size() && kExpressionMarks.find(text[size]) == std::string_view::npos &&
         blank_size(text.substr(size)) == 0)
    ++size;
  return size;
}

const OperatorSyntax* operator_at(const Name& token, Binding binding) {
  const auto* found = std::ranges::find(kOperatorSyntax, token.text, &OperatorSyntax::text);
  return !token.quoted && found != kOperatorSyntax.end() && found->binding == binding ? found
                                                                                      : nullptr;
}

/// For the marks of other languages.
std::string_view hint_for(std::string_view mark) {
  constexpr auto kHints = std::to_array<std::pair<char, std::string_view>>(
      {{'=', "; == compares, and := assigns"},
       {'/', "; a quotient is 'div'"},
       {'&', "; write 'and'"},
       {'|', "; write 'or'"},
       {'[', "; head and last give the ends of a list"}});
  const auto* found =
      std::ranges::find(kHints, mark[0], [](const auto& hint) { return hint.first; });
  return found == kHints.end() ? "" : found->second;
}

}  // namespace

bool is_plain_name(std::string_view text) {
  const auto* found = std::ranges::find(kOperatorSyntax, text, &OperatorSyntax::text);
  return !text.empty() && size_of_name(text) == text.size() && !is_numeral(text) && text != "if" &&
         text != "true" && text != "false" &&
         (found == kOperatorSyntax.end() || found->binding == Binding::function);
}

ExpressionReader::ExpressionReader(const Source& source, const Declarations& declarations,
                                   std::string_view text)
    : source_(source), declarations_(declarations), rest_(text), token_{"", text.substr(0, 0)} {
  advance();
}

void ExpressionReader::advance() {
  end_of_last_ = token_.place.data() + token_.place.size();
  rest_ = skip_blanks(rest_);
  if (rest_.starts_with('"')) {
    Scanner scanner(source_, rest_);
    token_ = scanner.quoted();
    rest_ = scanner.rest();
    return;
  }
  std::size_t size =
      rest_.empty() || rest_[0] == '%' ? 0 : std::max<std::size_t>(1, size_of_name(rest_));
  for (const std::string_view pair : {":=", "==", "!=", "<=", ">=", "++"}) {
    if (rest_.starts_with(pair)) size = pair.size();
  }
  const std::string_view place = take(rest_, size);
  token_ = {std::string(place), place};
}

bool ExpressionReader::is_at(std::string_view mark) const {
  return !token_.quoted && token_.text == mark;
}

bool ExpressionReader::accept(std::string_view mark) {
  if (!is_at(mark)) return false;
  advance();
  return true;
}

void ExpressionReader::expect(std::string_view mark) {
  if (!accept(mark)) expected(fmt::format("'{}'", mark));
}

void ExpressionReader::expected(std::string_view what) const {
  if (token_.place.empty()) {
    source_.fail(
        token_.place,
        fmt::format("expected {}, but {}", what,
                    rest_.empty() ? "the line ends" : "% starts a comment; a remainder is 'mod'"));
  }
  source_.fail(token_.place, fmt::format("expected {}, found '{}'{}", what, token_.place,
                                         hint_for(token_.place)));
}

void ExpressionReader::finish() const {
  if (!token_.place.empty()) expected("an operator or the end of the line");
  if (rest_.empty()) return;
  // A comment such as "% 2" or "% 2 == 0" is surely meant as a remainder.
  std::string_view comment = skip_blanks(rest_.substr(1));
  if (!is_numeral(take(comment, size_of_name(comment)))) return;
  comment = skip_blanks(comment);
  if (size_of_name(comment) == 0)
    source_.fail(rest_.substr(0, 1), "% starts a comment; a remainder is 'mod'");
}

std::string_view ExpressionReader::since(std::string_view start) const {
  return {start.data(), end_of_last_};
}

std::optional<Expression> ExpressionReader::symbol(std::string_view text) const {
  const auto found = std::ranges::find(declarations_.symbols, text);
  if (found == declarations_.symbols.end()) return std::nullopt;
  return Expression::of(Sort::symbol, found - declarations_.symbols.begin());
}

Expression ExpressionReader::as_sort(Parsed parsed, Sort sort, std::string_view wanted_by) const {
  if (parsed.expression.sort == sort) return std::move(parsed.expression);
  if (const auto meant = symbol(parsed.place); meant && sort == Sort::symbol) return *meant;
  const bool bare_symbol = sort == Sort::list && parsed.expression.sort == Sort::symbol;
  source_.fail(parsed.place,
               fmt::format("{} needs {}, but '{}' is {}{}", wanted_by, a_value_of(sort),
                           parsed.place, a_value_of(parsed.expression.sort),
                           bare_symbol ? fmt::format("; write [{}]", parsed.place) : ""));
}

ExpressionReader::Parsed ExpressionReader::combine(const OperatorSyntax& syntax,
                                                   std::vector<Parsed> operands,
                                                   std::string_view start) {
  Parsed whole{{syntax.op, syntax.result}, since(start)};
  Sort first = syntax.first;
  Sort second = syntax.second;
  if (syntax.op == Operator::equal || syntax.op == Operator::unequal) {
    const bool turned = operands[1].expression.sort == Sort::symbol && symbol(operands[0].place);
    first = second = operands[turned ? 1 : 0].expression.sort;
  }
  std::vector<Expression>& x = whole.expression.operands;
  for (Parsed& operand : operands) {
    whole.depth = std::max(whole.depth, operand.depth + 1);
    const Sort sort = x.empty() ? first : second;
    x.push_back(as_sort(std::move(operand), sort, fmt::format("'{}'", syntax.text)));
  }
  if (whole.depth > kDeepestExpression)
    source_.fail(start,
                 fmt::format("this expression is over {} operators deep", kDeepestExpression));

  const auto is_constant = [&](std::size_t i) { return x[i].op == Operator::constant; };
  if (syntax.op == Operator::times && !is_constant(0) && !is_constant(1))
    source_.fail(whole.place, "one side of '*' must be a constant");
  if ((syntax.op == Operator::div || syntax.op == Operator::mod) &&
      (!is_constant(1) || x[1].value == 0))
    source_.fail(operands[1].place, fmt::format("'{}' needs a constant other than 0", syntax.text));
  const bool folds =
      syntax.op == Operator::plus || syntax.op == Operator::minus || syntax.op == Operator::times;
  if (folds && is_constant(0) && is_constant(1)) {
    const mpz_class addend = syntax.op == Operator::plus ? x[1].value : mpz_class(-x[1].value);
    whole.expression = Expression::of(Sort::number, syntax.op == Operator::times
                                                        ? mpz_class(x[0].value * x[1].value)
                                                        : mpz_class(x[0].value + addend));
  }
  return whole;
}

ExpressionReader::Parsed ExpressionReader::expression(Binding binding) {
  if (binding == Binding::function) return operand();
  const auto tighter = static_cast<Binding>(static_cast<int>(binding) + 1);
  const std::string_view start = token_.place;
  if (binding == Binding::negation) {
    const OperatorSyntax* const negation = operator_at(token_, binding);
    std::size_t count = 0;
    while (accept("not")) ++count;
    Parsed whole = expression(tighter);
    for (; count > 0; --count) whole = combine(*negation, {whole}, start);
    return whole;
  }
  Parsed whole = expression(tighter);
  while (const OperatorSyntax* syntax = operator_at(token_, binding)) {
    advance();
    std::vector<Parsed> operands;
    operands.push_back(std::move(whole));
    operands.push_back(expression(tighter));
    whole = combine(*syntax, std::move(operands), start);
    if (binding == Binding::comparison && operator_at(token_, binding) != nullptr)
      source_.fail(token_.place, "comparisons do not chain; join them with 'and'");
  }
  return whole;
}

ExpressionReader::Parsed ExpressionReader::operand() {
  const Name first = token_;
  if (++nesting_ > kDeepestNesting)
    source_.fail(first.place, fmt::format("this is nested over {} deep", kDeepestNesting));
  Parsed result;
  if (accept("(")) {
    result = expression();
    expect(")");
    result.place = since(first.place);
  } else if (accept("[")) {
    result = list(first.place);
  } else if (const OperatorSyntax* sign = is_at("-") ? operator_at(first, Binding::sum) : nullptr) {
    advance();
    result =
        combine(*sign, {{Expression::of(Sort::number, 0), first.place}, operand()}, first.place);
  } else if (first.quoted || is_plain_name(first.text) || is_numeral(first.text) || is_at("true") ||
             is_at("false")) {
    advance();
    const OperatorSyntax* function = operator_at(first, Binding::function);
    result = function != nullptr && is_at("(") ? call(*function, first.place) : named(first);
  } else {
    expected("a value");
  }
  --nesting_;
  return result;
}

ExpressionReader::Parsed ExpressionReader::named(const Name& name) {
  const std::vector<Variable>& variables = declarations_.variables;
  const auto variable = std::ranges::find(variables, name.text, &Variable::name);
  if (!name.quoted) {
    if (is_numeral(name.text))
      return {Expression::of(Sort::number, mpz_class(name.text, 10)), name.place};
    if (name.text == "true" || name.text == "false")
      return {Expression::of(Sort::truth, name.text == "true" ? 1 : 0), name.place};
    if (variable != variables.end())
      return {{Operator::variable, variable->sort, {}, variable - variables.begin()}, name.place};
  }
  if (const auto meant = symbol(name.text)) return {*meant, name.place};
  if (name.text.ends_with(';')) source_.fail(name.place, "commas separate assignments, and no ';'");
  std::vector<std::string> known = is_at("(") ? std::vector<std::string>{} : declarations_.symbols;
  for (const OperatorSyntax& syntax : kOperatorSyntax) {
    if (is_at("(") && syntax.binding == Binding::function) known.emplace_back(syntax.text);
  }
  for (std::size_t i = 0; !is_at("(") && i < variables.size(); ++i)
    known.push_back(variables[i].name);
  source_.fail(name.place,
               fmt::format("'{}' is no {}{}", name.text,
                           is_at("(") ? "function" : "variable and no symbol of a list",
                           suggest(name.text, known, is_at("(") ? "functions" : "names")));
}

ExpressionReader::Parsed ExpressionReader::call(const OperatorSyntax& syntax,
                                                std::string_view start) {
  expect("(");
  std::vector<Parsed> operands{expression()};
  while (accept(",")) operands.push_back(expression());
  expect(")");
  const bool many = syntax.op == Operator::min || syntax.op == Operator::max;
  const std::size_t arity = many || syntax.op == Operator::take ? 2 : 1;
  if (many ? operands.size() < arity : operands.size() != arity) {
    source_.fail(since(start), fmt::format("'{}' takes {}{}", syntax.text, many ? "at least " : "",
                                           arity == 1 ? "one argument" : "two arguments"));
  }
  return combine(syntax, std::move(operands), start);
}

ExpressionReader::Parsed ExpressionReader::list(std::string_view start) {
  Parsed whole{{Operator::list, Sort::list}};
  while (!accept("]")) {
    if (token_.place.empty()) expected("']'");
    if (!whole.expression.operands.empty()) accept(",");
    Parsed element = operand();
    whole.depth = std::max(whole.depth, element.depth + 1);
    whole.expression.operands.push_back(
        as_sort(std::move(element), Sort::symbol, "a place in a list"));
  }
  whole.place = since(start);
  return whole;
}

Expression ExpressionReader::condition() {
  if (!accept("if")) return {};
  Expression test = as_sort(expression(), Sort::truth, "'if'");
  expect(":");
  return test;
}

Expression ExpressionReader::predicate() {
  Parsed test = expression();
  finish();
  return as_sort(std::move(test), Sort::truth, "a predicate");
}

Assignment ExpressionReader::instruction() {
  const bool conditional = is_at("if");
  Assignment line{condition()};
  if (conditional && token_.place.empty()) return line;
  do {
    const Name target = token_;
    if (!is_plain_name(target.place)) expected("an assignment such as x := x + 1");
    advance();
    const Expression variable = named(target).expression;
    if (variable.op != Operator::variable)
      source_.fail(target.place, fmt::format("'{}' is a symbol, not a variable", target.text));
    expect(":=");
    Expression value =
        as_sort(expression(), variable.sort, fmt::format("the variable {}", target.text));
    if (!line.values.emplace(variable.place(), std::move(value)).second) {
      source_.fail(
          target.place,
          fmt::format("{} is assigned twice, but the assignments happen at once", target.text));
    }
  } while (accept(","));
  finish();
  return line;
}

DeclaredStrategy ExpressionReader::strategy() {
  DeclaredStrategy result{condition()};
  do {
    result.values.push_back(expression().expression);
  } while (accept(","));
  finish();
  return result;
}

}  // namespace stomata::formats

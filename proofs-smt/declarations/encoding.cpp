#include "stomata/proofs-smt/declarations/encoding.hpp"

#include <algorithm>

#include "stomata/reference/limits/error.hpp"

namespace stomata::smt {
namespace {

/// Up to this length, a statement about all places of a list needs no quantifier.
constexpr std::size_t kLongestExpanded = 20'000;

/// The choice at that place, and the first for any other number.
z3::expr choice(const std::vector<z3::expr>& choices, const z3::expr& place) {
  if (std::uint64_t known = 0; place.is_numeral_u64(known))
    return choices[known < choices.size() ? known : 0];
  z3::expr result = choices[0];
  for (std::size_t i = 1; i < choices.size(); ++i)
    result = z3::ite(place == place.ctx().int_val(i), choices[i], result);
  return result;
}

Symbolic list_of(z3::context& z3, std::vector<z3::expr> symbols) {
  const std::size_t length = symbols.size();
  if (symbols.empty()) symbols.push_back(z3.int_val(0));
  return {Sort::list, z3.int_val(length),
          [symbols](const z3::expr& place) { return choice(symbols, place); }, length};
}

std::vector<z3::expr> numerals(z3::context& z3, const std::u32string& symbols) {
  std::vector<z3::expr> all;
  for (const char32_t symbol : symbols) all.push_back(z3.int_val(unsigned{symbol}));
  return all;
}

z3::expr least(const z3::expr& a, const z3::expr& b) { return z3::ite(a < b, a, b); }
z3::expr greatest(const z3::expr& a, const z3::expr& b) { return z3::ite(a < b, b, a); }

/// SMT-LIB's division and remainder are Euclidean.
z3::expr combined(Operator op, const z3::expr& a, const z3::expr& b) {
  switch (op) {
    case Operator::plus:
      return a + b;
    case Operator::minus:
      return a - b;
    case Operator::times:
      return a * b;
    case Operator::div:
      return a / b;
    case Operator::mod:
      return z3::mod(a, b);
    case Operator::min:
      return least(a, b);
    case Operator::max:
      return greatest(a, b);
    case Operator::less:
      return a < b;
    case Operator::at_most:
      return a <= b;
    case Operator::greater:
      return a > b;
    case Operator::at_least:
      return a >= b;
    case Operator::conjunction:
      return a && b;
    default:
      return a || b;
  }
}

void add_symbols(const Expression& e, const Declarations& storage, std::u32string& symbols) {
  if (e.sort == Sort::number) return;
  if (e.op == Operator::constant) symbols += static_cast<char32_t>(e.place());
  if (e.op == Operator::variable) symbols += storage.variables[e.place()].alphabet;
  for (const Expression& operand : e.operands) add_symbols(operand, storage, symbols);
}

}  // namespace

SymbolicTuple DeclarationEncoder::variable(const std::string& name,
                                           z3::expr_vector* constants) const {
  SymbolicTuple c{z3_.bool_val(true)};
  const auto declare = [&](const char* part, const z3::sort& sort) {
    z3::expr made = z3_.constant((name + part + std::to_string(c.values.size())).c_str(), sort);
    if (constants != nullptr) constants->push_back(made);
    return made;
  };
  for (const Variable& one : storage_.variables) {
    Symbolic value{one.sort,
                   declare("", one.sort == Sort::truth ? z3_.bool_sort() : z3_.int_sort())};
    if (one.natural || one.sort == Sort::list) c.defined = c.defined && value.value >= 0;
    if (one.sort == Sort::list) {
      // Any integer stands for a symbol, so the type needs no quantifier.
      value.at = [cells = declare(".at", z3_.array_sort(z3_.int_sort(), z3_.int_sort())),
                  symbols = numerals(z3_, one.alphabet)](const z3::expr& place) {
        return choice(symbols, z3::select(cells, place));
      };
    }
    c.values.push_back(std::move(value));
  }
  return c;
}

SymbolicTuple DeclarationEncoder::constant(const Tuple& value, const SymbolicTuple& like) const {
  SymbolicTuple c{z3_.bool_val(true)};
  for (std::size_t i = 0; i < value.size(); ++i) {
    const Sort sort = like.values.at(i).sort;
    c.values.push_back(sort == Sort::list
                           ? list_of(z3_, numerals(z3_, value[i].list))
                           : encode(Expression::of(sort, value[i].number), c, c.defined));
  }
  return c;
}

z3::expr DeclarationEncoder::everywhere(
    const z3::expr& length, std::size_t longest,
    const std::function<z3::expr(const z3::expr&)>& passes) const {
  if (longest > kLongestExpanded) {
    const z3::expr place(z3_, Z3_mk_fresh_const(z3_, "place", z3_.int_sort()));
    return z3::forall(place, z3::implies(place >= 0 && place < length, passes(place)));
  }
  z3::expr_vector all(z3_);
  all.push_back(z3_.bool_val(true));
  for (std::size_t i = 0; i < longest; ++i)
    all.push_back(z3::implies(z3_.int_val(i) < length, passes(z3_.int_val(i))));
  return z3::mk_and(all);
}

z3::expr DeclarationEncoder::equal(const Symbolic& a, const Symbolic& b) const {
  if (a.sort != Sort::list) return a.value == b.value;
  return a.value == b.value &&
         everywhere(a.value, std::min(a.longest, b.longest),
                    [&](const z3::expr& place) { return a.at(place) == b.at(place); });
}

Symbolic DeclarationEncoder::of_lists(Operator op, const std::vector<Symbolic>& x,
                                      z3::expr& defined) const {
  const Symbolic& a = x[0];
  if (op == Operator::length) return {Sort::number, a.value};
  if (op == Operator::take) {
    std::uint64_t longest = a.longest;
    if (std::uint64_t n = 0; x[1].value.is_numeral_u64(n)) longest = std::min(longest, n);
    return {Sort::list, least(a.value, greatest(x[1].value, z3_.int_val(0))), a.at, longest};
  }
  if (op == Operator::append) {
    const Symbolic& b = x[1];
    return {Sort::list, a.value + b.value,
            [a, b](const z3::expr& i) { return z3::ite(i < a.value, a.at(i), b.at(i - a.value)); },
            std::max(a.longest, b.longest) > kLongestExpanded ? SIZE_MAX : a.longest + b.longest};
  }
  defined = defined && a.value > 0;
  if (op == Operator::tail)
    return {Sort::list, a.value - 1, [at = a.at](const z3::expr& i) { return at(i + 1); },
            a.longest};
  return {Sort::symbol, a.at(op == Operator::head ? z3_.int_val(0) : a.value - 1)};
}

Symbolic DeclarationEncoder::encode(const Expression& e, const SymbolicTuple& c,
                                    z3::expr& defined) const {
  if (e.op == Operator::variable) return c.values[e.place()];
  if (e.op == Operator::constant) {
    return {e.sort, e.sort == Sort::truth ? z3_.bool_val(e.value != 0)
                                          : z3_.int_val(e.value.get_str().c_str())};
  }
  // A comparison of what is undefined is false, so a truth is always defined.
  z3::expr of_operands = z3_.bool_val(true);
  std::vector<Symbolic> x;
  for (const Expression& operand : e.operands)
    x.push_back(encode(operand, c, e.sort == Sort::truth ? of_operands : defined));
  if (e.op == Operator::negation) return {e.sort, !x[0].value};
  if (e.op == Operator::equal) return {e.sort, of_operands && equal(x[0], x[1])};
  if (e.op == Operator::unequal) return {e.sort, of_operands && !equal(x[0], x[1])};
  if (e.op == Operator::list) {
    std::vector<z3::expr> symbols;
    symbols.reserve(x.size());
    for (const Symbolic& symbol : x) symbols.push_back(symbol.value);
    return list_of(z3_, std::move(symbols));
  }
  if (x[0].sort == Sort::list) return of_lists(e.op, x, defined);
  z3::expr value = x[0].value;
  for (std::size_t i = 1; i < x.size(); ++i) value = combined(e.op, value, x[i].value);
  return {e.sort, e.sort == Sort::truth ? of_operands && value : value};
}

z3::expr DeclarationEncoder::truth(const Expression& e, const SymbolicTuple& c) const {
  z3::expr always = z3_.bool_val(true);
  return encode(e, c, always).value;
}

z3::expr DeclarationEncoder::holds(const Operation& predicate, const SymbolicTuple& c) const {
  if (predicate == Operation{"any"}) return z3_.bool_val(true);
  return truth(storage_.predicates.at(predicate.name), c);
}

z3::expr DeclarationEncoder::is_of_type(const Symbolic& value, const Expression& e,
                                        const Variable& variable) const {
  if (variable.natural) return value.value >= 0;
  std::u32string symbols;
  if (variable.sort == Sort::list) add_symbols(e, storage_, symbols);
  if (symbols.find_first_not_of(variable.alphabet) == std::u32string::npos)
    return z3_.bool_val(true);
  return everywhere(value.value, value.longest, [&](const z3::expr& place) {
    z3::expr among = z3_.bool_val(false);
    for (const z3::expr& symbol : numerals(z3_, variable.alphabet))
      among = among || value.at(place) == symbol;
    return among;
  });
}

std::vector<SymbolicTuple> DeclarationEncoder::after(const InstructionDescription& instruction,
                                                     const SymbolicTuple& c) const {
  const SymbolicTuple guarded{c.defined && holds(instruction.guard, c), c.values};
  if (instruction.action == Operation{"stay"}) return {guarded};
  std::vector<SymbolicTuple> results;
  for (const Assignment& line : storage_.instructions.at(instruction.action.name)) {
    SymbolicTuple& next = results.emplace_back(guarded);
    next.defined = next.defined && truth(line.condition, c);
    for (const auto& [place, e] : line.values) {
      const Symbolic value = encode(e, c, next.defined);
      next.values[place] = value;
      next.defined = next.defined && is_of_type(value, e, storage_.variables[place]);
    }
  }
  return results;
}

SymbolicTuple DeclarationEncoder::image(const std::vector<std::string>& chain,
                                        const SymbolicTuple& c) const {
  SymbolicTuple d = c;
  for (const std::string& name : chain) {
    const DeclaredStrategy& strategy = storage_.strategies.at(name);
    d.defined = d.defined && truth(strategy.condition, c);
    d.values.clear();
    for (const Expression& e : strategy.values) d.values.push_back(encode(e, c, d.defined));
  }
  return d;
}

z3::expr DeclarationEncoder::same(const SymbolicTuple& a, const SymbolicTuple& b) const {
  z3::expr all = a.defined && b.defined;
  for (std::size_t i = 0; i < a.values.size(); ++i) all = all && equal(a.values[i], b.values[i]);
  return all;
}

z3::expr DeclarationEncoder::at_most(const SymbolicTuple& c, long number, long length) const {
  z3::expr all = z3_.bool_val(true);
  for (const Symbolic& one : c.values) {
    if (one.sort == Sort::list) all = all && one.value <= z3_.int_val(length);
    if (one.sort == Sort::number)
      all = all && one.value <= z3_.int_val(number) && one.value >= z3_.int_val(-number);
  }
  return all;
}

z3::expr DeclarationEncoder::undefined_for(const std::vector<std::string>& a,
                                           const std::vector<std::string>& b,
                                           const SymbolicTuple& c) const {
  return image(a, c).defined && !image(b, c).defined;
}

z3::expr DeclarationEncoder::told_apart(const std::vector<std::string>& a,
                                        const std::vector<std::string>& b, const SymbolicTuple& c,
                                        const SymbolicTuple& e) const {
  const SymbolicTuple of_c = image(b, c);
  return same(image(a, c), image(a, e)) && of_c.defined && !same(of_c, image(b, e));
}

Tuple DeclarationEncoder::read(const z3::model& model, const SymbolicTuple& c) const {
  const auto number = [&](const z3::expr& term) {
    const z3::expr value = model.eval(term, true);
    if (value.is_true() || value.is_false()) return mpz_class(value.is_true() ? 1 : 0);
    if (!value.is_numeral()) throw GaveUp("Z3 could not give a value of the declared storage");
    return mpz_class(Z3_get_numeral_string(z3_, value));
  };
  Tuple tuple;
  for (const Symbolic& one : c.values) {
    Datum& datum = tuple.emplace_back(Datum{number(one.value)});
    if (one.sort != Sort::list) continue;
    if (datum.number > kLongestExpanded) throw GaveUp("a list is too long for Z3");
    for (std::size_t i = 0; i < datum.number; ++i)
      datum.list += static_cast<char32_t>(number(one.at(z3_.int_val(i))).get_ui());
    datum.number = 0;
  }
  return tuple;
}

}  // namespace stomata::smt

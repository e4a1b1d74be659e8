#include "stomata/proofs-smt/logic/rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace stomata::smt {
namespace {

std::string applied(const std::string& function, const std::string& arguments) {
  return arguments.empty() ? function : fmt::format("({} {})", function, arguments);
}

Expressions names_in(Expressions variables) {
  for (SExpression& variable : variables) variable = SExpression(variable[0]);
  return variables;
}

/// Whether each call of `function` has one of `parts` at that place, and nothing rebinds them.
bool descends(const SExpression& term, const std::string& function, std::size_t place,
              const Expressions& parts) {
  const auto is_part = [&](const SExpression& one) { return std::ranges::count(parts, one) > 0; };
  if (term.name == function || term.name == "lambda" || term.name == "match") return false;
  if ((term.is("let") || term.is("forall") || term.is("exists")) &&
      std::ranges::any_of(names_in(term[1].items), is_part))
    return false;
  if (term.is(function) && !is_part(term[1 + place])) return false;
  return std::ranges::all_of(term.from(term.is(function) ? 1 : 0), [&](const SExpression& item) {
    return descends(item, function, place, parts);
  });
}

std::string equation(const Expressions& variables, const std::string& left,
                     const std::string& right) {
  return Statement{variables, fmt::format("(= {} {})", left, right), left}.formula();
}

}  // namespace

Statement Statement::of(const SExpression& formula) {
  if (formula.is("forall")) return {formula[1].items, show(formula[2])};
  return {{}, show(formula)};
}

std::string Statement::formula() const {
  if (variables.empty()) return body;
  return fmt::format("(forall ({}) {})", show(variables),
                     trigger.empty() ? body : fmt::format("(! {} :pattern ({}))", body, trigger));
}

std::string Statement::at(const Expressions& terms) const {
  Statement rest = *this;
  std::string values;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    values += fmt::format("({} {})", variables.at(i)[0].name, show(terms[i]));
    rest.variables.erase(rest.variables.begin());
  }
  return terms.empty() ? formula() : fmt::format("(let ({}) {})", values, rest.formula());
}

std::vector<ProofCase> induction(const Statement& statement, const SExpression& variable,
                                 const Expressions& constructors) {
  Statement by_variable = statement;
  std::erase(by_variable.variables, variable);
  by_variable.variables.insert(by_variable.variables.begin(), variable);
  std::vector<ProofCase> cases;
  for (const SExpression& constructor : constructors) {
    Expressions parts;
    std::string before;
    for (const SExpression& field : constructor.from(1)) {
      parts.push_back({.items = {field[0], variable[0]}});
      if (field[1] == variable[1]) before += " " + by_variable.at({parts.back()});
    }
    const std::string& name = constructor[0].name;
    cases.push_back({name, fmt::format("(and true (= {} {}){})", variable[0].name,
                                       applied(name, show(parts)), before)});
  }
  return cases;
}

std::vector<std::string> equations(const SExpression& definition, const Datatypes& datatypes) {
  const std::string& name = definition[1].name;
  const Expressions& parameters = definition[2].items;
  const SExpression& body = definition[4];
  const Expressions arguments = names_in(parameters);
  const auto require = [&](bool sound) {
    if (!sound) throw std::invalid_argument("the definition of " + name + " may not be sound");
  };
  if (!body.is("match")) {
    require(descends(body.is("lambda") ? body[2] : body, name, 0, {}));
    const std::string left = applied(name, show(arguments));
    if (!body.is("lambda")) return {equation(parameters, left, show(body))};
    Expressions variables = parameters;
    variables.push_back(body[1]);
    return {
        equation(variables, fmt::format("(select {} {})", left, body[1][0].name), show(body[2]))};
  }
  const std::ptrdiff_t place = std::ranges::find(arguments, body[1]) - arguments.begin();
  require(place < std::ssize(arguments) && datatypes.contains(parameters[place][1].name));
  std::vector<std::string> all;
  Expressions unmatched = names_in(datatypes.at(parameters[place][1].name));
  for (const SExpression& branch : body.from(2)) {
    const SExpression& constructor = branch[0][0];
    const Expressions fields = branch[0].from(1);
    require(std::erase(unmatched, constructor) == 1 &&
            descends(branch[1], name, place, names_in(fields)));
    Expressions variables = parameters;
    variables.insert(variables.erase(variables.begin() + place), fields.begin(), fields.end());
    Expressions built = arguments;
    built[place] = {applied(constructor.name, show(names_in(fields)))};
    all.push_back(equation(variables, applied(name, show(built)), show(branch[1])));
  }
  return all;
}

}  // namespace stomata::smt

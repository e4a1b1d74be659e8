#include "stomata/proofs-smt/logic/theory.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "stomata/proofs-smt/logic/script.hpp"

namespace stomata::smt {
namespace {

std::string asserted(const std::string& formula) { return "(assert " + formula + ")\n"; }

const SExpression* option(const SExpression& command, const std::string& keyword) {
  const auto found = std::ranges::find(command.items, keyword, &SExpression::name);
  return found == command.items.end() ? nullptr : &command[found - command.items.begin() + 1];
}

}  // namespace

void Theory::run(const SExpression& command) {
  if (std::ranges::count(done_, command) > 0) return;
  if (command.is("prove") || command.is("assume")) {
    const std::string& name = command[1].name;
    if (facts_.contains(name)) throw std::invalid_argument("two facts are called " + name);
    if (command.is("prove")) prove(command);
    Statement& fact = facts_[name] = Statement::of(command[2]);
    if (const SExpression* const when = option(command, ":when")) fact.trigger = show(when->items);
  } else if (command.is("define")) {
    define(command);
  } else if (command[0].name.starts_with("declare-") || command.is("define-sort") ||
             command.is("define-fun")) {
    if (command.is("declare-datatype")) datatypes_[command[1].name] = command[2].items;
    declarations_ += show(command) + "\n";
  } else {
    throw std::invalid_argument("a theory has no command " + show(command[0]));
  }
  done_.push_back(command);
}

Theory& Theory::read(std::string_view text) {
  for (const SExpression& command : script(text)) run(command);
  return *this;
}

bool Theory::extends_by(std::string_view text) {
  try {
    *this = Theory(*this).read(text);
    return true;
  } catch (const NotShown&) {
    return false;
  }
}

void Theory::define(const SExpression& command) {
  Expressions sorts;
  for (const SExpression& parameter : command[2].items) sorts.push_back(parameter[1]);
  declarations_ +=
      fmt::format("(declare-fun {} ({}) {})\n", command[1].name, show(sorts), show(command[3]));
  for (const std::string& equation : equations(command, datatypes_))
    declarations_ += asserted(equation);
}

std::string Theory::cited(const Expressions& citations) const {
  std::string text;
  std::size_t named = 0;
  for (const SExpression& one : citations) {
    const Statement& fact = facts_.at(one.items.empty() ? one.name : one[0].name);
    Expressions values;
    for (std::size_t i = 1; i < one.items.size(); ++i) {
      // Unlike `let`, a definition has Z3 check the sort.
      values.push_back({fmt::format("cited-{}", ++named)});
      text += fmt::format("(define-fun {} () {} {})\n", values.back().name,
                          show(fact.variables.at(i - 1)[1]), show(one[i]));
    }
    text += asserted(fact.at(values));
  }
  return text;
}

void Theory::prove(const SExpression& command) {
  const Statement statement = Statement::of(command[2]);
  std::string query = declarations_;
  std::vector<ProofCase> cases(1);
  const SExpression* const by = option(command, ":by");
  for (const SExpression& variable : statement.variables) {
    query += "(declare-const " + show(variable.items) + ")\n";
    if (by != nullptr && variable[0] == *by)
      cases = induction(statement, variable, datatypes_.at(variable[1].name));
  }
  if (const SExpression* const citations = option(command, ":from")) {
    query += cited(citations->items);
  } else {
    for (const auto& fact : facts_) query += asserted(fact.second.formula());
  }
  for (const auto& [name, supposed] : cases) {
    prover_->refute(label_ + command[1].name + (name.empty() ? "" : "-" + name),
                    query + asserted(supposed) + asserted("(not " + statement.body + ")"));
  }
}

}  // namespace stomata::smt

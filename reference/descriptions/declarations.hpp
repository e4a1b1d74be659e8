#pragma once

#include <gmpxx.h>

#include <compare>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/strategy.hpp"

// A storage that is declared by variables and expressions. docs/storages.md defines their meaning.
namespace stomata {

enum class Sort { number, truth, symbol, list };

/// A value of any sort. A truth is 0 or 1, and a symbol is its place in `Declarations::symbols`.
struct Datum {
  mpz_class number{};
  std::u32string list{};

  bool operator==(const Datum& other) const { return number == other.number && list == other.list; }
  std::strong_ordering operator<=>(const Datum& other) const {
    return number != other.number ? cmp(number, other.number) <=> 0 : list <=> other.list;
  }
};

/// A configuration: the values of the variables, or those of a strategy's expressions.
using Tuple = std::vector<Datum>;

enum class Operator {
  constant,
  variable,
  list,  ///< `[a, b]`, of any number of operands.
  plus,
  minus,
  times,
  div,
  mod,
  min,
  max,
  equal,
  unequal,
  less,
  at_most,
  greater,
  at_least,
  conjunction,
  disjunction,
  negation,
  length,
  head,
  tail,
  last,
  take,
  append
};

struct Expression {
  Operator op = Operator::constant;
  Sort sort = Sort::truth;
  std::vector<Expression> operands{};
  mpz_class value = 1;  ///< Of a constant, or the place of a variable.

  static Expression of(Sort sort, const mpz_class& value) {
    return {Operator::constant, sort, {}, value};
  }
  [[nodiscard]] std::size_t place() const { return value.get_ui(); }
  bool operator==(const Expression&) const = default;
};

struct Variable {
  std::string name;
  Sort sort = Sort::number;
  bool natural = false;
  std::u32string alphabet{};  ///< Of a list.

  bool operator==(const Variable&) const = default;
};

/// One line of an instruction: where the condition holds, its variables change at once.
struct Assignment {
  Expression condition{};
  std::map<std::size_t, Expression> values{};

  bool operator==(const Assignment&) const = default;
};

struct DeclaredStrategy {
  Expression condition{};
  std::vector<Expression> values{};

  bool operator==(const DeclaredStrategy&) const = default;
};

struct Declarations {
  std::vector<Variable> variables{};
  std::vector<Symbol> symbols{};
  std::map<std::string, Expression> predicates{};
  std::map<std::string, std::vector<Assignment>> instructions{};
  std::map<std::string, DeclaredStrategy> strategies{};

  /// The storage is A(S) for the chain A of these strategies. A is the last of them, and is defined
  /// where all are. Its `p?r` is A(p?r).
  std::vector<std::string> applied{};

  bool operator==(const Declarations&) const = default;

  /// With the chain applied too. Throws InputError for a strategy that is not declared.
  [[nodiscard]] Declarations under(const Chain& chain) const;
  /// With nothing applied.
  [[nodiscard]] Declarations plain() const;
  /// Throws InputError for a predicate or instruction that is not declared.
  void require_operations(const TransitionDescription& transition) const;

  /// `x=1 q=[a b]`, or under a strategy `(1, [a b])`.
  [[nodiscard]] std::string show(const Tuple& configuration) const;
};

[[nodiscard]] StorageDescription storage_with(Declarations declarations);

/// The names of the strategies that a storage has as tables or declarations.
[[nodiscard]] std::vector<std::string> own_strategies(const StorageDescription& storage);

}  // namespace stomata

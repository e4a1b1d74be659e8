#pragma once

#include <z3++.h>

#include <functional>

#include "stomata/reference/descriptions/declarations.hpp"

namespace stomata::smt {

/// A value as terms. A list is its length and a function from places to symbols, so that most
/// questions stay in linear arithmetic, which Z3 decides.
struct Symbolic {
  Sort sort;
  z3::expr value;  ///< A truth, or else an integer: the number, the symbol or the length.
  std::function<z3::expr(const z3::expr&)> at{};
  std::size_t longest = SIZE_MAX;  ///< A bound on the length, by the form of the expression.
};

/// A tuple, and the condition under which it exists.
struct SymbolicTuple {
  z3::expr defined;
  std::vector<Symbolic> values{};
};

/// The declarations of a storage as formulas. It refers to its arguments.
class DeclarationEncoder {
 public:
  DeclarationEncoder(z3::context& z3, const Declarations& storage) : z3_(z3), storage_(storage) {}

  /// Any configuration. Its constants are named after `name`, and are added to `constants`.
  [[nodiscard]] SymbolicTuple variable(const std::string& name,
                                       z3::expr_vector* constants = nullptr) const;
  /// That value, with the sorts of `like`.
  [[nodiscard]] SymbolicTuple constant(const Tuple& value, const SymbolicTuple& like) const;

  [[nodiscard]] z3::expr holds(const Operation& predicate, const SymbolicTuple& c) const;
  /// The result of each line.
  [[nodiscard]] std::vector<SymbolicTuple> after(const InstructionDescription& instruction,
                                                 const SymbolicTuple& c) const;
  /// A(c), for the chain of those strategies.
  [[nodiscard]] SymbolicTuple image(const std::vector<std::string>& chain,
                                    const SymbolicTuple& c) const;

  /// Both exist, and are equal.
  [[nodiscard]] z3::expr same(const SymbolicTuple& a, const SymbolicTuple& b) const;
  /// No number exceeds the first bound in absolute value, and no list is longer than the second.
  [[nodiscard]] z3::expr at_most(const SymbolicTuple& c, long number, long length) const;

  // Of two configurations c and e, and two chains A and B.
  /// A is defined on c, and B is not.
  [[nodiscard]] z3::expr undefined_for(const std::vector<std::string>& a,
                                       const std::vector<std::string>& b,
                                       const SymbolicTuple& c) const;
  /// A(c) = A(e), but B is defined on just one of them, or gives them different images.
  [[nodiscard]] z3::expr told_apart(const std::vector<std::string>& a,
                                    const std::vector<std::string>& b, const SymbolicTuple& c,
                                    const SymbolicTuple& e) const;

  /// Throws GaveUp for a very long list.
  [[nodiscard]] Tuple read(const z3::model& model, const SymbolicTuple& c) const;

 private:
  /// Narrows `defined` to where the expression is.
  Symbolic encode(const Expression& e, const SymbolicTuple& c, z3::expr& defined) const;
  Symbolic of_lists(Operator op, const std::vector<Symbolic>& x, z3::expr& defined) const;
  [[nodiscard]] z3::expr truth(const Expression& e, const SymbolicTuple& c) const;
  [[nodiscard]] z3::expr equal(const Symbolic& a, const Symbolic& b) const;
  /// Whether each place of the list passes.
  [[nodiscard]] z3::expr everywhere(const z3::expr& length, std::size_t longest,
                                    const std::function<z3::expr(const z3::expr&)>& passes) const;
  [[nodiscard]] z3::expr is_of_type(const Symbolic& value, const Expression& e,
                                    const Variable& variable) const;

  z3::context& z3_;
  const Declarations& storage_;
};

}  // namespace stomata::smt

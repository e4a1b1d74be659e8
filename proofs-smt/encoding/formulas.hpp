#pragma once

#include <z3++.h>

#include <cstddef>
#include <string>
#include <vector>

#include "stomata/reference/computable/metering/spending.hpp"

/// Finite sets and relations whose members Z3 chooses. Nothing here simplifies a formula: a lemma
/// is reused by substitution, which must give the very formula that building it anew would.
namespace stomata::smt {

using Formula = z3::expr;
using Term = z3::expr;
using Set = std::vector<Formula>;
using Relation = std::vector<Set>;

/// make(0), …, make(n − 1).
template <class Make>
auto each(std::size_t n, Make make) {
  std::vector<decltype(make(n))> all;
  reference::spend(16 * n);
  for (std::size_t i = 0; i < n; ++i) all.push_back(make(i));
  return all;
}

template <class T>
void append(std::vector<T>& list, const std::vector<T>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

[[nodiscard]] std::vector<Term> joined(const std::vector<std::vector<Term>>& lists);
[[nodiscard]] z3::expr_vector as_z3(z3::context& z3, const std::vector<Term>& terms);
[[nodiscard]] Formula all_of(z3::context& z3, const std::vector<Formula>& formulas);
[[nodiscard]] Formula any_of(z3::context& z3, const std::vector<Formula>& formulas);

template <class Make>
Formula for_all(z3::context& z3, std::size_t n, Make make) {
  return all_of(z3, each(n, make));
}

template <class Make>
Formula for_some(z3::context& z3, std::size_t n, Make make) {
  return any_of(z3, each(n, make));
}

[[nodiscard]] Term number(z3::context& z3, std::size_t value);
[[nodiscard]] Term integer_named(z3::context& z3, const std::string& name, std::size_t index);
[[nodiscard]] Set set_named(z3::context& z3, const std::string& name, std::size_t n);
[[nodiscard]] Relation relation_named(z3::context& z3, const std::string& name, std::size_t n);

[[nodiscard]] Formula nonempty(const Set& set);
[[nodiscard]] Formula at_most_one(const Set& set);
[[nodiscard]] Formula subset(const Set& a, const Set& b);
[[nodiscard]] Formula equal(const Set& a, const Set& b);
[[nodiscard]] Formula equal(const Relation& r, const Relation& s);
[[nodiscard]] Set intersection(const Set& a, const Set& b);
/// The set of only the first member, if there is one.
[[nodiscard]] Set first_of(const Set& set);

/// Sec. 2: r(A), r⁻¹ and r ; s.
[[nodiscard]] Set image(const Relation& r, const Set& set);
[[nodiscard]] Relation inverse(const Relation& r);
[[nodiscard]] Relation compose(const Relation& r, const Relation& s);

[[nodiscard]] Formula is_partial_function(const Relation& a);
[[nodiscard]] Formula is_total(const Relation& a);
[[nodiscard]] Formula is_injective(const Relation& a);

}  // namespace stomata::smt

#include "stomata/proofs-smt/encoding/formulas.hpp"

namespace stomata::smt {

std::vector<Term> joined(const std::vector<std::vector<Term>>& lists) {
  std::vector<Term> all;
  for (const std::vector<Term>& list : lists) append(all, list);
  return all;
}

z3::expr_vector as_z3(z3::context& z3, const std::vector<Term>& terms) {
  z3::expr_vector vector(z3);
  for (const Term& term : terms) vector.push_back(term);
  return vector;
}

// SMT-LIB wants at least two arguments for `and` and `or`.
Formula all_of(z3::context& z3, const std::vector<Formula>& formulas) {
  if (formulas.size() < 2) return formulas.empty() ? z3.bool_val(true) : formulas.front();
  return z3::mk_and(as_z3(z3, formulas));
}

Formula any_of(z3::context& z3, const std::vector<Formula>& formulas) {
  if (formulas.size() < 2) return formulas.empty() ? z3.bool_val(false) : formulas.front();
  return z3::mk_or(as_z3(z3, formulas));
}

Term number(z3::context& z3, std::size_t value) { return z3.int_val(std::uint64_t{value}); }

Term integer_named(z3::context& z3, const std::string& name, std::size_t index) {
  return z3.int_const((name + "_" + std::to_string(index)).c_str());
}

Set set_named(z3::context& z3, const std::string& name, std::size_t n) {
  return each(
      n, [&](std::size_t c) { return z3.bool_const((name + "_" + std::to_string(c)).c_str()); });
}

Relation relation_named(z3::context& z3, const std::string& name, std::size_t n) {
  return each(n, [&](std::size_t c) { return set_named(z3, name + "_" + std::to_string(c), n); });
}

Formula nonempty(const Set& set) { return any_of(set.front().ctx(), set); }

Formula at_most_one(const Set& set) {
  z3::context& z3 = set.front().ctx();
  return for_all(z3, set.size(), [&](std::size_t c) {
    return for_all(z3, c, [&](std::size_t d) { return !(set[c] && set[d]); });
  });
}

Formula subset(const Set& a, const Set& b) {
  return for_all(a.front().ctx(), a.size(), [&](std::size_t c) { return z3::implies(a[c], b[c]); });
}

Formula equal(const Set& a, const Set& b) {
  return for_all(a.front().ctx(), a.size(), [&](std::size_t c) { return a[c] == b[c]; });
}

Formula equal(const Relation& r, const Relation& s) {
  return for_all(r[0][0].ctx(), r.size(), [&](std::size_t c) { return equal(r[c], s[c]); });
}

Set intersection(const Set& a, const Set& b) {
  return each(a.size(), [&](std::size_t c) { return a[c] && b[c]; });
}

Set first_of(const Set& set) {
  return each(set.size(), [&](std::size_t c) {
    return set[c] && for_all(set[c].ctx(), c, [&](std::size_t d) { return !set[d]; });
  });
}

Set image(const Relation& r, const Set& set) {
  return each(r.size(), [&](std::size_t to) {
    return nonempty(each(r.size(), [&](std::size_t from) { return set[from] && r[from][to]; }));
  });
}

Relation inverse(const Relation& r) {
  return each(r.size(), [&](std::size_t to) {
    return each(r.size(), [&](std::size_t from) { return r[from][to]; });
  });
}

Relation compose(const Relation& r, const Relation& s) {
  return each(r.size(), [&](std::size_t from) { return image(s, r[from]); });
}

Formula is_partial_function(const Relation& a) {
  return for_all(a[0][0].ctx(), a.size(), [&](std::size_t c) { return at_most_one(a[c]); });
}

Formula is_total(const Relation& a) {
  return for_all(a[0][0].ctx(), a.size(), [&](std::size_t c) { return nonempty(a[c]); });
}

Formula is_injective(const Relation& a) { return is_partial_function(inverse(a)); }

}  // namespace stomata::smt

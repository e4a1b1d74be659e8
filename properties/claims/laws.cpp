#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "stomata/properties/claims/statements.hpp"

namespace stomata::properties {
namespace {

struct Law {
  const char* text;
  bool holds;
};

/// Asks about the weights of each three transitions in a row, and about values made from them. It
/// is nontrivial if some three differ.
template <class Laws>
Verdict for_triples(const Case& x, const std::string& remark, const Laws& laws) {
  const auto& transitions = x.m.automaton.transitions;
  Verdict verdict;
  for (std::size_t i = 0; i < transitions.size(); ++i) {
    const Weight& p = transitions[i].weight;
    const Weight& q = transitions[(i + 1) % transitions.size()].weight;
    const Weight& r = transitions[(i + 2) % transitions.size()].weight;
    for (const auto& [a, b, c] : {std::array{p, q, r}, std::array{p * q + r, q + r, r * p}}) {
      for (const Law& law : laws(a, b, c)) {
        if (law.holds) continue;
        return Verdict::failed(fmt::format("{} is false for a = {}, b = {} and c = {} {}", law.text,
                                           a.show(), b.show(), c.show(), remark));
      }
    }
    verdict &= Verdict::held(p != q || q != r);
  }
  return verdict;
}

}  // namespace

Verdict semiring_laws(const Case& x) {
  const AnySemiring& k = *x.m.automaton.semiring;
  const Weight zero = k.zero();
  const Weight one = k.one();
  const auto laws = [&](const Weight& a, const Weight& b, const Weight& c) {
    const std::optional<Weight> star = a.star();
    return std::vector<Law>{
        {"(a + b) + c = a + (b + c)", (a + b) + c == a + (b + c)},
        {"a + b = b + a", a + b == b + a},
        {"a + 0 = a", a + zero == a},
        {"(a · b) · c = a · (b · c)", (a * b) * c == a * (b * c)},
        {"a · 1 = a = 1 · a", a * one == a && one * a == a},
        {"a · 0 = 0 = 0 · a", a * zero == zero && zero * a == zero},
        {"a · (b + c) = a · b + a · c", a * (b + c) == a * b + a * c},
        {"(a + b) · c = a · c + b · c", (a + b) * c == a * c + b * c},
        {"a* = 1 + a · a* = 1 + a* · a",
         !star || (*star == one + a * *star && *star == one + *star * a)},
        {"a · b = b · a", !k.laws().commutative || a * b == b * a},
        {"a + a = a", !k.laws().idempotent || a + a == a},
        {"a + b = max(a, b)", !k.laws().selective || a + b == std::max(a, b)},
        {"read(write(a)) = a", std::is_eq(k.compare_shown(k.read(a.write()).show(), a.show()))},
    };
  };
  return for_triples(x, "in " + std::string(k.name()), laws);
}

Verdict order_laws(const Case& x) {
  const Weight zero = x.m.automaton.semiring->zero();
  return for_triples(x, x.order(), [&](const Weight& a, const Weight& b, const Weight& c) {
    const bool below = x.leq(a, b);
    return std::vector<Law>{
        {"0 ≤ a", x.leq(zero, a)},
        {"a ≤ b or b ≤ a", below || x.leq(b, a)},
        {"a ≤ b ≤ a ⟺ a = b", (below && x.leq(b, a)) == (a == b)},
        {"a ≤ b ≤ c ⟹ a ≤ c", !below || !x.leq(b, c) || x.leq(a, c)},
        {"a ≤ b ⟹ a + c ≤ b + c", !below || x.leq(a + c, b + c)},
        {"a ≤ b ⟹ a · c ≤ b · c", !below || x.leq(a * c, b * c)},
        {"a ≤ b ⟹ c · a ≤ c · b", !below || x.leq(c * a, c * b)},
    };
  });
}

}  // namespace stomata::properties

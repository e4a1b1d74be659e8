#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <string_view>

namespace stomata {

/// How a semiring lies inside (ℝ≥0 ∪ {∞}, +, ×), if it does. Its literals are then numbers.
/// Under `products`, only the product is that of the reals.
enum class Embedding { none, naturals, reals, negative_logarithms, products };

/// What a semiring declares. Algorithms choose their method from this, and tests check it.
struct Laws {
  bool commutative = false;  ///< a · b = b · a
  bool idempotent = false;   ///< a + a = a
  bool selective = false;    ///< a + b is the greater of the two, so a sum is a best run's weight.
  Embedding embedding = Embedding::none;

  /// Whether weights add as the reals that they stand for, so that a sum may have to be rounded.
  [[nodiscard]] constexpr bool adds_reals() const {
    return embedding == Embedding::reals || embedding == Embedding::negative_logarithms;
  }
};

/// Sec. 2: a complete semiring, positively ordered by the total order `leq`. Greater is better.
///
/// `star(a)` is the sum of all aⁿ, or nothing if `Value` cannot hold it. `read` throws InputError
/// outside the carrier, and `write` is its inverse. `samples` are literals for random instances.
///
/// Optional: `show(a)`, a shorter form than `write`; `compare_shown(text, text)`, if that form
/// rounds; and `cost(a)`, a double that falls as a improves, with cost(a·b) = cost(a) + cost(b).
/// A cost of NaN says that no double will do. Unless the product is that of the reals, the cost is
/// the literal, but for its sign. An operation that makes a weight grow calls `afford` first.
template <class K>
concept Semiring = requires(const typename K::Value& a, std::string_view text) {
  { K::name } -> std::convertible_to<std::string_view>;
  { K::laws } -> std::convertible_to<Laws>;
  { K::samples[0] } -> std::convertible_to<std::string_view>;
  { K::zero() } -> std::same_as<typename K::Value>;
  { K::one() } -> std::same_as<typename K::Value>;
  { K::plus(a, a) } -> std::same_as<typename K::Value>;
  { K::times(a, a) } -> std::same_as<typename K::Value>;
  { K::star(a) } -> std::same_as<std::optional<typename K::Value>>;
  { K::leq(a, a) } -> std::same_as<bool>;
  { K::read(text) } -> std::same_as<typename K::Value>;
  { K::write(a) } -> std::same_as<std::string>;
  { a == a } -> std::same_as<bool>;
};

}  // namespace stomata

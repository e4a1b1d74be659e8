#pragma once

#include <memory>

#include "stomata/reference/descriptions/declarations.hpp"

namespace stomata {

/// A configuration of A(S), with a configuration of S that shows why it is given.
struct Witnessed {
  Tuple value;
  Tuple preimage;
};

/// Def. 14 for a declared storage S and the chain A that is applied to it, which may be empty. The
/// answers come from an SMT solver, which the engines do not link: see `smt::serve_declarations`.
/// Each function charges the BudgetScope, and throws GaveUp where the solver cannot tell. Several
/// threads may ask at once.
class DeclaredImage {
 public:
  using Source = std::shared_ptr<const DeclaredImage> (*)(const Declarations&);

  virtual ~DeclaredImage() = default;

  /// Throws GaveUp if no source is set.
  [[nodiscard]] static std::shared_ptr<const DeclaredImage> of(const Declarations& declarations);
  /// As `of`, for `storage.under(chain)`. Throws InputError unless each strategy is a function on
  /// the image of those before it, and is defined on the initial configuration.
  [[nodiscard]] static std::shared_ptr<const DeclaredImage> of(const Declarations& storage,
                                                               const Chain& chain);
  static void set_source(Source source);
  [[nodiscard]] static bool has_source();

  [[nodiscard]] virtual const Declarations& declarations() const = 0;

  /// A(c_i), unless it is undefined.
  [[nodiscard]] virtual std::optional<Tuple> initial() const = 0;
  /// A(r)(d), sorted, each with a preimage of d that r takes there. A(p) is the domain of
  /// A(p?stay).
  [[nodiscard]] virtual std::vector<Witnessed> step(const Tuple& d,
                                                    const InstructionDescription& r) const = 0;
  /// Whether A(r) and A(s) are the same set.
  [[nodiscard]] virtual bool equal(const InstructionDescription& r,
                                   const InstructionDescription& s) const = 0;

  /// Whether the image of A is known to be finite.
  [[nodiscard]] virtual bool is_finite() const = 0;
  /// The image of A, sorted, unless it is too large to list.
  [[nodiscard]] virtual std::optional<std::vector<Witnessed>> values() const = 0;

  // These two compare A with the chain B of another image of S.
  /// A configuration on which A is defined, and B is not.
  [[nodiscard]] virtual std::optional<Tuple> undefined_for(const Declarations& b) const = 0;
  /// Two configurations with one image under A, which B tells apart.
  [[nodiscard]] virtual std::optional<std::pair<Witnessed, Witnessed>> told_apart_by(
      const Declarations& b) const = 0;

  /// Configurations of S, one for each way in which its predicates can hold, its instructions be
  /// defined, and their results be equal. Operations that agree on these agree everywhere.
  [[nodiscard]] virtual std::vector<Tuple> representatives() const = 0;
};

}  // namespace stomata

#include "stomata/analysis/proofs/equality.hpp"

#include "stomata/analysis/proofs/attempt.hpp"
#include "stomata/optimized/image/recursion.hpp"
#include "stomata/optimized/proofs/induction.hpp"
#include "stomata/reference/all_words/proofs.hpp"

namespace stomata::analysis {

bool needs_induction(const Model& model) {
  if (const auto* grammar = std::get_if<Grammar>(&model))
    return is_context_free(*grammar) && optimized::has_self_embedding(*grammar);
  const StorageKind kind = kind_of(std::get<AutomatonDescription>(model).storage);
  return kind == StorageKind::count || kind == StorageKind::pushdown;
}

std::optional<Inclusions> prove_inclusions(const certificates::Subject& left,
                                           const certificates::Subject& right,
                                           std::array<bool, 2> wanted, double steps,
                                           const Limits& limits) {
  for (const certificates::Subject* side : {&left, &right}) {
    const auto* grammar = std::get_if<Grammar>(&side->model());
    if (!side->approx().empty() || (grammar != nullptr && !is_context_free(*grammar)))
      return std::nullopt;
  }
  return attempt(steps, limits,
                 [&](Budget& budget) -> std::optional<Inclusions> {
                   const CfgPair pair = pair_of(left, right);
                   Inclusions proofs;
                   for (const std::size_t side : {0, 1}) {
                     if (!wanted.at(side)) continue;
                     std::optional<InclusionProof>& proof = proofs.at(side) =
                         optimized::prove_inclusion(pair, side, budget);
                     if (!proof) return std::nullopt;
                     certificates::check_inclusion(pair, side, *proof);
                   }
                   return proofs;
                 })
      .value_or(std::nullopt);
}

}  // namespace stomata::analysis

#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "stomata/analysis/answers/solver.hpp"
#include "stomata/optimized/traits.hpp"

// What any model, grammar or automaton, becomes under strategies.
namespace stomata::analysis {

/// Receives a message for the user: its kind, `note` or `warning`, and its text.
using Remark = std::function<void(std::string_view kind, std::string_view text)>;

/// The values of a flag such as `--approx`.
[[nodiscard]] Chain read_chain(const std::vector<std::string>& strategies, const Model& model);

/// The model's automaton, and what the chain means on its storage.
[[nodiscard]] std::pair<AutomatonDescription, Chain> as_automaton(const Model& model,
                                                                  const Chain& chain,
                                                                  const Limits& limits);

/// If the chain is `regular` or `embed` on a CFG, A(M) as a grammar.
[[nodiscard]] std::optional<Grammar> unfolded(const Model& model, const Chain& chain,
                                              const Limits& limits, const Remark& remark);

/// A(M) for the model's automaton M; with no strategy, M itself.
[[nodiscard]] AutomatonDescription approximation(const Model& model, const Chain& chain,
                                                 const Limits& limits);

/// A(M) as the model whose runs `parse --approx` shows: a grammar if it unfolds.
[[nodiscard]] Model approximated(const Model& model, const Chain& chain, const Limits& limits,
                                 const Remark& remark);

[[nodiscard]] optimized::Traits traits_of(const Model& model, const Chain& chain,
                                          const Limits& limits);

/// Throws InputError if the chain does not apply.
void require_applicable(const Model& model, const Chain& chain, const Limits& limits);

/// The reference gets more effort if it answers alone than if it only checks.
[[nodiscard]] Solver solver_for(const Model& model, Settings settings, EngineChoice engine);
/// As above, but builds the reference only when it is first needed.
[[nodiscard]] Solver solver_for(std::shared_ptr<const Model> model, Settings settings,
                                EngineChoice engine);

}  // namespace stomata::analysis

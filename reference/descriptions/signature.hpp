#pragma once

#include <string>
#include <vector>

namespace stomata {

enum class Argument { symbol, child_number };

struct OperationSignature {
  std::string name;
  std::vector<Argument> arguments{};
};

/// What a file may say about a storage. A name may stand twice, as `pop` and `pop(γ)` do.
struct StorageSignature {
  std::string name;
  bool has_symbols = false;
  std::vector<OperationSignature> predicates{};    ///< Besides `any`.
  std::vector<OperationSignature> instructions{};  ///< Besides `stay`.
};

/// A K is at least 1, and a number of levels at least 0.
enum class Parameter { none, optional_k, required_k, labels, optional_levels, required_levels };

struct StrategySignature {
  std::string name;
  Parameter parameter = Parameter::none;
  std::vector<std::string> storages{};  ///< The kinds of configuration it applies to.
};

/// The catalogue's storages and strategies, in its order.
[[nodiscard]] const std::vector<StorageSignature>& storage_signatures();
[[nodiscard]] const std::vector<StrategySignature>& strategy_signatures();

}  // namespace stomata

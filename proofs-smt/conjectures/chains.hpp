#pragma once

#include <map>
#include <optional>

#include "stomata/reference/descriptions/strategy.hpp"

namespace stomata::smt {

/// A configuration, as a term of the theories, and the condition under which it exists.
struct Mapped {
  std::string sort;
  std::string value;
  std::string defined = "true";
};

/// Puts strategies into terms, and gathers the script that gives those terms their meaning.
class ChainEncoder {
 public:
  /// The variable `c`, as a configuration of that kind of storage. Nothing if it has no theory.
  std::optional<Mapped> variable(const std::string& kind);
  /// Nothing if a strategy has no theory for the sort that it meets.
  std::optional<Mapped> apply(const Chain& chain, Mapped configuration);
  std::string symbol(const Symbol& name);

  [[nodiscard]] std::string script() const;

 private:
  std::string prefix_for(const StrategyDescription& strategy, const std::string& theory);

  std::map<Symbol, std::string> symbols_;
  std::map<std::string, std::string> prefixes_;
  std::string includes_;
};

}  // namespace stomata::smt

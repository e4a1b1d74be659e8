#pragma once

#include "stomata/analysis/answers/solver.hpp"
#include "stomata/analysis/explanation/explain.hpp"
#include "stomata/formats/reading/loaded.hpp"

namespace stomata::analysis {

/// An explanation with all that its page needs.
struct Account {
  Explained explained;
  std::optional<AutomatonDescription> approximation{};
  std::shared_ptr<const formats::jflap::Machine> machine{};  ///< If the steps are its moves.
  bool partial = false;
  std::vector<std::string> disagreements{};  ///< Of the engines.
};

/// Asks the engines what the inquiry lacks, and explains it. Without a strategy, the runs are also
/// told in the terms of the file. Throws InputError for a strategy that does not apply.
[[nodiscard]] Account inquire(const formats::Loaded& file, Inquiry inquiry, EngineChoice engine);

}  // namespace stomata::analysis

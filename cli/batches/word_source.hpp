#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "stomata/cli/options/flags.hpp"
#include "stomata/formats/words.hpp"

namespace stomata::cli {

/// One shard of the WORD operands, or if there are none, of the lines of standard input.
class WordSource {
 public:
  WordSource(std::vector<std::string> operands, const Workers& workers);

  /// The text of the next word.
  [[nodiscard]] std::optional<std::string> next();

  [[nodiscard]] const std::vector<std::string>& operands() const { return operands_; }
  /// Someone types the words.
  [[nodiscard]] bool interactive() const;
  /// The number of words, for a progress bar; 0 for a pipe or a terminal.
  [[nodiscard]] std::size_t estimate() const;

 private:
  std::vector<std::string> operands_;
  Workers workers_;
  formats::LineReader lines_;
  std::size_t seen_ = 0;
};

}  // namespace stomata::cli

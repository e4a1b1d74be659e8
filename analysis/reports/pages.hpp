#pragma once

#include <string>

#include "stomata/analysis/explanation/inquire.hpp"

// Each is one HTML file that needs nothing else.
namespace stomata::analysis {

[[nodiscard]] std::string page_of(const std::string& title, const Account& account);

struct PageSide {
  std::string name;  ///< What its finding calls it.
  const formats::Loaded* file = nullptr;
  bool secret = false;    ///< Only its finding is shown. It is a key, and the other side an answer.
  std::string listing{};  ///< The text of its file, if the page is to show it.
};

/// The verdict of a comparison, and the witness on both sides if there is one.
[[nodiscard]] std::string comparison_page(const PageSide& left, const PageSide& right,
                                          const std::string& verdict,
                                          const std::optional<Word>& witness, const Limits& limits);

/// A verdict of `decide unambiguous`, and the first two runs on its witness side by side.
[[nodiscard]] std::string ambiguity_page(
    const PageSide& side, const std::string& verdict, const std::optional<Word>& witness,
    const Limits& limits, const char* heading_without_witness = "No word with two runs was found");

}  // namespace stomata::analysis

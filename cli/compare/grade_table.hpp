#pragma once

#include "stomata/cli/compare/request.hpp"

namespace stomata::cli {

/// What became of one answer.
struct Grade {
  std::string verdict;
  std::string text;
  std::string json;
  Exit exit;
  std::string scope{};
  std::string witness{};
  bool differs_beyond = false;  ///< It is equal up to the length, but known to be wrong.
  Strings warnings{};
  std::string page{};
};

/// Prints a row for each answer, as text, JSON or CSV, and then the counts.
class GradeTable {
 public:
  GradeTable(const Strings& files, const CompareFlags& flags);

  void add(const std::string& file, const Grade& grade);
  [[noreturn]] void finish() const;

 private:
  const CompareFlags& flags_;
  std::size_t columns_ = 0;
  std::map<std::string, std::size_t> verdicts_;
  std::size_t wrong_beyond_ = 0;
  std::set<Exit> exits_;
};

}  // namespace stomata::cli

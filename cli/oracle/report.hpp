#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "stomata/properties/campaigns/campaign.hpp"
#include "stomata/properties/oracle/shrinking.hpp"

namespace stomata::cli {

struct OracleReport {
  properties::oracle::Syllabus syllabus;
  std::uint64_t seed = 0;
  std::string shard{};
  bool tested = false;  ///< There was a program, not only a corpus to write.
  properties::Report counts{};
  std::optional<properties::oracle::Failure> failure{};
  std::string replay{};

  /// The program never confirmed a word that has a run.
  [[nodiscard]] bool unknown() const { return tested && !failure && counts.nontrivial == 0; }
};

[[nodiscard]] std::string oracle_text(const OracleReport& report);
[[nodiscard]] std::string oracle_json(const OracleReport& report);

/// The exam's files, and then its words as `.words`, one to a line.
[[nodiscard]] properties::oracle::Files files_and_words(const properties::oracle::Exam& exam);

/// Writes those and the `.answers` as `folder/name.*`, and makes the folder if need be.
void save_exam(const properties::oracle::Exam& exam, const std::string& folder,
               const std::string& name);

}  // namespace stomata::cli

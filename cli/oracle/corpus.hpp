#pragma once

#include "stomata/properties/oracle/exam.hpp"

namespace stomata::cli {

/// The exam's files, and then its words as `.words`, one to a line.
[[nodiscard]] properties::oracle::Files files_and_words(const properties::oracle::Exam& exam);

/// Writes those and the `.answers` as `folder/name.*`, and makes the folder if need be.
void save_exam(const properties::oracle::Exam& exam, const std::string& folder,
               const std::string& name);

}  // namespace stomata::cli

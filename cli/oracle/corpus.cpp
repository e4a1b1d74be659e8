#include "stomata/cli/oracle/corpus.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "stomata/cli/terminal/files.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/words.hpp"
#include "stomata/properties/oracle/grading.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::cli {

using properties::oracle::File;
using properties::oracle::Files;
using properties::oracle::Question;
using properties::oracle::TestCase;

Files files_and_words(const TestCase& test) {
  Files files = test.files;
  files.push_back({".words", ""});
  const formats::Alphabet alphabet(*test.written, false);
  for (const Word& word : test.source.words) {
    files.back().text += (word.empty() ? "" : alphabet.write(word)) + "\n";
  }
  return files;
}

void save_test(const TestCase& test, const std::string& folder, const std::string& name) {
  Files files = files_and_words(test);
  files.push_back({".answers", ""});
  for (const Question& question : test.questions) {
    files.back().text += expected_line(question) + "\n";
  }
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw InputError(fmt::format("cannot make the folder {}: {}", folder, error.message()));
  std::vector<OutputFile> outputs;
  for (const File& file : files)
    outputs.push_back({std::filesystem::path(folder) / (name + file.extension), file.text});
  write_files(outputs);
}

}  // namespace stomata::cli

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace stomata::testing {

using Strings = std::vector<std::string>;

struct Outcome {
  int code = -1;
  std::string out;
  std::string err;

  /// For each line of JSON that has it, the value at a pointer such as `/runs/0/weight`. A string
  /// comes without quotes, and anything else as JSON.
  [[nodiscard]] Strings values(const std::string& pointer) const;
};

/// Runs a shell command in the checkout, where `stomata` is the built program, `$T` is a folder of
/// the current test's own, and `input` is standard input.
Outcome shell(const std::string& command, const std::string& input = "");

/// The path of a file of the real data, or nothing if it is absent. See docs/performance.md.
[[nodiscard]] std::optional<std::string> data_file(const std::string& name);

/// Writes a file in `$T`, and returns its path.
std::string scratch_file(const std::string& name, const std::string& text);

[[nodiscard]] std::string read_file(const std::string& path);
[[nodiscard]] Strings lines_of(const std::string& text);
[[nodiscard]] std::string join_lines(const Strings& lines);

/// Every string of those characters up to a length, shortest first.
[[nodiscard]] Strings all_strings(const std::string& letters, std::size_t length);

/// The `weight` of each word under those arguments. Fails the test unless all are exact.
[[nodiscard]] Strings exact_weights(const std::string& arguments, const Strings& words);

/// A tree-stack automaton that has no run on `a`, although its approximation `cf` has, and whose
/// search never ends. The word `b` has a run.
[[nodiscard]] std::string undecided_automaton();

}  // namespace stomata::testing

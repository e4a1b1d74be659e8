#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace stomata::cli {

enum class Exit {
  done = 0,
  refuted = 1,  ///< A claim is false, or engines or files disagree.
  bad_input = 2,
  partial = 3,
};

/// A known fault outranks an unknown answer.
[[nodiscard]] constexpr Exit outcome(bool refuted, bool partial) {
  if (refuted) return Exit::refuted;
  return partial ? Exit::partial : Exit::done;
}

/// Writes to standard output at once, so that a pipe sees each answer and an interrupt loses none.
/// Throws InputError if that fails.
void print(std::string_view text);

/// Writes to standard error.
void print_aside(std::string_view text);

/// `stomata: <kind>: <text>` on standard error.
void remark(std::string_view kind, std::string_view text);

/// Replaces the file by the whole text, or throws InputError and leaves it as it was.
void write_file(const std::string& path, std::string_view text);

struct OutputFile {
  std::string path;
  std::string_view text;
};

/// The same for files that belong together: none is replaced before all are on the disk.
void write_files(const std::vector<OutputFile>& files);

/// Ends the process without unwinding the stack: freeing a large grammar only costs time.
[[noreturn]] void finish(Exit code);

}  // namespace stomata::cli

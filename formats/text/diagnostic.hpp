#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stomata/reference/limits/error.hpp"

namespace stomata::formats {

/// Reads `file:line:column: what is wrong`, then the line, then a caret under the place.
class SourceError : public InputError {
 public:
  using InputError::InputError;

  std::size_t offset = 0;  ///< Of the place, in bytes.
};

/// A decoded text and its name. A place is a view into `text`, so that readers count no lines.
struct Source {
  std::string_view name;
  std::string_view text;

  [[nodiscard]] std::size_t line_of(std::string_view place) const;

  /// `file:line:column: what`. Lines and columns count from 1, columns in characters.
  [[nodiscard]] std::string locate(std::string_view place, std::string_view what) const;

  /// Throws SourceError.
  [[noreturn]] void fail(std::string_view place, std::string_view what) const;
};

/// The texts of a model that spans several files.
struct Sources {
  std::vector<Source> files;

  /// The one that `place` is a view into.
  [[nodiscard]] const Source& of(std::string_view place) const;

  /// `line 3`, or `line 3 of FILE` in a message about a place `from` in another file.
  [[nodiscard]] std::string line_of(std::string_view place, std::string_view from) const;
};

/// The candidate that `typed` most likely stands for: one that differs in case, by a slip for
/// every three letters, or by an ending left off.
[[nodiscard]] std::optional<std::string> near_miss(std::string_view typed,
                                                   const std::vector<std::string>& candidates);

/// The end of a message: `; did you mean 'x'?`, or else `; the <kinds> are a, b, c`.
[[nodiscard]] std::string suggest(std::string_view typed,
                                  const std::vector<std::string>& candidates,
                                  std::string_view kinds);

/// `a, b, c`, cut short with `and 5 more` after `most` names.
[[nodiscard]] std::string list_names(const std::vector<std::string>& names, std::size_t most);

}  // namespace stomata::formats

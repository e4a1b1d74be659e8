#pragma once

#include <array>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats {

inline constexpr std::array<std::string_view, 7> kKeywords{
    "storage", "semiring", "initial", "final", "predicate", "instruction", "strategy"};

/// A keyword only on a declared storage. In any other file it may name a state.
inline constexpr std::string_view kVariableKeyword = "variable";

/// A name without its quotes, and where it stands.
struct Name {
  std::string text;
  std::string_view place;
  bool quoted = false;

  /// Whether it is that keyword, in any case.
  [[nodiscard]] bool is_bare(std::string_view word) const {
    return !quoted && lower_case(text) == word;
  }
};

/// `name` or `name(argument,…)`, not yet checked against a storage.
struct Call {
  Name name;
  std::vector<Name> arguments{};
  std::string_view place{};
};

/// The tokens of one line of a `.wsa` file. What it cannot find is a SourceError.
class Scanner {
 public:
  Scanner(const Source& source, std::string_view line) : source_(source), rest_(line) {}

  /// Whether only blanks and a comment are left.
  [[nodiscard]] bool at_end();

  /// Takes `token` if it comes next.
  bool accept(std::string_view token);

  /// A quoted name, or a bare one up to a blank or one of `stops`. Messages call it `what`.
  Name name(std::string_view what, std::initializer_list<std::string_view> stops = {});

  Call call(std::string_view what);

  /// A name in a list, where a comma at its end is a slip.
  Name item(std::string_view what, std::initializer_list<std::string_view> stops = {});

  /// The items up to the end of the line.
  std::vector<Name> items(std::string_view what);

  /// Fails at the next token, or at the end of the line.
  [[noreturn]] void expected(std::string_view what);

  /// The name in the quotes that come next, whatever follows it.
  Name quoted();

  /// What is not yet scanned.
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  Name argument();

  Source source_;
  std::string_view rest_;
};

/// A line, scanned up to the end of its first name.
struct ScannedLine {
  Name first;
  Scanner rest;

  /// Scans the name that a `predicate`, `instruction` or `strategy` line declares.
  Name own_name(const Source& source);
};

/// The name as a Scanner reads it back, in any place of a line.
[[nodiscard]] std::string quote_if_needed(std::string_view name);
[[nodiscard]] std::string quote(std::string_view name);

}  // namespace stomata::formats

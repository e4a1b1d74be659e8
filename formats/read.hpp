#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/grammar.hpp"
#include "stomata/reference/descriptions/model.hpp"

namespace stomata::formats {

using stomata::Model;

/// How a JFLAP pushdown automaton accepts, which its file does not say.
enum class Acceptance { final_state, empty_stack };

/// The flags of the same names. One that does not apply to the file is an error.
struct ReadOptions {
  std::optional<std::string> semiring{};
  std::optional<std::string> start{};
  std::optional<std::string> lexicon{};
  std::optional<std::string> symbols{};
  std::optional<std::string> parentheses{};
  bool unweighted = false;
  std::optional<Acceptance> accept{};
  bool storage_only = false;  ///< A `.wsa` file may then be nothing but a storage and its tables.
};

struct Loaded {
  Model model;
  std::string format{};                 ///< `wsa`, `nltk`, `disco-dop`, `bitpar`, …
  std::vector<std::string> warnings{};  ///< One line each, as `file:line:column: what`.
};

/// Reads an automaton or a grammar, recognising encoding and format from the content. Its names
/// are declared and its weights lie in its semiring. Throws InputError.
[[nodiscard]] Loaded read_file(const std::string& path, const ReadOptions& options = {});

/// The same without the flags that do not fit the file.
[[nodiscard]] Loaded read_file_as_fits(const std::string& path, const ReadOptions& options);

/// Reads each file with the flags that fit it. A flag that fits none is an error.
[[nodiscard]] std::vector<Loaded> read_files(const std::vector<std::string>& paths,
                                             const ReadOptions& options = {});

/// `read_file` for the bytes of a file that messages call `name`. A lexicon is still a file.
[[nodiscard]] Loaded read_text(std::string_view text, const std::string& name,
                               const ReadOptions& options = {});

}  // namespace stomata::formats

#pragma once

#include "stomata/formats/reading/loaded.hpp"

namespace stomata::formats {

/// What `ReadOptions::from` may be.
[[nodiscard]] std::vector<std::string> format_names();

/// Reads an automaton or a grammar, recognising encoding and format from the content. Its names
/// are declared and its weights lie in its semiring. Throws InputError.
[[nodiscard]] Loaded read_file(const std::string& path, const ReadOptions& options = {});

/// As `read_file`, but ignores the flags that do not fit the file.
[[nodiscard]] Loaded read_file_as_fits(const std::string& path, const ReadOptions& options);

/// Reads each file with the flags that fit it. A flag that fits none is an error. Models of text
/// get joint classes of characters.
[[nodiscard]] std::vector<Loaded> read_files(const std::vector<std::string>& paths,
                                             const ReadOptions& options = {});

/// Whether the file is of a format that is read with such a companion, as `.lex`.
[[nodiscard]] bool takes_companion(const std::string& path, std::string_view suffix);

/// `read_file` for the bytes of a file that messages call `name`. A lexicon is still a file.
[[nodiscard]] Loaded read_text(std::string_view text, const std::string& name,
                               const ReadOptions& options = {});

}  // namespace stomata::formats

#include "stomata/formats/read.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "stomata/formats/diagnostic.hpp"
#include "stomata/formats/encoding.hpp"
#include "stomata/formats/nltk.hpp"
#include "stomata/formats/text.hpp"
#include "stomata/formats/weights.hpp"
#include "stomata/formats/wsa/reader.hpp"

namespace stomata::formats {
namespace {

struct Format {
  std::string_view name;
  std::string_view title;  ///< As messages call such a file.
  std::string_view mark;   ///< What it is recognised by.
  bool (*recognises)(std::string_view text);
  Loaded (*read)(const Source& source, const ReadOptions& options);
  bool takes_start = false;
  bool takes_lexicon = false;
};

/// The first format that recognises a text reads it.
constexpr std::array kFormats{
    Format{"wsa", "a .wsa automaton", "storage pushdown a b", is_wsa, read_wsa},
    Format{"nltk", "an NLTK grammar", "S -> NP 'a'", is_nltk, read_nltk, true},
};

bool says_nothing(std::string_view line) {
  return line.empty() || line[0] == '%' || line[0] == '#';
}

[[noreturn]] void refuse_unknown(const Source& source) {
  if (trim(source.text).empty()) {
    throw InputError(fmt::format("{}: the file is empty", source.name));
  }
  std::string marks;
  for (const Format& format : kFormats) {
    marks += fmt::format("; {} has a line like \"{}\"", format.title, format.mark);
  }
  for (std::string_view rest = source.text; !rest.empty();) {
    const std::string_view line = trim(take_line(rest));
    if (says_nothing(line)) continue;
    source.fail(line, "the format is not recognised" + marks);
  }
  throw InputError(fmt::format("{}: the file has only comments{}", source.name, marks));
}

/// In another code page than Latin-1, an ε would silently become a symbol.
void warn_of_guess(const Source& source, const std::vector<std::size_t>& guessed,
                   std::vector<std::string>& warnings) {
  for (const std::size_t start : guessed) {
    std::string_view line = source.text.substr(start);
    line = trim(take_line(line));
    if (says_nothing(line)) continue;
    std::string_view field = take_field(line);
    while (!line.empty() && std::ranges::all_of(field, [](char c) { return (c & 0x80) == 0; })) {
      field = take_field(line);
    }
    warnings.push_back(source.locate(
        field, fmt::format("not UTF-8, so read as Latin-1: {}; if that is wrong, save the file as "
                           "UTF-8",
                           field)));
    return;
  }
}

Loaded read_model(std::string bytes, const std::string& name, const ReadOptions& options) {
  if (options.semiring) {
    const std::string fault = unknown_semiring(*options.semiring);
    if (!fault.empty()) throw InputError(fault);
  }
  const Decoded decoded = decode_file(std::move(bytes), name);
  const Source source{name, decoded.text};
  for (const Format& format : kFormats) {
    if (!format.recognises(source.text)) continue;
    const auto refuse = [&](std::string_view flag) {
      throw InputError(fmt::format("{}: {} does not apply to {}", name, flag, format.title));
    };
    if (options.start && !format.takes_start) refuse("--start");
    if (options.lexicon && !format.takes_lexicon) refuse("--lexicon");
    Loaded loaded = format.read(source, options);
    loaded.format = format.name;
    warn_of_guess(source, decoded.guessed, loaded.warnings);
    return loaded;
  }
  refuse_unknown(source);
}

}  // namespace

Loaded read_file(const std::string& path, const ReadOptions& options) {
  return read_model(read_bytes(path), path, options);
}

Loaded read_text(std::string_view text, const std::string& name, const ReadOptions& options) {
  return read_model(std::string(text), name, options);
}

}  // namespace stomata::formats

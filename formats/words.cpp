#include "stomata/formats/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <istream>
#include <utility>

#include "stomata/formats/text/limits.hpp"
#include "stomata/formats/text/showing.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats {
namespace {

constexpr int kEndOfFile = std::char_traits<char>::eof();

/// Takes `$'…'` from the front, and gives what it stands for.
std::optional<std::string> take_escaped(std::string_view& text) {
  if (!text.starts_with("$'")) return std::nullopt;
  std::string meant;
  for (std::string_view rest = text.substr(2); !rest.empty();) {
    const char byte = take(rest, 1)[0];
    if (byte == '\'') return text = rest, meant;
    if (byte != '\\' || rest.empty()) {
      meant += byte;
    } else if (const char sign = take(rest, 1)[0]; sign == 'x') {
      const std::string_view digits = take(rest, 2);
      unsigned code = 0;
      if (std::from_chars(digits.begin(), digits.end(), code, 16).ptr != digits.end()) break;
      meant += utf8_of(code);
    } else {
      meant += sign == 'n' ? '\n' : sign == 'r' ? '\r' : sign == 't' ? '\t' : sign;
    }
  }
  return std::nullopt;
}

/// Some of those that have arrived, up to a control character.
void take_plain_bytes(std::streambuf& stream, std::string& bytes) {
  std::array<char, 4096>
      block;  // NOLINT(cppcoreguidelines-pro-type-member-init): it is written first.
  const auto most = std::min(stream.in_avail(), std::ssize(block));
  std::ptrdiff_t size = 0;
  for (int byte = 0; size < most && (byte = stream.sgetc()) >= ' '; stream.sbumpc())
    block[size++] = static_cast<char>(byte);
  bytes.append(block.data(), size);
}

Word characters_in(std::string_view text) {
  Word word;
  word.reserve(text.size());
  while (!text.empty()) word.emplace_back(take(text, first_character(text).size));
  return word;
}

std::optional<Word> escaped_line(std::string_view line) {
  const std::optional<std::string> meant = take_escaped(line);
  return meant && line.empty() ? std::optional(characters_in(*meant)) : std::nullopt;
}

bool is_one_field(std::string_view symbol) {
  std::string_view rest = symbol;
  return !symbol.empty() && take_field(rest) == symbol;
}

/// Takes a symbol of the model that needs its quotes, unless the bare field is one too.
std::optional<Symbol> take_known_in_quotes(std::string_view& text, const auto& known) {
  if (std::string_view fields = text;
      (text[0] != '$' && text[0] != '"') || known(take_field(fields)))
    return std::nullopt;
  std::string_view rest = text;
  std::optional<Symbol> symbol = take_escaped(rest);
  if (const std::size_t end = text.find('"', 1); text[0] == '"' && end < text.size()) {
    symbol = take(rest, end + 1).substr(1, end - 1);
    if (is_one_field(*symbol)) return std::nullopt;
  }
  if (!symbol || !known(*symbol) || (!rest.empty() && blank_size(rest) == 0)) return std::nullopt;
  text = rest;
  return symbol;
}

/// The next symbol. Quotes count only around several fields, as corpora have `"` for a token.
std::string_view take_symbol(std::string_view& text) {
  const std::string_view first = take_field(text);
  if (first.size() < 2 || first.rfind('"') != 0) return first;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view last = take_field(rest);
    const std::size_t quote = last.find('"');
    if (quote == std::string_view::npos) continue;
    if (quote == 0 || quote + 1 != last.size()) break;
    text = rest;
    return {first.data() + 1, last.data() + quote};
  }
  return first;
}

}  // namespace

Word read_word(std::string_view line, bool chars,
               const std::function<bool(const Symbol&)>& in_alphabet) {
  const auto known = [&](std::string_view symbol) {
    return in_alphabet && in_alphabet(Symbol(symbol));
  };
  const std::string text = decode(std::string(line));
  const std::string_view whole = trim(text);
  const auto spelled = [&] {
    return std::ranges::all_of(whole, [&](const char& letter) { return known({&letter, 1}); });
  };
  if (is_epsilon(whole) && !known(whole) && !(chars && spelled())) return {};
  if (whole == "\"\"" && !known(chars ? "\"" : whole)) return {};

  if (const auto meant = chars ? escaped_line(whole) : std::nullopt) return *meant;
  Word word;
  word.reserve(chars ? text.size() : std::ranges::count(whole, ' ') + 1);
  for (std::string_view rest = chars ? text : whole; !rest.empty();) {
    if (!chars) {
      std::optional<Symbol> quoted = take_known_in_quotes(rest = skip_blanks(rest), known);
      word.emplace_back(quoted ? *quoted : take_symbol(rest));
      continue;
    }
    const std::string_view character = take(rest, first_character(rest).size);
    if (blank_size(character) == 0 || known(character)) word.emplace_back(character);
  }
  return word;
}

std::string write_word(const Word& word, bool chars,
                       const std::function<bool(const Symbol&)>& in_alphabet) {
  if (word.empty()) return in_alphabet("ε") ? "" : "ε";
  std::string line;
  for (const Symbol& symbol : word) {
    if (!chars && &symbol != word.data()) line += ' ';
    if (chars || is_one_field(symbol)) {
      line += symbol;
    } else if (needs_escapes(symbol) || symbol.find('"') != Symbol::npos || symbol.empty() ||
               in_alphabet("\"")) {
      line += in_escaping_quotes(symbol);
    } else {
      line += '"' + symbol + '"';
    }
  }
  return chars && needs_escapes(line) ? in_escaping_quotes(line) : line;
}

void Alphabet::add(const std::set<Symbol>& symbols,
                   const std::optional<CharacterClasses>& characters) {
  symbols_.insert(symbols.begin(), symbols.end());
  if (characters) classes_.push_back(*characters);
  chars_ = chars_ || is_text();
}

bool Alphabet::contains(const Symbol& symbol) const {
  return symbols_.contains(symbol) ||
         std::ranges::any_of(classes_, [&](const CharacterClasses& own) {
           return symbols_.contains(own.symbol_for(symbol));
         });
}

Word Alphabet::read(std::string_view line) const {
  if (!is_text())
    return read_word(line, chars_, [&](const Symbol& symbol) { return contains(symbol); });
  if (line == "ε" && !contains("ε")) return {};
  std::optional<Word> meant = escaped_line(line);
  Word word = meant ? std::move(*meant) : characters_in(line);
  const bool is_utf8 =
      std::ranges::all_of(word, [](const Symbol& one) { return code_of(one).has_value(); });
  return is_utf8 ? word : characters_in(decode(std::string(line)));
}

std::string Alphabet::write(const Word& word) const {
  if (is_text() && word.empty()) return "";
  return write_word(word, chars_, [&](const Symbol& symbol) { return contains(symbol); });
}

std::string Alphabet::show(const Word& word) const {
  constexpr std::size_t kShown = kWordColumns - 24;
  if (!is_text()) return show_word(word);
  if (word.size() <= kWordColumns) return show_whole_word(word, true);
  return fmt::format("{} … ({})", show_whole_word({word.begin(), word.begin() + kShown}, true),
                     counted(word.size(), "character"));
}

void LineReader::detect() {
  // Stop at a line's end: on a pipe or terminal, the next byte may be long in coming.
  while (ahead_.size() < 2 && ahead_ != "\n" && ahead_ != "\r") {
    const int byte = stream_->rdbuf()->sbumpc();
    if (byte == kEndOfFile) break;
    ahead_ += static_cast<char>(byte);
  }
  encoding_ = detect_encoding(ahead_);
}

int LineReader::next_byte() {
  if (ahead_.empty()) return stream_->rdbuf()->sbumpc();
  const auto byte = static_cast<unsigned char>(ahead_.front());
  ahead_.erase(0, 1);
  return byte;
}

std::optional<std::string> LineReader::next() {
  std::optional<std::string> line = next_verbatim();
  return line ? std::optional(decode(std::move(*line))) : std::nullopt;
}

std::optional<std::string> LineReader::next_verbatim() {
  if (!std::istream::sentry(*stream_, true)) return std::nullopt;
  if (!encoding_) detect();
  const Encoding encoding = encoding_.value_or(Encoding::bytes);
  ++lines_;
  std::string bytes;
  const auto line = [&] {
    if (encoding != Encoding::bytes) return decode(std::move(bytes), encoding);
    return bytes.substr(lines_ == 1 && bytes.starts_with("\uFEFF") ? 3 : 0);
  };
  for (int first = next_byte(); first != kEndOfFile; first = next_byte()) {
    const int second = encoding == Encoding::bytes ? 0 : next_byte();
    const int unit = encoding == Encoding::utf16_big ? first * 256 + second : second * 256 + first;
    if (std::exchange(after_return_, unit == '\r') && unit == '\n') continue;
    if (unit == '\r' || unit == '\n') return line();
    if (unit == 0) {
      throw InputError(fmt::format("line {} of the words is binary data, not text", lines_));
    }
    if (bytes.size() >= kMostLineMebibytes << 20) {
      throw InputError(fmt::format("line {} of the words is longer than the limit of {} MiB",
                                   lines_, kMostLineMebibytes));
    }
    bytes += static_cast<char>(first);
    if (encoding != Encoding::bytes && second != kEndOfFile) bytes += static_cast<char>(second);
    if (encoding == Encoding::bytes && ahead_.empty() &&
        bytes.size() < (kMostLineMebibytes - 1) << 20)
      take_plain_bytes(*stream_->rdbuf(), bytes);
  }
  stream_->setstate(std::ios::eofbit);
  std::string last = line();
  return last.empty() ? std::nullopt : std::optional(std::move(last));
}

}  // namespace stomata::formats

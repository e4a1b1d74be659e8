#include "stomata/formats/rustomata/line.hpp"

#include <fmt/core.h>

#include <charconv>

#include "stomata/formats/text/text.hpp"

namespace stomata::formats::rustomata {
namespace {

/// The bytes before the first blank or stop.
std::size_t size_before(std::string_view text, std::string_view stops, bool or_arrow = false) {
  std::size_t size = 0;
  while (size < text.size() && stops.find(text[size]) == std::string_view::npos &&
         blank_size(text.substr(size)) == 0 && !(or_arrow && arrow_size(text.substr(size)) > 0)) {
    ++size;
  }
  return size;
}

}  // namespace

bool LineReader::next_line() {
  while (!rest_.empty()) {
    line_ = trim(take_line(rest_));
    if (!line_.empty() && line_[0] != '%') return true;
  }
  return false;
}

std::string_view LineReader::rest() { return line_ = skip_blanks(line_); }

bool LineReader::accept(std::string_view mark) {
  if (!rest().starts_with(mark)) return false;
  take(line_, mark.size());
  return true;
}

void LineReader::expect(std::string_view mark, std::string_view why) {
  if (!accept(mark)) expected(fmt::format("'{}'{}", mark, why));
}

bool LineReader::accept_keyword(std::string_view keyword) {
  if (accept(keyword)) return true;
  const std::string_view word = line_.substr(0, size_before(line_, "\"[:"));
  return lower_case(word) == lower_case(keyword) && accept(word);
}

bool LineReader::accept_initial() {
  const std::string_view before = line_;
  if (accept_keyword("initial") && accept(":")) return true;
  line_ = before;
  return false;
}

bool LineReader::accept_arrow() {
  const std::size_t size = rest().starts_with("=>") ? 2 : arrow_size(line_);
  take(line_, size);
  return size > 0;
}

std::string_view LineReader::token(std::string_view what) {
  if (rest().starts_with('"')) return quoted();
  const std::size_t size = size_before(line_, "\",)]%#", true);
  if (size == 0) expected(what);
  return take(line_, size);
}

std::string_view LineReader::quoted() {
  std::string text;
  for (std::size_t i = 1; i < line_.size(); ++i) {
    if (line_[i] == '"') {
      const std::string_view inside = take(line_, i + 1).substr(1, i - 1);
      return inside == text ? inside : std::string_view(unescaped_.emplace_back(std::move(text)));
    }
    if (line_[i] == '\\' && ++i < line_.size() && line_[i] != '"' && line_[i] != '\\') {
      source_.fail(line_.substr(i - 1, 1), R"(the only escapes are \" and \\)");
    }
    if (i < line_.size()) text += line_[i];
  }
  source_.fail(line_, "this quote is never closed");
}

std::string_view LineReader::label(std::string_view what) {
  const std::size_t size = size_before(rest(), ")");
  if (size == 0) expected(what);
  return take(line_, size);
}

std::uint32_t LineReader::number(std::string_view what, std::uint32_t largest) {
  const std::string_view digits = rest().substr(0, rest().find_first_not_of("0123456789"));
  if (digits.empty()) expected(what);
  std::uint32_t value = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc{} ||
      value > largest) {
    source_.fail(digits, fmt::format("{} is at most {}", what, largest));
  }
  take(line_, digits.size());
  return value;
}

bool LineReader::more_before(std::string_view closing) {
  accept(",");
  if (rest().empty()) expect(closing);
  return !accept(closing);
}

std::string_view LineReader::weight_and_end() {
  std::string_view weight;
  if (accept("#")) {
    const std::size_t size = size_before(rest(), "%");
    if (size == 0) expected("a weight after '#'");
    weight = take(line_, size);
  } else if (rest().find_first_of("0123456789.") == 0) {
    source_.fail(line_, "a weight needs '#' before it");
  }
  end();
  return weight;
}

void LineReader::end() {
  if (!rest().empty() && line_[0] != '%') expected("the end of the line, or a % comment");
}

void LineReader::expected(std::string_view what) {
  std::string_view after = rest();
  const std::string_view found = take_field(after);
  if (found.empty()) source_.fail(line_, fmt::format("expected {}, but the line ends", what));
  const char* hint = found[0] == '#' ? "; # starts a weight, and % a comment" : "";
  source_.fail(found, fmt::format("expected {}, found '{}'{}", what, found, hint));
}

}  // namespace stomata::formats::rustomata

#include "stomata/formats/notations/parser.hpp"

#include <fmt/format.h>
#include <charconv>

#include "stomata/formats/text/limits.hpp"
#include "stomata/formats/text/showing.hpp"

namespace stomata::formats::notations {

bool Parser::skip_comment() { return skip_line_after("//") || skip_between("/*", "*/"); }

void Parser::skip_layout() {
  do {
    charge(4);
    rest_ = skip_blanks(rest_);
  } while (skip_comment());
}

void Parser::unexpected(std::string_view wanted) const {
  const std::string_view found = next_name().empty() && !rest_.empty()
                                     ? rest_.substr(0, first_character(rest_).size)
                                     : next_name();
  fail(fmt::format("expected {}, but found {}", wanted,
                   found.empty() ? "the end" : "'" + without_controls(found) + "'"));
}

bool Parser::at_one_of(std::string_view signs) const {
  return !rest_.empty() && signs.find(rest_[0]) != std::string_view::npos;
}

std::string_view Parser::next_name() const {
  std::size_t size = 0;
  while (size < rest_.size()) {
    const auto byte = static_cast<unsigned char>(rest_[size]);
    const bool inside = size > 0 && inside_names_.find(rest_[size]) != std::string_view::npos;
    if (byte < 0x80 ? std::isalnum(byte) == 0 && byte != '_' && !inside
                    : blank_size(rest_.substr(size)) > 0)
      break;
    size += first_character(rest_.substr(size)).size;
  }
  return rest_.substr(0, size);
}

bool Parser::accept(std::string_view sign) {
  if (!at(sign)) return false;
  rest_.remove_prefix(sign.size());
  skip_layout();
  return true;
}

bool Parser::accept_word(std::string_view word) { return next_name() == word && accept(word); }

void Parser::expect(std::string_view sign) {
  if (!accept(sign)) unexpected(fmt::format("'{}'", sign));
}

std::string_view Parser::name() {
  const std::string_view found = next_name();
  if (found.empty()) unexpected("a name");
  accept(found);
  return found;
}

std::size_t Parser::count() {
  if (!at_digit()) unexpected("a number");
  std::size_t number = kUnbounded;
  const char* end = std::from_chars(rest_.begin(), rest_.end(), number).ptr;
  if (number > kMostRepetitions)
    fail(fmt::format("a number of repetitions may be at most {}", kMostRepetitions));
  rest_ = {end, rest_.end()};
  return number;
}

bool Parser::skip_line_after(std::string_view mark) {
  return at(mark) && !take(rest_, rest_.find('\n')).empty();
}

bool Parser::skip_between(std::string_view opening, std::string_view closing) {
  if (!at(opening)) return false;
  const std::size_t end = rest_.find(closing, opening.size());
  if (end == std::string_view::npos) fail(fmt::format("this {} is never closed", opening));
  rest_.remove_prefix(end + closing.size());
  return true;
}

char32_t Parser::code_point(int base, std::size_t most_digits) {
  const std::string_view digits = rest_.substr(0, most_digits);
  std::uint32_t code = UINT32_MAX;
  const char* end = std::from_chars(digits.begin(), digits.end(), code, base).ptr;
  if (end == digits.begin()) unexpected("the digits of a character");
  if (code > CharacterSet::kLast) fail("Unicode has no character with this number");
  rest_ = {end, rest_.end()};
  return code;
}

char32_t Parser::character(bool with_escapes) {
  constexpr std::string_view kLetters = "abfnrtv";
  constexpr std::u32string_view kControls = U"\a\b\f\n\r\t\v";
  const auto skip = [&](std::string_view sign) {
    return at(sign) && !take(rest_, sign.size()).empty();
  };
  const bool escaped = with_escapes && skip("\\");
  if (rest_.empty() || at("\n")) fail("the line ends within quotes or brackets");
  if (escaped && at_one_of(kLetters)) return kControls[kLetters.find(take(rest_, 1))];
  if (escaped && at_one_of("01234567")) return code_point(8, 3);
  if (escaped && skip("u{")) {
    const char32_t code = code_point(16);
    if (!skip("}")) unexpected("'}'");
    return code;
  }
  if (escaped && at_one_of("xuU")) {
    const std::size_t digits = at("x") ? 2 : at("u") ? 4 : 8;
    take(rest_, 1);
    return code_point(16, digits);
  }
  if (escaped && syntax_.is_text && std::isalnum(static_cast<unsigned char>(rest_[0])) != 0)
    fail(fmt::format("there is no escape \\{}", rest_[0]));
  const Character next = first_character(rest_);
  take(rest_, next.size);
  return next.code;
}

std::u32string Parser::quoted(bool with_escapes) {
  const std::string_view quote = take(rest_, 1);
  std::u32string characters;
  while (!at(quote)) characters += character(with_escapes);
  accept(quote);
  return characters;
}

CharacterSet Parser::bracketed(const std::function<char32_t()>& member) {
  const bool negated = at("[^");
  const std::string_view inside = rest_.substr(1);
  take(rest_, negated ? 2 : 1);
  std::vector<CharacterSet::Range> ranges;
  while (!at("]")) {
    const std::string_view place = rest_;
    const char32_t first = member();
    const bool goes_on = at("-") && !at("-]") && !take(rest_, 1).empty();
    ranges.push_back(range(place, first, goes_on ? member() : first).ranges()[0]);
  }
  classes_.emplace_back(inside.begin(), rest_.begin());
  accept("]");
  return negated ? CharacterSet::all() - CharacterSet(ranges) : CharacterSet(ranges);
}

CharacterSet Parser::range(std::string_view place, char32_t first, char32_t last) const {
  if (last < first) syntax_.fail(place, "this range ends before it begins");
  return CharacterSet::of(first, last);
}

void Parser::skip_code() {
  const std::string_view place = rest_;
  const char opening = rest_[0];
  const char closing = opening == '{' ? '}' : opening == '[' ? ']' : '>';
  for (std::size_t depth = 0; depth > 0 || rest_.size() == place.size();) {
    if (rest_.empty()) syntax_.fail(place, "this bracket is never closed");
    if (Parser::skip_comment()) continue;
    std::size_t size = at("\\") || at("->") ? 2 : 1;
    if (at_one_of("\"'")) {
      // A quote that its line does not close is an apostrophe.
      while (size < rest_.size() && rest_[size] != rest_[0] && rest_[size] != '\n')
        size += rest_[size] == '\\' ? 2 : 1;
      charge(size / 8);
      size = size < rest_.size() && rest_[size] == rest_[0] ? size + 1 : 1;
    }
    depth += rest_[0] == opening ? 1 : rest_[0] == closing ? -1 : 0;
    take(rest_, size);
  }
  skip_layout();
}

Expression Parser::literal(bool with_escapes) {
  Expression result{Kind::literal, rest_};
  for (const char32_t code : quoted(with_escapes)) result.name += utf8_of(code);
  result.name = with_controls_escaped(result.name);
  return result.name.empty() ? Expression{Kind::sequence, result.place} : result;
}

Expression Parser::one_of(std::string_view place, CharacterSet set) {
  return {.kind = Kind::characters, .place = place, .set = std::move(set)};
}

Expression Parser::text(std::string_view place, const std::u32string& characters) {
  Expression result{Kind::sequence, place};
  charge(8 * characters.size());
  for (const char32_t code : characters)
    result.parts.push_back(one_of(place, CharacterSet::of(code)));
  return result;
}

Expression Parser::repeated(Expression part, std::size_t least, std::size_t most) const {
  if (most < least) syntax_.fail(part.place, "this is repeated at most fewer times than at least");
  Expression result{.kind = Kind::repetition, .place = part.place, .least = least, .most = most};
  result.parts.push_back(std::move(part));
  return result;
}

std::vector<Expression> Parser::alternatives() {
  if (++depth_ > kDeepestNesting + 1)
    fail(fmt::format("brackets nest over {} deep", kDeepestNesting));
  syntax_.has_begun = true;
  std::vector<Expression> all;
  do {
    Expression sequence{Kind::sequence, rest_};
    while (std::optional<Expression> next = item()) sequence.parts.push_back(std::move(*next));
    all.push_back(std::move(sequence));
  } while (accept_bar());
  --depth_;
  return all;
}

Expression Parser::group(std::string_view place, std::string_view closing) {
  Expression choice{Kind::choice, place, {}, alternatives()};
  if (rest_.empty()) syntax_.fail(place, "this bracket is never closed");
  expect(closing);
  return choice;
}

Expression Parser::with_suffixes(Expression part, bool counts) {
  constexpr std::size_t kMostSuffixes = 4;
  for (std::size_t suffixes = 0; at_one_of(counts ? "*+?{" : "*+?"); ++suffixes) {
    if (suffixes == kMostSuffixes) fail(fmt::format("over {} repetitions in a row", kMostSuffixes));
    std::size_t least = at("+") ? 1 : 0;
    std::size_t most = at("?") ? 1 : kUnbounded;
    if (accept("{")) {
      syntax_.is_distinctive = syntax_.is_distinctive || at_digit();
      most = least = at(",") ? 0 : count();
      skip_layout();
      if (accept(",")) most = at("}") ? kUnbounded : count();
      skip_layout();
      expect("}");
    } else {
      accept(rest_.substr(0, 1));
    }
    part = repeated(std::move(part), least, most);
  }
  return part;
}

bool Parser::has_a_class() const {
  return std::ranges::any_of(classes_, [&](std::string_view inside) {
    const bool is_weight =
        inside.find_first_not_of("0123456789./") == std::string_view::npos &&
        (inside.size() == 1 || inside.find_first_of("./") != std::string_view::npos);
    return inside.starts_with('^') ||
           (inside.find_first_of(" \"'<") == std::string_view::npos && !is_weight &&
            !syntax_.numbers.contains(std::string(inside)));
  });
}

Definition& Parser::define(const std::string& name, std::string_view place) {
  if (syntax_.numbers.contains(name)) {
    syntax_.fail(
        place, fmt::format("'{}' is already defined on {}", name,
                           syntax_.sources.line_of(syntax_.definition(name, place).place, place)));
  }
  return syntax_.definition(name, place);
}

}  // namespace stomata::formats::notations

#include "stomata/formats/nltk/reader.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <array>
#include <deque>

#include "stomata/formats/reading/grammar_builder.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats {
namespace {

constexpr auto kInName = [] {
  std::array<bool, 256> table{};
  for (const unsigned char c : std::string_view("0123456789_/^<>-")) table[c] = true;
  for (int letter = 0; letter < 26; ++letter) table['a' + letter] = table['A' + letter] = true;
  return table;
}();

/// The bytes of the nonterminal at the start, `[\w/][\w/^<>-]*` in NLTK.
std::size_t name_size(std::string_view text) {
  if (text.empty() || text[0] == '^' || text[0] == '<' || text[0] == '>' || text[0] == '-')
    return 0;
  std::size_t size = 0;
  while (true) {
    while (size < text.size() && kInName[static_cast<unsigned char>(text[size])]) ++size;
    if (size == text.size() || (text[size] & 0x80) == 0) return size;
    const Character next = first_character(text.substr(size));
    const auto category = utf8proc_category(static_cast<utf8proc_int32_t>(next.code));
    // From the letters through the marks to the numbers.
    if (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_NO) return size;
    size += next.size;
  }
}

/// To NLTK `ε`, `λ` and `eps` are nonterminals like any other, so a grammar may have rules for
/// them.
std::set<std::string_view> epsilons_with_rules(std::string_view text) {
  std::set<std::string_view> heads;
  for (bool continued = false; !text.empty();) {
    const std::string_view line = trim(take_line(text));
    if (std::exchange(continued, line.ends_with('\\') && !line.starts_with('#'))) continue;
    const std::string_view name = line.substr(0, name_size(line));
    const std::string_view head = name.substr(0, name.find("->"));
    if (is_epsilon(head)) heads.insert(head);
  }
  return heads;
}

class NltkReader {
 public:
  NltkReader(const Source& source, const ReadOptions& options)
      : source_(source), builder_(source, options), rest_(source.text) {}

  Loaded read() {
    // Room for a rule on every line of usual length; what stays unused is never touched.
    builder_.reserve(rest_.size() / 64);
    while (!rest_.empty()) {
      line_ = trim(take_line(rest_));
      if (at_end()) continue;
      if (line_[0] == '%') {
        read_directive();
      } else {
        read_production();
      }
    }
    Loaded loaded = std::move(builder_).finish(start_);
    const auto warn = [&](std::string_view place, std::string_view what) {
      if (!place.empty()) loaded.warnings.push_back(source_.locate(place, what));
    };
    warn(numeric_comment_, "this is a comment; a weight stands in brackets, as in [0.5]");
    warn(empty_quotes_,
         "to NLTK this is a terminal, which no word has; for the empty word, write ε or nothing");
    return loaded;
  }

 private:
  /// Skips blanks and continuations, and says whether at most a comment is left.
  bool at_end() {
    line_ = skip_blanks(line_);
    while (line_ == "\\") line_ = trim(take_line(rest_));
    return line_.empty() || line_[0] == '#';
  }

  [[noreturn]] void unexpected(std::string_view expected) const {
    if (line_.empty()) source_.fail(line_, fmt::format("expected {}, but the line ends", expected));
    const std::string_view found = line_.substr(0, first_character(line_).size);
    std::string_view hint =
        "a terminal needs quotes, and a nonterminal has only letters, digits "
        "and _ / ^ < > -";
    if (name_size(line_) > 0) hint = "only one nonterminal stands there";
    if (found == "[") hint = "a weight follows its alternative, and features are not supported";
    if (found == "|") hint = "an alternative follows a rule";
    if (found == "%") hint = "a comment starts with #";
    if (found == "‘" || found == "’" || found == "“" || found == "”") hint = "use straight quotes";
    if (arrow_size(line_) > 0) hint = "a rule has one arrow, after its left-hand side";
    source_.fail(found, fmt::format("expected {}, found '{}'; {}", expected, found, hint));
  }

  std::string_view take_name(std::string_view expected) {
    const std::size_t size = at_end() ? 0 : name_size(line_);
    if (size == 0) unexpected(expected);
    return take(line_, size);
  }

  bool is_empty_word(std::string_view name) {
    if (!is_epsilon(name)) return false;
    if (!defined_epsilons_) defined_epsilons_ = epsilons_with_rules(source_.text);
    return !defined_epsilons_->contains(name);
  }

  void read_directive() {
    const std::string_view mark = take(line_, 1);
    const std::string_view directive = take_field(line_);
    if (lower_case(directive) != "start") {
      source_.fail(mark, near_miss(directive, {"start"})
                             ? "unknown directive; did you mean '%start'?"
                             : "the only directive is %start; a comment starts with #");
    }
    start_ = builder_.nonterminal(take_name("the start symbol"));
    if (!at_end()) unexpected("the end of the line");
  }

  std::uint32_t read_head() {
    std::string_view name = take_name("a nonterminal");
    if (at_end() || arrow_size(line_) == 0) {
      // A name may hold - and >, so it has swallowed the arrow of S->NP.
      const std::size_t arrow = name.find("->");
      const std::string_view after(name.data() + name.size(), line_.data() + line_.size());
      if (arrow == std::string_view::npos || after.find('\n') != std::string_view::npos) {
        unexpected("'->'");
      }
      line_ = {name.data() + arrow, after.data() + after.size()};
      name = name.substr(0, arrow);
    }
    take(line_, arrow_size(line_));
    // Rules come in runs with one head.
    if (name != head_name_) head_ = builder_.nonterminal(name);
    head_name_ = name;
    return head_;
  }

  void read_production() {
    const std::uint32_t head = read_head();
    read_alternative(head);
    while (line_.starts_with('|')) {
      take(line_, 1);
      read_alternative(head);
    }
  }

  void read_alternative(std::uint32_t head) {
    tokens_.clear();
    children_.clear();
    std::string_view weight;
    const std::string_view place = trim(at_end() ? line_ : line_.substr(0, line_.find('|')));
    while (!at_end() && line_[0] != '|') {
      if (line_[0] == '\'' || line_[0] == '"') {
        if (empty_quotes_.empty() && line_.size() > 1 && line_[1] == line_[0])
          empty_quotes_ = line_.substr(0, 2);
        tokens_.push_back({.index = builder_.terminal(take_terminal())});
      } else if (line_[0] == '[') {
        const std::string_view next = take_weight();
        if (!weight.empty()) source_.fail(next, "a second weight; is a | missing?");
        weight = next;
      } else {
        const std::string_view name = take_name("a symbol");
        if (is_empty_word(name)) continue;
        tokens_.push_back({.child = static_cast<std::uint32_t>(children_.size())});
        children_.push_back(builder_.nonterminal(name));
      }
    }
    if (weight.empty() && numeric_comment_.empty() && line_.starts_with('#')) {
      const std::string_view comment = trim(line_.substr(1));
      if (comment.find_first_not_of("0123456789./e-") == std::string_view::npos &&
          comment.find_first_of("./") < comment.find_last_of("0123456789"))
        numeric_comment_ = comment;
    }
    Rule rule{.head = head, .children = children_};
    rule.components.push_back(tokens_);
    builder_.add(std::move(rule), place, weight);
  }

  /// Terminals have no escapes, but a continuation may fall inside one.
  std::string_view take_terminal() {
    const std::string_view opening = line_;
    const char mark = take(line_, 1)[0];
    std::string before;
    std::size_t end = line_.find(mark);
    for (; end == std::string_view::npos; end = line_.find(mark)) {
      if (!line_.ends_with('\\')) source_.fail(opening, "this quote is never closed");
      const std::string_view part = trim(line_.substr(0, line_.size() - 1));
      if (!part.empty()) before.append(line_.data(), part.data() + part.size());
      if (!part.empty() || before.empty()) before += ' ';
      line_ = trim(take_line(rest_));
    }
    const std::string_view last = take(line_, end + 1).substr(0, end);
    return before.empty() ? last : std::string_view(joined_.emplace_back(before.append(last)));
  }

  std::string_view take_weight() {
    const std::size_t end = line_.find(']');
    if (end == std::string_view::npos) source_.fail(line_, "this bracket is never closed");
    const std::string_view brackets = take(line_, end + 1);
    const std::string_view weight = trim(brackets.substr(1, end - 1));
    if (weight.empty()) source_.fail(brackets, "expected a weight between the brackets");
    if (weight.find('=') != std::string_view::npos) {
      source_.fail(brackets, "expected a weight; feature grammars are not supported");
    }
    return weight;
  }

  Source source_;
  GrammarBuilder builder_;
  std::string_view rest_;  ///< The lines after this one.
  std::string_view line_;  ///< What is left of this one.
  std::optional<std::set<std::string_view>> defined_epsilons_;
  std::optional<std::uint32_t> start_;
  std::string_view numeric_comment_;  ///< The first of each that may be a slip.
  std::string_view empty_quotes_;
  std::string_view head_name_;
  std::uint32_t head_ = 0;
  std::deque<std::string> joined_;  ///< The terminals that span lines.
  // Reused, so that each rule is allocated once and at its size.
  std::vector<Token> tokens_;
  std::vector<std::uint32_t> children_;
};

}  // namespace

bool is_nltk(std::string_view text) {
  while (!text.empty()) {
    std::string_view line = take_line(text);
    const std::string_view first = take_field(line);
    if (first.starts_with('%') && lower_case(first) == "%start") return true;
    if (name_size(first) == 0) continue;
    line = trim(line);
    if (line == "\\" || arrow_size(line) > 0 || first.find("->") != std::string_view::npos ||
        first.find("→") != std::string_view::npos) {
      return true;
    }
  }
  return false;
}

Loaded read_nltk(const Source& source, const ReadOptions& options) {
  return NltkReader(source, options).read();
}

}  // namespace stomata::formats

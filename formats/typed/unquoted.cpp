#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "stomata/formats/text/text.hpp"
#include "stomata/formats/typed/rules.hpp"

namespace stomata::formats::typed {
namespace {

constexpr std::string_view kLowerCase = "abcdefghijklmnopqrstuvwxyz";

bool is_capitalised_word(std::string_view name) {
  return name.size() > 2 && starts_with_capital(name) &&
         name.find_first_not_of(kLowerCase, 1) == std::string_view::npos;
}

bool is_inexact(std::string_view number) {
  return number.find_first_of("./") != std::string_view::npos;
}

/// `#` is also a terminal of many exercises, so only words after it make a comment.
std::string_view without_comment(std::string_view line, const Names& heads) {
  std::string_view rest = line;
  std::string_view mark = take_field(rest);
  while (!mark.empty() && mark != "#" && mark != "//") mark = take_field(rest);
  const std::string_view first = take_field(rest);
  const bool says_something =
      (word_size(first) > 1 && first.find_first_of(kLowerCase) < 2 && !heads.contains(first)) ||
      first.starts_with('"') || first.starts_with('\'');
  return says_something ? trim(line.substr(0, mark.data() - line.data())) : line;
}

class UnquotedSplitter {
 public:
  UnquotedSplitter(const Source& source, TypedRules& file)
      : source_(source), file_(file), angled_(angled_size(file.rules.front().head) > 0) {}

  void split() {
    drop_semicolons();
    for (TypedRule& rule : file_.rules) find_alternatives(rule);
    find_weights();
    for (const Stretch& stretch : stretches_) {
      if (spaced_.empty() && separates_symbols(stretch.text)) spaced_ = stretch.text;
    }
    for (const TypedRule& rule : file_.rules) check_head(rule.head);
    for (const Stretch& stretch : stretches_) {
      pieces_ = &stretch.rule->pieces;
      const std::size_t before = pieces_->size();
      empty_word_ = {};
      add_symbols(stretch.text);
      if (!empty_word_.empty() && pieces_->size() > before) {
        warn("beside", empty_word_,
             "the empty word stands beside other symbols; only | separates alternatives, and a "
             "comment needs a line of its own");
      }
      if (may_mean_empty_word(stretch.text) && !file_.heads.contains(stretch.text)) {
        warn("empty", stretch.text,
             fmt::format("'{}' is not read as the empty word; for that, write ε", stretch.text));
      }
      if (!stretch.weight.empty()) add(Piece::Kind::weight, stretch.weight);
      if (!stretch.bar.empty()) add(Piece::Kind::sign, stretch.bar);
    }
    warn_of_signs();
  }

 private:
  /// An alternative, or as much of it as stands on one line.
  struct Stretch {
    TypedRule* rule;
    std::string_view text;
    std::string_view bar;
    std::string_view weight{};
  };

  void add(Piece::Kind kind, std::string_view text) { pieces_->push_back({kind, text}); }

  /// One warning of a kind is enough.
  void warn(std::string_view kind, std::string_view place, const std::string& what) {
    if (warned_.insert(kind).second) file_.warnings.push_back(source_.locate(place, what));
  }

  /// As in Yacc, `a : b ;`.
  void drop_semicolons() {
    const auto ends_so = [](const TypedRule& rule) {
      return rule.arrow == ":" && rule.lines.back().ends_with(';');
    };
    if (!std::ranges::all_of(file_.rules, ends_so)) return;
    for (TypedRule& rule : file_.rules) {
      rule.lines.back().remove_suffix(1);
    }
  }

  void find_alternatives(TypedRule& rule) {
    for (const std::string_view whole : rule.lines) {
      std::string_view line = without_comment(whole, file_.heads);
      if (line.size() < whole.size())
        warn("comment", trim(whole.substr(line.size())), "the rest of this line is a comment");
      if (const std::size_t second = line.find(rule.arrow);
          second != std::string_view::npos && rule.arrow.size() > 1) {
        source_.fail(line.substr(second), "a rule has one arrow; give each rule a line");
      }
      const std::string_view bracketed = line.substr(std::min(line.find('['), line.size()));
      if (word_size(bracketed.substr(bracketed.empty() ? 0 : 1)) > 1 &&
          bracketed.find('=') < bracketed.find(']'))
        source_.fail(bracketed, "feature grammars are not supported");
      while (!line.empty()) {
        const std::string_view text = trim(take(line, line.find('|')));
        stretches_.push_back({&rule, text, take(line, 1)});
      }
    }
  }

  /// The number at one end, and the rest.
  static std::pair<std::string_view, std::string_view> at_end(std::string_view text, bool last) {
    const std::size_t cut =
        last ? text.find_last_of(text.ends_with(']') ? "[" : " \t") : text.find_first_of(" \t");
    if (cut == std::string_view::npos) return {number_in(text), text.substr(0, 0)};
    const std::string_view front = trim(text.substr(0, cut));
    const std::string_view back = trim(text.substr(cut));
    return last ? std::pair(number_in(back), front) : std::pair(number_in(front), back);
  }

  /// Digits are terminals too. So numbers are weights only if one is a decimal or a fraction, or
  /// all stand in square brackets.
  void find_weights() {
    for (const bool last : {true, false}) {
      const bool weighted = std::ranges::any_of(stretches_, [&](const Stretch& stretch) {
        const auto [number, rest] = at_end(stretch.text, last);
        return is_inexact(number) && (!rest.empty() || number != stretch.text);
      });
      const auto is_bracketed = [&](const Stretch& stretch) {
        return stretch.text.ends_with(']') && !at_end(stretch.text, true).first.empty();
      };
      if (!weighted && !(last && std::ranges::all_of(stretches_, is_bracketed))) continue;
      for (Stretch& stretch : stretches_) {
        const auto [number, rest] = at_end(stretch.text, last);
        if (!number.empty()) stretch = {stretch.rule, rest, stretch.bar, number};
      }
      if (last) drop_separator();
      return;
    }
    const bool all_numbered = std::ranges::all_of(stretches_, [](const Stretch& stretch) {
      const auto [number, rest] = at_end(stretch.text, true);
      return !number.empty() && !rest.empty();
    });
    if (all_numbered && !stretches_.empty()) {
      warn("number", at_end(stretches_[0].text, true).first,
           "the last numbers are read as terminals; if they are weights, write one as a decimal");
    }
  }

  /// As in `A B : 0.5`, if every alternative has it.
  void drop_separator() {
    for (const char sign : std::string_view(":#,;")) {
      const auto ends_so = [&](const Stretch& stretch) { return stretch.text.ends_with(sign); };
      if (!std::ranges::all_of(stretches_, ends_so)) continue;
      for (Stretch& stretch : stretches_)
        stretch.text = trim(stretch.text.substr(0, stretch.text.size() - 1));
      return;
    }
  }

  static bool separates_symbols(std::string_view text) {
    while (!text.empty() && blank_size(text) == 0)
      take(text, std::max(angled_size(text), first_character(text).size));
    return !text.empty();
  }

  void check_head(std::string_view head) {
    if (!spaced_.empty() || head.size() == std::max(marked_size(head), angled_size(head)) ||
        is_capitalised_word(head))
      return;
    // Chomsky normal form calls the nonterminal of a terminal Xa. With rules for X, it is a
    // context.
    const std::size_t capital = first_character(head).size;
    if (starts_with_capital(head) && head.size() == capital + 1 &&
        !starts_with_capital(head.substr(capital)) &&
        !file_.heads.contains(head.substr(0, capital)))
      return;
    // A weighted lexicon has one word to a rule, and no rule that needs a context.
    if (!stretches_.empty() &&
        !(stretches_[0].weight.empty() && stretches_[0].rule->weight.empty())) {
      spaced_ = head;
      return;
    }
    source_.fail(head, fmt::format("'{}' is several symbols, but only context-free rules are read; "
                                   "if it is one, separate symbols by blanks",
                                   head));
  }

  void add_symbols(std::string_view text) {
    while (!(text = skip_blanks(text)).empty()) {
      const std::string_view name = text.substr(0, angled_size(text));
      if (!name.empty() && (angled_ || file_.heads.contains(name))) {
        take(text, name.size());
        if (file_.heads.contains(name) || !is_empty_word(name)) add(Piece::Kind::nonterminal, name);
        continue;
      }
      std::size_t size = first_character(text).size;
      while (size < text.size() && blank_size(text.substr(size)) == 0 &&
             !(angled_ && angled_size(text.substr(size)) > 0))
        size += first_character(text.substr(size)).size;
      const std::string_view field = take(text, size);
      if (is_empty_word(field) && !file_.heads.contains(field)) {
        empty_word_ = field;
      } else {
        spaced_.empty() ? add_characters(field) : add_field(field);
      }
    }
  }

  void add_field(std::string_view field) {
    if (file_.heads.contains(field)) return add(Piece::Kind::nonterminal, field);
    add(Piece::Kind::terminal, field);
    if (field.starts_with('#') && word_size(field.substr(1)) > 1)
      warn("action", field, fmt::format("'{}' is a terminal, not a comment or an action", field));
    if (angled_ || is_capitalised_word(field) || field.find_first_not_of(kLowerCase) > field.size())
      return;
    for (std::string_view rest = field; !rest.empty() && !warned_.contains("joined");) {
      if (!file_.heads.contains(take_symbol(rest, file_.heads))) continue;
      warn("joined", field,
           fmt::format("'{}' is one terminal, since line {} separates symbols by blanks; if it is "
                       "several, separate them too",
                       field, source_.line_of(spaced_)));
    }
    if (starts_with_capital(field))
      warn("capital", field, fmt::format("'{}' has no rules, so it is a terminal", field));
  }

  void add_characters(std::string_view field) {
    std::size_t letters = 0;
    for (std::string_view rest = field; !rest.empty();) {
      const std::string_view symbol = take_symbol(rest, file_.heads);
      const bool defined = file_.heads.contains(symbol);
      if (!defined && is_epsilon(symbol)) {
        empty_word_ = symbol;
        continue;
      }
      add(defined || (!angled_ && starts_with_capital(symbol)) ? Piece::Kind::nonterminal
                                                               : Piece::Kind::terminal,
          symbol);
      // Exercises spell their words with the first letters and the last.
      letters = !defined && symbol[0] >= 'a' && symbol[0] <= 'z' ? letters + 1 : 0;
      if (letters < 2 || warned_.contains("letters")) continue;
      const std::string_view two(symbol.data() - 1, 2);
      if (two.find_first_not_of("abcdefxyz") == std::string_view::npos) continue;
      warn("letters", field,
           fmt::format("each character of '{}' is a symbol; for longer terminals, separate all "
                       "symbols by blanks",
                       field));
    }
  }

  void warn_of_signs() {
    const auto ends_in_stop = [](const TypedRule& rule) {
      return !rule.pieces.empty() &&
             rule.pieces.back().text.find_last_of(";.") == rule.pieces.back().text.size() - 1;
    };
    if (std::ranges::all_of(file_.rules, ends_in_stop)) {
      warn("stop", file_.rules[0].pieces.back().text,
           "no terminal is quoted, so the stop at the end of each rule is a terminal too");
    }
    const bool has_bars = std::ranges::any_of(
        stretches_, [](const Stretch& stretch) { return !stretch.bar.empty(); });
    for (const Stretch& stretch : stretches_) {
      const std::string_view text = stretch.text;
      if (!stretch.bar.empty() && text.size() > 1 &&
          std::ranges::count(text, '(') > std::ranges::count(text, ')')) {
        warn("group", stretch.bar,
             "no terminal is quoted, so round brackets are terminals, and this | ends the "
             "alternative");
      }
      if (const std::size_t slash = text.find('/');
          !has_bars && spaced_.empty() && slash < text.size())
        warn("slash", text.substr(slash, 1), "'/' is a terminal; only | separates alternatives");
      const std::size_t bracket = stretch.text.find_first_of("[{");
      if (!angled_ || bracket == std::string_view::npos) continue;
      warn("brackets", stretch.text.substr(bracket, 1),
           "no terminal is quoted, so brackets are terminals; for EBNF, quote the terminals");
    }
  }

  const Source& source_;
  TypedRules& file_;
  bool angled_;  // Nonterminals are written <so>.
  std::vector<Stretch> stretches_;
  std::string_view spaced_;      // The first alternative that separates its symbols, if one does.
  std::string_view empty_word_;  // Where the current alternative has it.
  std::vector<Piece>* pieces_ = nullptr;
  Names warned_;
};

}  // namespace

bool quotes_a_terminal(const TypedRules& file) {
  constexpr std::u32string_view kQuotes = U"'\"‘“";
  // As in the lexicon of a treebank, which has 'd and 's.
  const auto is_clitic = [](std::string_view rest) {
    constexpr auto kClitics =
        std::to_array<std::string_view>({"'d", "'s", "'m", "'ll", "'re", "'ve", "'em", "'til"});
    const std::string_view field = take_field(rest);
    const std::size_t quote = rest.find('\'');
    const bool is_closed =
        quote < rest.size() && (quote + 1 == rest.size() || word_size(rest.substr(quote + 1)) == 0);
    return !is_closed && std::ranges::count(kClitics, lower_case(field)) > 0;
  };
  for (const TypedRule& rule : file.rules) {
    for (const std::string_view line : rule.lines) {
      // After a name, a quote is a prime.
      bool at_start = true;
      for (std::string_view rest = without_comment(line, file.heads); !rest.empty();) {
        const Character next = first_character(rest);
        if (at_start && kQuotes.find(next.code) != std::u32string_view::npos && !is_clitic(rest))
          return true;
        at_start = blank_size(rest) > 0 || rest.substr(0, 1).find_first_of("|([{") == 0;
        take(rest, next.size);
      }
    }
  }
  return false;
}

void split_unquoted(const Source& source, TypedRules& file) {
  UnquotedSplitter(source, file).split();
}

}  // namespace stomata::formats::typed

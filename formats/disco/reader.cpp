#include "stomata/formats/disco/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <span>

#include "stomata/formats/disco/recognition.hpp"
#include "stomata/formats/reading/grammar_builder.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/writing/exported.hpp"

namespace stomata::formats {
namespace {

std::string lexicon_beside(std::string_view rules, std::string_view format) {
  const bool packed = rules.ends_with(".gz");
  const std::string plain = companion_path(rules, ".lex");
  std::array names{plain, plain + ".gz"};
  // Of two lexicons, the one packed like the rules was most likely written with them.
  if (packed) std::swap(names[0], names[1]);
  for (const std::string& name : names) {
    std::error_code unreadable;
    if (name != rules && std::filesystem::exists(name, unreadable)) return name;
  }
  throw InputError(fmt::format(
      "{0}: these {1} rules need a lexicon, and there is none at {2} or {2}.gz; name it with "
      "--lexicon FILE",
      rules, format, plain));
}

std::size_t count_lines(std::string_view text) {
  std::size_t lines = 0;
  for (; !text.empty(); ++lines) take_line(text);
  return lines;
}

class TreebankReader {
 public:
  TreebankReader(const Source& rules, const ReadOptions& options)
      : options_(options), sources_{{rules}}, builder_(rules, options) {}

  /// `read_rule` reads the line in `line_` and `fields_`.
  Loaded read(std::string_view format, void (TreebankReader::*read_rule)(),
              const std::vector<std::string>& starts) {
    const Source rules = sources_.files.front();
    builder_.reserve(count_lines(rules.text) * 9 / 8);  // With room for a lexicon.
    read_lines(rules.text, read_rule);

    const std::string name =
        options_.lexicon ? *options_.lexicon : lexicon_beside(rules.name, format);
    const Decoded decoded = decode_file(read_bytes(name), name);
    const Source lexicon{name, decoded.text};
    if (trim(lexicon.text).empty()) throw InputError(name + ": the lexicon is empty");
    if (lexicon.text == rules.text) throw InputError(name + ": these are the rules, not a lexicon");
    sources_.files.push_back(lexicon);
    builder_.include(lexicon);
    read_lines(lexicon.text, &TreebankReader::read_entry);

    Loaded loaded = std::move(builder_).finish_counted(starts);
    check_start(std::get<Grammar>(loaded.model));
    if (!doubtful_word_.empty()) {
      loaded.warnings.push_back(
          lexicon.locate(doubtful_word_,
                         fmt::format("'{}' is read as one word, since a word ends at the first tab",
                                     doubtful_word_)));
    }
    warn_of_guess(lexicon, decoded.guessed, loaded.warnings);
    return loaded;
  }

  void read_disco_dop_rule() {
    if (fields_.size() != 4 && fields_.size() != 5) {
      fail(line_,
           fmt::format("a rule is LHS RHS1 [RHS2] yield weight, but this line has {} field{}",
                       fields_.size(), fields_.size() == 1 ? "" : "s"));
    }
    const auto children = std::span(fields_).subspan(1, fields_.size() - 3);
    const std::string_view yield = fields_[fields_.size() - 2];
    std::array<std::uint32_t, 2> used{};
    Rule rule{.components = read_yield(yield, children.size(), used)};
    rule.head = nonterminal(fields_[0], rule.components.size());
    rule.children.reserve(children.size());
    for (std::size_t i = 0; i < children.size(); ++i) {
      if (used[i] == 0) {
        fail(yield, fmt::format("the yield has no {}, so it drops '{}'", i, children[i]));
      }
      rule.children.push_back(nonterminal(children[i], used[i]));
    }
    builder_.add(std::move(rule), line_, fields_.back());
  }

  void read_bitpar_rule() {
    if (!is_numeric(fields_[0])) {
      fail(fields_[0], "a BitPar rule is count LHS RHS…, but this line starts with no count");
    }
    if (fields_.size() < 3) {
      fail(line_, "a BitPar rule is count LHS RHS…, but this one has no right-hand side");
    }
    Rule rule{.head = nonterminal(fields_[1], 1)};
    std::vector<Token>& tokens = rule.components.emplace_back();
    for (const std::string_view child : std::span(fields_).subspan(2)) {
      tokens.push_back({static_cast<std::uint32_t>(rule.children.size()), 0});
      rule.children.push_back(nonterminal(child, 1));
    }
    builder_.add(std::move(rule), line_, fields_[0]);
  }

 private:
  struct FanOut {
    std::size_t components;
    std::string_view place;  ///< Where the nonterminal first stands.
  };

  void read_lines(std::string_view text, void (TreebankReader::*read_line)()) {
    while (!text.empty()) {
      line_ = trim(take_line(text));
      split_fields(line_, fields_);
      if (!fields_.empty()) (this->*read_line)();
    }
  }

  /// `used` counts the components taken from each child.
  std::vector<std::vector<Token>> read_yield(std::string_view yield, std::size_t children,
                                             std::array<std::uint32_t, 2>& used) const {
    if (yield.find_first_not_of("01,") != std::string_view::npos) {
      fail(yield, fmt::format("'{}' is not a yield, which has only 0, 1 and commas", yield));
    }
    std::vector<std::vector<Token>> components(std::ranges::count(yield, ',') + 1);
    std::string_view rest = yield;
    for (std::vector<Token>& component : components) {
      const std::string_view digits = take(rest, rest.find(','));
      take(rest, 1);
      if (digits.empty()) fail(yield, "the yield has an empty component");
      component.reserve(digits.size());
      for (const char& digit : digits) {
        const std::uint32_t child = digit - '0';
        if (child >= children) fail({&digit, 1}, "the yield has a 1, but the rule has no RHS2");
        component.push_back({child, used[child]++});
      }
    }
    return components;
  }

  void read_entry() {
    // The word ends at a tab, if there is one, so that it may hold blanks.
    const std::size_t tab = line_.find('\t');
    const std::string_view word =
        tab == std::string_view::npos ? fields_[0] : trim(line_.substr(0, tab));
    const std::size_t last_space = word.rfind(' ');
    if (last_space != std::string_view::npos && is_numeric(word.substr(last_space + 1)) &&
        doubtful_word_.empty()) {
      doubtful_word_ = word;
    }
    split_fields(line_.substr(word.size()), fields_);
    constexpr std::string_view kShape = "a line of a lexicon is word TAG weight [TAG weight]…";
    if (fields_.empty()) fail(word, fmt::format("the word '{}' has no tag; {}", word, kShape));
    const Token token{.index = builder_.terminal(word)};
    for (std::size_t i = 0; i < fields_.size(); i += 2) {
      const std::string_view tag = fields_[i];
      if (i + 1 == fields_.size() ||
          fields_[i + 1].find_first_of("0123456789") == std::string_view::npos) {
        fail(tag, fmt::format("the tag '{}' has no weight; {}", tag, kShape));
      }
      builder_.add({.head = nonterminal(tag, 1), .components = {{token}}}, tag, fields_[i + 1]);
    }
  }

  std::uint32_t nonterminal(std::string_view name, std::size_t components) {
    const std::uint32_t number = builder_.nonterminal(name);
    if (number == fan_outs_.size()) fan_outs_.push_back({components, name});
    const FanOut& known = fan_outs_[number];
    if (known.components != components) {
      fail(name, fmt::format("'{}' has fan-out {} here, but {} on {}", name, components,
                             known.components, sources_.line_of(known.place, name)));
    }
    return number;
  }

  void check_start(const Grammar& grammar) const {
    const FanOut& start = fan_outs_[grammar.start.front()];
    if (start.components == 1) return;
    fail(start.place, fmt::format("the start symbol '{}' has fan-out {}, but a word has one part",
                                  start.place, start.components));
  }

  [[noreturn]] void fail(std::string_view place, std::string_view what) const {
    sources_.of(place).fail(place, what);
  }

  const ReadOptions& options_;
  Sources sources_;
  GrammarBuilder builder_;
  std::vector<FanOut> fan_outs_;  ///< Of each nonterminal.
  std::string_view line_;
  std::vector<std::string_view> fields_;
  std::string_view doubtful_word_;  ///< The first that seems to end in a weight.
};

}  // namespace

Loaded read_disco_dop(const Source& source, const ReadOptions& options) {
  return TreebankReader(source, options)
      .read("disco-dop", &TreebankReader::read_disco_dop_rule, {"ROOT"});
}

Loaded read_bitpar(const Source& source, const ReadOptions& options) {
  return TreebankReader(source, options)
      .read("BitPar", &TreebankReader::read_bitpar_rule, {"ROOT", "TOP"});
}

}  // namespace stomata::formats

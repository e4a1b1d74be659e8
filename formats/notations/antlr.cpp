// The combined grammars and parser grammars of ANTLR 4.
#include <fmt/format.h>
#include <filesystem>

#include "stomata/formats/notations/parser.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats::notations {
namespace {

class AntlrParser final : Parser {
 public:
  explicit AntlrParser(Syntax& syntax) : Parser(syntax, syntax.sources.files[0].text, "") {}

  void parse() {
    skip_layout();
    const std::string_view place = rest_;
    const bool is_lexer = next_name() == "lexer";
    header();
    syntax_.is_distinctive = true;
    if (is_lexer)
      syntax_.fail(place,
                   "a lexer grammar has no parser rules; give the parser grammar that uses it");
    body();
    // The rules that are read first override those of the same name.
    for (std::size_t i = 0; i < files_.size(); ++i) {
      rest_ = files_[i];
      skip_layout();
      header();
      body();
    }
    if (!syntax_.definitions.empty()) choose_start();
  }

 private:
  static bool is_token(std::string_view name) {
    return std::isupper(static_cast<unsigned char>(name[0])) != 0;
  }

  void header() {
    if (!accept_word("lexer")) accept_word("parser");
    if (!accept_word("grammar")) unexpected("'grammar' and its name");
    name();
    expect(";");
  }

  /// False if the grammar of that name does not lie beside this one.
  bool include(std::string_view grammar) {
    const std::filesystem::path own(syntax_.sources.files[0].name);
    const std::string path = own.parent_path() / (std::string(grammar) + ".g4");
    std::error_code missing;
    if (!std::filesystem::exists(path, missing)) return false;
    if (path == own || !included_.insert(path).second) return true;
    const std::string_view file = syntax_.storage.emplace_back(path);
    files_.emplace_back(syntax_.storage.emplace_back(decode_file(read_bytes(path), path).text));
    syntax_.sources.files.push_back({file, files_.back()});
    return true;
  }

  bool at_block(std::string_view word) {
    return ahead([&] { return accept_word(word) && at("{"); });
  }

  /// Skips options or a named action.
  bool skip_prequel() {
    if (!at("@") && !at_block("options") && !at_block("channels")) return false;
    accept("@");
    name();
    if (accept("::")) name();
    if (!at("{")) unexpected("'{'");
    skip_code();
    return true;
  }

  void options() {
    for (name(), expect("{"); !accept("}"); expect(";")) {
      const std::string_view option = name();
      expect("=");
      const std::string_view place = rest_;
      std::string value;
      while (!at(";")) {
        if (at("{")) {
          skip_code();
        } else if (!accept(".")) {
          value = at("'") ? literal().name : std::string(name());
        }
      }
      if (option == "tokenVocab" && (value.find('/') != std::string::npos || !include(value))) {
        syntax_.warn(place, fmt::format("{}.g4 does not lie beside this file, so a literal is not "
                                        "known to be the token that it declares",
                                        value));
      }
    }
  }

  void imports() {
    do {
      std::string_view grammar = name();
      if (accept("=")) grammar = name();
      if (!include(grammar))
        syntax_.fail(grammar,
                     fmt::format("the imported {}.g4 does not lie beside this file", grammar));
    } while (accept(","));
    expect(";");
  }

  void body() {
    const std::size_t earlier = syntax_.definitions.size();
    while (!rest_.empty()) {
      if (at_block("options")) {
        options();
      } else if (at_block("tokens")) {
        for (name(), expect("{"); !accept("}"); accept(",")) syntax_.tokens.emplace_back(name());
      } else if (accept_word("import")) {
        imports();
      } else if (accept_word("mode")) {
        name();
        expect(";");
      } else if (!skip_prequel()) {
        const bool is_fragment = accept_word("fragment");
        if (!accept_word("public") && !accept_word("private")) accept_word("protected");
        const std::string_view own = name();
        is_token(own) ? lexer_rule(std::string(own), is_fragment) : parser_rule(own, earlier);
      }
    }
  }

  /// All that matters is whether it is one literal, and whether its token reaches the parser.
  void lexer_rule(const std::string& token, bool is_hidden) {
    while (skip_prequel()) continue;
    expect(":");
    std::string alias = at("'") && !is_hidden ? literal().name : "";
    for (bool in_commands = false; !accept(";");) {
      if (rest_.empty()) unexpected("';'");
      if (at("{")) {
        skip_code();
        accept("?");
        continue;
      }
      in_commands = accept("->") || (in_commands && !at("|"));
      if (!in_commands) alias.clear();
      if (at("'")) {
        literal();
      } else if (at("[")) {
        for (take(rest_, 1); !accept("]"); take(rest_, at("\\") ? 2 : 1)) {
          if (rest_.empty()) unexpected("']'");
        }
      } else if (next_name().empty()) {
        accept(rest_.substr(0, 1));
      } else if (const std::string_view word = name(); in_commands) {
        is_hidden =
            is_hidden || word == "skip" || word == "more" || word == "type" || word == "channel";
      }
    }
    if (!lexer_rules_.insert(token).second) return;
    if (!alias.empty()) syntax_.aliases.emplace(alias, token);
    if (!is_hidden) syntax_.tokens.push_back(token);
  }

  void parser_rule(std::string_view own, std::size_t earlier) {
    while (!accept(":")) {
      if (at("[")) {
        skip_code();
      } else if (accept_word("throws")) {
        for (name(); accept(",") || accept(".");) name();
      } else if (!skip_prequel() && !accept_word("returns") && !accept_word("locals")) {
        unexpected("':'");
      }
    }
    std::vector<Expression> all = alternatives();
    expect(";");
    while (accept_word("catch") || accept_word("finally")) {
      while (at_one_of("[{")) skip_code();
    }
    const std::string key(own);
    if (syntax_.numbers.contains(key) && syntax_.numbers.at(key) < earlier) return;
    for (const Expression& one : all) {
      if (one.parts.size() > 1 && one.parts[0].name == own && one.parts.back().name == own)
        syntax_.warn(one.place,
                     "the precedence of alternatives is ignored, so a word may have several trees");
    }
    define(key, own).alternatives = std::move(all);
  }

  /// Skips an action, a predicate, options or a label.
  bool skip_annotation() {
    const std::string_view place = rest_;
    if (at_one_of("{<[")) {
      skip_code();
      if (place[0] == '{' && accept("?"))
        syntax_.warn(place, "predicates are ignored, so the language may be larger");
      return true;
    }
    if (accept("#")) return !name().empty();
    if (!next_name().empty() && (name(), accept("=") || accept("+="))) return true;
    return rest_ = place, false;
  }

  std::optional<Expression> atom() {
    const std::string_view place = rest_;
    if (accept(".")) return Expression{Kind::any_token, place};
    if (at("'")) {
      Expression token = literal();
      if (at("..")) fail("a range of characters belongs in a lexer rule");
      return token;
    }
    if (accept("(")) {
      while (skip_prequel()) continue;
      accept(":");
      return group(place, ")");
    }
    if (next_name().empty()) return std::nullopt;
    const std::string_view own = name();
    return Expression{own == "EOF"    ? Kind::end
                      : is_token(own) ? Kind::token
                                      : Kind::rule,
                      own, std::string(own)};
  }

  std::optional<Expression> item() override {
    while (skip_annotation()) continue;
    const std::string_view place = rest_;
    const bool negated = accept("~");
    std::optional<Expression> part = atom();
    if (!part && negated) unexpected("tokens after '~'");
    if (!part) return std::nullopt;
    if (negated) part = {Kind::difference, place, {}, {{Kind::any_token, place}, std::move(*part)}};
    while (at_one_of("<[")) skip_code();
    if (!at_one_of("*+?")) return part;
    const char suffix = rest_[0];
    accept({&suffix, 1});
    accept("?");  // To be greedy or not chooses among the trees.
    return repeated(std::move(*part), suffix == '+' ? 1 : 0, suffix == '?' ? 1 : kUnbounded);
  }

  /// ANTLR names no start rule. It is the first, unless that is a part of one with EOF.
  void choose_start() {
    const auto has_end = [](const Definition& definition) {
      return std::ranges::any_of(definition.alternatives, [](const Expression& one) {
        return !one.parts.empty() && one.parts.back().kind == Kind::end;
      });
    };
    const Definition& first = syntax_.definitions[0];
    const std::set<std::string> below = syntax_.reached_from(first.name);
    if (has_end(first)) return;
    for (const Definition& other : syntax_.definitions) {
      if (!has_end(other) || below.contains(other.name) ||
          !syntax_.reached_from(other.name).contains(first.name))
        continue;
      syntax_.start = other.name;
      syntax_.start_is_guessed = true;
      return;
    }
  }

  std::vector<std::string_view> files_;
  std::set<std::string> included_;
  std::set<std::string> lexer_rules_;
};

}  // namespace

void parse_antlr(Syntax& syntax) { AntlrParser(syntax).parse(); }

}  // namespace stomata::formats::notations

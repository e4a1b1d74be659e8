#pragma once

#include <deque>

#include "stomata/formats/reading/loaded.hpp"
#include "stomata/formats/text/diagnostic.hpp"

// The syntax tree that the notations of other tools share. Places are views into its sources.
namespace stomata::formats::notations {

inline constexpr std::size_t kUnbounded = SIZE_MAX;

struct Expression {
  enum class Kind {
    rule,     ///< By `name`. The `parts` are the arguments of a template.
    token,    ///< By `name`.
    literal,  ///< A token by its text, which is in `name`.
    any_token,
    end,         ///< Of the input.
    characters,  ///< One of the `set`.
    sequence,
    choice,
    repetition,  ///< Of the one part, from `least` to `most` times.
    difference,  ///< The first part, but not the second.
    refused,     ///< It has no meaning here, and `name` says why.
  };

  Kind kind = Kind::sequence;
  std::string_view place{};
  std::string name{};
  std::vector<Expression> parts{};
  CharacterSet set{};
  std::size_t least = 0;
  std::size_t most = 0;
};

struct Definition {
  std::string name;
  std::string_view place;
  std::vector<Expression> alternatives{};
  std::string label{};         ///< What trees call it, if not by its name.
  bool is_predefined = false;  ///< It is left out unless it is used.
};

struct Syntax {
  explicit Syntax(const Source& source) : sources{{source}} {}

  Sources sources;
  std::deque<std::string> storage{};  ///< Of the names and texts of further files.

  std::deque<Definition> definitions{};
  std::map<std::string, std::size_t> numbers{};  ///< Of the definitions, by their names.
  std::string start{};                           ///< Empty for the first definition.
  bool start_is_guessed = false;
  bool is_text = false;

  std::vector<std::string> tokens{};  ///< Those that are declared, and reach the parser.
  std::map<std::string, std::string>
      aliases{};  ///< For a literal, the token that is declared as it.

  std::set<std::string> patterns{};  ///< The literals that stand for more than their text.

  /// It uses something that tells this notation from BNF and EBNF.
  bool is_distinctive = false;
  bool has_begun = false;  ///< The head of some rule was read.
  std::vector<std::string> warnings{};

  /// The one of that name, which is added if it is new.
  Definition& definition(const std::string& name, std::string_view place);
  /// Of the warnings with one text, only the first is kept.
  void warn(std::string_view place, const std::string& what);
  [[noreturn]] void fail(std::string_view place, std::string_view what) const;
  /// The names of the definitions that this one uses, directly or not, and its own.
  [[nodiscard]] std::set<std::string> reached_from(const std::string& name) const;
};

/// Calls `visit` on the expression and all below it, the parts last.
template <class Tree, class Visit>
void for_each_part(Tree& expression, const Visit& visit) {
  visit(expression);
  for (auto& part : expression.parts) for_each_part(part, visit);
}

// The front ends. Each throws SourceError.
void parse_bison(Syntax& syntax);
void parse_antlr(Syntax& syntax);
void parse_lark(Syntax& syntax);
void parse_abnf(Syntax& syntax);
void parse_gbnf(Syntax& syntax);
void parse_w3c(Syntax& syntax);
void parse_iso(Syntax& syntax);
void parse_regex(Syntax& syntax);

/// A grammar with one derivation for each way to match the start rule.
[[nodiscard]] Loaded translate(Syntax& syntax, const ReadOptions& options);

}  // namespace stomata::formats::notations

#include "stomata/formats/notations/reader.hpp"

#include <array>

#include "stomata/formats/notations/syntax.hpp"

namespace stomata::formats {

Loaded Notation::read(const Source& source, const ReadOptions& options) const {
  notations::Syntax syntax(source);
  parse(syntax);
  Loaded loaded = translate(syntax, options);
  loaded.is_expression = parse == notations::parse_regex;
  return loaded;
}

Notation::Fit Notation::fit(const Source& source) const {
  notations::Syntax syntax(source);
  try {
    parse(syntax);
  } catch (const InputError&) {
    return {syntax.has_begun || syntax.is_distinctive, false, syntax.is_distinctive};
  }
  return {true, !syntax.definitions.empty(), syntax.is_distinctive};
}

std::span<const Notation> all_notations() {
  static constexpr std::array kNotations{
      Notation{"bison", "a Bison grammar", ".y", notations::parse_bison, true},
      Notation{"antlr", "an ANTLR grammar", ".g4", notations::parse_antlr, true},
      Notation{"abnf", "ABNF", ".abnf", notations::parse_abnf},
      Notation{"gbnf", "GBNF", ".gbnf", notations::parse_gbnf},
      Notation{"w3c", "the W3C's EBNF", "", notations::parse_w3c},
      Notation{"iso", "ISO's EBNF", "", notations::parse_iso},
      Notation{"lark", "a Lark grammar", ".lark", notations::parse_lark},
      Notation{"regex", "a regular expression", ".re", notations::parse_regex},
  };
  return kNotations;
}

}  // namespace stomata::formats

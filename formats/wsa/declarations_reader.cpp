#include <fmt/core.h>

#include <algorithm>

#include "stomata/formats/wsa/declarations.hpp"
#include "stomata/formats/wsa/expression_reader.hpp"

namespace stomata::formats {
namespace {

/// Each line of a predicate nests its expression once more.
constexpr std::size_t kMostLinesOfAName = 1000;

std::u32string read_alphabet(const Source& source, Scanner& rest, std::vector<Symbol>& symbols) {
  if (rest.at_end()) rest.expected("the symbols of the list, as in 'list a b'");
  std::u32string alphabet;
  for (const Name& name : rest.items("a symbol")) {
    const auto place =
        static_cast<char32_t>(std::ranges::find(symbols, name.text) - symbols.begin());
    if (place == symbols.size()) symbols.push_back(name.text);
    if (alphabet.find(place) != std::u32string::npos)
      source.fail(name.place, fmt::format("'{}' is declared twice", name.text));
    alphabet += place;
  }
  return alphabet;
}

void read_variable(const Source& source, Scanner& rest, Declarations& declarations) {
  const Name name = rest.name("the name of the variable");
  if (!is_plain_name(name.text)) {
    source.fail(name.place, fmt::format("'{}' cannot name a variable: in an expression it would be "
                                        "a number, a keyword or several tokens",
                                        name.text));
  }
  if (std::ranges::count(declarations.variables, name.text, &Variable::name) > 0)
    source.fail(name.place, fmt::format("the variable {} is declared twice", name.text));
  const Name type = rest.name("a type (nat, int, bool or list)");
  Variable variable{name.text, Sort::number, type.is_bare("nat")};
  if (type.is_bare("bool")) {
    variable.sort = Sort::truth;
  } else if (type.is_bare("list")) {
    variable.sort = Sort::list;
    variable.alphabet = read_alphabet(source, rest, declarations.symbols);
  } else if (!variable.natural && !type.is_bare("int")) {
    source.fail(type.place,
                fmt::format("unknown type '{}'{}", type.text,
                            suggest(type.text, {"nat", "int", "bool", "list"}, "types")));
  }
  if (!rest.at_end()) rest.expected("the end of the line; a variable starts as 0, false or []");
  declarations.variables.push_back(std::move(variable));
}

void read_operation(const Source& source, const std::string& keyword, const Name& name,
                    std::string_view rest, Declarations& declarations) {
  ExpressionReader reader(source, declarations, rest);
  if (keyword == "instruction") {
    declarations.instructions[name.text].push_back(reader.instruction());
  } else if (keyword == "predicate") {
    const Expression test = reader.predicate();
    const auto [entry, added] = declarations.predicates.try_emplace(name.text, test);
    if (!added) entry->second = {Operator::disjunction, Sort::truth, {entry->second, test}};
  } else if (!declarations.strategies.try_emplace(name.text, reader.strategy()).second) {
    source.fail(name.place,
                fmt::format("the strategy '{}' is declared twice, but a strategy is a function",
                            name.text));
  }
}

void read_applied(const Source& source, Scanner& rest, Declarations& declarations) {
  if (rest.at_end()) return;
  const Name word = rest.name("'under'");
  if (!word.is_bare("under"))
    source.fail(word.place, "each variable has a line of its own, such as \"variable x nat\"");
  if (rest.at_end()) rest.expected("a strategy");
  for (const Name& name : rest.items("a strategy")) {
    if (!declarations.strategies.contains(name.text))
      source.fail(name.place, fmt::format("the strategy '{}' is not declared", name.text));
    declarations.applied.push_back(name.text);
  }
}

}  // namespace

Declarations read_declarations(const Source& source, Scanner storage,
                               std::vector<ScannedLine> lines) {
  Declarations declarations;
  for (ScannedLine& line : lines) {
    if (line.first.text == kVariableKeyword) read_variable(source, line.rest, declarations);
  }
  if (declarations.variables.empty())
    source.fail(storage.rest(), "there is no variable; add a line such as \"variable x nat\"");
  std::map<std::pair<std::string, std::string>, std::size_t> counts;
  for (ScannedLine& line : lines) {
    if (line.first.text == kVariableKeyword) continue;
    const Name name = line.own_name(source);
    if (++counts[{line.first.text, name.text}] > kMostLinesOfAName)
      source.fail(name.place, fmt::format("'{}' has over {} lines", name.text, kMostLinesOfAName));
    read_operation(source, line.first.text, name, line.rest.rest(), declarations);
  }
  read_applied(source, storage, declarations);
  return declarations;
}

}  // namespace stomata::formats

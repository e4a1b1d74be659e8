#include <fmt/core.h>

#include <optional>

#include "stomata/formats/rustomata/line.hpp"
#include "stomata/formats/rustomata/read.hpp"

namespace stomata::formats {

std::map<Symbol, Symbol> read_classes(const Source& source, const std::vector<Symbol>& symbols) {
  struct Class {
    std::string_view place;
    std::vector<std::string_view> members{};
  };
  std::map<std::string_view, Class> classes;
  std::optional<std::string_view> others;
  rustomata::LineReader line(source);
  while (line.next_line()) {
    Class listed{line.rest()};
    const std::string_view name = line.token("the name of a class");
    if (line.accept("*")) {
      others = name;
    } else {
      line.expect("[", " or '*' after the name of a class");
      while (line.more_before("]")) listed.members.push_back(line.token("a member"));
      classes[name] = std::move(listed);
    }
    line.end();
  }

  std::map<std::string_view, std::string_view> class_of;
  for (const auto& [name, listed] : classes) {
    for (const std::string_view member : listed.members) {
      const std::string_view first = class_of.try_emplace(member, name).first->second;
      if (first == name) continue;
      source.fail(listed.place, fmt::format("'{}' is in both '{}' and '{}'", member, first, name));
    }
  }

  // One partition serves many grammars, so a member that this one lacks is no fault.
  std::map<Symbol, Symbol> labels;
  for (const Symbol& symbol : symbols) {
    const auto found = class_of.find(symbol);
    if (found != class_of.end()) {
      labels[symbol] = found->second;
    } else if (others) {
      labels[symbol] = *others;
    }
  }
  if (labels.empty()) {
    throw InputError(
        fmt::format("{}: no class holds a nonterminal or a symbol of the storage", source.name));
  }
  return labels;
}

}  // namespace stomata::formats

#include "stomata/reference/descriptions/declarations.hpp"

#include <fmt/core.h>

#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata {
namespace {

std::string show_datum(const Datum& datum, Sort sort, const std::vector<Symbol>& symbols) {
  if (sort == Sort::number) return datum.number.get_str();
  if (sort == Sort::truth) return datum.number == 0 ? "false" : "true";
  if (sort == Sort::symbol) return symbols.at(datum.number.get_ui());
  std::string text;
  for (const char32_t symbol : datum.list) text += (text.empty() ? "" : " ") + symbols.at(symbol);
  return "[" + text + "]";
}

}  // namespace

bool SharedDeclarations::operator==(const SharedDeclarations& other) const {
  return get() == other.get() || (*this && other && **this == *other);
}

StorageDescription storage_with(Declarations declarations) {
  return {.kind = kind_name(StorageKind::variables),
          .declarations = {std::make_shared<const Declarations>(std::move(declarations))}};
}

std::vector<std::string> own_strategies(const StorageDescription& storage) {
  std::vector<std::string> names;
  for (const auto& table : storage.strategies) names.push_back(table.first);
  if (!storage.declarations) return names;
  for (const auto& declared : storage.declarations->strategies) names.push_back(declared.first);
  return names;
}

Declarations Declarations::under(const Chain& chain) const {
  Declarations image = *this;
  for (const StrategyDescription& strategy : chain) {
    if (!strategies.contains(strategy.name)) {
      std::string names;
      for (const auto& own : strategies) names += (names.empty() ? "" : ", ") + own.first;
      throw InputError(fmt::format(
          "the strategy {} does not apply to a declared storage; {}", stomata::show(strategy),
          names.empty() ? "declare one on a 'strategy' line" : "this one has " + names));
    }
    image.applied.push_back(strategy.name);
  }
  return image;
}

Declarations Declarations::plain() const {
  Declarations storage = *this;
  storage.applied.clear();
  return storage;
}

void Declarations::require_operations(const TransitionDescription& transition) const {
  const auto require = [](const Operation& operation, const auto& declared, const char* free) {
    if (!operation.arguments.empty() ||
        (operation.name != free && !declared.contains(operation.name)))
      throw InputError("'" + operation.name + "' is not declared in this storage");
  };
  require(transition.predicate, predicates, "any");
  require(transition.instruction.guard, predicates, "any");
  require(transition.instruction.action, instructions, "stay");
}

std::string Declarations::show(const Tuple& configuration) const {
  std::string text;
  for (std::size_t i = 0; i < configuration.size(); ++i) {
    if (i > 0) text += applied.empty() ? " " : ", ";
    if (applied.empty()) text += variables.at(i).name + "=";
    const Sort sort =
        applied.empty() ? variables[i].sort : strategies.at(applied.back()).values.at(i).sort;
    text += show_datum(configuration[i], sort, symbols);
  }
  return applied.empty() || configuration.size() == 1 ? text : "(" + text + ")";
}

}  // namespace stomata

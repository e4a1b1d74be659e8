#include <algorithm>

#include "stomata/formats/text/limits.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/wsa/declarations.hpp"
#include "stomata/formats/wsa/scanner.hpp"
#include "stomata/formats/wsa/storage.hpp"
#include "stomata/formats/wsa/writer.hpp"

namespace stomata::formats {
namespace {

using Row = std::vector<std::string>;

/// A longer cell pushes its own row to the right and leaves the others alone.
constexpr std::size_t kWidestColumn = 40;

template <class Items, class Show>
std::string join(const Items& items, std::string_view separator, Show show_item) {
  std::string text;
  for (const auto& item : items) text.append(text.empty() ? "" : separator).append(show_item(item));
  return text;
}

template <class Pairs>
std::string join_pairs(const Pairs& pairs) {
  return join(pairs, " ", [](const auto& pair) {
    return quote_if_needed(pair.first) + "->" + quote_if_needed(pair.second);
  });
}

std::vector<Row> header_rows(const AutomatonDescription& automaton) {
  const StorageDescription& storage = automaton.storage;
  std::string kind = storage_name(storage);
  for (const Symbol& symbol : storage.symbols) kind += " " + quote_if_needed(symbol);
  if (storage.declarations && !storage.declarations->applied.empty())
    kind += " under " + join(storage.declarations->applied, " ", quote_if_needed);

  // A list of states with a predicate's name in it could be taken for a transition.
  const std::vector<OperationSignature> predicates = full_signature(storage).predicates;
  const auto state = [&](const State& name) {
    const bool misleads = std::ranges::count(predicates, name, &OperationSignature::name) > 0;
    return misleads ? quote(name) : quote_if_needed(name);
  };
  return {{"storage", kind},
          {"semiring", automaton.semiring},
          {"initial", join(automaton.initial, " ", state)},
          {"final", join(automaton.final, " ", state)}};
}

std::vector<Row> table_rows(const StorageDescription& storage) {
  if (storage.declarations) return declaration_rows(*storage.declarations);
  std::vector<Row> rows;
  for (const auto& [name, table] : storage.predicates) {
    rows.push_back({"predicate", quote_if_needed(name), join(table, " ", quote_if_needed)});
  }
  for (const auto& [name, table] : storage.instructions) {
    rows.push_back({"instruction", quote_if_needed(name), join_pairs(table)});
  }
  for (const auto& [name, table] : storage.strategies) {
    rows.push_back({"strategy", quote_if_needed(name), join_pairs(table)});
  }
  return rows;
}

std::vector<Row> transition_rows(const std::vector<TransitionDescription>& transitions) {
  std::vector<Row> rows{{"% from", "read", "predicate", "instruction", "to", ""}};
  for (const TransitionDescription& t : transitions) {
    charge(kStepsPerLine);
    rows.push_back({quote_if_needed(t.from), t.read ? quote_if_needed(*t.read) : "ε",
                    show(t.predicate), show(t.instruction), quote_if_needed(t.to), t.weight});
    if (!t.weight.empty()) rows.front().back() = "weight";
  }
  return rows;
}

}  // namespace

std::string storage_name(const StorageDescription& storage) {
  return (storage.powerset ? "det " : "") + storage.kind;
}

std::string show(const Operation& operation) {
  std::string name = quote_if_needed(operation.name);
  if (operation.arguments.empty()) return name;
  return name + "(" + join(operation.arguments, ",", quote_if_needed) + ")";
}

std::string show(const InstructionDescription& instruction) {
  const bool guarded = instruction.guard != Operation{"any"};
  return (guarded ? show(instruction.guard) + "?" : "") + show(instruction.action);
}

std::string write_storage(const StorageDescription& storage) {
  return "storage " + header_rows({storage})[0][1] + "\n" +
         align(table_rows(storage), 0, kWidestColumn);
}

std::string write_wsa(const AutomatonDescription& automaton) {
  std::string text = align(header_rows(automaton), 0, kWidestColumn);
  const std::vector<Row> tables = table_rows(automaton.storage);
  if (!tables.empty()) text += "\n" + align(tables, 0, kWidestColumn);
  if (!automaton.transitions.empty())
    text += "\n" + align(transition_rows(automaton.transitions), 0, kWidestColumn);
  return text;
}

}  // namespace stomata::formats

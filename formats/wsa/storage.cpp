#include "stomata/formats/wsa/storage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "stomata/formats/wsa/declarations.hpp"
#include "stomata/reference/descriptions/kinds.hpp"

namespace stomata::formats {
namespace {

constexpr std::string_view kFinite = "finite";
constexpr unsigned kLargestChild = 1'000'000;

template <class Signature>
std::vector<std::string> names_of(const std::vector<Signature>& signatures) {
  std::vector<std::string> names;
  for (const Signature& signature : signatures) {
    if (std::ranges::find(names, signature.name) == names.end()) names.push_back(signature.name);
  }
  return names;
}

template <class Signature>
const Signature* find_named(const std::vector<Signature>& signatures, const std::string& name) {
  const auto found = std::ranges::find(signatures, name, &Signature::name);
  return found == signatures.end() ? nullptr : &*found;
}

/// `push(number,symbol)`
std::string usage(const OperationSignature& signature) {
  std::string text = signature.name;
  char separator = '(';
  for (const Argument argument : signature.arguments) {
    text.append(1, std::exchange(separator, ','));
    text.append(argument == Argument::symbol ? "symbol" : "number");
  }
  return signature.arguments.empty() ? text : text + ")";
}

/// An operation may stand in capitals, unless a table has just that name.
std::string spelling(const std::string& name, const std::vector<OperationSignature>& signatures) {
  if (find_named(signatures, name) != nullptr) return name;
  const std::string lower = lower_case(name);
  return find_named(signatures, lower) != nullptr ? lower : name;
}

std::pair<Name, Name> read_pair(Scanner& rest) {
  Name from = rest.name("a pair such as c0->c1", {"->", "→"});
  if (!rest.accept("->") && !rest.accept("→")) rest.expected("'->' after '" + from.text + "'");
  Name to = rest.item("a name after '->'", {"->", "→"});
  return {std::move(from), std::move(to)};
}

}  // namespace

StorageSignature full_signature(const StorageDescription& storage) {
  const StorageSignature* known = find_named(storage_signatures(), storage.kind);
  StorageSignature signature = known != nullptr ? *known : StorageSignature{storage.kind};
  signature.predicates.insert(signature.predicates.begin(), OperationSignature{"any"});
  signature.instructions.insert(signature.instructions.begin(), OperationSignature{"stay"});
  for (const auto& table : storage.predicates) signature.predicates.push_back({table.first});
  for (const auto& table : storage.instructions) signature.instructions.push_back({table.first});
  if (const auto& declared = storage.declarations) {
    for (const auto& one : declared->predicates) signature.predicates.push_back({one.first});
    for (const auto& one : declared->instructions) signature.instructions.push_back({one.first});
  }
  return signature;
}

bool StorageReader::is_declared(Line storage) {
  if (storage.rest.at_end()) return false;
  Name kind = storage.rest.name("a storage");
  if (kind.is_bare("det") && !storage.rest.at_end()) kind = storage.rest.name("a storage");
  return kind_named<StorageKind>(lower_case(kind.text)) == StorageKind::variables;
}

StorageReader::StorageReader(const Source& source, Line storage, std::vector<Line> tables)
    : source_(source) {
  read_storage(storage);
  if (kind_of(storage_) == StorageKind::variables) {
    storage_.declarations =
        storage_with(read_declarations(source, storage.rest, std::move(tables))).declarations;
  } else {
    for (Line& table : tables) read_table(table);
    check_strategy_sources();
  }
  signature_ = full_signature(storage_);
}

void StorageReader::read_storage(Line& line) {
  std::vector<std::string> kinds = names_of(storage_signatures());
  kinds.push_back(kind_name(StorageKind::variables));
  const std::string what = "a storage (" + list_names(kinds, kinds.size()) + ")";
  Name kind = line.rest.name(what);
  storage_.powerset = kind.is_bare("det");
  if (storage_.powerset) kind = line.rest.name(what);
  storage_.kind = lower_case(kind.text);
  if (kind_of(storage_) == StorageKind::variables) return;
  const StorageSignature* signature = find_named(storage_signatures(), storage_.kind);
  if (signature == nullptr) {
    source_.fail(kind.place, fmt::format("unknown storage '{}'{}", kind.text,
                                         suggest(kind.text, kinds, "storages")));
  }
  kind.text = storage_.kind;
  if (kind.text == kFinite && line.rest.at_end()) line.rest.expected("the initial configuration");
  for (const Name& symbol : line.rest.items("a symbol")) {
    if (!signature->has_symbols && kind.text != kFinite) {
      source_.fail(symbol.place, fmt::format("the storage {} has no symbols", kind.text));
    }
    if (!symbols_.insert(symbol.text).second) {
      source_.fail(symbol.place, fmt::format("'{}' is declared twice", symbol.text));
    }
    storage_.symbols.push_back(symbol.text);
  }
}

void StorageReader::read_table(Line& line) {
  const std::string& keyword = line.first.text;
  if (storage_.kind != kFinite) {
    source_.fail(line.first.place,
                 fmt::format("only a finite storage has {0} tables, and only 'storage variables' "
                             "{0} declarations; a state of that name is "
                             "written \"{0}\"",
                             keyword));
  }
  const Name name = line.own_name(source_);
  const auto [earlier, fresh] = table_places_.try_emplace({keyword, name.text}, name.place);
  if (!fresh) {
    source_.fail(name.place, fmt::format("the {} '{}' is already declared on line {}", keyword,
                                         name.text, source_.line_of(earlier->second)));
  }
  if (keyword == "predicate") {
    auto& table = storage_.predicates[name.text];
    for (const Name& member : line.rest.items("a configuration")) table.insert(declared(member));
  } else if (keyword == "instruction") {
    auto& table = storage_.instructions[name.text];
    while (!line.rest.at_end()) {
      const auto [from, to] = read_pair(line.rest);
      table.insert({declared(from), declared(to)});
    }
  } else {
    read_strategy_table(name.text, line.rest);
  }
}

void StorageReader::read_strategy_table(const std::string& name, Scanner& rest) {
  auto& table = storage_.strategies[name];
  while (!rest.at_end()) {
    const auto [from, to] = read_pair(rest);
    const Symbol& image = table.try_emplace(from.text, to.text).first->second;
    if (image != to.text) {
      source_.fail(from.place, fmt::format("a strategy is a function, but '{}' maps '{}' to both "
                                           "'{}' and '{}'",
                                           name, from.text, image, to.text));
    }
    if (!symbols_.contains(from.text)) strategy_sources_.emplace_back(name, from);
  }
}

void StorageReader::check_strategy_sources() const {
  std::map<Symbol, std::set<std::string>> reached_by;
  for (const auto& [name, table] : storage_.strategies) {
    for (const auto& entry : table) reached_by[entry.second].insert(name);
  }
  for (const auto& [name, from] : strategy_sources_) {
    const std::set<std::string>& strategies = reached_by[from.text];
    if (strategies.size() > strategies.count(name)) continue;
    source_.fail(from.place,
                 fmt::format("'{}' is neither a configuration nor a target of another strategy{}",
                             from.text, suggest(from.text, storage_.symbols, "configurations")));
  }
}

bool StorageReader::has_predicate(const std::string& name) const {
  return find_named(signature_.predicates, spelling(name, signature_.predicates)) != nullptr;
}

Operation StorageReader::predicate(const Call& call) const { return check(call, true); }

Operation StorageReader::instruction(const Call& call) const { return check(call, false); }

Operation StorageReader::check(const Call& call, bool is_predicate) const {
  const auto& signatures = is_predicate ? signature_.predicates : signature_.instructions;
  const std::string name = spelling(call.name.text, signatures);
  std::string usages;
  for (const OperationSignature& signature : signatures) {
    if (signature.name != name) continue;
    if (signature.arguments.size() != call.arguments.size()) {
      usages += (usages.empty() ? "" : " or ") + usage(signature);
      continue;
    }
    Operation operation{name};
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      operation.arguments.push_back(signature.arguments[i] == Argument::symbol
                                        ? declared(call.arguments[i])
                                        : child_number(call.arguments[i]));
    }
    return operation;
  }
  if (!usages.empty()) {
    source_.fail(call.place,
                 fmt::format("wrong number of arguments; on {} write {}", storage_.kind, usages));
  }
  const std::string kind = is_predicate ? "predicate" : "instruction";
  if (find_named(is_predicate ? signature_.instructions : signature_.predicates, name) != nullptr) {
    source_.fail(call.place,
                 fmt::format("expected the {}, but '{}' is {}; a transition is: from "
                             "read predicate instruction to [weight]",
                             kind, name, is_predicate ? "an instruction" : "a predicate"));
  }
  source_.fail(call.name.place, fmt::format("the storage {} has no {} '{}'{}", storage_.kind, kind,
                                            name, suggest(name, names_of(signatures), kind + "s")));
}

std::string StorageReader::declared(const Name& name) const {
  if (symbols_.contains(name.text)) return name.text;
  const std::string kinds = storage_.kind == kFinite ? "configurations" : "symbols";
  source_.fail(name.place, fmt::format("'{}' is not declared on the storage line{}", name.text,
                                       suggest(name.text, storage_.symbols, kinds)));
}

std::string StorageReader::child_number(const Name& name) const {
  unsigned number = 0;
  const char* end = name.text.data() + name.text.size();
  if (std::from_chars(name.text.data(), end, number).ptr != end || number < 1 ||
      number > kLargestChild) {
    source_.fail(name.place, fmt::format("'{}' is not a child's number; they run from 1 to {}",
                                         name.text, kLargestChild));
  }
  return std::to_string(number);
}

}  // namespace stomata::formats

#include "stomata/analysis/models/sum.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/analysis/models/models.hpp"
#include "stomata/formats/reading/text_models.hpp"
#include "stomata/formats/wsa/writer.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

/// Gives the second model's names variants that the first does not have.
class Renaming {
 public:
  explicit Renaming(std::set<std::string> taken) : taken_(std::move(taken)) {}

  template <class Map>
  static Renaming apart_from_keys(const Map& map) {
    std::set<std::string> keys;
    for (const auto& entry : map) keys.insert(entry.first);
    return Renaming(std::move(keys));
  }

  void fix(const std::string& name, const std::string& as) { names_[name] = as; }

  const std::string& operator()(const std::string& name) {
    const auto [entry, added] = names_.try_emplace(name, name);
    while (added && !taken_.insert(entry->second).second) entry->second += "'";
    return entry->second;
  }

 private:
  std::set<std::string> taken_;
  std::map<std::string, std::string> names_;
};

Grammar sum_of(Grammar first, const Grammar& second) {
  const auto offset = static_cast<std::uint32_t>(first.nonterminals.size());
  Renaming renamed({first.nonterminals.begin(), first.nonterminals.end()});
  for (const Symbol& name : second.nonterminals) first.nonterminals.push_back(renamed(name));
  for (const auto& [name, label] : second.labels) first.labels[renamed(name)] = label;
  std::map<Symbol, std::uint32_t> terminals;
  for (const Symbol& name : first.terminals) terminals.emplace(name, terminals.size());
  for (const Symbol& name : second.terminals) {
    if (terminals.emplace(name, terminals.size()).second) first.terminals.push_back(name);
  }
  for (const std::uint32_t start : second.start) first.start.push_back(offset + start);
  for (Rule rule : second.rules) {
    rule.head += offset;
    for (std::uint32_t& child : rule.children) child += offset;
    for (std::vector<Token>& component : rule.components) {
      for (Token& token : component) {
        if (token.is_terminal()) token.index = terminals.at(second.terminals[token.index]);
      }
    }
    first.rules.push_back(std::move(rule));
  }
  return first;
}

bool uses_storage(const AutomatonDescription& automaton) {
  return std::ranges::any_of(automaton.transitions, [](const TransitionDescription& t) {
    return t.predicate != Operation{"any"} || t.instruction != InstructionDescription{};
  });
}

/// The two storages share only their initial configuration, and each run stays in one of them.
void join_tables(StorageDescription& joint, AutomatonDescription& second) {
  Renaming configuration({joint.symbols.begin(), joint.symbols.end()});
  configuration.fix(second.storage.symbols.at(0), joint.symbols.at(0));
  for (std::size_t i = 1; i < second.storage.symbols.size(); ++i)
    joint.symbols.push_back(configuration(second.storage.symbols[i]));
  Renaming predicate = Renaming::apart_from_keys(joint.predicates);
  Renaming instruction = Renaming::apart_from_keys(joint.instructions);
  for (const auto& [name, members] : second.storage.predicates) {
    auto& table = joint.predicates[predicate(name)];
    for (const Symbol& c : members) table.insert(configuration(c));
  }
  for (const auto& [name, pairs] : second.storage.instructions) {
    auto& table = joint.instructions[instruction(name)];
    for (const auto& [c, d] : pairs) table.emplace(configuration(c), configuration(d));
  }
  for (TransitionDescription& t : second.transitions) {
    t.predicate.name = predicate(t.predicate.name);
    t.instruction.guard.name = predicate(t.instruction.guard.name);
    t.instruction.action.name = instruction(t.instruction.action.name);
  }
  joint.strategies.clear();
}

void join_storages(AutomatonDescription& first, AutomatonDescription& second) {
  StorageDescription& joint = first.storage;
  if (joint == second.storage || !uses_storage(second)) return;
  if (!uses_storage(first)) {
    joint = second.storage;
    return;
  }
  if (joint.kind != second.storage.kind || joint.declarations) {
    throw InputError(
        fmt::format("a sum needs one storage, but these are {} and {}{}",
                    formats::storage_name(joint), formats::storage_name(second.storage),
                    joint.kind == second.storage.kind ? ", with other declarations" : ""));
  }
  // det(S) has the runs of S.
  joint.powerset = joint.powerset && second.storage.powerset;
  if (kind_of(joint) == StorageKind::finite) return join_tables(joint, second);
  // A symbol that nothing tests for gives `push-any` no new run, unless it had none to push.
  for (AutomatonDescription* side : {&first, &second}) {
    std::erase_if(side->transitions, [&](const TransitionDescription& t) {
      return side->storage.symbols.empty() &&
             kind_of(t.instruction.action) == OperationKind::push_any;
    });
  }
  std::set<Symbol> known(joint.symbols.begin(), joint.symbols.end());
  for (const Symbol& symbol : second.storage.symbols) {
    if (known.insert(symbol).second) joint.symbols.push_back(symbol);
  }
}

bool has_empty_run(const AutomatonDescription& automaton) {
  return std::ranges::find_first_of(automaton.initial, automaton.final) != automaton.initial.end();
}

AutomatonDescription sum_of(AutomatonDescription first, AutomatonDescription second) {
  join_storages(first, second);
  std::set<State> states = first.initial;
  states.insert(first.final.begin(), first.final.end());
  for (const TransitionDescription& t : first.transitions) states.insert({t.from, t.to});
  Renaming renamed(states);
  const bool both_empty = has_empty_run(first) && has_empty_run(second);
  for (const State& q : second.initial) states.insert(*first.initial.insert(renamed(q)).first);
  for (const State& q : second.final) states.insert(*first.final.insert(renamed(q)).first);
  for (TransitionDescription t : second.transitions) {
    t.from = renamed(t.from);
    t.to = renamed(t.to);
    states.insert({t.from, t.to});
    first.transitions.push_back(std::move(t));
  }
  // The empty run is one run, so the second needs a transition to count too.
  if (both_empty && !semiring_named(first.semiring).laws().idempotent) {
    Renaming fresh(states);
    first.transitions.push_back({.from = fresh("start"), .to = fresh("end")});
    first.initial.insert(fresh("start"));
    first.final.insert(fresh("end"));
  }
  return first;
}

}  // namespace

Model sum(const Model& left, const Model& right, const Limits& limits) {
  Model first = left;
  Model second = right;
  if (characters_of(first) || characters_of(second)) {
    formats::share_classes({&first, &second});
    const CharacterClasses both(formats::character_sets({&first, &second}));
    std::visit([&](auto& either) { either.characters = both; }, first);
  }
  if (&semiring_of(first) != &semiring_of(second)) {
    throw InputError(fmt::format("a sum needs one semiring, but these are {} and {}",
                                 semiring_of(first).name(), semiring_of(second).name()));
  }
  if (std::holds_alternative<Grammar>(first) && std::holds_alternative<Grammar>(second))
    return sum_of(std::get<Grammar>(first), std::get<Grammar>(second));
  return sum_of(as_automaton(first, {}, limits).first, as_automaton(second, {}, limits).first);
}

}  // namespace stomata::analysis

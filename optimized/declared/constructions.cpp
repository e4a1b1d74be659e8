#include "stomata/optimized/declared/constructions.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {
namespace {

Declarations editable(const AutomatonDescription& automaton) {
  const Declarations& storage = *automaton.storage.declarations;
  for (const TransitionDescription& transition : automaton.transitions)
    storage.require_operations(transition);
  if (storage.applied.empty()) return storage;
  throw InputError("the image of " + storage.applied.back() +
                   " is too large for tables, so no construction applies to it");
}

/// Declares the value under that name, or under a variant of it that is free or has that value.
template <class Value>
Operation declare_as(std::map<std::string, Value>& declared, std::string name, const Value& value) {
  while (declared.try_emplace(name, value).first->second != value) name += "'";
  return {name};
}

}  // namespace

std::optional<Table> tabulate_image(const AutomatonDescription& automaton,
                                    const DeclaredImage& image) {
  const std::optional<std::vector<Witnessed>> listed = image.values();
  if (!listed) return std::nullopt;
  Table table;
  std::map<Tuple, Id> numbers;
  std::set<std::string> taken;
  const auto number = [&](const Tuple& value) {
    const auto [entry, added] = numbers.try_emplace(value, count(numbers));
    if (added) {
      std::string name = image.declarations().show(value);
      while (!taken.insert(name).second) name += "'";
      table.configurations.push_back(std::move(name));
    }
    return entry->second;
  };
  number(image.initial().value());
  for (const Witnessed& one : *listed) number(one.value);

  const auto pairs_of = [&](const InstructionDescription& instruction) {
    Table::Instruction pairs;
    for (const auto& [value, from] : numbers) {
      for (const Witnessed& next : image.step(value, instruction))
        pairs.emplace_back(from, numbers.at(next.value));
    }
    return pairs;
  };
  std::map<Operation, Id> predicates{{{"any"}, table.add_any()}};
  std::map<InstructionDescription, Id> instructions;
  for (const TransitionDescription& transition : automaton.transitions) {
    image.declarations().require_operations(transition);
    const Operation& p = transition.predicate;
    const InstructionDescription& r = transition.instruction;
    if (!predicates.contains(p)) {
      Table::Predicate members;
      for (const auto& pair : pairs_of({.guard = p})) members.push_back(pair.first);
      predicates[p] = table.add_predicate(std::move(members), p.name);
    }
    if (!instructions.contains(r)) {
      instructions[r] = table.add_instruction(
          pairs_of(r), (r.guard == Operation{"any"} ? "" : r.guard.name + "_") + r.action.name);
    }
    table.uses.push_back({predicates[p], instructions[r]});
  }
  return table;
}

void name_equal_sets_alike(AutomatonDescription& automaton) {
  std::map<std::tuple<State, std::optional<Symbol>, State>, std::vector<TransitionDescription*>>
      parallel;
  for (TransitionDescription& t : automaton.transitions) {
    auto& others = parallel[{t.from, t.read, t.to}];
    const auto same = std::ranges::find_if(others, [&](const TransitionDescription* other) {
      const auto image = DeclaredImage::of(*automaton.storage.declarations);
      return image->equal({.guard = t.predicate}, {.guard = other->predicate}) &&
             image->equal(t.instruction, other->instruction);
    });
    if (same == others.end()) {
      others.push_back(&t);
    } else {
      t.predicate = (*same)->predicate;
      t.instruction = (*same)->instruction;
    }
  }
}

void move_predicates_into_guards(AutomatonDescription& automaton) {
  Declarations storage = editable(automaton);
  const Operation any{"any"};
  for (TransitionDescription& transition : automaton.transitions) {
    const Operation predicate = std::exchange(transition.predicate, any);
    Operation& guard = transition.instruction.guard;
    if (guard == any) guard = predicate;
    if (predicate == any || predicate == guard) continue;
    guard =
        declare_as(storage.predicates, predicate.name + "_" + guard.name,
                   {Operator::conjunction,
                    Sort::truth,
                    {storage.predicates.at(predicate.name), storage.predicates.at(guard.name)}});
  }
  automaton.storage = storage_with(std::move(storage));
}

void split_lines(AutomatonDescription& automaton) {
  Declarations storage = editable(automaton);
  for (const TransitionDescription& whole : std::exchange(automaton.transitions, {})) {
    const std::string& name = whole.instruction.action.name;
    const auto lines = storage.instructions.find(name);
    if (lines == storage.instructions.end() || lines->second.size() == 1) {
      automaton.transitions.push_back(whole);
      continue;
    }
    for (std::size_t i = 0; i < lines->second.size(); ++i) {
      automaton.transitions.emplace_back(whole).instruction.action =
          declare_as(storage.instructions, name + "_" + std::to_string(i + 1), {lines->second[i]});
    }
  }
  automaton.storage = storage_with(std::move(storage));
}

}  // namespace stomata::optimized

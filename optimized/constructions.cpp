#include "stomata/optimized/constructions.hpp"

#include "stomata/optimized/declared/constructions.hpp"
#include "stomata/optimized/storage/strategies.hpp"
#include "stomata/optimized/traits.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::optimized {
namespace {

/// Def. 32. Equal sets must have equal names by now.
AutomatonDescription merged(AutomatonDescription automaton, Budget& budget) {
  const AnySemiring& semiring = semiring_named(automaton.semiring);
  std::map<TransitionDescription, std::size_t> places;
  std::map<std::size_t, Weight> sums;
  std::vector<TransitionDescription> distinct;
  for (TransitionDescription& transition : automaton.transitions) {
    budget.spend(32);
    std::string weight = std::exchange(transition.weight, {});
    const auto [place, added] = places.try_emplace(transition, distinct.size());
    if (added) {
      distinct.emplace_back(std::move(transition)).weight = std::move(weight);
    } else {
      const Weight first = semiring.read(distinct[place->second].weight);
      Weight& sum = sums.try_emplace(place->second, first).first->second;
      sum = sum + semiring.read(weight);
    }
  }
  for (const auto& [place, sum] : sums)
    distinct[place].weight = sum == semiring.one() ? "" : sum.write();
  automaton.transitions = std::move(distinct);
  return automaton;
}

/// `automaton` over another storage, which has an entry for each of its transitions.
AutomatonDescription over(const StackStorage& storage, AutomatonDescription automaton,
                          Budget& budget) {
  if (storage.window != StackStorage::Window::none) {
    describe(tabulate_window(storage, budget), automaton, budget);
  } else {
    automaton.storage = describe(storage);
    for (std::size_t i = 0; i < storage.moves.size(); ++i) {
      describe(canonical(storage.moves[i], storage), storage, automaton.transitions[i]);
    }
  }
  return merged(std::move(automaton), budget);
}

AutomatonDescription over(const Table& table, AutomatonDescription automaton, Budget& budget) {
  auto strategies = std::move(automaton.storage.strategies);
  describe(table, automaton, budget);
  // A row of a strategy stays if its source is a configuration or the target of another strategy.
  const std::set<Symbol> configurations(table.configurations.begin(), table.configurations.end());
  std::map<Symbol, std::set<std::string>> reached_by;
  for (bool changed = true; std::exchange(changed, false);) {
    for (const auto& [name, function] : strategies) {
      for (const auto& [from, to] : function) {
        budget.spend();
        const std::set<std::string>& sources = reached_by[from];
        if (!configurations.contains(from) && sources.size() == sources.count(name)) continue;
        changed = automaton.storage.strategies[name].emplace(from, to).second || changed;
        reached_by[to].insert(name);
      }
    }
  }
  return merged(std::move(automaton), budget);
}

/// `merged`, on a declared storage.
AutomatonDescription merged_as_sets(AutomatonDescription automaton, Budget& budget) {
  const BudgetScope charged(budget);
  name_equal_sets_alike(automaton);
  return merged(std::move(automaton), budget);
}

/// An image that is too large for tables stays declared.
AutomatonDescription declared_image(AutomatonDescription automaton, const Chain& chain,
                                    Budget& budget) {
  const BudgetScope charged(budget);
  const auto image = DeclaredImage::of(*automaton.storage.declarations, chain);
  if (const std::optional<Table> table = tabulate_image(automaton, *image))
    return over(*table, std::move(automaton), budget);
  automaton.storage = storage_with(image->declarations());
  return merged_as_sets(std::move(automaton), budget);
}

bool is_finite(const AutomatonDescription& automaton) {
  return kind_of(automaton.storage) == StorageKind::finite;
}

template <class Names>
std::string fresh(std::string name, Names& taken) {
  while (!taken.insert(name).second) name += "'";
  return name;
}

std::string set_name(const std::vector<Id>& members, const std::vector<std::string>& names) {
  std::string name;
  for (const Id member : members) name += (name.empty() ? "{" : "|") + names[member];
  return name + "}";
}

std::string joint_name(const Table& table, Table::Use use) {
  const std::string& predicate = table.predicate_name(use.predicate);
  return (predicate == "any" ? "" : predicate + "_") + table.instruction_name(use.instruction);
}

StackStorage read_predicate_free(const AutomatonDescription& automaton) {
  StackStorage storage = read_stack_storage(automaton);
  for (Move& move : storage.moves) {
    move.guard = move.guard & std::exchange(move.predicate, {});
    move = canonical(move, storage);
  }
  return storage;
}

/// The subsets that the automaton's instructions reach from the initial one.
Table determinize_table(const Table& table, Budget& budget) {
  const TableIndex index(table, budget);
  PowersetStepper stepper(index.stepper());
  std::vector<Table::Instruction> instructions(table.uses.size());
  Table result;
  std::set<std::string> taken;
  std::vector<Id> image;
  for (Id set = 0; set < stepper.sets().size(); ++set) {
    result.configurations.push_back(
        fresh(set_name(stepper.sets()[set], table.configurations), taken));
    for (Id transition = 0; transition < table.uses.size(); ++transition) {
      image.clear();
      stepper.step(set, transition, image, budget);
      for (const Id next : image) instructions[transition].emplace_back(set, next);
    }
  }
  const Id any = result.add_any();
  for (Id i = 0; i < table.uses.size(); ++i) {
    result.uses.push_back(
        {any, result.add_instruction(instructions[i], joint_name(table, table.uses[i]))});
  }
  return result;
}

/// Under `push-any` a set of pushdowns is a pushdown over Γ and the set Γ itself. A test for γ
/// narrows that set to γ, which before a push takes a step of its own.
AutomatonDescription over_sets(StackStorage storage, AutomatonDescription automaton,
                               Budget& budget) {
  const Id all = count(storage.symbols);
  std::vector<Id> members(all);
  std::iota(members.begin(), members.end(), 0);
  std::set<Symbol> symbols(storage.symbols.begin(), storage.symbols.end());
  storage.symbols.push_back(fresh(set_name(members, storage.symbols), symbols));
  std::set<State> states = automaton.initial;
  states.insert(automaton.final.begin(), automaton.final.end());
  for (const auto& transition : automaton.transitions)
    states.insert({transition.from, transition.to});

  const auto add = [&](const TransitionDescription& transition, const Move& move) {
    automaton.transitions.push_back(transition);
    storage.moves.push_back(move);
  };
  for (std::size_t i = 0, originals = storage.moves.size(); i < originals; ++i) {
    if (storage.moves[i].symbol == kAnySymbol) storage.moves[i].symbol = all;
    Move move = storage.moves[i];
    if (move.guard.kind != Test::top) continue;
    TransitionDescription transition = automaton.transitions[i];
    const Move narrow{{}, {Test::top, all}, Action::replace, move.guard.symbol};
    if (move.action == Action::push) {
      const State middle = fresh(transition.from + "." + std::to_string(i + 1), states);
      const State to = std::exchange(transition.to, middle);
      add(transition, narrow);
      add({.from = middle, .to = to}, move);
    } else {
      move.guard = narrow.guard;
      add(transition, move.action == Action::stay ? narrow : move);
    }
  }
  return over(storage, std::move(automaton), budget);
}

}  // namespace

AutomatonDescription approximate(const AutomatonDescription& automaton, const Chain& chain,
                                 const Limits& limits) {
  if (chain.empty()) return automaton;
  Budget budget(limits);
  within_limits(limits, [&] { require_applicable(automaton.storage, chain); });
  if (automaton.storage.declarations) return declared_image(automaton, chain, budget);
  return std::visit([&](const auto& storage) { return over(storage, automaton, budget); },
                    approximate_storage(automaton, chain, budget));
}

AutomatonDescription predicate_free(const AutomatonDescription& automaton, const Limits& limits) {
  if (automaton.storage.powerset) return automaton;
  Budget budget(limits);
  if (automaton.storage.declarations) {
    AutomatonDescription result = automaton;
    move_predicates_into_guards(result);
    return merged_as_sets(std::move(result), budget);
  }
  if (!is_finite(automaton)) return over(read_predicate_free(automaton), automaton, budget);
  Table table = read_table(automaton);
  const Id any = table.add_any();
  for (Table::Use& use : table.uses) {
    budget.spend(table.configurations.size());
    use = {any, table.add_instruction(table.joint(use), joint_name(table, use))};
  }
  return over(table, automaton, budget);
}

AutomatonDescription determinize(const AutomatonDescription& automaton, const Limits& limits) {
  if (automaton.storage.declarations) {
    AutomatonDescription result = predicate_free(automaton, limits);
    result.storage.powerset = true;
    return result;
  }
  Budget budget(limits);
  if (is_finite(automaton)) {
    AutomatonDescription plain = automaton;
    plain.storage.strategies.clear();
    return over(determinize_table(read_table(automaton), budget), std::move(plain), budget);
  }
  const StackStorage storage = read_predicate_free(automaton);
  const bool pops_many = storage.uses(Action::pop_star);
  const auto pushes_any = [](const Move& move) { return move.symbol == kAnySymbol; };
  if (!pops_many && std::ranges::any_of(storage.moves, pushes_any)) {
    return over_sets(storage, automaton, budget);
  }
  // If S is deterministic, only singletons are reached, and they are S again.
  AutomatonDescription result = over(storage, automaton, budget);
  result.storage.powerset = pops_many;
  return result;
}

AutomatonDescription split(const AutomatonDescription& automaton, const Limits& limits) {
  if (automaton.storage.powerset) return automaton;
  Budget budget(limits);
  AutomatonDescription result = automaton;
  if (automaton.storage.declarations) {
    split_lines(result);
    return merged_as_sets(std::move(result), budget);
  }
  result.transitions.clear();
  if (is_finite(automaton)) {
    Table table = read_table(automaton);
    const std::vector<Table::Use> uses = std::exchange(table.uses, {});
    for (std::size_t i = 0; i < uses.size(); ++i) {
      std::vector<Table::Instruction> choices(1);
      std::vector<std::size_t> seen(table.configurations.size(), 0);
      for (const auto& pair : table.instructions()[uses[i].instruction]) {
        budget.spend();
        if (seen[pair.first] == choices.size()) choices.emplace_back();
        choices[seen[pair.first]++].push_back(pair);
      }
      const std::string name = table.instruction_name(uses[i].instruction) + "_";
      for (std::size_t j = 0; j < choices.size(); ++j) {
        table.uses.push_back(
            {uses[i].predicate, table.add_instruction(choices[j], name + std::to_string(j + 1))});
        result.transitions.push_back(automaton.transitions[i]);
      }
    }
    return over(table, std::move(result), budget);
  }
  StackStorage storage = read_stack_storage(automaton);
  if (storage.uses(Action::pop_star)) {
    throw InputError(
        "Prop. 10 needs bounded nondeterminism, and pop* and dec* have unboundedly "
        "many successors (Ex. 4); det applies to every storage");
  }
  const std::vector<Move> moves = std::exchange(storage.moves, {});
  for (std::size_t i = 0; i < moves.size(); ++i) {
    Move move = moves[i];
    const bool any = move.symbol == kAnySymbol;
    for (Id symbol = 0; symbol < (any ? storage.symbols.size() : 1); ++symbol) {
      budget.spend(32);
      if (any) move.symbol = symbol;
      storage.moves.push_back(move);
      result.transitions.push_back(automaton.transitions[i]);
    }
  }
  return over(storage, std::move(result), budget);
}

AutomatonDescription to_fsa(const AutomatonDescription& automaton, const Limits& limits) {
  if (!is_finite(automaton)) {
    throw InputError("Prop. 12 needs a finite storage, and " +
                     (automaton.storage.declarations
                          ? "this one has no tables"
                          : "a " + automaton.storage.kind + " is infinite") +
                     "; approximate it first");
  }
  if (automaton.storage.powerset) return to_fsa(determinize(automaton, limits), limits);
  Budget budget(limits);
  const Table table = read_table(automaton);
  const TableIndex index(table, budget);
  const std::unique_ptr<Stepper> stepper = index.stepper();
  std::map<State, std::vector<Id>> leaving;
  for (Id i = 0; i < automaton.transitions.size(); ++i)
    leaving[automaton.transitions[i].from].push_back(i);

  // Only the pairs that can be reached become states.
  AutomatonDescription result{{"finite", {"c"}}, automaton.semiring};
  Interner<std::pair<State, Id>> pairs;
  std::vector<State> names;
  std::set<State> taken;
  const auto state = [&](const State& q, Id c) {
    const Id id = pairs({q, c});
    if (id == names.size()) names.push_back(fresh(q + "/" + table.configurations[c], taken));
    return names[id];
  };
  for (const State& q : automaton.initial) result.initial.insert(state(q, 0));
  for (Id id = 0; id < pairs.size(); ++id) {
    const auto [q, c] = std::pair(pairs[id]);
    if (automaton.final.contains(q)) result.final.insert(names[id]);
    for (const Id i : leaving[q]) {
      const TransitionDescription& transition = automaton.transitions[i];
      std::vector<Id> image;
      stepper->step(c, i, image, budget);
      budget.spend(1 + 32 * image.size());
      for (const Id next : image) {
        result.transitions.push_back({.from = names[id],
                                      .read = transition.read,
                                      .to = state(transition.to, next),
                                      .weight = transition.weight});
      }
    }
  }
  return merged(std::move(result), budget);
}

}  // namespace stomata::optimized

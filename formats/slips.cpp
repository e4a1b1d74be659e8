#include "stomata/formats/slips.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/reference/descriptions/hash_table.hpp"
#include "stomata/reference/descriptions/kinds.hpp"

namespace stomata::formats {
namespace {

using Slips = std::vector<std::string>;

constexpr std::size_t kMostNamed = 3;

void check_states(const AutomatonDescription& automaton, Slips& slips) {
  if (automaton.initial.empty()) {
    slips.emplace_back("there is no initial state, so no word is accepted");
  }
  if (automaton.final.empty())
    slips.emplace_back("there is no final state, so no word is accepted");
}

void check_stack(const AutomatonDescription& automaton, Slips& slips) {
  if (has_own_names(automaton.storage)) return;
  std::set<OperationKind> used;
  HashSet<std::string_view> written;
  HashSet<std::string_view> awaited;
  for (const TransitionDescription& t : automaton.transitions) {
    for (const Operation* operation : {&t.predicate, &t.instruction.guard, &t.instruction.action}) {
      const OperationKind kind = kind_of(*operation);
      used.insert(kind);
      if (operation->arguments.empty()) continue;
      if (kind == OperationKind::push || kind == OperationKind::stay)
        written.insert(operation->arguments.back());
      if (kind == OperationKind::pop || kind == OperationKind::top)
        awaited.insert(operation->arguments.back());
    }
  }
  if (used.contains(OperationKind::dec) && !used.contains(OperationKind::inc)) {
    slips.emplace_back("the counter is decremented but never incremented");
  }
  if (used.contains(OperationKind::push_any)) return;

  std::vector<std::string> present;
  std::vector<std::string> absent;
  for (const Symbol& symbol : automaton.storage.symbols) {
    if (written.contains(symbol)) {
      present.push_back(symbol);
    } else if (awaited.contains(symbol)) {
      absent.push_back(symbol);
    }
  }
  if (absent.empty()) {
    if (used.contains(OperationKind::pop) && !used.contains(OperationKind::push)) {
      slips.emplace_back("the stack is popped, but nothing is ever pushed");
    }
    return;
  }
  std::string slip =
      absent.size() == 1
          ? fmt::format("the stack symbol '{}' is popped or tested but never pushed", absent[0])
          : fmt::format("{} stack symbols are popped or tested but never pushed: {}", absent.size(),
                        list_names(absent, kMostNamed));
  if (const auto meant = near_miss(absent[0], present)) slip += "; did you mean '" + *meant + "'?";
  slips.push_back(std::move(slip));
}

void check_reachable(const Grammar& grammar, Slips& slips) {
  // The rules of each head, as linked lists.
  constexpr std::uint32_t kNone = UINT32_MAX;
  std::vector<std::uint32_t> last(grammar.nonterminals.size(), kNone);
  std::vector<std::uint32_t> before(grammar.rules.size());
  for (std::uint32_t i = 0; i < grammar.rules.size(); ++i) {
    before[i] = std::exchange(last[grammar.rules[i].head], i);
  }
  const auto has_rules = [&](std::uint32_t symbol) { return last[symbol] != kNone; };
  if (std::ranges::none_of(grammar.start, has_rules)) return;  // The reader has said so.

  // Taking a list away marks its head as reached.
  for (std::vector<std::uint32_t> open = grammar.start; !open.empty();) {
    const std::uint32_t head = open.back();
    open.pop_back();
    for (std::uint32_t i = std::exchange(last[head], kNone); i != kNone; i = before[i]) {
      std::ranges::copy_if(grammar.rules[i].children, std::back_inserter(open), has_rules);
    }
  }
  std::vector<std::string> names;
  for (std::uint32_t symbol = 0; symbol < last.size(); ++symbol) {
    if (has_rules(symbol) && !grammar.labels.contains(grammar.nonterminals[symbol]))
      names.push_back(grammar.nonterminals[symbol]);
  }
  if (names.empty()) return;
  const Symbol& start = grammar.nonterminals[grammar.start.front()];
  slips.push_back(
      names.size() == 1
          ? fmt::format("the nonterminal '{}' is unreachable from the start symbol '{}'", names[0],
                        start)
          : fmt::format("{} nonterminals are unreachable from the start symbol '{}': {}",
                        names.size(), start, list_names(names, kMostNamed)));
}

}  // namespace

std::vector<std::string> find_slips(const Model& model, const ReadOptions& options) {
  Slips slips;
  if (const auto* grammar = std::get_if<Grammar>(&model)) {
    // Whoever names another start symbol asks for a part of the grammar.
    if (!options.start) check_reachable(*grammar, slips);
  } else if (!options.storage_only) {
    check_states(std::get<AutomatonDescription>(model), slips);
    check_stack(std::get<AutomatonDescription>(model), slips);
  }
  return slips;
}

}  // namespace stomata::formats

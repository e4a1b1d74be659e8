#include "stomata/proofs-smt/conjectures/chains.hpp"

#include <fmt/core.h>

namespace stomata::smt {
namespace {

struct Target {
  const char* theory;
  const char* sort;
};

/// By the strategy's name and the sort that it meets.
const std::map<std::pair<std::string, std::string>, Target> kTargets{
    {{"parity", "Int"}, {"parity", "Bool"}},
    {{"bound", "Int"}, {"bound-count", "Int"}},
    {{"bound", "Stack"}, {"bound", "Stack"}},
    {{"top", "Stack"}, {"top", "Stack"}},
    {{"uniq", "Stack"}, {"uniq", "Stack"}},
    {{"height", "Stack"}, {"height", "Int"}},
    {{"relabel", "Stack"}, {"relabel", "Stack"}},
    {{"relabel", "Tree"}, {"relabel-tree", "Tree"}},
    {{"regular", "Stack"}, {"regular", "Stack"}},
    {{"embed", "Stack"}, {"embed", "Stack"}},
    {{"cf", "Tree"}, {"cf", "Stack"}}};

}  // namespace

std::optional<Mapped> ChainEncoder::variable(const std::string& kind) {
  static const std::map<std::string, Mapped> all{{"count", {"Int", "c", "(count.valid c)"}},
                                                 {"pushdown", {"Stack", "c"}},
                                                 {"tree-stack", {"Tree", "c", "(tree.valid c)"}}};
  if (!all.contains(kind)) return std::nullopt;
  includes_ += fmt::format("(include storages/{})\n", kind);
  return all.at(kind);
}

std::optional<Mapped> ChainEncoder::apply(const Chain& chain, Mapped configuration) {
  for (const StrategyDescription& strategy : chain) {
    const auto target = kTargets.find({strategy.name, configuration.sort});
    if (target == kTargets.end()) return std::nullopt;
    const std::string prefix = prefix_for(strategy, target->second.theory);
    configuration = {
        target->second.sort, fmt::format("({}apply {})", prefix, configuration.value),
        fmt::format("(and {} ({}defined {}))", configuration.defined, prefix, configuration.value)};
  }
  return configuration;
}

std::string ChainEncoder::symbol(const Symbol& name) {
  return symbols_.try_emplace(name, fmt::format("symbol{}", symbols_.size())).first->second;
}

/// Equal strategies get one function, so that Z3 need not find out that they agree.
std::string ChainEncoder::prefix_for(const StrategyDescription& strategy,
                                     const std::string& theory) {
  std::string label = "x";
  std::string deep = "false";
  for (const auto& [from, to] : strategy.labels) {
    const std::string is_it = fmt::format("(= x {})", symbol(from));
    label = fmt::format("(ite {} {} {})", is_it, symbol(to), label);
    deep = fmt::format("(or {} {})", is_it, deep);
  }
  const auto [entry, is_new] = prefixes_.try_emplace(
      fmt::format("{} {} {}", theory, strategy.k, label), fmt::format("A{}.", prefixes_.size()));
  if (is_new) {
    includes_ += fmt::format(
        "(define-fun {0}g ((x Symbol)) Symbol {1}) (define-fun {0}deep ((x Symbol)) Bool {2})\n"
        "(include strategies/{3} (A. {0}) (K {4}))\n",
        entry->second, label, deep, theory, strategy.k);
  }
  return entry->second;
}

std::string ChainEncoder::script() const {
  std::string text = "(include storages/operations)\n";
  std::string names;
  for (const auto& symbol : symbols_) {
    text += fmt::format("(declare-const {} Symbol)\n", symbol.second);
    names += " " + symbol.second;
  }
  if (symbols_.size() > 1) text += fmt::format("(assume names-differ (distinct{}))\n", names);
  return text + includes_;
}

}  // namespace stomata::smt

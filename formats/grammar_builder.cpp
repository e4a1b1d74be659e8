#include "stomata/formats/grammar_builder.hpp"

#include <absl/container/flat_hash_set.h>
#include <absl/hash/hash.h>
#include <fmt/core.h>

#include <algorithm>

#include "stomata/formats/encoding.hpp"
#include "stomata/formats/weights.hpp"

namespace stomata::formats {
namespace {

std::uint32_t number(std::string_view name,
                     absl::flat_hash_map<std::string_view, std::uint32_t>& numbers,
                     std::vector<Symbol>& names) {
  const auto [entry, fresh] = numbers.try_emplace(name, static_cast<std::uint32_t>(names.size()));
  if (fresh) names.emplace_back(name);
  return entry->second;
}

/// A rule apart from its weight.
struct Shape {
  const Rule* rule;

  bool operator==(const Shape& other) const {
    return rule->head == other.rule->head && rule->children == other.rule->children &&
           rule->components == other.rule->components;
  }

  template <class State>
  friend State AbslHashValue(State state, const Shape& shape) {
    for (const auto& component : shape.rule->components) {
      for (const Token& token : component) {
        state = State::combine(std::move(state), token.child, token.index);
      }
    }
    return State::combine(std::move(state), shape.rule->head, shape.rule->children);
  }
};

}  // namespace

std::uint32_t GrammarBuilder::nonterminal(std::string_view name) {
  return number(name, nonterminals_, grammar_.nonterminals);
}

std::uint32_t GrammarBuilder::terminal(std::string_view name) {
  return number(name, terminals_, grammar_.terminals);
}

void GrammarBuilder::reserve(std::size_t rules) {
  grammar_.rules.reserve(rules);
  places_.reserve(rules);
}

void GrammarBuilder::add(Rule rule, std::string_view place, std::string_view weight) {
  grammar_.rules.push_back(std::move(rule));
  places_.push_back(place);
  if (weight.empty()) return;
  weights_.resize(places_.size());
  weights_.back() = weight;
}

Loaded GrammarBuilder::finish(std::optional<std::uint32_t> start) && {
  if (grammar_.rules.empty()) {
    throw InputError(fmt::format("{}: the grammar has no rules", source_.name));
  }
  grammar_.semiring = options_.semiring.value_or(weights_.empty() ? "boolean" : "probability");
  if (!weights_.empty()) read_weights();
  merge_twins();
  std::vector<bool> defined(grammar_.nonterminals.size());
  for (const Rule& rule : grammar_.rules) defined[rule.head] = true;
  choose_start(start.value_or(grammar_.rules.front().head), defined);
  warn_of_undefined(defined);
  return {std::move(grammar_), {}, std::move(warnings_)};
}

void GrammarBuilder::read_weights() {
  WeightReader weights(source_, grammar_.semiring, options_.unweighted);
  const AnySemiring& semiring = semiring_named(grammar_.semiring);
  for (std::size_t i = 0; i < places_.size(); ++i) {
    if (i >= weights_.size() || weights_[i].empty()) {
      source_.fail(places_[i],
                   fmt::format("this rule has no weight, but one on line {} has; give a weight to "
                               "every rule or to none",
                               source_.line_of(weights_.back())));
    }
    std::string& weight = grammar_.rules[i].weight;
    weight = weights.read(weights_[i]);
    if (!semiring.laws().commutative && semiring.read(weight) != semiring.one()) {
      source_.fail(weights_[i],
                   fmt::format("the product of {} does not commute, and a derivation has no order "
                               "to multiply in",
                               grammar_.semiring));
    }
  }
}

void GrammarBuilder::merge_twins() {
  std::vector<Rule>& rules = grammar_.rules;
  absl::flat_hash_set<Shape> shapes;
  shapes.reserve(rules.size());
  std::vector<bool> repeats(rules.size());
  std::size_t count = 0;
  std::string warning;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const auto [twin, fresh] = shapes.insert({&rules[i]});
    repeats[i] = !fresh;
    if (fresh || ++count > 1) continue;
    warning = source_.locate(
        places_[i], fmt::format("this rule repeats one on line {}; {}",
                                source_.line_of(places_[twin->rule - rules.data()]),
                                weights_.empty() ? "it counts once" : "they stay two rules"));
  }
  if (count == 0) return;
  warnings_.push_back(count > 1 ? fmt::format("{} ({} repeats in all)", warning, count) : warning);
  if (!weights_.empty()) return;
  std::erase_if(rules, [&](const Rule& rule) -> bool { return repeats[&rule - rules.data()]; });
}

void GrammarBuilder::choose_start(std::uint32_t own, const std::vector<bool>& defined) {
  grammar_.start = {own};
  if (options_.start) {
    const std::string name = decode(*options_.start);
    const auto found = nonterminals_.find(name);
    if (found == nonterminals_.end() || !defined[found->second]) {
      throw InputError(fmt::format("{}: the start symbol '{}' has no rules{}", source_.name, name,
                                   suggest(name, select(defined, true), "nonterminals")));
    }
    grammar_.start = {found->second};
  } else if (!defined[own]) {
    const Symbol& name = grammar_.nonterminals[own];
    warnings_.push_back(
        source_.locate(nonterminals_.find(name)->first,
                       fmt::format("the start symbol '{}' has no rules, so no word is accepted{}",
                                   name, suggest(name, select(defined, true), "nonterminals"))));
  }
}

void GrammarBuilder::warn_of_undefined(const std::vector<bool>& defined) {
  // Comparing with every name of a large grammar would cost more than reading it.
  constexpr std::size_t kMostToCompare = 1000;
  std::vector<std::string> names = select(defined, false);
  std::erase(names, grammar_.nonterminals[grammar_.start.front()]);
  if (names.empty()) return;
  std::string what =
      names.size() == 1
          ? fmt::format("the nonterminal '{}' has no rules and derives nothing", names[0])
          : fmt::format("{} nonterminals have no rules and derive nothing: {}", names.size(),
                        list_names(names, 3));
  if (terminals_.empty() || terminals_.contains(names[0])) {
    what += "; terminals need quotes";
  } else if (defined.size() <= kMostToCompare) {
    const auto meant = near_miss(names[0], select(defined, true));
    if (meant) what += fmt::format("; did you mean '{}'?", *meant);
  }
  warnings_.push_back(source_.locate(nonterminals_.find(names[0])->first, what));
}

std::vector<std::string> GrammarBuilder::select(const std::vector<bool>& defined,
                                                bool which) const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < defined.size(); ++i) {
    if (defined[i] == which) names.push_back(grammar_.nonterminals[i]);
  }
  return names;
}

}  // namespace stomata::formats

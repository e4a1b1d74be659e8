// A description that was made by a program has passed no reader, so the engines are its only guard.

#include "stomata/analysis/answers/routing.hpp"
#include "stomata/properties/differential/differential.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/reference/descriptions/declarations.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/engine.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties {
namespace {

/// A question that has no meaning.
struct InvalidInput {
  std::string flaw;
  Model model;
  Settings settings{};
};

bool is_refused(const std::function<void()>& ask) try {
  ask();
  return false;
} catch (const InputError&) {
  return true;
}

std::vector<InvalidInput> spoiled(const AutomatonDescription& sound, std::size_t place) {
  std::vector<InvalidInput> all;
  const auto add = [&](const char* flaw, const Settings& settings = {}) -> AutomatonDescription& {
    return std::get<AutomatonDescription>(
        all.emplace_back(InvalidInput{flaw, sound, settings}).model);
  };
  const auto step = [&](const char* flaw) -> TransitionDescription& {
    return add(flaw).transitions.at(place % sound.transitions.size());
  };
  const StorageKind kind = kind_of(sound.storage);
  add("an unknown storage").storage = {"unknown"};
  step("an unknown predicate").predicate = {"unknown"};
  step("an unknown guard").instruction.guard = {"unknown"};
  step("an unknown instruction").instruction.action = {"unknown"};
  step("an unknown stack symbol").predicate = {"top", {"unknown"}};
  step("a surplus argument").instruction.action = {kind == StorageKind::count ? "inc" : "stay",
                                                   {"1", "1", "1"}};
  step("the child 0").instruction.action = {"up", {"0"}};
  step("an unknown weight").weight = "unknown";
  add("an unknown strategy", {.approx = {{"unknown"}}});
  if (const std::string alien = kind == StorageKind::count ? "top" : "parity";
      std::ranges::count(own_strategies(sound.storage), alien) == 0)
    add("the strategy of another storage", {.approx = {{alien}}});
  add("an unknown symbol to relabel", {.approx = {{"relabel", 1, {{"unknown", "x"}}}}});
  add("a strategy on det(S)", {.approx = {{"bound"}}}).storage.powerset = true;
  if (kind == StorageKind::finite) {
    add("no image of the initial configuration", {.approx = {{"A"}}}).storage.strategies["A"] = {};
  } else if (kind != StorageKind::variables) {
    add("a level that is not total", {.via = {{"bound"}}});
  }
  return all;
}

std::vector<InvalidInput> spoiled(const Grammar& sound, std::size_t place) {
  std::vector<InvalidInput> all;
  const auto rule = [&](const char* flaw) -> Rule& {
    return std::get<Grammar>(all.emplace_back(InvalidInput{flaw, sound}).model)
        .rules.at(place % sound.rules.size());
  };
  rule("a deleted child").children.push_back(0);
  rule("a child that is not there").components[0].push_back({9, 0});
  all.push_back({"an unknown nonterminal to relabel",
                 sound,
                 {.approx = {{"relabel", 1, {{"unknown", "x"}}}}}});
  all.push_back({"a level that is not total", sound, {.via = {{"bound"}}}});
  return all;
}

/// Misuse of the optimized engine's own interface, which must be refused too.
Verdict refuses_misuse(const AutomatonDescription& automaton, const Word& word) {
  const Chain some{{"bound"}};
  const optimized::Engine plain(automaton);
  const bool reads =
      std::ranges::any_of(automaton.transitions, [](auto& t) { return t.read.has_value(); });
  if (is_refused([&] { static_cast<void>(plain.language({})); }) != reads)
    return Verdict::failed("an alphabet is refused just if it lacks no symbol");
  if (has_own_names(automaton.storage)) return {};
  if (!is_refused([&] { optimized::Engine(automaton, {.approx = some, .via = some}); }))
    return Verdict::failed("levels are taken beside an approximation");
  if (!is_refused([&] {
        static_cast<void>(optimized::Engine(automaton, {.approx = some}).parse(word, 1));
      }))
    return Verdict::failed("an approximation is parsed with the runs of the automaton");
  return {};
}

Verdict refuses_misuse(Grammar grammar, const Word& /*word*/) {
  grammar.terminals.push_back(grammar.terminals.at(0));
  return is_refused([&] { static_cast<void>(optimized::Engine(grammar)); })
             ? Verdict{}
             : Verdict::failed("a terminal is taken twice");
}

}  // namespace

Verdict refusals_agree(const Instance& instance) {
  const auto spoil = [&](const auto& model) { return spoiled(model, instance.n); };
  const auto* automaton = std::get_if<AutomatonDescription>(&instance.model);
  if (automaton != nullptr ? automaton->transitions.empty()
                           : std::get<Grammar>(instance.model).rules.empty())
    return {};
  for (const InvalidInput& one : std::visit(spoil, instance.model)) {
    const auto fast = [&](const auto& model) { analysis::RoutedEngine(model, one.settings); };
    const auto literal = [&](const auto& model) { reference::Engine(model, one.settings); };
    if (!is_refused([&] { std::visit(fast, one.model); }))
      return Verdict::failed("the optimized engine takes " + one.flaw);
    if (!is_refused([&] { std::visit(literal, one.model); }))
      return Verdict::failed("the reference takes " + one.flaw);
  }
  Verdict verdict = Verdict::held(true);
  const Word word = instance.words.empty() ? Word{} : instance.words[0];
  return verdict &=
         std::visit([&](const auto& model) { return refuses_misuse(model, word); }, instance.model);
}

}  // namespace stomata::properties

#include "stomata/properties/reports/counterexample.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "stomata/formats/text/showing.hpp"
#include "stomata/properties/instances/hypotheses.hpp"

namespace stomata::properties {
namespace {

using formats::show_symbol;

Strings shown_strategies(const Chain& chain) {
  Strings names;
  for (const StrategyDescription& strategy : chain) names.push_back(show(strategy));
  return names;
}

/// By their keys, which are the same in comments and in JSON.
std::map<std::string_view, Chain> chains_of(const Refutation& refutation) {
  std::map<std::string_view, Chain> chains{{"approx", refutation.instance.chain}};
  if (const auto& sides = refutation.conjecture) {
    chains.insert({{"left", sides->left}, {"right", sides->right}});
  }
  return chains;
}

Word word_of(const Instance& instance) {
  return instance.words.empty() ? Word{} : instance.words.front();
}

/// As the operand WORD.
std::string operand(const Word& word) {
  Strings symbols;
  for (const Symbol& symbol : word) symbols.push_back(show_symbol(symbol));
  return fmt::to_string(fmt::join(symbols, " "));
}

std::string comment(std::string_view key, std::string value) {
  std::ranges::replace(value, '\n', ' ');
  return fmt::format("% {}: {}\n", key, value);
}

std::string for_shell(const std::string& argument) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("-_./:=,+@").find(c) != std::string::npos;
  };
  if (!argument.empty() && std::ranges::all_of(argument, plain)) return argument;
  std::string quoted = "'";
  for (const char c : argument) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

std::string approximating(Strings arguments, const Chain& chain) {
  append_flags(arguments, "--approx", shown_strategies(chain));
  return command_text(arguments);
}

/// The value of `convert --apply` that a claim is about.
const std::map<std::string_view, std::string> kAppliedByClaim{
    {"lem-8", "predicate-free"},  {"prop-9", "det"},
    {"prop-31", "det"},           {"prop-10", "split"},
    {"prop-10-weights", "split"}, {"prop-12", "fsa"},
    {"prop-12-weights", "fsa"}};

}  // namespace

std::string counterexample_file(const Refutation& refutation) {
  const Instance& instance = refutation.instance;
  const Word word = word_of(instance);
  std::string text = comment("refutes", refutation.subject) + comment("why", refutation.why) +
                     comment("word", word.empty() ? "ε" : operand(word));
  for (const auto& [key, chain] : chains_of(refutation)) {
    for (const std::string& strategy : shown_strategies(chain)) text += comment(key, strategy);
  }
  if (instance.n != 1) text += comment("n", std::to_string(instance.n));
  if (instance.thresholds != Thresholds{}) text += comment("thresholds", show(instance.thresholds));
  if (!refutation.replay.empty()) text += comment("replay", refutation.replay);
  for (const std::string& command : refutation.demonstration) text += comment("see", command);
  return text + show(Instance{instance.model});
}

json::Value counterexample_json(const Refutation& refutation) {
  const Instance& instance = refutation.instance;
  json::Object object;
  object.add(std::holds_alternative<Grammar>(instance.model) ? "grammar" : "automaton",
             counterexample_file(refutation));
  for (const auto& [key, chain] : chains_of(refutation))
    object.add(key, json::strings(shown_strategies(chain)));
  object.add("word", json::strings(word_of(instance)));
  if (instance.n != 1) object.add("n", instance.n);
  if (instance.thresholds != Thresholds{}) object.add("thresholds", show(instance.thresholds));
  object.add("why", refutation.why);
  if (!refutation.replay.empty()) object.add("replay", refutation.replay);
  return object.add("see", json::strings(refutation.demonstration));
}

std::string command_text(const Strings& arguments) {
  std::string text = "stomata";
  for (const std::string& argument : arguments) text += " " + for_shell(argument);
  return text;
}

void append_flags(Strings& arguments, const std::string& flag, const Strings& values) {
  for (const std::string& value : values) arguments.insert(arguments.end(), {flag, value});
}

Strings demonstration(std::string_view claim, const Instance& instance, const std::string& file) {
  const std::string word = operand(word_of(instance));
  const std::string n = std::to_string(instance.n);
  const Chain& chain = instance.chain;
  if (const auto found = kAppliedByClaim.find(claim); found != kAppliedByClaim.end()) {
    return {approximating({"weight", file, word}, chain),
            approximating({"convert", file, "--apply", found->second}, chain) + " | " +
                command_text({"weight", "-", word})};
  }
  // The laws need no word, and the long one is not in the file.
  if (claim.ends_with("-laws") || claim == "long-words") return {};
  if (claim == "path-sum") return {approximating({"weight", file, word}, chain)};
  if (claim == "coarse-to-fine") {
    const Strings parse{"parse", file, word, "-n", n};
    return {command_text(parse), approximating(parse, chain)};
  }
  if (claim.starts_with("cor-") && !chain.empty()) {
    return demonstration({{chain.begin(), chain.end() - 1}, chain}, instance, file);
  }
  if (claim.starts_with("thm-") || claim.starts_with("lem-")) {
    return demonstration({{}, chain}, instance, file);
  }
  const auto cross_checked = [&](Strings arguments, const std::string& chain_flag) {
    append_flags(arguments, "--engine", {"both"});
    // A grammar's file cannot name its semiring.
    if (const auto* grammar = std::get_if<Grammar>(&instance.model)) {
      append_flags(arguments, "--semiring", {grammar->semiring});
    }
    append_flags(arguments, chain_flag, shown_strategies(chain));
    if (instance.thresholds != Thresholds{})
      append_flags(arguments, "--thresholds", {show(instance.thresholds)});
    return command_text(arguments);
  };
  const Instance translated = as_automaton(instance);
  const bool levels =
      claim == "engines" && is_total(translated.automaton().storage, translated.chain);
  return {cross_checked({"weight", file, word}, "--approx"),
          cross_checked({"parse", file, word, "-n", n}, levels ? "--via" : "--approx")};
}

Strings demonstration(const Conjecture& conjecture, const Instance& instance,
                      const std::string& file) {
  const Strings weight{"weight", file, operand(word_of(instance))};
  return {approximating(weight, conjecture.left), approximating(weight, conjecture.right)};
}

}  // namespace stomata::properties

#include "stomata/analysis/grading/forms.hpp"

#include <fmt/format.h>

#include "stomata/analysis/reports/decisions.hpp"
#include "stomata/formats/jflap/moves.hpp"
#include "stomata/formats/wsa/writer.hpp"

namespace stomata::grading {
namespace {

using Fault = std::optional<std::string>;

/// When a move or a transition applies. Two apply at once if both parts are prefixes of each other.
struct Trigger {
  State from;
  Word read;
  Word top;  ///< What it needs on the stack. "=x" is x, "?" any symbol, and "" the bottom.
  bool chooses = false;  ///< It has several results by itself.
  std::string text{};
};

Trigger trigger_of(const TransitionDescription& t) {
  Trigger trigger{t.from, t.read ? Word{*t.read} : Word{}, {}};
  for (const Operation* operation : {&t.instruction.action, &t.instruction.guard, &t.predicate}) {
    using enum OperationKind;
    const OperationKind kind = kind_of(*operation);
    if (kind == zero || kind == bottom) trigger.top = {""};
    if (kind == top || (kind == pop && !operation->arguments.empty()))
      trigger.top = {"=" + operation->arguments[0]};
    if (trigger.top.empty() && (kind == positive || kind == dec || kind == pop))
      trigger.top = {"?"};
    trigger.chooses = trigger.chooses || kind == push_any || kind == pop_star || kind == dec_star;
  }
  trigger.text = fmt::format("{} {} {} {} {}", t.from, t.read.value_or("ε"),
                             formats::show(t.predicate), formats::show(t.instruction), t.to);
  return trigger;
}

std::vector<Trigger> triggers_of(const formats::Loaded& answer) {
  std::vector<Trigger> all;
  if (!answer.machine) {
    for (const TransitionDescription& t : std::get<AutomatonDescription>(answer.model).transitions)
      all.push_back(trigger_of(t));
    return all;
  }
  for (const formats::jflap::Move& move : answer.machine->moves) {
    const auto shown = [](const Word& word) {
      return word.empty() ? "ε" : fmt::to_string(fmt::join(word, ""));
    };
    const bool has_stack = answer.machine->pushdown;
    all.push_back({move.from,
                   move.read,
                   {},
                   false,
                   fmt::format("{}, {}{} -> {}{}", move.from, shown(move.read),
                               has_stack ? ", " + shown(move.pop) : "", move.to,
                               has_stack ? ", " + shown(move.push) : "")});
    for (const Symbol& symbol : move.pop) all.back().top.push_back("=" + symbol);
  }
  return all;
}

bool apply_at_once(const Trigger& a, const Trigger& b) {
  const auto agree = [](const Word& x, const Word& y) {
    const auto [left, right] = std::ranges::mismatch(x, y);
    return left == x.end() || right == y.end();
  };
  const auto takes_any = [](const Word& x, const Word& y) {
    return x == Word{"?"} && y != Word{""};
  };
  return agree(a.read, b.read) &&
         (agree(a.top, b.top) || takes_any(a.top, b.top) || takes_any(b.top, a.top));
}

Fault why_not_deterministic(const formats::Loaded& answer, bool is_finite) {
  if (std::get<AutomatonDescription>(answer.model).initial.size() > 1)
    return "it has several initial states";
  std::map<State, std::vector<Trigger>> leaving;
  for (const Trigger& move : triggers_of(answer)) {
    if (is_finite && move.read.size() != 1)
      return fmt::format("the move {} does not read one symbol", move.text);
    if (move.chooses) return fmt::format("the move {} has several results", move.text);
    charge(4 * leaving[move.from].size());
    for (const Trigger& other : leaving[move.from]) {
      if (apply_at_once(move, other))
        return fmt::format("the moves {} and {} apply at once", other.text, move.text);
    }
    leaving[move.from].push_back(move);
  }
  return std::nullopt;
}

Fault why_not_normal(const Grammar& grammar, bool chomsky) {
  const auto in_a_body = [&](std::uint32_t symbol) {
    return std::ranges::any_of(grammar.rules, [&](const Rule& rule) {
      return std::ranges::count(rule.children, symbol) > 0;
    });
  };
  for (const Rule& rule : grammar.rules) {
    const std::vector<Token>& body = rule.components[0];
    const std::string text = "the rule " + deciding::rule_text(grammar, rule);
    if (body.empty() && std::ranges::count(grammar.start, rule.head) == 0)
      return text + " is empty, but its head is not the start symbol";
    if (body.empty() && in_a_body(rule.head))
      return text + " is empty, but its head stands in a body";
    if (body.empty()) continue;
    const bool is_greibach = body[0].is_terminal() && body.size() == rule.children.size() + 1;
    if (!chomsky && !is_greibach) return text + " is not one terminal and then nonterminals";
    if (chomsky && !(body.size() == 1 && is_greibach) &&
        !(body.size() == 2 && rule.children.size() == 2))
      return text + " has neither two nonterminals nor one terminal";
  }
  return std::nullopt;
}

Fault fault_of(const formats::Loaded& answer, Requirement requirement) {
  using enum Requirement;
  const auto* rules = std::get_if<Grammar>(&answer.model);
  const auto* automaton = std::get_if<AutomatonDescription>(&answer.model);
  const auto is_plain = [](const TransitionDescription& t) {
    return t.predicate == Operation{"any"} && t.instruction == InstructionDescription{};
  };
  const bool is_finite = automaton != nullptr &&
                         (answer.machine ? !answer.machine->pushdown
                                         : std::ranges::all_of(automaton->transitions, is_plain));
  const bool has_stack =
      automaton != nullptr && (kind_of(automaton->storage) == StorageKind::pushdown ||
                               kind_of(automaton->storage) == StorageKind::count);
  const std::string kind =
      answer.is_expression ? "it is a regular expression"
      : rules != nullptr   ? is_context_free(*rules) ? "it is a grammar" : "it is an MCFG"
      : is_finite          ? "it is a finite automaton"
                           : "it is an automaton with the storage " + automaton->storage.kind;
  if (requirement == regex) return answer.is_expression ? Fault() : kind;
  if (requirement == grammar || requirement == cnf || requirement == gnf) {
    if (rules == nullptr || answer.is_expression || !is_context_free(*rules)) return kind;
    return requirement == grammar ? Fault() : why_not_normal(*rules, requirement == cnf);
  }
  if (!is_finite && !(has_stack && (requirement == pda || requirement == dpda))) return kind;
  return requirement == dfa || requirement == dpda
             ? why_not_deterministic(answer, requirement == dfa)
             : Fault();
}

}  // namespace

FormFinding check_form(const formats::Loaded& answer, const std::vector<Requirement>& requirements,
                       const Limits& limits) {
  constexpr auto kTitles = std::to_array<std::string_view>(
      {"a DFA", "an NFA", "a regular expression", "a context-free grammar",
       "in Chomsky normal form", "in Greibach normal form", "a pushdown automaton",
       "a deterministic pushdown automaton"});
  for (const Requirement requirement : requirements) {
    if (requirement == Requirement::unambiguous) continue;
    if (const Fault fault = within_limits(limits, [&] { return fault_of(answer, requirement); }))
      return {deciding::Verdict::refuted,
              fmt::format("not {}: {}", kTitles.at(static_cast<std::size_t>(requirement)), *fault)};
  }
  if (std::ranges::count(requirements, Requirement::unambiguous) == 0) return {};
  const auto question = deciding::Question::unambiguous;
  deciding::Decision decision =
      decide(question, {{std::make_shared<const Model>(answer.model), {}, limits}}, limits);
  if (decision.verdict == deciding::Verdict::proved) return {};
  const std::string sentence =
      decision_sentence(question, decision, characters_of(answer.model).has_value());
  if (!decision.witness)
    return {decision.verdict, "whether it is ambiguous is unknown: " + sentence};
  std::string reason = "ambiguous: " + sentence;
  if (const auto* grammar = std::get_if<Grammar>(&answer.model)) {
    const auto [first, second] =
        std::ranges::mismatch(decision.witness->runs[0].steps, decision.witness->runs[1].steps);
    reason += fmt::format(", one by {} and one by {}",
                          deciding::rule_text(*grammar, grammar->rules[*first]),
                          deciding::rule_text(*grammar, grammar->rules[*second]));
  }
  return {deciding::Verdict::refuted, reason, std::move(decision)};
}

}  // namespace stomata::grading

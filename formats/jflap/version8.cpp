// JFLAP 8 writes each part of a definition as a <structure>, and its alphabets say what a symbol
// is.

#include <fmt/format.h>

#include <map>

#include "stomata/formats/jflap/document.hpp"
#include "stomata/formats/jflap/moves.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats::jflap {
namespace {

constexpr std::size_t kLongestSymbol = 200;

class Definition {
 public:
  Definition(Document& document, pugi::xml_node root) : document_(document), root_(root) {}

  Loaded machine(bool pushdown, const ReadOptions& options) {
    Machine machine{.pushdown = pushdown};
    StateNames names;
    for (const pugi::xml_node state : part("state_set").children("state")) {
      const std::string id(trim(document_.text(state, "id")));
      const std::string name(trim(document_.text(state, "name")));
      machine.states.push_back(names.fresh(name.empty() ? "q" + id : name));
      if (!states_.emplace(id, machine.states.back()).second)
        document_.fail(state, fmt::format("two states have the id {}", id));
    }
    const pugi::xml_node start = document_.child(part("start_state"), "state");
    if (!start) document_.fail(root_, "there is no initial state; mark one state as initial");
    machine.start = state_in(start);
    for (const pugi::xml_node state : part("final_states").children("state"))
      machine.final.insert(state_in(state));

    const Symbols input = alphabet("input_alph");
    Symbols stack = pushdown ? alphabet("stack_alph") : Symbols{};
    if (pushdown) machine.bottom = trim(document_.text(part("BOS_symbol"), "value"));
    if (pushdown && machine.bottom.empty())
      document_.fail(part("BOS_symbol"), "the stack has no bottom symbol");
    stack.insert(machine.bottom);
    std::set<Move> seen;
    for (const pugi::xml_node node : part("transition_set").children()) {
      if (node.type() != pugi::node_element) continue;
      if (!node.child("from") || !node.child("to"))
        document_.fail(node, "a transition has a <from> and a <to>");
      Move move{state_in(node.child("from")), state_in(node.child("to")),
                label(node, "input", input), label(node, "pop", stack), label(node, "push", stack)};
      if (admits(document_, node, move, pushdown, seen)) machine.moves.push_back(std::move(move));
    }
    return read_machine(document_, std::move(machine), options);
  }

  Loaded grammar(const ReadOptions& options) {
    const Symbols variables = alphabet("variable_alph");
    Symbols all = alphabet("terminal_alph");
    all.insert(variables.begin(), variables.end());
    std::vector<Production> productions;
    for (const pugi::xml_node node : part("production_set").children("production"))
      productions.push_back({node, label(node, "lhs", all), label(node, "rhs", all)});
    const Symbol start(trim(document_.text(part("start_var"), "value")));
    if (start.empty() && !options.start)
      document_.fail(part("start_var"), "there is no start variable; set one, or give --start");
    const auto is_nonterminal = [&](const Symbol& symbol) {
      return all.contains(symbol) ? variables.contains(symbol) : is_variable(symbol);
    };
    return read_productions(document_, productions, is_nonterminal, start, options);
  }

  Loaded expression(const ReadOptions& options) {
    return read_expression(document_, part("exp"),
                           symbols_in(part("exp"), "exp", alphabet("input_alph")), options);
  }

 private:
  using Symbols = std::set<Symbol, std::less<>>;

  pugi::xml_node part(const char* type) const {
    for (const pugi::xml_node node : root_.children("structure")) {
      if (lower_case(trim(node.attribute("type").value())) == lower_case(type)) return node;
    }
    document_.fail(root_, fmt::format("this definition has no <structure type=\"{}\">", type));
  }

  [[nodiscard]] const State& state_in(pugi::xml_node node) const {
    const std::string id(trim(document_.text(node, "id")));
    const auto found = states_.find(id);
    if (found == states_.end()) document_.fail(node, fmt::format("no state has the id '{}'", id));
    return found->second;
  }

  Symbols alphabet(const char* type) const {
    Symbols symbols;
    for (const pugi::xml_node node : part(type).children("symbol")) {
      const Symbol symbol(trim(document_.text(node)));
      if (symbol.size() > kLongestSymbol)
        document_.fail(node, fmt::format("a symbol has at most {} bytes", kLongestSymbol));
      symbols.insert(symbol);
    }
    return symbols;
  }

  Word label(pugi::xml_node parent, const char* name, const Symbols& alphabet) {
    return document_.without_lambda(parent.child(name), symbols_in(parent, name, alphabet));
  }

  /// A label has no separators. Like JFLAP, this cuts it into as few symbols as it can.
  Word symbols_in(pugi::xml_node parent, const char* name, const Symbols& alphabet) {
    struct Cut {
      std::size_t cost = 0;
      std::size_t size = 0;      // Of the first symbol.
      std::size_t readings = 1;  // By the alphabet alone; 2 stands for more.
    };
    const std::string text = document_.text(parent, name);
    std::size_t longest = 0;
    for (const Symbol& symbol : alphabet) longest = std::max(longest, symbol.size());
    std::vector<Cut> cuts(text.size() + 1);
    for (std::size_t at = text.size(); at-- > 0;) {
      const std::string_view rest = std::string_view(text).substr(at);
      const std::size_t first = first_character(rest).size;
      Cut& cut = cuts[at] = {cuts[at + first].cost + text.size(), first, 0};
      for (std::size_t size = first; size <= std::min(longest, rest.size()); ++size) {
        if (!alphabet.contains(rest.substr(0, size))) continue;
        const Cut& after = cuts[at + size];
        if (after.cost < cut.cost) cut = {after.cost + 1, size, cut.readings};
        cut.readings = std::min<std::size_t>(2, cut.readings + after.readings);
      }
    }
    Word symbols;
    for (std::size_t at = 0; at < text.size(); at += cuts[at].size) {
      if (blank_size(text.substr(at, cuts[at].size)) == 0)
        symbols.push_back(text.substr(at, cuts[at].size));
    }
    if (cuts[0].readings > 1) {
      document_.warn("cut", parent.child(name),
                     fmt::format("'{}' is read as {}, although the alphabet allows another reading",
                                 text, fmt::join(symbols, " ")));
    }
    return symbols;
  }

  Document& document_;
  pugi::xml_node root_;
  std::map<std::string, State> states_;  ///< By id.
};

}  // namespace

pugi::xml_node definition_in(pugi::xml_node root) {
  for (const char* wrapper : {"editor_panel", "transition_graph", "block_tm_graph"}) {
    if (lower_case(root.attribute("type").value()) == wrapper && root.child("structure"))
      root = root.child("structure");
  }
  return root;
}

Loaded read_version8(Document& document, const std::string& type, const ReadOptions& options) {
  Definition definition(document, definition_in(document.root()));
  if (type == "grammar") return definition.grammar(options);
  return type == "re" ? definition.expression(options) : definition.machine(type == "pda", options);
}

}  // namespace stomata::formats::jflap

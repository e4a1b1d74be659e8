#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "stomata/formats/jflap/document.hpp"
#include "stomata/formats/jflap/moves.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats::jflap {
namespace {

constexpr char32_t kWidestRange = 256;

class Reader {
 public:
  Reader(Document& document, bool pushdown)
      : document_(document),
        machine_{.pushdown = pushdown, .bottom = Symbol(pushdown ? kBottom : "")} {}

  Loaded read(const ReadOptions& options) {
    const pugi::xml_node inner = document_.child(document_.root(), "automaton");
    const pugi::xml_node body = inner ? inner : document_.root();
    for (const pugi::xml_node state : body.children("state")) read_state(state);
    if (machine_.start.empty()) {
      document_.fail(body, "there is no initial state; mark one state as initial");
    }
    for (const pugi::xml_node transition : body.children("transition")) read_move(transition);
    for (const auto& state : states_) machine_.states.push_back(state.second);
    return read_machine(document_, std::move(machine_), options);
  }

 private:
  void read_state(pugi::xml_node node) {
    const std::string id = decode(std::string(trim(node.attribute("id").value())));
    if (id.empty()) document_.fail(node, "this state has no id");
    if (states_.contains(id)) document_.fail(node, fmt::format("two states have the id {}", id));
    const std::string name = decode(std::string(trim(node.attribute("name").value())));
    const State& state = states_[id] = names_.fresh(name.empty() ? "q" + id : name);
    if (node.child("final")) machine_.final.insert(state);
    if (!node.child("initial")) return;
    if (!machine_.start.empty()) {
      document_.fail(node,
                     fmt::format("'{}' and '{}' are both initial; JFLAP has one initial state",
                                 machine_.start, state));
    }
    machine_.start = state;
  }

  const State& end_of(pugi::xml_node transition, const char* end) const {
    if (!transition.child(end)) {
      document_.fail(transition, fmt::format("this transition has no <{}>", end));
    }
    const std::string id(trim(document_.text(transition, end)));
    const auto found = states_.find(id);
    if (found == states_.end()) {
      document_.fail(transition.child(end), fmt::format("no state has the id '{}'", id));
    }
    return found->second;
  }

  void read_move(pugi::xml_node node) {
    Move move{end_of(node, "from"), end_of(node, "to"), document_.label(node, "read"),
              document_.label(node, "pop"), document_.label(node, "push")};
    if (!admits(document_, node, move, machine_.pushdown, seen_)) return;
    if (!machine_.pushdown && std::ranges::count(move.read, "[") > 0) return add_range(node, move);
    machine_.moves.push_back(std::move(move));
  }

  void add_range(pugi::xml_node node, const Move& move) {
    const Word& label = move.read;
    if (label.size() != 5 || label[0] != "[" || label[2] != "-" || label[4] != "]") {
      document_.fail(node.child("read"),
                     "to JFLAP a label with [ is a range such as [0-9]; the symbol [ is [[-[]");
    }
    const char32_t first = first_character(label[1]).code;
    const char32_t last = first_character(label[3]).code;
    if (last < first || last - first >= kWidestRange) {
      document_.fail(node.child("read"),
                     fmt::format("a range runs upwards, over at most {} characters",
                                 static_cast<unsigned>(kWidestRange)));
    }
    for (char32_t code = first; code <= last; ++code) {
      machine_.moves.push_back({move.from, move.to, {encode(code)}});
    }
  }

  Document& document_;
  Machine machine_;
  StateNames names_;
  std::map<std::string, State> states_;  ///< By id.
  std::set<Move> seen_;
};

}  // namespace

bool admits(Document& document, pugi::xml_node node, const Move& move, bool pushdown,
            std::set<Move>& seen) {
  if (!pushdown && !(move.pop.empty() && move.push.empty()))
    document.fail(node, "a finite automaton has no stack; is the type pda?");
  if (!seen.insert(move).second) {
    document.warn("twin", node, "this transition repeats an earlier one; it counts once");
    return false;
  }
  if (move.read.size() > 2 && std::ranges::count(move.read, ",") > 0 && move.read[0] != "[") {
    document.warn("comma", node.child("read") ? node.child("read") : node,
                  fmt::format("'{}' is {} symbols in a row, not a choice; each choice needs a "
                              "transition of its own",
                              fmt::join(move.read, ""), move.read.size()));
  }
  return true;
}

Loaded read_automaton(Document& document, bool pushdown, const ReadOptions& options) {
  return Reader(document, pushdown).read(options);
}

Loaded read_machine(const Document& document, Machine machine, const ReadOptions& options) {
  machine.by_empty_stack = options.accept == Acceptance::empty_stack;
  Loaded loaded = expand(std::move(machine), options);
  if (loaded.machine->pushdown && !options.accept && loaded.machine->final.empty()) {
    loaded.warnings.push_back(
        fmt::format("{}: a JFLAP file does not say how it accepts; for this one, try --accept "
                    "empty-stack",
                    document.source().name));
  }
  return loaded;
}

}  // namespace stomata::formats::jflap

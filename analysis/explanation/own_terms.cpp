#include "stomata/analysis/explanation/own_terms.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "stomata/formats/tree.hpp"
#include "stomata/reference/computable/metering/spending.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::analysis {
namespace {

constexpr std::size_t kStackCells = 8;
constexpr std::size_t kNamedMoves = 4;

class Deriver {
 public:
  Deriver(const Grammar& grammar, const std::vector<std::uint32_t>& rules)
      : grammar_(grammar), rules_(rules), children_(rules.size()), drawn_(rules.size()) {
    std::vector<std::size_t> open;
    for (std::size_t node = 0; node < rules.size(); ++node) {
      if (node > 0) children_[open.back()].push_back(node);
      if (node > 0 && children_[open.back()].size() == rule_at(open.back()).children.size())
        open.pop_back();
      if (!rule_at(node).children.empty()) open.push_back(node);
    }
  }

  Track run() {
    Weight weight = semiring_named(grammar_.semiring).one();
    Track track{.accepts = true, .ending = "The word is read, and nothing is left to derive."};
    std::vector<Pending> stack{{0, 0}};
    track.moments.push_back({.storage = view_of(stack), .weight = weight.show()});
    for (std::size_t seen = 0; !stack.empty();) {
      reference::spend(32);
      const Pending top = stack.back();
      stack.pop_back();
      Moment moment{.read = track.moments.back().read};
      if (top.terminal) {
        ++moment.read;
        moment.tuple = "read " + name_of(top);
        moment.node = seen++;
      } else {
        const Rule& rule = rule_at(top.node);
        if (!drawn_[top.node]) {
          drawn_[top.node] = seen++;
          weight = weight * weight.semiring().read(rule.weight);
        }
        moment.node = drawn_[top.node];
        moment.transition = rules_[top.node] + std::size_t{1};
        moment.tuple = name_of(top) + " →" + expand(top, stack);
      }
      moment.storage = view_of(stack);
      moment.weight = weight.show();
      track.moments.push_back(std::move(moment));
    }
    return track;
  }

 private:
  /// A component of a node of the derivation, or a terminal.
  struct Pending {
    std::size_t node;
    std::uint32_t index;
    bool terminal = false;
  };

  [[nodiscard]] const Rule& rule_at(std::size_t node) const { return grammar_.rules[rules_[node]]; }

  [[nodiscard]] std::string name_of(const Pending& pending) const {
    if (pending.terminal) return grammar_.terminals[pending.index];
    const Rule& rule = rule_at(pending.node);
    const Symbol& name = grammar_.nonterminals[rule.head];
    return rule.components.size() == 1 ? name : fmt::format("{}.{}", name, pending.index + 1);
  }

  /// Pushes the component's symbols, and returns them with a blank before each.
  std::string expand(const Pending& top, std::vector<Pending>& stack) const {
    std::vector<Pending> body;
    std::string text;
    for (const Token& token : rule_at(top.node).components[top.index]) {
      body.push_back({token.is_terminal() ? 0 : children_[top.node][token.child], token.index,
                      token.is_terminal()});
      text.append(" ").append(name_of(body.back()));
    }
    stack.insert(stack.end(), body.rbegin(), body.rend());
    return body.empty() ? " ε" : text;
  }

  [[nodiscard]] StorageView view_of(const std::vector<Pending>& stack) const {
    StorageView view{"stack", stack.empty() ? "ε" : "", stack.size()};
    for (auto cell = stack.rbegin(); cell != stack.rend() && view.nodes.size() < kStackCells;
         ++cell) {
      view.nodes.push_back({name_of(*cell)});
      view.text.append(view.text.empty() ? "" : " ").append(view.nodes.back().label);
    }
    if (stack.size() > kStackCells) view.text += " …";
    return view;
  }

  const Grammar& grammar_;
  const std::vector<std::uint32_t>& rules_;
  std::vector<std::vector<std::size_t>> children_;
  std::vector<std::optional<std::size_t>> drawn_;  // Each node's place in `formats::tree_nodes`.
};

/// Why the machine goes no further from its last moment.
void add_obstacles(const formats::jflap::Machine& machine, const Word& word, Track& track) {
  const Moment& last = track.moments.back();
  track.ending = last.read < word.size()
                     ? fmt::format("This attempt reads {} of {} symbols.", last.read, word.size())
                 : machine.by_empty_stack
                     ? "The word is read, but the stack is not empty."
                     : fmt::format("The word is read, but state {} is not final.", last.state);
  bool can_move = false;
  std::vector<std::string> labels;
  for (std::size_t i = 0; i < machine.moves.size(); ++i) {
    const formats::jflap::Move& move = machine.moves[i];
    const auto rest = word.begin() + static_cast<std::ptrdiff_t>(last.read);
    if (move.from != last.state ||
        std::mismatch(move.read.begin(), move.read.end(), rest, word.end()).first !=
            move.read.end())
      continue;
    bool fits = move.pop.size() <= last.storage.size;
    for (std::size_t k = 0; k < std::min(move.pop.size(), last.storage.nodes.size()); ++k)
      fits = fits && move.pop[k] == last.storage.nodes[k].label;
    can_move = can_move || fits;
    if (fits) continue;
    track.refused.push_back(i + 1);
    if (labels.size() < kNamedMoves) labels.push_back(label_of(machine, move));
  }
  if (!labels.empty()) {
    track.ending += fmt::format(" The stack {}, which does not allow the move {}{}.",
                                last.storage.size == 0 ? "is empty" : "holds " + last.storage.text,
                                fmt::join(labels, " or "),
                                track.refused.size() > labels.size() ? " or others" : "");
  }
  if (can_move) {
    track.ending += " No way on from here was found that leads to acceptance.";
  } else if (labels.empty()) {
    track.ending += fmt::format(" No move from state {} reads {}ε.", last.state,
                                last.read < word.size() ? "what comes next, or " : "");
  }
}

}  // namespace

Track leftmost_derivation(const Grammar& grammar, const std::vector<std::uint32_t>& rules) {
  return Deriver(grammar, rules).run();
}

Track in_moves(const formats::jflap::Machine& machine, const Track& expanded, const Word& word) {
  const std::set<State> own(machine.states.begin(), machine.states.end());
  Track track{.accepts = expanded.accepts};
  std::size_t begun = 0;
  for (Moment moment : expanded.moments) {
    if (moment.transition > 0 && moment.transition <= machine.moves.size())
      begun = moment.transition;
    if (!own.contains(moment.state)) continue;
    moment.transition = begun;
    moment.name.clear();
    moment.tuple = begun == 0 ? "" : label_of(machine, machine.moves[begun - 1]);
    if (!machine.pushdown) moment.storage = {"none"};
    track.moments.push_back(std::move(moment));
  }
  if (track.moments.empty()) return track;
  if (!track.accepts) {
    add_obstacles(machine, word, track);
  } else {
    track.ending =
        machine.by_empty_stack ? "The word is read, and the stack is empty." : expanded.ending;
  }
  return track;
}

}  // namespace stomata::analysis

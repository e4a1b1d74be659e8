#include "stomata/formats/tree.hpp"

#include <string_view>

#include "stomata/formats/text/showing.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::formats {
namespace {

struct Branch {
  bool is_leaf = false;
  std::size_t index = 0;     ///< A terminal, or a node.
  std::size_t position = 0;  ///< Of a leaf, in the word.
};

struct Node {
  const Rule* rule = nullptr;
  std::vector<std::size_t> children{};  ///< In the order of the rule.
  std::vector<Branch> branches{};       ///< In the order of the word.
  bool placed = false;
};

[[noreturn]] void refuse() { throw InputError("the steps are not a derivation of the grammar"); }

std::vector<Node> link_nodes(const Grammar& grammar, const std::vector<std::uint32_t>& steps) {
  std::vector<Node> nodes;
  nodes.reserve(steps.size());
  std::vector<std::size_t> open;
  for (const std::uint32_t step : steps) {
    if (step >= grammar.rules.size() || open.empty() != nodes.empty()) refuse();
    const Rule& rule = grammar.rules[step];
    if (!open.empty()) {
      Node& parent = nodes[open.back()];
      if (parent.rule->children[parent.children.size()] != rule.head) refuse();
      parent.children.push_back(nodes.size());
      if (parent.children.size() == parent.rule->children.size()) open.pop_back();
    }
    if (!rule.children.empty()) open.push_back(nodes.size());
    nodes.push_back({&rule});
  }
  if (nodes.empty() || !open.empty()) refuse();
  return nodes;
}

/// Walks the word from left to right, and hangs each leaf and node up when it first comes by.
/// Returns the branches in that order, each with its parent.
std::vector<std::pair<std::size_t, Branch>> order_branches(std::vector<Node>& nodes) {
  std::vector<std::pair<std::size_t, Branch>> hung;
  const auto hang = [&](std::size_t parent, Branch branch) {
    nodes[parent].branches.push_back(branch);
    hung.emplace_back(parent, branch);
  };
  struct Place {
    std::size_t node, component, token;
  };
  std::vector<Place> stack;
  for (std::size_t i = nodes[0].rule->components.size(); i-- > 0;) stack.push_back({0, i, 0});
  std::size_t position = 0;
  while (!stack.empty()) {
    Place& place = stack.back();
    Node& node = nodes[place.node];
    if (place.component >= node.rule->components.size()) refuse();
    const std::vector<Token>& tokens = node.rule->components[place.component];
    if (place.token == tokens.size()) {
      stack.pop_back();
      continue;
    }
    const Token token = tokens[place.token++];
    if (token.is_terminal()) {
      hang(place.node, {true, token.index, position++});
      continue;
    }
    const std::size_t child = node.children[token.child];
    if (!nodes[child].placed) hang(place.node, {false, child});
    nodes[child].placed = true;
    stack.push_back({child, token.index, 0});
  }
  return hung;
}

void append_escaped(std::string& text, std::string_view name) {
  for (const char c : name) {
    if (c == '(' || c == ')') {
      text += c == '(' ? "-LRB-" : "-RRB-";
    } else {
      text += c;
    }
  }
}

}  // namespace

std::string write_tree(const Grammar& grammar, const std::vector<std::uint32_t>& steps,
                       bool positions, const Word* word) {
  std::vector<Node> nodes = link_nodes(grammar, steps);
  order_branches(nodes);
  struct Place {
    const Node* node;
    std::size_t branch;
    bool is_shown;
  };
  std::vector<Place> stack;
  std::string text;
  bool is_first = true;  // Of the branches of the last node that is shown.
  const auto separate = [&] { text.append(std::exchange(is_first, false) ? 0 : 1, ' '); };
  const auto open = [&](const Node& node) {
    const Symbol& name = grammar.nonterminals[node.rule->head];
    const auto own = grammar.labels.find(name);
    const Symbol& label = own == grammar.labels.end() ? name : own->second;
    stack.push_back({&node, 0, own == grammar.labels.end() || !label.empty()});
    if (!stack.back().is_shown) return;
    separate();
    text += '(';
    append_escaped(text, label);
    text += ' ';
    is_first = true;
  };
  open(nodes[0]);
  while (!stack.empty()) {
    Place& place = stack.back();
    if (place.branch == place.node->branches.size()) {
      if (place.is_shown) text += ')';
      is_first = is_first && !place.is_shown;
      stack.pop_back();
      continue;
    }
    const Branch& branch = place.node->branches[place.branch++];
    if (!branch.is_leaf) {
      open(nodes[branch.index]);
      continue;
    }
    separate();
    if (positions) text.append(std::to_string(branch.position)).append("=");
    const Symbol& leaf = grammar.characters && word != nullptr ? word->at(branch.position)
                                                               : grammar.terminals[branch.index];
    if (!grammar.characters) {
      append_escaped(text, leaf);
    } else {
      append_escaped(text, leaf == " " ? "\\x20" : with_controls_escaped(leaf));
    }
  }
  return text;
}

std::string bracket(const Grammar& grammar, const std::vector<std::uint32_t>& steps) {
  return write_tree(grammar, steps, false);
}

std::string discbracket(const Grammar& grammar, const std::vector<std::uint32_t>& steps) {
  return write_tree(grammar, steps, true);
}

std::string escaped_in_tree(std::string_view name) {
  std::string text;
  append_escaped(text, name);
  return text;
}

std::vector<WrittenNode> read_tree(std::string_view text) {
  std::vector<WrittenNode> nodes;
  std::vector<std::uint32_t> open;
  while (!(text = skip_blanks(text)).empty()) {
    if (open.empty() && (!nodes.empty() || !text.starts_with('(')))
      throw InputError("it is not one tree in brackets");
    const char first = text[0];
    if (first == '(' || first == ')') text = skip_blanks(text.substr(1));
    if (first == ')') {
      open.pop_back();
      continue;
    }
    std::string_view name = text.substr(0, text.find_first_of("() "));
    name = take(text, take_field(name).size());
    const auto node = static_cast<std::uint32_t>(nodes.size());
    nodes.push_back({std::string(name), first != '('});
    if (!open.empty()) nodes[open.back()].branches.push_back(node);
    if (first == '(') open.push_back(node);
  }
  if (nodes.empty() || !open.empty()) throw InputError("its brackets are not closed");
  return nodes;
}

std::vector<TreeNode> tree_nodes(const Grammar& grammar, const std::vector<std::uint32_t>& steps) {
  std::vector<Node> nodes = link_nodes(grammar, steps);
  std::vector<std::size_t> place_of(nodes.size());
  std::vector<TreeNode> tree{{steps[0]}};
  for (const auto& [parent, branch] : order_branches(nodes)) {
    if (branch.is_leaf) {
      tree.push_back({branch.index, place_of[parent], branch.position});
    } else {
      place_of[branch.index] = tree.size();
      tree.push_back({steps[branch.index], place_of[parent]});
    }
  }
  return tree;
}

}  // namespace stomata::formats

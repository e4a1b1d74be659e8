#include "stomata/formats/tree.hpp"

#include <cstring>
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

/// Writes the brackets, labels and leaves of a tree, which may have millions.
class TreeText {
 public:
  TreeText(std::string& text, const Grammar& grammar, std::size_t steps, bool positions,
           const Word* word)
      : text_(text),
        size_(text.size()),
        first_(size_),
        grammar_(grammar),
        positions_(positions),
        word_(grammar.characters ? word : nullptr) {
    // Worth making only if they are used often.
    if (steps < grammar.nonterminals.size() + grammar.terminals.size()) return;
    constexpr std::size_t kUsualBytes =
        32;  // Pages that are reserved cost nothing until they are written.
    text.reserve(size_ + kUsualBytes * steps);
    for (const Symbol& name : grammar.nonterminals) openings_.push_back(opening(name));
    for (const Symbol& name : grammar.terminals) leaves_.push_back(leaf_text(name));
  }

  /// Whether the node is shown, and so has to be closed.
  bool open(std::uint32_t head) {
    return openings_.empty() ? open_with(opening(grammar_.nonterminals[head]))
                             : open_with(openings_[head]);
  }

  void close() {
    put(")");
    first_ = 0;
  }

  void leaf(std::uint32_t terminal, std::size_t position) {
    separate();
    if (positions_) put(std::to_string(position) + "=");
    if (word_ != nullptr) return put(leaf_text(word_->at(position)));
    leaves_.empty() ? put(leaf_text(grammar_.terminals[terminal])) : put(leaves_[terminal]);
  }

  void finish() { text_.resize(size_); }

 private:
  [[nodiscard]] std::string opening(const Symbol& name) const {
    const auto own = grammar_.labels.find(name);
    if (own != grammar_.labels.end() && own->second.empty()) return "";
    return "(" + escaped_in_tree(own == grammar_.labels.end() ? name : own->second) + " ";
  }

  [[nodiscard]] std::string leaf_text(const Symbol& name) const {
    if (name == " ") return "\\x20";
    const bool is_control = name.size() == 1 && static_cast<unsigned char>(name[0]) < ' ';
    return escaped_in_tree(grammar_.characters || is_control ? with_controls_escaped(name) : name);
  }

  bool open_with(const std::string& opening) {
    if (opening.empty()) return false;
    separate();
    put(opening);
    first_ = size_;
    return true;
  }

  void separate() {
    if (size_ != first_) put(" ");
  }

  /// The text grows by stretches that stay in the cache until they are filled.
  void put(std::string_view part) {
    constexpr std::size_t kStretch = 1U << 14U;
    if (size_ + part.size() > text_.size())
      text_.resize(size_ + part.size() + std::min(size_, kStretch));
    std::memcpy(text_.data() + size_, part.data(), part.size());
    size_ += part.size();
  }

  std::string& text_;
  std::size_t size_;
  std::size_t first_;  // Where the first branch of the last node would begin.
  const Grammar& grammar_;
  bool positions_;
  const Word* word_;
  std::vector<std::string> openings_;
  std::vector<std::string> leaves_;
};

/// False, midway, unless each rule has one component with its children in order.
bool write_in_one_pass(const Grammar& grammar, const std::vector<std::uint32_t>& steps,
                       TreeText& text) {
  struct Place {
    const Rule* rule;
    const Token* next;
    const Token* end;
    std::uint32_t child;
    bool is_shown;
  };
  std::vector<Place> stack;
  std::size_t position = 0;
  for (const std::uint32_t& step : steps) {
    if (step >= grammar.rules.size() || stack.empty() != (&step == steps.data())) refuse();
    const Rule& rule = grammar.rules[step];
    if (rule.components.size() != 1) return false;
    if (!stack.empty() && stack.back().rule->children[stack.back().child++] != rule.head) refuse();
    const std::vector<Token>& body = rule.components[0];
    stack.push_back({&rule, body.data(), body.data() + body.size(), 0, text.open(rule.head)});
    while (!stack.empty()) {
      Place& place = stack.back();
      if (place.next == place.end) {
        if (place.is_shown) text.close();
        stack.pop_back();
      } else if (const Token& token = *place.next++; token.is_terminal()) {
        text.leaf(token.index, position++);
      } else if (token.child == place.child && token.index == 0) {
        break;
      } else {
        return false;
      }
    }
  }
  if (steps.empty() || !stack.empty()) refuse();
  return true;
}

void write_by_nodes(const Grammar& grammar, const std::vector<std::uint32_t>& steps,
                    TreeText& text) {
  std::vector<Node> nodes = link_nodes(grammar, steps);
  order_branches(nodes);
  struct Place {
    const Node* node;
    std::size_t branch;
    bool is_shown;
  };
  for (std::vector<Place> stack{{nodes.data(), 0, text.open(nodes[0].rule->head)}};
       !stack.empty();) {
    Place& place = stack.back();
    if (place.branch == place.node->branches.size()) {
      if (place.is_shown) text.close();
      stack.pop_back();
    } else if (const Branch& branch = place.node->branches[place.branch++]; branch.is_leaf) {
      text.leaf(branch.index, branch.position);
    } else {
      stack.push_back({&nodes[branch.index], 0, text.open(nodes[branch.index].rule->head)});
    }
  }
}

}  // namespace

void append_tree(std::string& text, const Grammar& grammar, const std::vector<std::uint32_t>& steps,
                 bool positions, const Word* word) {
  const std::size_t before = text.size();
  TreeText quick(text, grammar, steps.size(), positions, word);
  if (write_in_one_pass(grammar, steps, quick)) return quick.finish();
  text.resize(before);
  TreeText general(text, grammar, steps.size(), positions, word);
  write_by_nodes(grammar, steps, general);
  general.finish();
}

std::string write_tree(const Grammar& grammar, const std::vector<std::uint32_t>& steps,
                       bool positions, const Word* word) {
  std::string text;
  append_tree(text, grammar, steps, positions, word);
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

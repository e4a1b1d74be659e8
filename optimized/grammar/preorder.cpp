#include "stomata/optimized/grammar/preorder.hpp"

namespace stomata::optimized {
namespace {

std::vector<Id> preorder(const Grammar& grammar, const std::vector<Id>& postorder, bool by_text) {
  // Each subtree is a linked list of places in `postorder`, so that joining them is cheap.
  struct Subtree {
    Id first;
    Id last;
  };
  std::vector<Id> next(postorder.size(), kNone);
  std::vector<Subtree> stack;
  std::vector<Subtree> children;
  std::vector<bool> placed;
  for (Id i = 0; i < postorder.size(); ++i) {
    const Rule& rule = grammar.rules[postorder[i]];
    const std::size_t base = stack.size() - rule.children.size();
    children.assign(stack.begin() + static_cast<std::ptrdiff_t>(base), stack.end());
    std::size_t place = base;
    placed.assign(children.size(), !by_text);
    for (const std::vector<Token>& component : rule.components) {
      for (const Token& token : component) {
        if (token.is_terminal() || placed[token.child]) continue;
        placed[token.child] = true;
        children[token.child] = stack[place++];
      }
    }
    Subtree tree{i, i};
    for (const Subtree& child : children) next[std::exchange(tree.last, child.last)] = child.first;
    stack.resize(base);
    stack.push_back(tree);
  }
  std::vector<Id> rules;
  rules.reserve(postorder.size());
  for (Id i = stack.back().first; i != kNone; i = next[i]) rules.push_back(postorder[i]);
  return rules;
}

}  // namespace

BestRuns in_preorder(const Grammar& grammar, BestRuns best, Children children) {
  for (std::vector<Id>& run : best.runs)
    run = preorder(grammar, run, children == Children::by_text);
  return best;
}

}  // namespace stomata::optimized

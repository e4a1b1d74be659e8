#include "stomata/analysis/answers/trees.hpp"

#include <algorithm>

#include "stomata/analysis/answers/replay.hpp"
#include "stomata/formats/tree.hpp"
#include "stomata/optimized/engine.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/round_trips/round_trips.hpp"

namespace stomata::properties {
namespace {

/// The tree's nodes with their branches, whose order an MCFG leaves open.
std::multiset<std::multiset<std::string>> families_in(const std::string& tree) {
  const std::vector<formats::WrittenNode> nodes = formats::read_tree(tree);
  std::multiset<std::multiset<std::string>> families;
  for (const formats::WrittenNode& node : nodes) {
    std::multiset<std::string> family{"(" + node.label};
    for (const std::uint32_t branch : node.branches) family.insert(nodes[branch].label);
    families.insert(std::move(family));
  }
  return families;
}

}  // namespace

Verdict trees_read_back(const Instance& instance) {
  constexpr std::size_t kMostTwins = 200;
  const auto& grammar = std::get<Grammar>(instance.model);
  const optimized::Engine engine(grammar, {.limits = kQuickOptimizedLimits});
  Verdict verdict;
  for (const Word& word : instance.words) {
    for (const Run& run : engine.parse(word, instance.n).runs) {
      for (const auto write : {formats::bracket, formats::discbracket}) {
        const std::string tree = write(grammar, run.steps);
        const std::vector<Run> found =
            analysis::derivations_with_tree(grammar, tree, word, kMostTwins, kQuickOptimizedLimits);
        if (found.size() == kMostTwins) continue;
        if (std::ranges::count(found, run.steps, &Run::steps) == 0)
          return failed_on(word, "a derivation is not among those of its tree " + tree);
        for (const Run& other : found) {
          if (analysis::yield(grammar, other.steps) != word ||
              families_in(write(grammar, other.steps)) != families_in(tree))
            return failed_on(word, "another tree's derivation is taken for one of " + tree);
        }
        verdict &= Verdict::held(true);
      }
    }
  }
  return verdict;
}

}  // namespace stomata::properties

#include <fmt/core.h>

#include <bitset>

#include "stomata/optimized/words/coverage.hpp"
#include "stomata/optimized/words/sampler.hpp"
#include "stomata/optimized/words/word_list.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/white_box/fixtures.hpp"
#include "stomata/properties/white_box/white_box.hpp"

namespace stomata::properties {
namespace {

using optimized::BinaryGrammar;
using optimized::Id;
using optimized::kNone;
using optimized::SupportGrammar;

constexpr std::size_t kLengths = 24;
using Lengths = std::bitset<kLengths + 1>;  ///< The last stands for all that are longer.

std::vector<Lengths> plain_lengths(const SupportGrammar& support) {
  std::vector<Lengths> lengths(support.nonterminals());
  lengths[BinaryGrammar::kEmpty] = 1;
  for (Id i = 0; i < support.terminals(); ++i) lengths[BinaryGrammar::preterminal(i)] = 2;
  for (std::vector<Lengths> before; std::exchange(before, lengths) != lengths;) {
    for (const SupportGrammar::Rule& rule : support.rules()) {
      const Lengths right = rule.right == kNone ? 1 : lengths[rule.right];
      for (std::size_t i = 0; i <= kLengths; ++i) {
        for (std::size_t j = 0; lengths[rule.left][i] && j <= kLengths; ++j) {
          if (right[j]) lengths[rule.head].set(std::min(i + j, kLengths));
        }
      }
    }
  }
  return lengths;
}

/// `has(length)` must be right, and the source must see an end just where there is one.
template <class Source, class Has>
bool knows_lengths(const Source& source, Has has, const std::vector<Lengths>& lengths,
                   std::size_t tried) {
  const Lengths goal = lengths[BinaryGrammar::kGoal];
  for (std::size_t length = 0; length < tried; ++length) {
    if (has(length) != goal[length]) return false;
    for (std::size_t end = 0; end <= kLengths; ++end) {
      if (source.ends_before(end) && (goal >> end).any()) return false;
    }
  }
  const std::size_t longest = (tried - 1) / 2;
  const auto ends = [&](const Lengths& some) { return (some >> (longest + 1)).none(); };
  return !std::ranges::all_of(lengths, ends) || source.ends_before(longest + 1);
}

/// The lengths of the shortest words through each rule, under so many choices of a parent.
class PlainContexts {
 public:
  explicit PlainContexts(const SupportGrammar& support)
      : support_(support), around_(support.nonterminals(), SIZE_MAX / 2) {
    around_[BinaryGrammar::kGoal] = 0;
    lower_to_fixed_point([&](auto lower) {
      for (Id child = 0; child < support.nonterminals(); ++child) {
        for (const SupportGrammar::Use use : support.uses_of(child))
          lower(around_[child], around_[head(use)] + support.shortest(support.sibling(use)));
      }
    });
  }

  [[nodiscard]] std::multiset<std::size_t> lengths(std::size_t choices) const {
    std::multiset<std::size_t> found;
    for (const SupportGrammar::Rule& rule : support_.rules()) {
      if (!support_.is_helper(rule.head))
        climb(rule.head, support_.shortest(rule), choices, false, found);
    }
    return found;
  }

 private:
  [[nodiscard]] Id head(SupportGrammar::Use use) const { return support_.rules()[use.rule].head; }

  void climb(Id from, std::size_t length, std::size_t choices, bool chosen,
             std::multiset<std::size_t>& found) const {
    if (chosen && !support_.is_helper(from)) return climb(from, length, choices - 1, false, found);
    if (choices == 0) return static_cast<void>(found.insert(length + around_[from]));
    for (const SupportGrammar::Use use : support_.uses_of(from)) {
      climb(head(use), length + support_.shortest(support_.sibling(use)), choices,
            chosen || support_.uses_of(from).size() > 1, found);
    }
  }

  const SupportGrammar& support_;
  std::vector<std::size_t> around_;
};

std::shared_ptr<const SupportGrammar> support_for(const Instance& instance, Budget& budget) {
  const auto& grammar = std::get<Grammar>(instance.model);
  return std::make_shared<SupportGrammar>(support_of(grammar, rule_weights(grammar), budget));
}

}  // namespace

Verdict lengths_hold(const Instance& instance) {
  Budget budget(instance.tuned(kQuickOptimizedLimits));
  const auto support = support_for(instance, budget);
  const std::vector<Lengths> lengths = plain_lengths(*support);
  optimized::Sampler sampler(support, budget);
  const auto drawn = [&](std::size_t length) { return sampler.has_length(length, budget); };
  if (!knows_lengths(sampler, drawn, lengths, kLengths))
    return Verdict::failed("the sampler is wrong about the lengths of the words");
  optimized::WordList list(support, std::vector<Id>(support->terminals()));
  const auto listed = [&](std::size_t length) { return list.at(length, 0, budget).has_value(); };
  if (!knows_lengths(list, listed, lengths, support->context_free() ? 13 : 7))
    return Verdict::failed("the list is wrong about the lengths of the words");
  return Verdict::held(!support->empty());
}

Verdict probes_cover(const Instance& instance) {
  Budget budget(kQuickOptimizedLimits);
  const auto support = support_for(instance, budget);
  if (support->empty()) return {};
  const PlainContexts plain(*support);
  optimized::Coverage coverage(support, budget);
  optimized::Random random(instance.n);
  for (const std::size_t choices : {0, 1, 2}) {
    const std::multiset<std::size_t> wanted = plain.lengths(choices);
    std::multiset<std::size_t> found;
    while (found.size() < std::max<std::size_t>(wanted.size(), 1)) {
      const std::optional<Letters> word = coverage.next(random, budget);
      if (!word) break;
      found.insert(word->size());
    }
    if (found != wanted) {
      return Verdict::failed(
          fmt::format("the probes under {} parents are not the shortest of each context", choices));
    }
  }
  return Verdict::held(true);
}

Verdict probes_vary(const Instance& instance) {
  // S → A A A and A → a | b | c c.
  constexpr std::size_t kWords = 27;
  constexpr std::size_t kMostProbes = 6000;
  const Token c{.index = 2};
  const Grammar grammar{{"S", "A"},
                        {"a", "b", "c"},
                        {0},
                        {{0, {{{0, 0}, {1, 0}, {2, 0}}}, {1, 1, 1}},
                         {1, {{Token{.index = 0}}}},
                         {1, {{Token{.index = 1}}}},
                         {1, {{c, c}}}}};
  Budget budget(kQuickOptimizedLimits);
  const optimized::Coverage coverage(support_for({.model = grammar}, budget), budget);
  optimized::Random random(InstanceRandom(instance).below(UINT32_MAX));
  std::set<Letters> words;
  for (std::size_t i = 0; i < kMostProbes && words.size() < kWords; ++i)
    words.insert(coverage.stray(random, budget));
  return words.size() == kWords
             ? Verdict::held(true)
             : Verdict::failed(fmt::format("random probes reach {} of 27 words", words.size()));
}

}  // namespace stomata::properties

#include "stomata/optimized/proofs/separators.hpp"

#include "stomata/optimized/products/product_forest.hpp"
#include "stomata/optimized/proofs/dfas.hpp"
#include "stomata/properties/differential/questions.hpp"
#include "stomata/properties/provers/provers.hpp"
#include "stomata/properties/white_box/fixtures.hpp"

namespace stomata::properties {
namespace {

using optimized::Id;
using optimized::kNone;

/// Over the terminals 0 and 1, with ε.
optimized::Listing some_listing(InstanceRandom& any) {
  const Id states = 1 + any.below(4);
  optimized::Listing listing;
  for (Id state = 0; state < states; ++state) {
    listing.final.push_back(any.below(3) == 0 || state + 1 == states);
    auto& arcs = listing.arcs.emplace_back();
    for (Id i = any.below(4); i > 0; --i)
      arcs.push_back({any.below(5) == 0 ? kNone : any.below(2), kNone, any.below(states)});
  }
  return listing;
}

/// How many paths read the word, up to two.
Id paths_on(const optimized::Listing& listing, const Letters& word) {
  std::vector<Id> entered(listing.arcs.size());
  entered[0] = 1;
  for (std::size_t position = 0;; ++position) {
    std::vector<Id> paths = entered;
    const auto after = [&](Id read, std::vector<Id> sums) {
      for (Id state = 0; state < paths.size(); ++state) {
        for (const auto& arc : listing.arcs[state]) {
          if (arc.read == read) sums[arc.to] = std::min<Id>(sums[arc.to] + paths[state], 2);
        }
      }
      return sums;
    };
    while (after(kNone, entered) != paths) paths = after(kNone, entered);
    if (position == word.size()) {
      Id total = 0;
      for (Id state = 0; state < paths.size(); ++state)
        total += listing.final[state] ? paths[state] : 0;
      return std::min<Id>(total, 2);
    }
    entered = after(word[position], std::vector<Id>(paths.size()));
  }
}

/// Those of up to five symbols, shortest first.
std::vector<Letters> binary_words() {
  std::vector<Letters> words{{}};
  for (std::size_t i = 0; words[i].size() < 5; ++i)
    words.insert(words.end(), {words[i] + char32_t{0}, words[i] + char32_t{1}});
  return words;
}

bool has_word_in(const optimized::SupportGrammar& grammar, const optimized::Listing& automaton,
                 Budget& budget) {
  return product_forest(grammar, automaton, budget).forest.goal() != kNone;
}

/// The arcs that may be added to the path of a short word: loops, other symbols, and jumps by ε.
std::set<std::array<Id, 3>> arcs_around(Id length, Id terminals) {
  std::set<std::array<Id, 3>> arcs;
  for (Id from = 0; from <= length; ++from) {
    for (Id to = 0; to <= length; ++to) {
      if (to != from) arcs.insert({from, kNone, to});
      for (Id read = 0; read < terminals && (to == from || to == from + 1); ++read)
        arcs.insert({from, read, to});
    }
  }
  return arcs;
}

}  // namespace

Verdict dfa_operations_hold(const Instance& instance) {
  InstanceRandom any(instance);
  Budget budget(kQuickOptimizedLimits);
  const std::array automata{some_listing(any), some_listing(any)};
  const optimized::Listing outside = complement(automata[0], 2, budget);
  const optimized::Listing inside = complement(complement(automata[1], 2, budget), 2, budget);
  const optimized::Listing both = intersection(outside, inside, budget);
  Nfa nfa{automata[0].final};
  for (Id state = 0; state < nfa.final.size(); ++state) {
    for (const auto& [read, label, to] : automata[0].arcs[state])
      nfa.transitions.push_back(
          {state, read == kNone ? std::nullopt : std::optional(std::to_string(read)), to});
  }
  std::optional<Letters> ambiguous;
  if (const std::optional<Word> word = optimized::shortest_ambiguous_word(nfa, budget)) {
    ambiguous.emplace();
    for (const Symbol& symbol : *word) *ambiguous += static_cast<char32_t>(std::stoul(symbol));
    if (paths_on(automata[0], *ambiguous) < 2)
      return Verdict::failed("a word is wrongly said to have two paths");
  }
  const std::optional<Letters> shortest = shortest_word(both);
  if (shortest && paths_on(both, *shortest) == 0)
    return Verdict::failed("the shortest word of an automaton is not accepted");
  for (const Letters& word : binary_words()) {
    const Id first = paths_on(automata[0], word);
    const bool in_both = first == 0 && paths_on(automata[1], word) > 0;
    if (paths_on(outside, word) != (first == 0 ? 1 : 0) ||
        paths_on(both, word) != (in_both ? 1 : 0))
      return Verdict::failed("a complement or an intersection has the wrong words");
    const auto is_missed = [&](const std::optional<Letters>& found) {
      return !found || found->size() > word.size();
    };
    if ((in_both && is_missed(shortest)) || (first > 1 && is_missed(ambiguous)))
      return Verdict::failed("a shortest word, or one with two paths, is missed");
  }
  // The minimal automaton of a language has one size, however it was made.
  const optimized::Listing again = complement(complement(both, 2, budget), 2, budget);
  if (shortest && again.arcs.size() != both.arcs.size())
    return Verdict::failed("an intersection is not minimal");
  return Verdict::held(true);
}

Verdict generalisations_are_maximal(const Instance& instance) {
  const auto& grammar = std::get<Grammar>(instance.model);
  Budget budget(kQuickOptimizedLimits);
  const optimized::SupportGrammar support = optimized::support_of(grammar, budget);
  InstanceRandom any(instance);
  Verdict verdict;
  for (int attempt = 0; attempt < 4; ++attempt) {
    Letters word(any.below(4), 0);
    optimized::Listing path{{{}}, std::vector(word.size(), false)};
    for (char32_t& letter : word) {
      letter = any.below(support.terminals());
      path.arcs.back().push_back({letter, kNone, optimized::count(path.arcs)});
      path.arcs.emplace_back();
    }
    path.final.push_back(true);
    if (has_word_in(support, path, budget)) continue;
    optimized::Listing wider = generalised(word, support, any.below(6), budget);
    const Word spelled = spell(word, grammar.terminals);
    if (paths_on(wider, word) == 0 || has_word_in(support, wider, budget))
      return failed_on(spelled, "its generalisation lacks it, or has a word of the grammar");
    auto absent = arcs_around(optimized::count(word), support.terminals());
    for (Id state = 0; state < wider.arcs.size(); ++state) {
      for (const auto& arc : wider.arcs[state]) {
        if (absent.erase({state, arc.read, arc.to}) == 0)
          return failed_on(spelled, "its generalisation has a strange arc, or one twice");
      }
    }
    for (const auto& [from, read, to] : absent) {
      wider.arcs[from].push_back({read, kNone, to});
      if (!has_word_in(support, wider, budget))
        return failed_on(spelled, "its generalisation lacks an arc that does no harm");
      wider.arcs[from].pop_back();
    }
    verdict = Verdict::held(true);
  }
  return verdict;
}

}  // namespace stomata::properties

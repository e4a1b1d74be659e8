#include "stomata/optimized/covering.hpp"

#include <queue>
#include <random>

#include "stomata/optimized/normal_form/support_grammar.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::optimized {
namespace {

/// A context is a rule, and then from its parent upwards each ancestor's rule and child.
class ContextCover {
 public:
  ContextCover(const Grammar& grammar, std::size_t k, std::uint64_t seed, Budget& budget)
      : grammar_(grammar),
        size_(2 * k - 1),
        random_(seed),
        budget_(budget),
        lengths_(grammar.nonterminals.size(), kNoLength),
        rules_of_(lengths_.size()),
        uses_(lengths_.size()),
        way_up_(lengths_.size(), {kNone, 0}) {
    find_shortest();
    find_ways_up();
  }

  std::vector<CoveringDerivation> run() {
    std::vector<Context> all;
    for (Id head = 0; head < rules_of_.size(); ++head) {
      for (std::size_t i = 0; is_reached(head) && i < rules_of_[head].size(); ++i)
        list({rules_of_[head][i]}, all);
    }
    // What lies deep passes through much else on its way.
    std::ranges::stable_sort(all, std::greater(),
                             [&](const Context& one) { return depths_[head_of(one)]; });
    std::vector<CoveringDerivation> derivations;
    for (const Context& context : all) {
      const std::optional<Context> longer = size_ > 1 ? new_extension(context) : std::nullopt;
      if (longer || !covered_.contains(context))
        derivations.push_back({derive(longer.value_or(context)), context[0]});
    }
    return derivations;
  }

 private:
  using Context = std::u32string;
  using Use = std::pair<Id, Id>;  // A rule, and one of its children.
  static constexpr std::size_t kNoLength = SIZE_MAX;

  [[nodiscard]] Id head_of(const Context& context) const {
    return grammar_.rules[context[context.size() < 3 ? 0 : context.size() - 2]].head;
  }
  [[nodiscard]] bool is_start(Id symbol) const {
    return std::ranges::count(grammar_.start, symbol) > 0;
  }
  [[nodiscard]] bool is_reached(Id symbol) const { return depths_[symbol] != kNoLength; }

  [[nodiscard]] std::size_t length_of(Id number) const {
    const Rule& rule = grammar_.rules[number];
    std::size_t length = 0;
    for (const auto& component : rule.components)
      length += std::ranges::count_if(component, &Token::is_terminal);
    for (const Id child : rule.children) length = joint_length(length, lengths_[child]);
    return length;
  }

  /// Knuth's generalisation of Dijkstra's algorithm. The first rule of each nonterminal is a
  /// shortest.
  void find_shortest() {
    const AnySemiring& semiring = semiring_named(grammar_.semiring);
    std::vector<std::vector<Id>> users(lengths_.size());
    std::vector<std::size_t> missing;
    std::set<std::pair<std::size_t, Id>> ready;
    for (const Rule& rule : grammar_.rules) {
      budget_.spend(16);
      const Id number = count(missing);
      const bool is_zero = !rule.weight.empty() && semiring.read(rule.weight) == semiring.zero();
      for (const Id child : rule.children) users[child].push_back(number);
      if (missing.emplace_back(rule.children.size() + (is_zero ? 1 : 0)) == 0)
        ready.emplace(length_of(number), number);
    }
    while (!ready.empty()) {
      const auto [length, number] = ready.extract(ready.begin()).value();
      const Id head = grammar_.rules[number].head;
      rules_of_[head].push_back(number);
      if (lengths_[head] != kNoLength) continue;
      lengths_[head] = length;
      for (const Id user : users[head]) {
        if (--missing[user] == 0) ready.emplace(length_of(user), user);
      }
    }
  }

  void find_ways_up() {
    depths_.assign(lengths_.size(), kNoLength);
    std::set<std::tuple<std::size_t, Id, Use>> open;
    for (const Id start : grammar_.start) open.emplace(0, start, Use{kNone, 0});
    for (std::size_t order = 0; !open.empty();) {
      const auto [around, head, use] = open.extract(open.begin()).value();
      if (is_reached(head)) continue;
      depths_[head] = order++;
      way_up_[head] = use;
      for (const Id rule : rules_of_[head]) {
        const std::vector<Id>& children = grammar_.rules[rule].children;
        const std::size_t whole = joint_length(around, length_of(rule));
        for (Id i = 0; i < children.size(); ++i) {
          budget_.spend(8);
          uses_[children[i]].emplace_back(rule, i);
          open.emplace(whole - lengths_[children[i]], children[i], Use{rule, i});
        }
      }
    }
  }

  /// Adds the contexts that begin so. One that reaches the root may be shorter.
  void list(const Context& lowest, std::vector<Context>& all) {
    for (std::vector<Context> open{lowest}; !open.empty();) {
      const Context context = std::move(open.back());
      open.pop_back();
      budget_.spend(16 + context.size());
      if (context.size() == size_ || is_start(head_of(context))) all.push_back(context);
      for (std::size_t i = 0; context.size() < size_ && i < uses_[head_of(context)].size(); ++i) {
        const auto [rule, child] = uses_[head_of(context)][i];
        open.push_back(context + Context{rule, child});
      }
    }
  }

  /// The context under one more ancestor, if that is new. In an ambiguous grammar one word may not
  /// show that a context is lost, so beyond k = 1 each context may get a word of its own.
  std::optional<Context> new_extension(const Context& context) {
    const std::vector<Use>& uses = uses_[head_of(context)];
    const std::size_t offset = random_() % (uses.size() + 1);
    for (std::size_t i = 0; context.size() == size_ && i < uses.size(); ++i) {
      budget_.spend(8);
      const auto [rule, child] = uses[(offset + i) % uses.size()];
      if (Context longer = context + Context{rule, child}; !covered_.contains(longer))
        return longer;
    }
    return std::nullopt;
  }

  /// A rule in a new context if one fits the symbols to spare, and else a shortest one. A context
  /// counts as new also with one more ancestor than was asked for, as that costs no further word.
  Id choose(Id head, const Context& above, std::size_t& spare) {
    constexpr std::size_t kMostTried = 64;
    const std::vector<Id>& rules = rules_of_[head];
    const std::size_t offset = random_();
    for (const std::size_t size : {size_, size_ + 2}) {
      for (std::size_t i = 0; spare > 0 && i < std::min(rules.size(), kMostTried); ++i) {
        const Id rule = rules[(offset % rules.size() + i) % rules.size()];
        const std::size_t cost = 1 + length_of(rule) - lengths_[head];
        budget_.spend(8);
        if (cost <= spare && !covered_.contains((Context{rule} + above).substr(0, size)))
          return spare -= cost, rule;
      }
    }
    return rules[0];
  }

  std::vector<Id> derive(Context spine) {
    constexpr std::size_t kSpareSymbols = 12;
    const bool is_rooted = spine.size() < size_;
    for (Use use; !is_rooted && (use = way_up_[head_of(spine)]).first != kNone;)
      spine += {use.first, use.second};
    // A node on the spine has the place of its rule there.
    struct Node {
      Id head;
      Context above;
      std::optional<std::size_t> place;
    };
    std::vector<Id> steps;
    std::size_t spare = kSpareSymbols;
    for (std::vector<Node> open{{head_of(spine), {}, spine.size() < 3 ? 0 : spine.size() - 2}};
         !open.empty();) {
      const auto [head, above, place] = std::move(open.back());
      open.pop_back();
      budget_.spend(32);
      const Id rule = steps.emplace_back(place ? spine[*place] : choose(head, above, spare));
      for (const std::size_t size : {size_, size_ + 2})
        covered_.insert((Context{rule} + above).substr(0, size));
      const std::vector<Id>& children = grammar_.rules[rule].children;
      for (Id i = count(children); i-- > 0;) {
        open.push_back({children[i], (Context{rule, i} + above).substr(0, size_ + 1), {}});
        if (place > 0 && spine[*place + 1] == i) open.back().place = *place == 1 ? 0 : *place - 2;
      }
    }
    return steps;
  }

  const Grammar& grammar_;
  std::size_t size_;  // Of a context with k − 1 ancestors.
  std::mt19937_64 random_;
  Budget& budget_;
  std::vector<std::size_t> lengths_;       // Of each nonterminal's shortest word.
  std::vector<std::vector<Id>> rules_of_;  // Those that derive a word.
  std::vector<std::vector<Use>> uses_;     // In rules that some derivation has.
  std::vector<Use> way_up_;                // Towards the root, past the fewest symbols.
  std::vector<std::size_t> depths_;        // The order in which those ways were found.
  HashSet<Context> covered_;
};

}  // namespace

std::vector<CoveringDerivation> covering_derivations(const Grammar& grammar, std::size_t k,
                                                     std::uint64_t seed, Budget& budget) {
  return ContextCover(grammar, k, seed, budget).run();
}

}  // namespace stomata::optimized

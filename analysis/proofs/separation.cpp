#include "stomata/analysis/proofs/separation.hpp"

#include "stomata/analysis/answers/replay.hpp"
#include "stomata/analysis/models/products.hpp"
#include "stomata/analysis/proofs/attempt.hpp"
#include "stomata/optimized/grammar_approximation.hpp"
#include "stomata/optimized/image/recursion.hpp"
#include "stomata/optimized/products/product_forest.hpp"
#include "stomata/optimized/proofs/dfas.hpp"
#include "stomata/optimized/proofs/separators.hpp"
#include "stomata/optimized/totals.hpp"

namespace stomata::analysis {
namespace {

/// Makes the sorted union of their terminals the terminals of each.
std::vector<Symbol> share_terminals(std::vector<Grammar>& grammars) {
  std::set<Symbol> all;
  for (const Grammar& grammar : grammars)
    all.insert(grammar.terminals.begin(), grammar.terminals.end());
  std::vector<Symbol> alphabet(all.begin(), all.end());
  for (Grammar& grammar : grammars) {
    for (Rule& rule : grammar.rules) {
      for (std::vector<Token>& component : rule.components) {
        for (Token& token : component) {
          if (token.is_terminal())
            token.index = static_cast<std::uint32_t>(
                std::ranges::lower_bound(alphabet, grammar.terminals[token.index]) -
                alphabet.begin());
        }
      }
    }
    grammar.terminals = alphabet;
  }
  return alphabet;
}

class Refinement {
 public:
  Refinement(std::vector<Grammar> grammars, const std::function<bool(const Word&)>& genuine,
             Budget& budget)
      : grammars_(std::move(grammars)),
        alphabet_(share_terminals(grammars_)),
        genuine_(genuine),
        budget_(budget),
        common_(optimized::listing_of(Nfa::of_all_words({alphabet_.begin(), alphabet_.end()}),
                                      alphabet_)),
        all_words_(common_),
        covered_(grammars_.size()) {
    for (const Grammar& grammar : grammars_)
      supports_.push_back(optimized::support_of(grammar, budget));
  }

  Separation run() {
    for (std::size_t i = 0; i < grammars_.size(); ++i) {
      if (supports_[i].empty()) return proved({{i}});
    }
    for (std::size_t i = 0; grammars_.size() > 1 && i < grammars_.size(); ++i)
      add_regular_cover(i, 0);
    for (std::size_t round = 0;; ++round) {
      const std::optional<Letters> shortest = optimized::shortest_word(common_);
      if (!shortest) return proved({{}});
      // A grammar's own shortest word is a better guess than that of its approximation.
      const std::optional<std::size_t> guide = grammar_to_ask(round);
      const std::optional<Letters> word = guide ? shortest_of(*guide) : shortest;
      if (!word) return proved({{guide.value()}});
      if (!refine(*word, round)) {
        if (genuine_(spell(*word, alphabet_))) return {.word = spell(*word, alphabet_)};
        provable_ = false;
        common_ = intersection(
            common_, complement(path_of(*word), optimized::count(alphabet_), budget_), budget_);
      }
      if (auto cases = by_counting(round)) return proved(std::move(*cases));
      if (round == 5 || round == 20) {
        for (std::size_t i = 0; i < grammars_.size(); ++i) add_regular_cover(i, round == 5 ? 1 : 2);
      }
    }
  }

 private:
  using Cases = std::vector<DisjointnessProof::Case>;

  Separation proved(Cases cases) {
    if (!provable_) return {};
    return {DisjointnessProof{std::move(covers_), optimized::nfa_of(common_, alphabet_),
                              std::move(cases)}};
  }

  void add_cover(std::size_t grammar, const optimized::Listing& cover) {
    common_ = intersection(common_, cover, budget_);
    covers_.push_back({grammar, optimized::nfa_of(cover, alphabet_)});
  }

  /// An approximation may be exponentially large, so it gets only a part of the steps.
  void add_regular_cover(std::size_t i, std::size_t levels) {
    if (covered_[i]) return;
    const Grammar& grammar = grammars_[i];
    const auto cover = attempt(Deadline::steps_left() / 8, budget_.limits(), [&](Budget& budget) {
      budget.spend(2000 + 64 * grammar.rules.size());
      const Model coarse =
          is_context_free(grammar)
              ? grammar
              : optimized::approximate_grammar(grammar, {strategy_of_kind(StrategyKind::cf)})
                    .value();
      const Settings settings{.approx = {{kind_name(StrategyKind::regular), levels}},
                              .limits = budget.limits()};
      return Nfa::of(
          finite_automaton_of(solver_for(approximated(coarse, settings.approx, budget.limits(),
                                                      [](auto /*kind*/, auto /*text*/) {}),
                                         {.limits = budget.limits()}, EngineChoice::optimized),
                              true)
              .value());
    });
    if (!cover) return;
    add_cover(i, optimized::listing_of(*cover, alphabet_));
    covered_[i] = is_context_free(grammar) && !optimized::has_self_embedding(grammar);
  }

  /// One that no cover describes exactly, if its product is small, or if there is no other such.
  [[nodiscard]] std::optional<std::size_t> grammar_to_ask(std::size_t round) const {
    constexpr std::size_t kFewStates = 40;
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < grammars_.size(); ++i) {
      if (!covered_[i]) open.push_back(i);
    }
    const bool worthwhile =
        common_.arcs.size() <= kFewStates || (open.size() == 1 && round % 8 == 1);
    return !open.empty() && worthwhile ? std::optional(open[round % open.size()]) : std::nullopt;
  }

  /// The grammar's shortest word that all covers accept.
  std::optional<Letters> shortest_of(std::size_t i) {
    Grammar grammar = grammars_[i];
    grammar.semiring = kind_name(SemiringKind::tropical);
    Nfa lengths = optimized::nfa_of(common_, alphabet_);
    for (Nfa::Transition& t : lengths.transitions) t.weight = "1";
    budget_.spend(2000 + 32 * (grammar.rules.size() + lengths.transitions.size()));
    const ParseAnswer best =
        optimized::Totals(grammar, {}, std::move(lengths), budget_.limits()).parse({}, 1);
    if (best.status == Status::partial) throw GaveUp(best.reason);
    if (best.runs.empty()) return std::nullopt;
    const Word word = yield(grammar, best.runs[0].steps).value();
    Letters letters;
    for (const Symbol& symbol : word)
      letters +=
          static_cast<char32_t>(std::ranges::lower_bound(alphabet_, symbol) - alphabet_.begin());
    return letters;
  }

  static optimized::Listing path_of(const Letters& word) {
    optimized::Listing path{{}, std::vector(word.size(), false)};
    for (const char32_t letter : word)
      path.arcs.push_back({{letter, optimized::kNone, optimized::count(path.arcs) + 1}});
    path.arcs.emplace_back();
    path.final.push_back(true);
    return path;
  }

  /// False if every grammar has the word.
  bool refine(const Letters& word, std::size_t round) {
    bool spurious = false;
    for (std::size_t i = 0; i < grammars_.size(); ++i) {
      if (covered_[i] ||
          product_forest(supports_[i], path_of(word), budget_).forest.goal() != optimized::kNone)
        continue;
      add_cover(i, complement(generalised(word, supports_[i], round, budget_),
                              optimized::count(alphabet_), budget_));
      spurious = true;
    }
    return spurious;
  }

  /// First the symbols alone are counted, and later their arcs in the intersection of the covers.
  std::optional<Cases> by_counting(std::size_t round) {
    constexpr std::size_t kMostStates = 24;
    if (!provable_ || grammars_.size() < 2 || (round & (round + 1)) != 0) return std::nullopt;
    const auto on = [&](const optimized::Listing& automaton) {
      return attempt(
                 Deadline::steps_left() / 4, budget_.limits(),
                 [&](Budget& budget) { return separate_by_counting(grammars_, automaton, budget); })
          .value_or(std::nullopt);
    };
    if (auto cases = round == 0 ? on(all_words_) : std::nullopt) {
      covers_.clear();
      common_ = all_words_;
      return cases;
    }
    return common_.arcs.size() <= kMostStates ? on(common_) : std::nullopt;
  }

  std::vector<Grammar> grammars_;
  std::vector<Symbol> alphabet_;
  const std::function<bool(const Word&)>& genuine_;
  Budget& budget_;
  optimized::Listing common_;
  optimized::Listing all_words_;
  std::vector<bool> covered_;  // Whether a cover has just the grammar's words.
  std::vector<optimized::SupportGrammar> supports_;
  std::vector<DisjointnessProof::Cover> covers_;
  bool provable_ = true;
};

}  // namespace

Separation separate(std::vector<Grammar> grammars, const std::function<bool(const Word&)>& genuine,
                    Budget& budget) {
  return Refinement(std::move(grammars), genuine, budget).run();
}

}  // namespace stomata::analysis

#include "stomata/optimized/totals.hpp"

#include "stomata/optimized/automaton/run_grammar.hpp"
#include "stomata/optimized/chart/prefix_chart.hpp"
#include "stomata/optimized/engine.hpp"
#include "stomata/optimized/grammar/preorder.hpp"
#include "stomata/optimized/products/descriptions.hpp"
#include "stomata/optimized/products/lattice.hpp"
#include "stomata/optimized/products/restriction.hpp"
#include "stomata/optimized/sums/outside.hpp"
#include "stomata/optimized/sums/real_sum.hpp"
#include "stomata/optimized/tables/lazy.hpp"
#include "stomata/optimized/traits.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {

class Totals::Parts {
 public:
  Parts(Model model, Chain approx, Nfa within, const Limits& limits)
      : model_(std::move(model)),
        grammar_(std::get_if<Grammar>(&model_)),
        approx_(std::move(approx)),
        within_(std::move(within)),
        limits_(limits),
        literals_(all_literals()),
        weights_(semiring_of(model_), literals_) {
    if (grammar_ == nullptr) {
      for (const Symbol& symbol : symbols_of(model_)) alphabet_(symbol);
      return;
    }
    validate(*grammar_);
    for (const Symbol& symbol : grammar_->terminals) alphabet_(symbol);
  }

  /// `work(budget)`, or else `nothing` as a partial answer.
  template <class Answer, class Work>
  Answer attempt(Answer nothing, Work work) const try {
    Budget budget(limits_);
    const BudgetScope charged(budget);
    return work(budget);
  } catch (const GaveUp& limit) {
    return partial(std::move(nothing), limit.reason());
  } catch (const std::bad_alloc&) {
    return partial(std::move(nothing), Reason::no_memory());
  }

  [[nodiscard]] WeightAnswer zero() const { return answer_with(weights_.semiring().zero()); }

  WeightAnswer weight(const WordSet& words, Precision precision, Budget& budget) const {
    if (words.kind == WordSet::Kind::prefix && !words.word.empty() &&
        precision == Precision::quick) {
      const auto sums = by_chart({words.word.begin(), words.word.end() - 1}, budget);
      const Id last = alphabet_.find(words.word.back());
      if (auto sum = sums && last != kNone ? wide_answer(sums->next[last], weights_) : std::nullopt)
        return *sum;
    }
    const Listing finite = restricted(words, budget).listing;
    if (const auto question = as_one_word(words, finite, budget))
      return question->engine.weight_to(question->word, precision);
    const ProductForest product = product_forest(support(budget), finite, budget);
    return sum({product.forest, budget}, weights_, budget, precision);
  }

  ParseAnswer parse(const WordSet& words, std::size_t n, Budget& budget) const {
    if (!approx_.empty())
      throw InputError("the runs of an approximation are those of its automaton: parse that");
    const Listing finite = restricted(words, budget).listing;
    const auto is_foreign = [&](Id step) { return step >= own_labels(); };
    if (const auto question = as_one_word(words, finite, budget)) {
      ParseAnswer answer = question->engine.parse(question->word, n);
      const std::string nothing = zero().weight;
      std::erase_if(answer.runs, [&](const Run& run) { return run.weight == nothing; });
      for (Run& run : answer.runs) {
        for (Id& step : run.steps)
          step = question->sources.empty() ? step : question->sources[step];
        std::erase_if(run.steps, is_foreign);
      }
      return answer;
    }
    const ProductForest product = product_forest(support(budget), finite, budget);
    BestRuns best = best_runs({product.forest, budget}, weights_, n, budget);
    ParseAnswer answer{.unbounded = best.unbounded};
    for (std::vector<Id>& run : best.runs) {
      answer.runs.push_back({weights_.product(run).weight});
      std::erase_if(run, is_foreign);
    }
    best = in_preorder(*grammar_, std::move(best), Children::by_text);
    for (std::size_t i = 0; i < best.runs.size(); ++i)
      answer.runs[i].steps = std::move(best.runs[i]);
    return answer.unbounded ? partial(answer, kNoBestRun) : answer;
  }

  NextAnswer next(const Word& prefix, Budget& budget) const {
    if (std::optional<NextAnswer> answer = next_by_chart(prefix, budget)) return std::move(*answer);
    if (const Parts* by_grammar = of_run_grammar(budget)) return by_grammar->next(prefix, budget);
    NextAnswer answer;
    answer.end = answer.heed(weight({prefix, WordSet::Kind::word}, Precision::quick, budget));
    const auto add = [&](const Symbol& symbol, const WeightAnswer& sum) {
      if (!has_zero_weight(weights_.semiring(), answer.heed(sum))) answer.next[symbol] = sum;
    };
    if (grammar_ == nullptr) {
      for (const Symbol& symbol : alphabet_.values()) {
        WordSet longer{prefix};
        longer.word.push_back(symbol);
        add(symbol, attempt(zero(), [&](Budget& /*own*/) {
              return weight(longer, Precision::quick, budget);
            }));
      }
      return answer;
    }
    // Each derivation takes exactly one arc that leaves the prefix.
    const Restriction longer = restricted({prefix, WordSet::Kind::proper_prefix}, budget);
    ProductForest product = product_forest(support(budget), longer.listing, budget);
    const auto terminal_of = [&](const Edge& edge) {
      const bool leaves = edge.head < product.arcs.size() &&
                          longer.positions[product.items[edge.head].from] == prefix.size();
      return leaves ? product.arcs[edge.head].read : kNone;
    };
    for (const auto& [terminal, sum] :
         weighted_uses(product.forest, terminal_of, weights_, budget)) {
      if (terminal != kNone) add(alphabet_[terminal], sum);
    }
    return answer;
  }

  [[nodiscard]] Model product() const {
    Budget budget(limits_);
    const BudgetScope charged(budget);
    const Listing finite = restricted({}, budget).listing;
    if (grammar_ == nullptr)
      return with_transitions_merged(
          product_automaton(automaton(), finite, alphabet_, literals_, budget).automaton);
    const SupportGrammar& binary = support(budget);
    return product_grammar(product_forest(binary, finite, budget), *grammar_, binary, literals_,
                           budget);
  }

 private:
  /// The runs of an engine on a word that stand for those of the product on a set of words.
  struct OneWord {
    Engine engine;
    Word word;
    std::vector<Id> sources{};  ///< The model's step for each of the engine's, unless they agree.
  };

  [[nodiscard]] const AutomatonDescription& automaton() const {
    return std::get<AutomatonDescription>(model_);
  }
  [[nodiscard]] Id own_labels() const { return count(literals_) - count(within_.transitions); }

  /// The model's weights, and then those of the finite automaton.
  [[nodiscard]] std::vector<std::string_view> all_literals() const {
    std::vector<std::string_view> literals;
    for_each_weight(model_, [&](const std::string& weight) { literals.emplace_back(weight); });
    for (const Nfa::Transition& t : within_.transitions) literals.emplace_back(t.weight);
    return literals;
  }

  Restriction restricted(const WordSet& words, Budget& budget) const {
    return restriction(within_, words, alphabet_, weights_.semiring(), own_labels(), budget);
  }

  const SupportGrammar& support(Budget& budget) const {
    return support_.get([&] { return support_of(*grammar_, weights_, budget); });
  }

  [[nodiscard]] bool is_one_plain_path(const Listing& finite) const {
    for (Id state = 0; state < finite.arcs.size(); ++state) {
      const auto& arcs = finite.arcs[state];
      if (arcs.size() != (finite.final[state] ? 0 : 1) ||
          (!arcs.empty() && !weights_.is_one(arcs[0].label)))
        return false;
    }
    return true;
  }

  /// Nothing for a grammar that needs the product's forest.
  std::optional<OneWord> as_one_word(const WordSet& words, const Listing& finite,
                                     Budget& budget) const {
    const bool single = words.kind == WordSet::Kind::word;
    if (single && is_one_plain_path(finite)) {
      const auto build = [&](const auto& model) {
        return Engine(model, {.approx = approx_, .limits = limits_});
      };
      return OneWord{plain_.get([&] { return std::visit(build, model_); }), words.word};
    }
    if (grammar_ == nullptr) {
      auto [product, sources] =
          product_automaton(automaton(), finite, alphabet_, literals_, budget);
      // The sum over all words is the weight of ε, once no transition reads anything.
      for (TransitionDescription& t : product.transitions) {
        if (!single) t.read.reset();
      }
      return OneWord{Engine(product, {.approx = approx_, .limits = budget.left()}),
                     single ? words.word : Word{}, std::move(sources)};
    }
    const bool dead = finite.arcs[0].empty();
    if (dead || (!single && finite.arcs.size() > limits_.thresholds.lattice_states))
      return std::nullopt;
    auto lattice = spell_lattice(*grammar_, finite, literals_, budget);
    if (!lattice) return std::nullopt;
    return OneWord{Engine(lattice->grammar, {.limits = budget.left()}), std::move(lattice->word)};
  }

  const Parts* of_run_grammar(Budget& budget) const {
    if (grammar_ != nullptr || !weights_.semiring().laws().commutative) return nullptr;
    return runs_
        .get([&]() -> std::unique_ptr<const Parts> {
          std::optional<RunGrammar> runs = run_grammar(automaton(), approx_, budget);
          return runs ? std::make_unique<const Parts>(std::move(runs->grammar), Chain{}, within_,
                                                      limits_)
                      : nullptr;
        })
        .get();
  }

  [[nodiscard]] bool keeps_every_weight() const {
    Interner<Symbol> read;
    for (const Nfa::Transition& t : within_.transitions) {
      if (!t.read || !t.weight.empty() || alphabet_.find(*t.read) == kNone) return false;
      read(*t.read);
    }
    return within_.final == std::vector{true} && read.size() == within_.transitions.size() &&
           read.size() == alphabet_.size();
  }

  std::optional<PrefixChart::Sums> by_chart(const Word& word, Budget& budget) const {
    if (grammar_ == nullptr || !weights_.semiring().laws().adds_reals()) return std::nullopt;
    const double operations = static_cast<double>(grammar_->rules.size()) *
                              std::pow(static_cast<double>(word.size() + 3), 3);
    if (operations < static_cast<double>(limits_.thresholds.prefix_chart)) return std::nullopt;
    const auto& chart = chart_.get([&] {
      return is_context_free(*grammar_) && keeps_every_weight()
                 ? std::make_unique<const PrefixChart>(*grammar_, weights_, budget)
                 : nullptr;
    });
    std::vector<Id> input;
    for (const Symbol& symbol : word) {
      if (input.emplace_back(alphabet_.find(symbol)) == kNone) return std::nullopt;
    }
    return chart ? chart->sums(input, budget) : std::nullopt;
  }

  std::optional<NextAnswer> next_by_chart(const Word& prefix, Budget& budget) const {
    const std::optional<PrefixChart::Sums> sums = by_chart(prefix, budget);
    std::optional<WeightAnswer> end = sums ? wide_answer(sums->end, weights_) : std::nullopt;
    if (!sums || !end) return std::nullopt;
    NextAnswer answer{std::move(*end)};
    for (Id terminal = 0; terminal < sums->next.size(); ++terminal) {
      if (sums->next[terminal].is_zero()) continue;
      std::optional<WeightAnswer> sum = wide_answer(sums->next[terminal], weights_);
      if (!sum) return std::nullopt;
      answer.next[alphabet_[terminal]] = std::move(*sum);
    }
    return answer;
  }

  Model model_;
  const Grammar* grammar_;
  Chain approx_;
  Nfa within_;
  Limits limits_;
  std::vector<std::string_view> literals_;
  Weights weights_;
  Interner<Symbol> alphabet_;
  Lazy<Engine> plain_;
  Lazy<SupportGrammar> support_;
  Lazy<std::unique_ptr<const PrefixChart>> chart_;
  Lazy<std::unique_ptr<const Parts>> runs_;
};

Totals::Totals(Model model, Chain approx, Nfa within, const Limits& limits) {
  if (const auto* automaton = std::get_if<AutomatonDescription>(&model)) {
    within_limits(limits, [&] { require_applicable(automaton->storage, approx); });
  } else if (!approx.empty()) {
    throw InputError("a strategy applies to a grammar's automaton");
  }
  parts_ =
      std::make_shared<const Parts>(std::move(model), std::move(approx), std::move(within), limits);
}

WeightAnswer Totals::weight(const WordSet& words, Precision precision) const {
  return parts_->attempt(parts_->zero(),
                         [&](Budget& budget) { return parts_->weight(words, precision, budget); });
}

ParseAnswer Totals::parse(const WordSet& words, std::size_t n) const {
  return parts_->attempt(ParseAnswer{},
                         [&](Budget& budget) { return parts_->parse(words, n, budget); });
}

NextAnswer Totals::next(const Word& prefix) const {
  return parts_->attempt(NextAnswer{parts_->zero()},
                         [&](Budget& budget) { return parts_->next(prefix, budget); });
}

Model Totals::product() const { return parts_->product(); }

}  // namespace stomata::optimized

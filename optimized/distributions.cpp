#include "stomata/optimized/distributions.hpp"

#include <numbers>

#include "stomata/optimized/automaton/run_grammar.hpp"
#include "stomata/optimized/products/product_forest.hpp"
#include "stomata/optimized/products/restriction.hpp"
#include "stomata/optimized/sums/outside.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {
namespace {

/// A finite number that may have been rounded. Weights that are added as costs multiply by `+`.
struct Quantity {
  mpq_class value;
  bool rounded = false;

  static Quantity of(const Number& number) {
    if (number.infinity != 0)
      throw InputError("the weights of all words add up to infinity, so they have no shares");
    return {number.value};
  }

  static Quantity of(const WeightAnswer& sum) {
    if (sum.status == Status::partial) throw GaveUp(sum.reason);
    const auto& known = sum.value->known;
    if (const auto* weight = std::get_if<Weight>(&known)) return of(weight->number());
    if (const auto* number = std::get_if<Number>(&known)) return of(*number);
    const auto& [low, high] = std::get<Interval>(known);
    long exponent = 0;
    mpf_get_d_2exp(&exponent, high.get_mpf_t());
    afford(static_cast<std::size_t>(std::abs(exponent)));
    return {mpq_class(mpf_class((low + high) / 2, 64)), true};
  }

  void multiply(const Quantity& other, bool as_costs = false) {
    value = as_costs ? mpq_class(value + other.value) : mpq_class(value * other.value);
    rounded = rounded || other.rounded;
  }

  [[nodiscard]] Quantity over(const Quantity& other, bool as_costs = false) const {
    return {as_costs ? mpq_class(value - other.value) : mpq_class(value / other.value),
            rounded || other.rounded};
  }

  [[nodiscard]] std::string literal() const {
    return rounded ? show_decimal(mpf_class(value, 128)) : write_number({value});
  }
  [[nodiscard]] double bits() const { return negative_log({value}) / std::numbers::ln2; }
};

[[noreturn]] void refuse_zero_total() {
  throw InputError("no word has a weight other than zero, so the words have no shares");
}

/// A grammar in the forms that its products need.
struct Factor {
  Factor(const Grammar& grammar, Budget& budget)
      : weights(semiring_named(grammar.semiring), literals_of(grammar.rules)),
        support(support_of(grammar, weights, budget)) {
    for (const Symbol& symbol : grammar.terminals) alphabet(symbol);
  }

  /// The automaton's arcs keep their numbers as labels, but its weights have no say.
  [[nodiscard]] std::pair<ProductForest, std::vector<Id>> times(const Nfa& nfa,
                                                                Budget& budget) const {
    Listing finite = restriction(nfa, {}, alphabet, weights.semiring(), 0, budget).listing;
    std::vector<Id> transitions;
    for (auto& arcs : finite.arcs) {
      for (FiniteAutomaton::Arc& arc : arcs) transitions.push_back(std::exchange(arc.label, kNone));
    }
    ProductForest product = product_forest(support, finite, budget);
    if (product.forest.goal() == kNone) refuse_zero_total();
    return {std::move(product), std::move(transitions)};
  }

  [[nodiscard]] ProductForest on_all_words(Budget& budget) const {
    return times(Nfa::of_all_words({alphabet.values().begin(), alphabet.values().end()}), budget)
        .first;
  }

  Weights weights;
  SupportGrammar support;
  Interner<Symbol> alphabet;
};

/// The totals of the useful nonterminals, and under kNone that of the grammar.
std::map<Id, Quantity> totals_of(const Factor& factor, Budget& budget) {
  ProductForest product = factor.on_all_words(budget);
  std::vector<Id> roots{product.forest.goal()};
  std::vector<Id> nonterminals{kNone};
  for (Id node = 0; node < product.items.size(); ++node) {
    const Id own = product.items[node].nonterminal;
    if (own == kNone || factor.support.original(own) == kNone) continue;
    roots.push_back(node);
    nonterminals.push_back(factor.support.original(own));
  }
  const std::vector<WeightAnswer> answers = sums(product.forest, roots, factor.weights, budget);
  std::map<Id, Quantity> totals;
  for (std::size_t i = 0; i < answers.size(); ++i)
    totals.emplace(nonterminals[i], Quantity::of(answers[i]));
  return totals;
}

}  // namespace

Grammar normalized(const Grammar& grammar, const Limits& limits) {
  Budget budget(limits);
  const BudgetScope charged(budget);
  validate(grammar);
  const Factor factor(grammar, budget);
  const std::map<Id, Quantity> totals = totals_of(factor, budget);
  const bool as_costs = factor.weights.semiring().laws().embedding == Embedding::none;
  const auto is_useful = [&](Id nonterminal) { return totals.contains(nonterminal); };
  Grammar result = grammar;
  result.rules.clear();
  std::erase_if(result.start, std::not_fn(is_useful));
  if (result.start.size() > 1) {
    Symbol name = "START";
    while (std::ranges::count(grammar.nonterminals, name) > 0) name += "_";
    result.nonterminals.push_back(name);
    for (const Id start : std::exchange(result.start, {count(grammar.nonterminals)})) {
      result.rules.push_back({result.start[0],
                              {{Token{0, 0}}},
                              {start},
                              totals.at(start).over(totals.at(kNone), as_costs).literal()});
    }
  }
  for (Id i = 0; i < grammar.rules.size(); ++i) {
    const Rule& rule = grammar.rules[i];
    budget.spend(64);
    if (factor.weights.is_zero(i) || !is_useful(rule.head) ||
        !std::ranges::all_of(rule.children, is_useful))
      continue;
    Quantity weight = Quantity::of(factor.weights.exact(i).number());
    for (const Id child : rule.children) weight.multiply(totals.at(child), as_costs);
    result.rules.emplace_back(rule).weight = weight.over(totals.at(rule.head), as_costs).literal();
  }
  return result;
}

std::optional<Grammar> grammar_of(const AutomatonDescription& automaton, const Chain& approx,
                                  const Limits& limits) {
  Budget budget(limits);
  const BudgetScope charged(budget);
  std::optional<RunGrammar> runs = run_grammar(automaton, approx, budget);
  return runs ? std::optional(std::move(runs->grammar)) : std::nullopt;
}

Fit fit(const Grammar& grammar, const Nfa& dfa, const Limits& limits) {
  Budget budget(limits);
  const BudgetScope charged(budget);
  validate(grammar);
  const Id end = count(dfa.final);
  Nfa steps{std::vector(end, false), dfa.transitions};
  steps.final.push_back(true);
  for (Id state = 0; state < end; ++state) {
    if (dfa.final[state]) steps.transitions.push_back({state, std::nullopt, end});
  }
  const Factor factor(grammar, budget);
  const Quantity whole =
      Quantity::of(sum({factor.on_all_words(budget).forest, budget}, factor.weights, budget));

  // The kinds of edges are the automaton's transitions, and then the grammar's weights.
  auto product = factor.times(steps, budget);
  const Id first_form = count(steps.transitions);
  std::vector<Id> labels(factor.weights.forms());
  const auto kind_of = [&](const Edge& edge) {
    if (edge.head < product.second.size()) return product.second[edge.head];
    if (factor.weights.is_one(edge.label)) return kNone;
    labels[factor.weights.form(edge.label)] = edge.label;
    return first_form + factor.weights.form(edge.label);
  };
  std::map<Id, Quantity> uses;
  for (const auto& [kind, sum] :
       weighted_uses(product.first.forest, kind_of, factor.weights, budget)) {
    if (kind != kNone && sum.weight == "inf")
      throw InputError(
          "the expected length of a derivation is infinite, so no automaton is closest");
    uses.emplace(kind, Quantity::of(sum));
  }
  const Quantity total = uses.extract(kNone).mapped();
  std::vector<Quantity> leaving(end);
  for (const auto& [kind, used] : uses) {
    if (kind >= first_form) break;
    Quantity& sum = leaving[steps.transitions[kind].from];
    sum = {sum.value + used.value, sum.rounded || used.rounded};
  }
  Fit fitted{{steps.final}, 0, -total.bits(), total.over(whole).value.get_d()};
  for (const auto& [kind, used] : uses) {
    const double expected = used.over(total).value.get_d();
    if (kind >= first_form) {
      fitted.derivational_entropy +=
          expected * Quantity::of(factor.weights.literal(labels[kind - first_form])).bits();
      continue;
    }
    const Quantity probability = used.over(leaving[steps.transitions[kind].from]);
    fitted.cross_entropy += expected * probability.bits();
    fitted.automaton.transitions.emplace_back(steps.transitions[kind]).weight =
        probability.literal();
  }
  std::ranges::stable_sort(fitted.automaton.transitions, {}, &Nfa::Transition::from);
  return fitted;
}

}  // namespace stomata::optimized

#include "stomata/optimized/language.hpp"

#include <map>

#include "stomata/optimized/decisions/inclusion.hpp"
#include "stomata/optimized/decisions/weighted_equality.hpp"
#include "stomata/optimized/finite/listing.hpp"
#include "stomata/optimized/grammar/grammar_search.hpp"
#include "stomata/optimized/search/search.hpp"
#include "stomata/optimized/words/continuation.hpp"
#include "stomata/optimized/words/coverage.hpp"
#include "stomata/optimized/words/sampler.hpp"
#include "stomata/optimized/words/word_list.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {
namespace {

/// `refute` gives a witness or nothing, unless it gives up.
template <class Refute>
Decision decide(Refute refute) try {
  const std::optional<Letters> witness = refute();
  return witness ? Decision{Decision::fails, *witness} : Decision{Decision::holds};
} catch (const GaveUp&) {
  return {};
}

[[noreturn]] void undecidable() { throw GaveUp("no method decides this"); }

}  // namespace

struct Language::Parts {
  /// How far `cover` has come.
  struct Cover {
    std::vector<Id> rules;
    std::size_t for_terminals;
    std::size_t next = 0;
    HashSet<Id> used{kNone};
  };

  /// Sums over the sampler's grammar, in which a word weighs its chance of being drawn.
  struct Odds {
    Odds(Grammar sampled, const Limits& limits)
        : grammar(std::move(sampled)),
          weights(semiring_named(grammar.semiring), literals_of(grammar.rules)),
          search(grammar_search(grammar, {.limits = limits}, weights)) {}

    Grammar grammar;
    Weights weights;
    std::unique_ptr<Search> search;
  };

  std::shared_ptr<const Search> search;
  const Weights& weights;
  std::vector<Id> letters;

  std::shared_ptr<const SupportGrammar> support{};
  std::optional<WordList> list{};
  std::optional<Sampler> sampler{};
  std::unique_ptr<Odds> odds{};
  std::optional<Coverage> coverage{};
  std::optional<Cover> cover{};
  std::optional<Subsets> subsets{};
  Random random{};
  std::size_t probes = 0;
  bool exact = true;

  const std::shared_ptr<const SupportGrammar>& support_to(std::size_t length, Budget& budget) {
    if (!support || support->reach < length) support = search->support(length, budget);
    return support;
  }

  /// `support_to` for listing or drawing words, which also updates `exact`.
  const std::shared_ptr<const SupportGrammar>& source_to(std::size_t length, Budget& budget) {
    exact = support_to(length, budget)->exact && exact;
    return support;
  }

  /// False if there is no word.
  bool has_coverage(Budget& budget) {
    if (coverage) return true;
    while (source_to(budget.thresholds().probed_length, budget)->empty()) {
      if (support->reach == SIZE_MAX) return false;
      source_to(support->reach + 1, budget);
    }
    coverage.emplace(support, budget);
    return true;
  }

  [[nodiscard]] Id source_of(const SupportGrammar::Rule& rule) const {
    return rule.label == kNone ? kNone : search->source_of(rule.label);
  }

  std::unique_ptr<FiniteAutomaton> automaton(Identity identity, Budget& budget) const {
    std::unique_ptr<FiniteAutomaton> automaton = search->finite_automaton(identity, budget);
    if (!automaton) undecidable();
    return automaton;
  }

  Subsets& deterministic(Budget& budget) {
    return subsets ? *subsets : subsets.emplace(automaton(Identity::paths, budget), letters);
  }

  [[nodiscard]] Letters spelled(Letters terminals) const {
    for (char32_t& terminal : terminals) terminal = letters[terminal];
    return terminals;
  }
};

Language::Language(std::shared_ptr<const Search> search, const Weights& weights,
                   std::vector<std::uint32_t> letters)
    : parts_(new Parts{std::move(search), weights, std::move(letters)}) {}
Language::Language(Language&&) noexcept = default;
Language& Language::operator=(Language&&) noexcept = default;
Language::~Language() = default;

std::optional<Letters> Language::word_at(std::size_t length, std::size_t place, Budget& budget) {
  std::optional<WordList>& list = parts_->list;
  if (!list || list->support().reach < length) {
    list.emplace(parts_->source_to(length, budget), parts_->letters);
  }
  try {
    return list->at(length, place, budget);
  } catch (...) {
    list.reset();  // It may have stopped in the middle of a length.
    throw;
  }
}

bool Language::ends_before(std::size_t length) const {
  const auto ends = [&](const auto& source) {
    return source && source->support().reach == SIZE_MAX && source->ends_before(length);
  };
  return ends(parts_->list) || ends(parts_->sampler);
}

std::size_t Language::least_length(Budget& budget) {
  const SupportGrammar& support = *parts_->support_to(0, budget);
  const std::size_t shortest = support.shortest(BinaryGrammar::kGoal);
  return shortest <= support.reach ? shortest : support.reach + 1;
}

std::optional<Letters> Language::draw(std::size_t length, Budget& budget) {
  std::optional<Sampler>& sampler = parts_->sampler;
  if (!sampler || sampler->support().reach < length) {
    parts_->odds.reset();
    sampler.emplace(parts_->source_to(length, budget), budget);
  }
  if (!sampler->has_length(length, budget)) return std::nullopt;
  return parts_->spelled(sampler->draw(length, parts_->random, budget));
}

std::optional<double> Language::likelihood(const Letters& word, const Limits& limits) try {
  Budget budget(limits);
  const BudgetScope charged(budget);
  if (!parts_->odds)
    parts_->odds = std::make_unique<Parts::Odds>(parts_->sampler.value().as_grammar(), limits);
  std::vector<Id> terminals;
  for (const char32_t letter : word) {
    terminals.push_back(
        static_cast<Id>(std::ranges::find(parts_->letters, Id{letter}) - parts_->letters.begin()));
  }
  SearchResult found;
  parts_->odds->search->sum(terminals, budget, found);
  if (!found.reason.empty()) return std::nullopt;
  return -negative_log(found.sum ? read_number(found.sum->weight) : Number{});
} catch (const GaveUp&) {
  return std::nullopt;
}

std::optional<CoveringWord> Language::cover(Budget& budget) {
  Parts& parts = *parts_;
  if (!parts.has_coverage(budget)) return std::nullopt;
  const Coverage& coverage = *parts.coverage;
  if (!parts.cover) {
    auto [rules, for_terminals] = coverage.rules_to_cover(budget);
    parts.cover = {std::move(rules), for_terminals};
  }
  auto& [rules, for_terminals, next, used] = *parts.cover;
  const auto source_of = [&](Id rule) { return parts.source_of(coverage.support().rules()[rule]); };
  while (next < rules.size()) {
    budget.spend();
    const bool for_terminal = next < for_terminals;
    const Id rule = rules[next++];
    if (!for_terminal && used.contains(source_of(rule))) continue;
    std::vector<Id> derivation;
    CoveringWord found{parts.spelled(coverage.through(rule, derivation, budget)), 0, for_terminal};
    for (const Id one : derivation) found.new_rules += used.insert(source_of(one)).second ? 1 : 0;
    return found;
  }
  return std::nullopt;
}

std::size_t Language::useful_rules(Budget& budget) {
  if (!parts_->has_coverage(budget)) return 0;
  const SupportGrammar& support = parts_->coverage->support();
  if (support.reach != SIZE_MAX) return parts_->weights.labels();
  HashSet<Id> sources{kNone};
  for (const SupportGrammar::Rule& rule : support.rules()) sources.insert(parts_->source_of(rule));
  return sources.size() - 1;
}

std::optional<Letters> Language::probe(Budget& budget) {
  Parts& parts = *parts_;
  if (!parts.has_coverage(budget)) return std::nullopt;
  std::optional<Letters> word;
  if (++parts.probes % 4 != 0) word = parts.coverage->next(parts.random, budget);
  return parts.spelled(word ? *word : parts.coverage->stray(parts.random, budget));
}

void Language::seed(std::uint64_t seed) { parts_->random.seed(seed); }

std::optional<Continuation> Language::continuation(const Letters& word, Budget& budget) {
  std::shared_ptr<const SupportGrammar> support = parts_->search->support(SIZE_MAX, budget);
  // A tree stack with too many configurations is followed only so far.
  if (!support->exact && !support->empty())
    support = parts_->search->support(2 * word.size() + 8, budget);
  if (support->empty() && support->reach == SIZE_MAX) return std::nullopt;
  if (!support->exact || support->empty()) undecidable();
  std::vector<Id> terminals;
  for (const char32_t letter : word) {
    const auto found = std::ranges::find(parts_->letters, Id{letter});
    terminals.push_back(
        found == parts_->letters.end() ? kNone : static_cast<Id>(found - parts_->letters.begin()));
  }
  const Prefix prefix = longest_prefix(*support, terminals, budget);
  Letters next = parts_->spelled({prefix.next.begin(), prefix.next.end()});
  std::ranges::sort(next);
  return Continuation{prefix.length, std::move(next), prefix.is_word, support->reach};
}

bool Language::exact() const { return parts_->exact; }

bool Language::unweighted() const {
  return parts_->weights.semiring().laws().idempotent && parts_->weights.only_zero_and_one();
}

Decision Language::is_empty(Budget& budget) {
  return decide([&]() -> std::optional<Letters> {
    const SupportGrammar* support = parts_->support_to(0, budget).get();
    while (support->shortest(BinaryGrammar::kGoal) > support->reach) {
      support = parts_->support_to(support->reach + 1, budget).get();
    }
    std::shared_ptr<const SupportGrammar> finer;
    if (!support->empty() && !support->exact)
      support = (finer = parts_->search->support(SIZE_MAX, budget)).get();
    if (support->empty()) return std::nullopt;
    if (!support->exact) undecidable();
    const auto shortest = [&](Id nonterminal) {
      return Task{nonterminal, support->shortest(nonterminal)};
    };
    const auto choose = [&](const Task& task) {
      const Id i = support->shortest_rule(task.nonterminal);
      return Expansion{i, shortest(support->rules()[i].left), shortest(support->rules()[i].right)};
    };
    return parts_->spelled(derive(*support, shortest(BinaryGrammar::kGoal), choose, budget));
  });
}

Decision Language::is_within(Language& other, Budget& budget) {
  // Subsets may be exponentially many, and the items of an intersection cubically many, so each
  // method gets a part of the steps.
  Limits part = budget.limits();
  part.steps /= 2;
  Decision by_pairs = decide([&] {
    Budget own(part);
    Subsets& theirs = other.parts_->deterministic(own);
    return first_outside(parts_->deterministic(own), theirs, own);
  });
  if (by_pairs.outcome != Decision::open) return by_pairs;
  return decide([&] {
    Subsets& theirs = other.parts_->deterministic(budget);
    // Not cached: a tree stack's support grammar for all lengths is coarser than for a bounded one.
    const auto support = parts_->search->support(SIZE_MAX, budget);
    if (!support->context_free()) undecidable();
    std::optional<Letters> word = shortest_outside(*support, parts_->letters, theirs, budget);
    if (word && !support->exact) undecidable();
    return word;
  });
}

Decision Language::has_words_of(Language& other, Budget& budget) {
  return decide([&] {
    Subsets& theirs = other.parts_->deterministic(budget);
    return first_difference(parts_->deterministic(budget), theirs, budget);
  });
}

Decision Language::has_weights_of(Language& other, Budget& budget) {
  if (unweighted() && other.unweighted()) return has_words_of(other, budget);
  const bool idempotent = parts_->weights.semiring().laws().idempotent;
  const Identity identity = idempotent ? Identity::paths : Identity::runs;
  bool greater = false;
  Decision decision = decide([&]() -> std::optional<Letters> {
    const auto ours = parts_->automaton(identity, budget);
    const auto theirs = other.parts_->automaton(identity, budget);
    const auto found =
        first_reweighted({*ours, parts_->weights, parts_->letters},
                         {*theirs, other.parts_->weights, other.parts_->letters}, budget);
    if (!found) return std::nullopt;
    greater = found->first_is_greater;
    return found->word;
  });
  decision.ours_is_greater = greater;
  return decision;
}

std::optional<Nfa> Language::as_nfa(const std::vector<Symbol>& alphabet, Budget& budget) {
  const auto automaton = parts_->search->finite_automaton(Identity::runs, budget);
  if (!automaton) return std::nullopt;
  const Weights& weights = parts_->weights;
  Nfa nfa{{}};
  for (Id state = 0; state < automaton->states(); ++state) {
    nfa.final.push_back(automaton->is_final(state));
    for (const auto& [read, label, to] : automaton->arcs(state, budget)) {
      budget.spend(16);
      nfa.transitions.push_back(
          {state, read == kNone ? std::nullopt : std::optional(alphabet[parts_->letters[read]]), to,
           weights.is_one(label) ? "" : weights.exact(label).write()});
    }
  }
  return nfa;
}

std::optional<AutomatonDescription> Language::as_automaton(const std::vector<Symbol>& alphabet,
                                                           bool minimal, Budget& budget) {
  const Weights& weights = parts_->weights;
  const bool paths_suffice = minimal || weights.semiring().laws().idempotent;
  auto automaton =
      parts_->search->finite_automaton(paths_suffice ? Identity::paths : Identity::runs, budget);
  if (!automaton) return std::nullopt;
  HashMap<const Weight*, Id> firsts{{&weights.exact(kNone), kNone}};
  const auto weight_of = [&](Id label) {
    return firsts.try_emplace(&weights.exact(label), label).first->second;
  };
  const Listing listing =
      minimal ? minimal_listing(std::move(automaton), count(parts_->letters), budget)
              : shared_listing(*automaton, weight_of, budget);

  AutomatonDescription result{
      {"finite", {"c"}}, minimal ? "boolean" : std::string(weights.semiring().name()), {"0"}};
  std::size_t arcs = 0;
  for (const auto& some : listing.arcs) arcs += some.size();
  budget.reserve(arcs * sizeof(TransitionDescription));
  result.transitions.reserve(arcs);
  for (Id state = 0; state < listing.arcs.size(); ++state) {
    if (listing.final[state]) result.final.insert(std::to_string(state));
    // Merging states has made some arcs parallel.
    std::map<std::pair<Id, Id>, Weight> sums;
    for (const FiniteAutomaton::Arc& arc : listing.arcs[state]) {
      budget.spend(32);
      const Id letter = arc.read == kNone ? kNone : parts_->letters[arc.read];
      const auto [sum, added] = sums.try_emplace({letter, arc.to}, weights.exact(arc.label));
      if (!added) sum->second = sum->second + weights.exact(arc.label);
    }
    for (const auto& [arc, sum] : sums) {
      result.transitions.push_back(
          {.from = std::to_string(state),
           .read = arc.first == kNone ? std::nullopt : std::optional(alphabet[arc.first]),
           .to = std::to_string(arc.second),
           .weight = sum == weights.semiring().one() ? "" : sum.write()});
    }
  }
  return result;
}

}  // namespace stomata::optimized

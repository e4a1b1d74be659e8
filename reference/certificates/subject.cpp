#include "stomata/reference/certificates/subject.hpp"

#include "stomata/reference/certificates/spans.hpp"
#include "stomata/reference/computable/automata/approximation.hpp"
#include "stomata/reference/descriptions/declarations.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/grammar_automaton.hpp"

namespace stomata::certificates {
namespace {

/// Whether some nonterminal derives a form that has it with symbols on both sides. The search
/// follows a nonterminal down its rules, and notes the sides on which symbols have appeared.
bool has_self_embedding(const Grammar& grammar) {
  constexpr unsigned kLeft = 1;
  constexpr unsigned kRight = 2;
  std::vector<std::set<std::pair<Index, unsigned>>> below(grammar.nonterminals.size());
  for (const Rule& rule : grammar.rules) {
    const std::vector<Token>& body = rule.components[0];
    for (std::size_t i = 0; i < body.size(); ++i) {
      if (!body[i].is_terminal())
        below[rule.head].emplace(rule.children[body[i].child],
                                 (i > 0 ? kLeft : 0) | (i + 1 < body.size() ? kRight : 0));
    }
  }
  std::vector<std::array<Index, 4>> seen_from(below.size(),
                                              {kNoIndex, kNoIndex, kNoIndex, kNoIndex});
  for (Index first = 0; first < below.size(); ++first) {
    for (std::vector<std::pair<Index, unsigned>> open{{first, 0}}; !open.empty();) {
      const auto [nonterminal, sides] = open.back();
      open.pop_back();
      if (nonterminal == first && sides == (kLeft | kRight)) return true;
      charge(1 + below[nonterminal].size() / 8);
      for (const auto& [child, more] : below[nonterminal]) {
        if (std::exchange(seen_from[child][sides | more], first) != first)
          open.emplace_back(child, sides | more);
      }
    }
  }
  return false;
}

}  // namespace

Subject::Subject(std::shared_ptr<const Model> model, Chain approx, bool merged)
    : model_(std::move(model)),
      approx_(std::move(approx)),
      merged_(merged && !approx_.empty()),
      grammar_(std::get_if<Grammar>(model_.get())) {
  if (grammar_ == nullptr) return;
  validate(*grammar_);
  // `regular` and `embed` change nothing but self-embedding.
  const bool lossless = approx_.size() == 1 && picks_its_automaton(*grammar_, approx_) &&
                        !has_self_embedding(*grammar_);
  if (!approx_.empty() && !lossless) grammar_ = nullptr;
}

template <class T, class Make>
const T& Subject::made(std::unique_ptr<const T>& form, const Make& make) const {
  const std::lock_guard lock(mutex_);
  if (!form) form.reset(new T(make()));
  return *form;
}

const BinaryGrammar& Subject::binary() const {
  if (grammar_ == nullptr)
    throw Rejected("the evidence is for a grammar, but this is an automaton");
  return made(binary_, [&] { return BinaryGrammar(*grammar_); });
}

const BinaryGrammar& Subject::split() const {
  return made(split_, [&] { return binary().split(); });
}

const NumberedAutomaton& Subject::automaton() const {
  return made(automaton_, [&] {
    const Limits limits =
        BudgetScope::current() != nullptr ? BudgetScope::current()->limits() : Limits{};
    const AutomatonDescription* description = std::get_if<AutomatonDescription>(model_.get());
    std::pair<reference::GrammarAutomaton, Chain> translated{{}, approx_};
    if (description == nullptr) {
      Grammar source = std::get<Grammar>(*model_);
      if (grammar_ != nullptr && is_context_free(source))
        source.automaton = PushdownKind::left_corner;
      translated =
          reference::automaton_for(source, grammar_ != nullptr ? Chain{} : approx_, limits);
      description = &translated.first.automaton;
    }
    if (const auto& declared = description->storage.declarations;
        declared && !declared->under(approx_).applied.empty())
      throw GaveUp("Def. 14 on a declared storage rests on Z3's word alone");
    reference::Automaton m = reference::interpret(*description);
    for (const auto& a : strategies_of(description->storage, m.storage, translated.second)) {
      if (merged_) {
        m = approximate(m, a).automaton;
      } else {
        m.storage = approximate(m.storage, a);
      }
    }
    return NumberedAutomaton(std::move(m));
  });
}

const std::vector<Weight>& Subject::weights() const {
  return made(weights_, [&] {
    std::vector<Weight> all;
    if (grammar_ != nullptr) {
      for (const Rule& rule : grammar_->rules) all.push_back(semiring().read(rule.weight));
    } else {
      for (const reference::Transition& t : automaton().m.transitions) all.push_back(t.weight);
    }
    return all;
  });
}

std::vector<bool> Subject::zero_weights() const {
  std::vector<bool> zeros;
  const Weight zero = semiring().zero();
  for (const Weight& weight : weights()) zeros.push_back(weight == zero);
  return zeros;
}

/// A question about a chain that does not apply has no answer. On a CFG that shows at sight.
void Subject::require_applicable() const {
  const auto* given = std::get_if<Grammar>(model_.get());
  const bool plain = given != nullptr && is_context_free(*given) && approx_.size() == 1 &&
                     (counts_levels(approx_[0]) ||
                      (approx_[0].k > 0 && (kind_of(approx_[0]) == StrategyKind::top ||
                                            kind_of(approx_[0]) == StrategyKind::bound)));
  if (!plain) static_cast<void>(automaton());
}

bool Subject::is_surely_total() const {
  const auto* given = std::get_if<AutomatonDescription>(model_.get());
  if (given != nullptr && has_own_names(given->storage))
    return false;  // A table may have any name.
  require_applicable();
  return count_of(approx_, StrategyKind::bound) + count_of(approx_, StrategyKind::embed) +
             count_of(approx_, StrategyKind::other) ==
         0;
}

bool Subject::is_surely_injective() const {
  const auto* given = std::get_if<AutomatonDescription>(model_.get());
  if (given != nullptr && has_own_names(given->storage)) return false;
  require_applicable();
  return count_of(approx_, StrategyKind::bound) + count_of(approx_, StrategyKind::embed) ==
         approx_.size();
}

const Subject& Subject::about(Evidence::About about) const {
  if (about == Evidence::About::itself) return *this;
  if (about == Evidence::About::unapproximated)
    return made(unapproximated_, [&] { return Subject(model_, {}); });
  if (grammar_ != nullptr || !automaton().m.storage.initial.is<reference::Tree>())
    throw Rejected("the evidence is for a tree stack");
  Chain coarser = approx_;
  coarser.push_back(strategy_of_kind(StrategyKind::cf));
  return made(cf_, [&] { return Subject(model_, coarser); });
}

std::unique_ptr<DeductionSystem> Subject::system(Evidence::Method method,
                                                 const Input& input) const {
  using enum Evidence::Method;
  if (method == spans || method == pruned_spans) return spans_of(binary(), input);
  if (grammar_ == nullptr && method == configurations) return configurations_of(automaton(), input);
  if (grammar_ == nullptr && method == summaries) return summaries_of(automaton(), input);
  throw Rejected("the method of the evidence does not fit the question or the model");
}

}  // namespace stomata::certificates

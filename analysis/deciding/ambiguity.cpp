#include "stomata/analysis/deciding/search.hpp"
#include "stomata/analysis/models/products.hpp"
#include "stomata/analysis/proofs/attempt.hpp"
#include "stomata/analysis/proofs/separation.hpp"
#include "stomata/optimized/proofs/conflict_search.hpp"
#include "stomata/optimized/proofs/dfas.hpp"
#include "stomata/reference/all_words/proofs.hpp"

namespace stomata::deciding {
namespace {

/// The nonterminals from which no production with a conflict can be reached, but for those that
/// another of them reaches.
Form roots_without_conflict(const Cfg& cfg, const optimized::LrStates& lr) {
  std::vector<bool> tainted(lr.cfg().symbols);
  for (std::uint32_t state = 0; state < lr.states().size(); ++state) {
    for (const auto& conflict : lr.conflicts(state))
      tainted[lr.cfg().productions[conflict.production].head] = true;
  }
  tainted[cfg.start] = true;
  std::set<char32_t> roots;
  for (bool spread = true; std::exchange(spread, false);) {
    roots.clear();
    charge(cfg.productions.size());
    for (const auto& [head, body, rule] : cfg.productions) {
      for (const char32_t symbol : body) {
        if (tainted[head] && !tainted[symbol] && symbol >= cfg.terminals) roots.insert(symbol);
        if (tainted[symbol] && !tainted[head]) spread = tainted[head] = true;
      }
    }
  }
  return {roots.begin(), roots.end()};
}

/// The methods take turns. Each returns true once the question is settled.
class AmbiguitySearch {
 public:
  AmbiguitySearch(const Operand& operand, const Limits& limits, Decision& decision)
      : operand_(operand),
        limits_(limits),
        decision_(decision),
        runs_(operand, true, limits),
        alphabet_(runs_.solver().alphabet().begin(), runs_.solver().alphabet().end()) {}

  void run() {
    constexpr double kStepsToShorten = 1e7;
    const auto* grammar = std::get_if<Grammar>(operand_.model.get());
    for (std::uint32_t i = 0; grammar != nullptr && i < grammar->rules.size(); ++i)
      decision_.doubtful.push_back(i);
    for (const double steps : rounds_for(limits_)) {
      if (by_pairs_of_runs(steps / 2) || by_listing(steps / 8, SIZE_MAX) || by_lr(steps) ||
          by_conflicts(steps) || runs_.probe(steps / 8, tester("probing")) || by_overlaps(steps) ||
          by_strategies(steps))
        break;
    }
    if (!decision_.witness || decision_.witness->shortest) return;
    const std::size_t length = decision_.witness->word.size();
    if (length > 0) by_listing(kStepsToShorten * limits_.effort, length - 1);
    if (!runs_.has_gap && runs_.length() >= length) decision_.witness->shortest = true;
  }

 private:
  std::function<bool(const Word&)> tester(const char* method) {
    return [this, method](const Word& word) {
      std::vector<Run> two = runs_.on(word, 2);
      if (two.size() < 2) return false;
      decision_ = {Verdict::refuted, method,
                   Witness{word, std::move(two), !runs_.has_gap && word.size() <= runs_.length()}};
      return true;
    };
  }

  bool proved(const char* method, Proof proof) {
    decision_ = {Verdict::proved, method, {}, std::move(proof)};
    return true;
  }

  /// A shortest word with two runs, or that there is none. Nothing unless the model is
  /// finite-state.
  std::optional<std::optional<Word>> in_finite_automaton(const analysis::Solver& solver,
                                                         double steps) const {
    return analysis::attempt(steps, limits_, [&](Budget& budget) {
      const std::optional<Nfa> nfa = analysis::nfa_of(solver);
      if (!nfa) throw GaveUp("it is not finite-state");
      return optimized::shortest_ambiguous_word(*nfa, budget);
    });
  }

  bool by_pairs_of_runs(double steps) {
    const auto* automaton = std::get_if<AutomatonDescription>(operand_.model.get());
    const bool outright =
        automaton != nullptr && kind_of(automaton->storage) == StorageKind::finite;
    const auto found = in_finite_automaton(runs_.solver(), outright ? 64 * steps : steps);
    if (!found) return false;
    if (!*found) return proved("pairs-of-runs", {});
    if (!tester("pairs-of-runs")(**found)) return false;
    return decision_.witness.value().shortest = true;
  }

  bool by_strategies(double steps) {
    if (!strategies_) strategies_ = finite_strategies(*operand_.model, limits_);
    for (const Chain& chain : *strategies_) {
      // Transitions that the strategy makes equal are kept apart, so each run keeps its own image.
      Model model = *operand_.model;
      for_each_weight(model, [](std::string& weight) { weight.clear(); });
      const auto found =
          in_finite_automaton(analysis::solver_for(model, {.approx = chain, .limits = limits_},
                                                   analysis::EngineChoice::optimized),
                              steps);
      if (!found || *found) continue;
      decision_ = {.verdict = Verdict::proved, .method = "approximation", .reason = kRestsOnZ3};
      return true;
    }
    return false;
  }

  bool by_listing(double steps, std::size_t longest) {
    return runs_.list(steps, longest, tester("listing"));
  }

  bool by_lr(double steps) {
    constexpr double kStepsToExplore = 1e6;
    if (!cfg_) {
      auto [grammar, abstraction] =
          grammar_for(operand_, true, kStepsToExplore * limits_.effort, limits_);
      abstraction_ = abstraction;
      cfg_ = within_limits(limits_,
                           [&, own = &grammar] { return certificates::cfg_of(*own, alphabet_); });
    }
    const auto build = [&](const Form& roots, bool canonical) {
      return analysis::attempt(2 * steps, limits_, [&](Budget& budget) {
        return optimized::LrStates(*cfg_, roots, canonical, budget);
      });
    };
    if (!lr_) lr_ = build({cfg_->start}, false);
    if (!lr_ || overlaps_) return false;
    // Merging states makes no conflict with a shift, so only the others may go away.
    const auto canonical =
        lr_->has_conflict() && !lr_->has_conflict(true) ? build({cfg_->start}, true) : lr_;
    if (!canonical) return false;
    if (!canonical->has_conflict())
      return proved("lr1", {{abstraction_}, {}, UnambiguityProof{canonical->as_proof()}});
    const auto part = build(roots_without_conflict(*cfg_, *canonical), false);
    if (!part) return false;
    if (!part->has_conflict()) proof_.deterministic = part->as_proof();
    overlaps_ = analysis::attempt(8 * steps, limits_, [&](Budget& /*budget*/) {
      return certificates::overlaps_of(*cfg_, proof_.deterministic.roots);
    });
    if (overlaps_) note_doubts();
    return false;
  }

  bool by_conflicts(double steps) {
    const auto test = tester("conflicts");
    return lr_ && analysis::attempt(steps, limits_, [&](Budget& budget) {
                    if (!conflicts_) conflicts_.emplace(*lr_, budget);
                    while (const std::optional<Form> word = conflicts_->next(budget)) {
                      if (test(spell(*word, alphabet_))) return true;
                    }
                    return false;
                  }).value_or(false);
  }

  void note_doubts() {
    std::set<std::uint32_t> rules;
    for (std::size_t i = 0; i < overlaps_.value().size(); ++i) {
      if (cleared_.contains(i)) continue;
      for (const std::uint32_t production : {(*overlaps_)[i].production, (*overlaps_)[i].other}) {
        if (production != certificates::kNoIndex)
          rules.insert(cfg_.value().productions[production].rule);
      }
    }
    rules.erase(UINT32_MAX);
    if (std::holds_alternative<Grammar>(*operand_.model))
      decision_.doubtful = {rules.begin(), rules.end()};
  }

  /// A word of an overlap has two derivations from its nonterminal.
  bool by_overlaps(double steps) {
    constexpr double kLeastSteps = 2e5;
    if (!overlaps_ || !conflicts_) return false;
    const double share =
        std::max(kLeastSteps, steps / static_cast<double>(overlaps_->size() - cleared_.size() + 1));
    const Deadline clock(HUGE_VAL);
    for (std::size_t turn = 0; turn < overlaps_->size() && clock.spent() < 2 * steps; ++turn) {
      const std::size_t i = next_overlap_++ % overlaps_->size();
      if (cleared_.contains(i)) continue;
      const certificates::Overlap& overlap = (*overlaps_)[i];
      auto found = analysis::attempt(share, limits_, [&](Budget& budget) {
        const auto is_witness = [&](const Word& marked) {
          Form word;
          for (const Symbol& symbol : marked)
            word += static_cast<char32_t>(std::stoul(symbol) % alphabet_.size());
          return tester("overlaps")(spell(
              conflicts_->sentence_around(cfg_->productions[overlap.production].head, word, budget),
              alphabet_));
        };
        return analysis::separate(certificates::sides_of(*cfg_, overlap), is_witness, budget);
      });
      if (found && found->word) return true;
      if (found && found->proof) cleared_[i] = std::move(*found->proof);
    }
    note_doubts();
    if (cleared_.size() == overlaps_->size()) {
      for (auto& entry : cleared_) proof_.overlaps.push_back(std::move(entry.second));
      return proved("overlaps", {{abstraction_}, {}, std::move(proof_)});
    }
    if (!runs_.has_listed_all() || runs_.has_gap) return false;
    decision_ = {.verdict = Verdict::proved,
                 .method = "listing",
                 .reason = "each word of a finite language was tried"};
    return true;
  }

  const Operand& operand_;
  const Limits& limits_;
  Decision& decision_;
  Runs runs_;
  std::vector<Symbol> alphabet_;
  std::optional<std::vector<Chain>> strategies_;
  certificates::Abstraction abstraction_ = certificates::Abstraction::none;
  std::optional<Cfg> cfg_;
  std::optional<optimized::LrStates> lr_;
  std::optional<optimized::ConflictSearch> conflicts_;
  UnambiguityProof proof_;
  std::optional<std::vector<certificates::Overlap>> overlaps_;
  std::map<std::size_t, DisjointnessProof> cleared_;
  std::size_t next_overlap_ = 0;
};

}  // namespace

void decide_unambiguous(const Operand& operand, const Limits& limits, Decision& decision) {
  AmbiguitySearch(operand, limits, decision).run();
}

}  // namespace stomata::deciding

#include "stomata/analysis/certificates/certifier.hpp"

#include <cmath>
#include "stomata/analysis/certificates/closure.hpp"
#include "stomata/reference/certificates/words.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {

using certificates::Accuracy;
using certificates::Evidence;

Verification run_checker(const Limits& limits, const std::function<Accuracy()>& check) try {
  return {Verification::Verdict::verified, within_limits(limits, check)};
} catch (const certificates::Rejected& fault) {
  return {Verification::Verdict::rejected, {}, fault.what(), fault.refutes_answer};
} catch (const GaveUp& limit) {
  return {.reason = limit.what(), .cause = limit.cause()};
} catch (const std::bad_alloc&) {
  return {.reason = Reason::no_memory(), .cause = Cause::memory};
}

/// Tries one kind of evidence after the other for one answer, until the checker is content.
class Certifier::Search {
 public:
  Search(const Certifier& certifier, const Word& word,
         std::function<Accuracy(const Evidence&)> check)
      : subject_(certifier.subject_),
        limits_(certifier.limits_),
        word_(word),
        check_(std::move(check)) {}

  /// `make` gives the evidence, or nothing if it does not suit.
  void offer(const std::function<std::optional<Evidence>()>& make) {
    if (result.verification.settled()) return;
    bool suits = true;
    Verification tried = run_checker(whole_.left(), [&] {
      std::optional<Evidence> evidence = make();
      suits = evidence.has_value();
      return suits ? check_(result.evidence = std::move(*evidence)) : Accuracy::exact;
    });
    if (!suits) return;
    // Evidence that shows nothing is no fault of the answer.
    if (!tried.settled()) tried.verdict = Verification::Verdict::unsupported;
    result.verification = std::move(tried);
  }

  /// `least` is the weight below which no run matters, if there is one.
  void offer_items(const Evidence& base, const std::function<std::optional<Weight>()>& least,
                   bool rejected) {
    offer([&]() -> std::optional<Evidence> {
      if (!rejected || subject_.grammar() != nullptr || !is_injective_on_grammar())
        return std::nullopt;
      return items({Evidence::About::unapproximated, Evidence::Method::spans}, base);
    });
    offer([&]() -> std::optional<Evidence> {
      const std::optional<Weight> bound = least();
      if (!suits_pruning(bound.has_value())) return std::nullopt;
      const certificates::CoarseBounds bounds(subject_.binary(), subject_.split(),
                                              subject_.weights(), bound, word_);
      return items({Evidence::About::itself, Evidence::Method::pruned_spans}, base, &bounds);
    });
    std::vector<EvidenceMethod> methods;
    offer([&] {  // Finding the methods builds the automaton, which may give up.
      methods = item_methods(subject_, limits_);
      return std::nullopt;
    });
    for (const EvidenceMethod& method : methods) {
      if (rejected || method.about == Evidence::About::itself)
        offer([&] { return items(method, base); });
    }
    const auto* automaton = std::get_if<AutomatonDescription>(&subject_.model());
    if (automaton != nullptr && automaton->storage.declarations &&
        result.verification.cause == Cause::effort && !result.verification.settled()) {
      result.verification.reason +=
          "; a strategy of the file bounds the search, and Def. 14 for it rests on Z3's word alone";
    }
  }

  /// Whether a dense chart is small enough, as it has a cell for each nonterminal and span.
  [[nodiscard]] bool suits_chart() const {
    constexpr double kMostCells = 1e8;
    const auto length = static_cast<double>(word_.size() + 1);
    return subject_.grammar() != nullptr &&
           static_cast<double>(subject_.split().fan_outs.size()) * length * length / 2 < kMostCells;
  }

  Certificate<Evidence> result;

 private:
  [[nodiscard]] bool is_injective_on_grammar() const {
    return std::holds_alternative<Grammar>(subject_.model()) && subject_.is_surely_injective();
  }

  /// Without costs, the chart of a CFG would only repeat the search.
  [[nodiscard]] bool suits_pruning(bool by_costs) const {
    return subject_.grammar() != nullptr && (by_costs || !is_context_free(*subject_.grammar())) &&
           suits_chart();
  }

  [[nodiscard]] Evidence items(const EvidenceMethod& method, Evidence base,
                               const certificates::CoarseBounds* bounds = nullptr) const {
    base.about = method.about;
    base.method = method.method;
    return closure(subject_.about(method.about), std::move(base),
                   certificates::Input::of_word(word_), bounds, {}, method.most_items);
  }

  const certificates::Subject& subject_;
  const Limits& limits_;
  const Word& word_;
  std::function<Accuracy(const Evidence&)> check_;
  Budget whole_{limits_};
};

Certifier::Certifier(std::shared_ptr<const Model> model, Chain approx, const Limits& limits,
                     bool runs)
    : subject_(std::move(model), std::move(approx), runs), limits_(limits) {}

std::optional<std::vector<certificates::Index>> Certifier::best_run(const Word& word) const {
  {
    const std::lock_guard lock(mutex_);
    const auto build = [&](const auto& model) {
      unapproximated_.emplace(model, Settings{.limits = limits_});
    };
    if (!unapproximated_) std::visit(build, subject_.model());
  }
  ParseAnswer best = unapproximated_.value().parse(word, 1);
  if (best.status == Status::partial || best.runs.empty()) return std::nullopt;
  return std::move(best.runs[0].steps);
}

Certificate<Evidence> Certifier::weight(const Word& word, const WeightAnswer& answer) const {
  const AnySemiring& semiring = subject_.semiring();
  const Laws laws = semiring.laws();
  const bool rejected = has_zero_weight(semiring, answer);
  const bool has_own_runs = subject_.approx().empty() || subject_.grammar() != nullptr;
  Search search(*this, word, [&](const Evidence& evidence) {
    return check_weight(subject_, word, answer.weight, evidence);
  });
  Evidence base;
  search.offer([&]() -> std::optional<Evidence> {
    const bool by_theorem =
        !has_own_runs && kind_of(semiring) == SemiringKind::boolean && subject_.is_surely_total();
    if (rejected || !laws.selective || !(has_own_runs || by_theorem)) return std::nullopt;
    Evidence run{.about = by_theorem ? Evidence::About::unapproximated : Evidence::About::itself,
                 .best_run = best_run(word)};
    if (has_own_runs) base = run;
    return run.best_run ? std::optional(run) : std::nullopt;
  });
  const auto offer_chart = [&] {
    search.offer([&] {
      const bool suits =
          laws.adds_reals() && search.suits_chart() && is_context_free(*subject_.grammar());
      return suits ? std::optional(Evidence{.method = Evidence::Method::chart}) : std::nullopt;
    });
  };
  // Only the items can show that a fraction is the very sum.
  const bool rounded = answer.weight.find_first_of(".e") != std::string::npos;
  if (rounded) offer_chart();
  const auto least = [&] {
    return base.best_run ? std::optional(weight_of_run(subject_, word, *base.best_run))
                         : std::nullopt;
  };
  search.offer_items(base, least, rejected);
  if (!rounded) offer_chart();
  return std::move(search.result);
}

Certificate<Evidence> Certifier::parse(const Word& word, std::size_t n,
                                       const ParseAnswer& answer) const {
  Search search(*this, word, [&](const Evidence& evidence) {
    return check_runs(subject_, word, n, answer.runs, evidence);
  });
  const bool full = answer.runs.size() == n;
  if (full) search.offer([] { return Evidence{}; });
  const auto least = [&] {
    return full ? std::optional(weight_of_run(subject_, word, answer.runs.back().steps))
                : std::nullopt;
  };
  search.offer_items({}, least, answer.runs.empty());
  return std::move(search.result);
}

}  // namespace stomata::analysis

#include "stomata/analysis/totals/totals.hpp"

#include <fmt/core.h>

#include "stomata/analysis/answers/replay.hpp"
#include "stomata/analysis/certificates/sums.hpp"
#include "stomata/analysis/models/products.hpp"
#include "stomata/optimized/totals.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/totals.hpp"

namespace stomata::analysis {

struct Totals::Parts {
  /// With more rules or transitions, a certificate is quicker than the reference.
  static constexpr std::size_t kLarge = 100;

  /// `ask` takes either engine, and `certify` the exact answer of the fast one.
  template <class Answer, class Ask, class Certify>
  Checked<Answer> answer(const Answer& nothing, const Ask& ask, const Certify& certify) const {
    Checked<Answer> checked{!gave_up.empty() ? partial(nothing, gave_up)
                            : fast           ? ask(*fast)
                                             : ask(literal.value())};
    (fast ? checked.optimized_status : checked.reference_status) = checked.answer.status;
    if (!gave_up.empty() || !certifier) return checked;
    const auto by_certificate = [&] {
      if (checked.answer.status == Status::partial) return false;
      return certify(checked.answer).verification.settle(checked);
    };
    if (size > kLarge && by_certificate()) return checked;
    const Answer second = ask(literal.value());
    checked.reference_status = second.status;
    checked.disagreement = contradiction(
        semiring_of(*model), NamedAnswer<Answer>{"the optimized engine", checked.answer},
        {"the reference", second});
    if (checked.disagreement) return checked;
    if (second.status == Status::partial) {
      checked.unconfirmed = "the reference gave up: " + second.reason;
      if (size <= kLarge) by_certificate();
    } else if (checked.answer.status == Status::partial) {
      checked.answer = second;
    }
    return checked;
  }

  [[nodiscard]] WordSet encoded(const WordSet& words) const {
    if (words.kind != WordSet::Kind::word) require_sums_each_character(*model);
    return {symbols_for(characters_of(*model), words.word), words.kind};
  }

  [[nodiscard]] WeightAnswer zero() const { return answer_with(semiring_of(*model).zero()); }

  std::shared_ptr<const Model> model;
  std::size_t size = 0;
  std::optional<optimized::Totals> fast;
  std::optional<reference::Totals> literal;
  std::optional<SumCertifier> certifier;
  Reason gave_up;
};

Totals::Totals(std::shared_ptr<const Model> model, std::shared_ptr<const Model> within,
               const WordRequest& request, const Remark& remark) {
  const auto parts = std::make_shared<Parts>();
  parts_ = parts;
  parts->model = std::move(model);
  const Limits& limits = request.limits;
  try {
    Chain approx = read_chain(request.approx, *parts->model);
    if (!approx.empty()) require_applicable(*parts->model, approx, limits);
    const Nfa factor = factor_for(*parts->model, within.get(), limits);
    if (request.runs && !approx.empty())
      parts->model = std::make_shared<const Model>(
          approximated(*parts->model, std::exchange(approx, {}), limits, remark));
    for_each_weight(*parts->model, [&](const std::string& /*weight*/) { ++parts->size; });
    if (request.engine != EngineChoice::reference) {
      auto [coarse, chain] = in_closed_form(*parts->model, approx, limits);
      parts->fast.emplace(std::move(coarse), std::move(chain), factor, limits);
    }
    if (request.engine != EngineChoice::optimized)
      parts->literal.emplace(*parts->model, approx, factor, limits);
    if (request.engine == EngineChoice::both)
      parts->certifier.emplace(parts->model, approx, std::move(within), limits);
  } catch (const GaveUp& limit) {
    parts->gave_up = limit.reason();
  }
}

Checked<WeightAnswer> Totals::weight(const WordSet& texts, Precision precision) const {
  const WordSet words = parts_->encoded(texts);
  const auto ask = [&]<class Engine>(const Engine& engine) {
    if constexpr (std::is_same_v<Engine, optimized::Totals>) {
      return engine.weight(words, precision);
    } else {
      return engine.weight(words);
    }
  };
  return parts_->answer(parts_->zero(), ask, [&](const WeightAnswer& answer) {
    return parts_->certifier->weight(words, answer);
  });
}

Checked<ParseAnswer> Totals::parse(const WordSet& texts, std::size_t n) const {
  const WordSet words = parts_->encoded(texts);
  return parts_->answer(
      ParseAnswer{}, [&](const auto& engine) { return engine.parse(words, n); },
      [&](const ParseAnswer& answer) {
        return parts_->certifier->parse(words, n, answer, words_of(answer.runs));
      });
}

Checked<NextAnswer> Totals::next(const Word& text) const {
  const Word prefix = parts_->encoded({text}).word;
  Checked<NextAnswer> checked = parts_->answer(
      NextAnswer{parts_->zero()}, [&](const auto& engine) { return engine.next(prefix); },
      [&](const NextAnswer& answer) { return parts_->certifier->next(prefix, answer); });
  if (const auto& characters = characters_of(*model()))
    checked.answer.next = characters->by_character(checked.answer.next);
  return checked;
}

const std::shared_ptr<const Model>& Totals::model() const { return parts_->model; }

std::vector<Word> Totals::words_of(const std::vector<Run>& runs) const {
  std::vector<Word> words;
  for (const Run& run : runs) {
    if (const auto* grammar = std::get_if<Grammar>(model().get())) {
      words.push_back(yield(*grammar, run.steps).value());
      continue;
    }
    Word& word = words.emplace_back();
    for (const std::uint32_t step : run.steps) {
      if (const auto& read = std::get<AutomatonDescription>(*model()).transitions[step].read)
        word.push_back(*read);
    }
  }
  return words;
}

std::optional<std::string> contradiction(const AnySemiring& semiring, NamedAnswer<NextAnswer> a,
                                         NamedAnswer<NextAnswer> b) {
  if (auto fault = contradiction(
          semiring,
          NamedAnswer<WeightAnswer>{a.source, a.answer.status == Status::exact
                                                  ? a.answer.end
                                                  : partial(a.answer.end, a.answer.reason)},
          {b.source, b.answer.status == Status::exact ? b.answer.end
                                                      : partial(b.answer.end, b.answer.reason)}))
    return "for the end, " + *fault;
  const auto after = [&](const NextAnswer& answer, const Symbol& symbol) {
    WeightAnswer sum =
        answer.next.contains(symbol) ? answer.next.at(symbol) : answer_with(semiring.zero());
    sum.status = answer.status;
    return sum;
  };
  for (const NextAnswer* either : {&a.answer, &b.answer}) {
    for (const auto& entry : either->next) {
      const Symbol& symbol = entry.first;
      if (auto fault =
              contradiction(semiring, NamedAnswer<WeightAnswer>{a.source, after(a.answer, symbol)},
                            {b.source, after(b.answer, symbol)}))
        return fmt::format("for {}, {}", symbol, *fault);
    }
  }
  return std::nullopt;
}

}  // namespace stomata::analysis

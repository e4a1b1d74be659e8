#include "stomata/analysis/exploration/open_engine.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/analysis/exploration/open_image.hpp"
#include "stomata/formats/wsa/writer.hpp"
#include "stomata/optimized/constructions.hpp"
#include "stomata/reference/descriptions/value.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

constexpr std::size_t kFirstSituations = 256;
constexpr std::size_t kMostSituations = 16'384;
constexpr std::size_t kPreimageCandidates = 2000;

/// A(p?r) is not A(p)?A(r), so each guarded instruction becomes one of its own.
void name_guarded_instructions(OpenAutomaton& automaton) {
  OpenStorage& storage = automaton.storage;
  for (TransitionDescription& transition : automaton.control.transitions) {
    const InstructionDescription guarded = transition.instruction;
    if (guarded.guard == Operation{"any"}) continue;
    decltype(storage.instructions)::mapped_type action = [](const Symbol& c) {
      return std::vector{c};
    };
    if (guarded.action != Operation{"stay"}) action = storage.instructions.at(guarded.action.name);
    transition.instruction = {{formats::show(guarded)}};
    storage.instructions[transition.instruction.action.name] =
        [holds = storage.predicates.at(guarded.guard.name), action](const Symbol& c) {
          return holds(c) ? action(c) : std::vector<Symbol>{};
        };
  }
}

/// Def. 14, on tables.
StorageDescription image_of(const StorageDescription& fine, const std::map<Symbol, Symbol>& table) {
  StorageDescription coarse{fine.kind, images_under(table, fine.symbols)};
  for (const auto& [name, members] : fine.predicates) {
    auto& images = coarse.predicates[name];
    for (const Symbol& c : members) {
      if (table.contains(c)) images.insert(table.at(c));
    }
  }
  for (const auto& [name, pairs] : fine.instructions) {
    auto& images = coarse.instructions[name];
    for (const auto& [c, d] : pairs) {
      if (table.contains(c) && table.contains(d)) images.emplace(table.at(c), table.at(d));
    }
  }
  return coarse;
}

StorageDescription allowing_anything(const OpenStorage& open) {
  StorageDescription storage{"finite", {"…"}};
  for (const auto& predicate : open.predicates) storage.predicates[predicate.first] = {"…"};
  for (const auto& instruction : open.instructions)
    storage.instructions[instruction.first] = {{"…", "…"}};
  return storage;
}

bool bounds_meet(const AutomatonDescription& automaton, const ParseAnswer& lower,
                 const ParseAnswer& upper) {
  const AnySemiring& semiring = semiring_named(automaton.semiring);
  const auto product = [&](const Run& run) {
    Weight weight = semiring.one();
    for (const std::uint32_t step : run.steps)
      weight = weight * semiring.read(automaton.transitions[step].weight);
    return weight;
  };
  return lower.status == Status::exact && upper.status == Status::exact &&
         std::ranges::equal(lower.runs, upper.runs, {}, product, product);
}

}  // namespace

bool bounds_meet(const AutomatonDescription& automaton, const WeightAnswer& lower,
                 const WeightAnswer& upper) {
  if (lower.status != Status::exact || upper.status != Status::exact) return false;
  const WeightOrder order = compare_values(semiring_named(automaton.semiring), lower, upper);
  return std::is_eq(order.order) && order.digits == 0;
}

OpenEngine::OpenEngine(OpenAutomaton automaton, OpenChain approx, const Limits& limits)
    : approx_(std::move(approx)), limits_(limits) {
  name_guarded_instructions(automaton);
  control_ = std::move(automaton.control);
  storage_ = std::make_shared<const OpenStorage>(std::move(automaton.storage));
  for (; !approx_.empty() && approx_.front().preimages; approx_.erase(approx_.begin())) {
    storage_ = std::make_shared<const OpenStorage>(
        image_by_preimages(storage_, approx_.front(), widened()));
    is_image_ = true;
  }
  if (approx_.empty()) return;
  const Exploration seen = widened();
  shared_ = {seen, engine_on(below(seen)), engine_on(on(allowing_anything(*storage_)))};
}

std::size_t OpenEngine::scaled(std::size_t count) const {
  return static_cast<std::size_t>(
      std::clamp(limits_.effort * static_cast<double>(count), 1., 1e15));
}

std::size_t OpenEngine::most_situations(const Word& word) const {
  return scaled(kMostSituations) + word.size() * kFirstSituations;
}

Exploration OpenEngine::widened() const {
  Budget budget(limits_);
  Exploration seen(storage_);
  seen.widen(scaled(kPreimageCandidates), budget);
  return seen;
}

AutomatonDescription OpenEngine::on(StorageDescription storage) const {
  AutomatonDescription automaton = control_;
  automaton.storage = std::move(storage);
  return automaton;
}

AutomatonDescription OpenEngine::below(const Exploration& seen) const {
  StorageDescription storage = seen.known();
  for (const OpenStrategy& strategy : approx_)
    storage = image_of(storage, table_of(strategy, storage.symbols));
  return on(std::move(storage));
}

optimized::Engine OpenEngine::engine_on(const AutomatonDescription& automaton) const {
  return optimized::Engine(automaton, {.limits = limits_});
}

Exploration OpenEngine::with_word(const Word& word, std::size_t most, Budget& budget,
                                  bool& ended) const {
  Exploration seen = shared_ ? shared_->seen : Exploration(storage_);
  ended = seen.follow(control_, word, most, budget);
  return seen;
}

template <class Ask>
auto OpenEngine::between_bounds(const Word& word, const Ask& ask) const {
  Budget budget(limits_);
  decltype(ask(shared_->lower)) lower;
  if constexpr (requires { lower.weight; })
    lower = answer_with(semiring_named(control_.semiring).zero());
  const auto partial = [&](const Reason& reason) {
    if (lower.status == Status::exact) lower.reason = reason;
    lower.status = Status::partial;
    return lower;
  };
  bool ended = false;
  try {
    if (!shared_) {
      const std::size_t last = most_situations(word);
      for (std::size_t most = kFirstSituations;; most = std::min(8 * most, last)) {
        const Exploration seen = with_word(word, most, budget, ended);
        lower = ask(engine_on(below(seen)));
        if (ended || bounds_meet(control_, lower, ask(engine_on(on(seen.conceivable())))))
          return lower;
        if (most == last)
          return partial(
              fmt::format("runs go on beyond the {} configurations explored", seen.size()));
      }
    }
    lower = ask(shared_->lower);
    if (shared_->seen.complete()) return lower;
    const auto upper = ask(shared_->upper);
    if (bounds_meet(control_, lower, upper)) return lower;
    // The configurations that M passes on this word are preimages too.
    const std::size_t most = kFirstSituations * (1 + word.size());
    Exploration along(storage_);
    along.follow(control_, word, most, budget);
    if (!shared_->seen.covers(along)) {
      lower = ask(engine_on(below(with_word(word, most, budget, ended))));
      if (bounds_meet(control_, lower, upper)) return lower;
    }
    return partial(fmt::format("a preimage beyond the {} configurations explored may add runs",
                               shared_->seen.size()));
  } catch (const GaveUp& limit) {
    return partial(limit.reason());
  }
}

WeightAnswer OpenEngine::weight(const Word& word, Precision precision) const {
  // Intervals never show that two bounds meet.
  if (shared_ && !shared_->seen.complete()) precision = Precision::full;
  return between_bounds(
      word, [&](const optimized::Engine& engine) { return engine.weight_to(word, precision); });
}

ParseAnswer OpenEngine::parse(const Word& word, std::size_t n) const {
  return between_bounds(word,
                        [&](const optimized::Engine& engine) { return engine.parse(word, n); });
}

AutomatonDescription OpenEngine::found_on(const Word& word) const {
  Budget budget(limits_);
  bool ended = false;
  return below(with_word(word, most_situations(word), budget, ended));
}

AutomatonDescription OpenEngine::whole() const {
  const Exploration seen = shared_ ? shared_->seen : widened();
  if (!seen.complete()) {
    throw GaveUp(
        fmt::format("the storage goes on beyond the {} configurations explored", seen.size()));
  }
  AutomatonDescription tables = below(seen);
  if (!is_image_) return tables;
  // The identity merges the transitions that have become equal (Def. 32).
  for (const Symbol& c : tables.storage.symbols) tables.storage.strategies["same"][c] = c;
  tables = optimized::approximate(tables, {{"same"}}, limits_);
  tables.storage.strategies.clear();
  return tables;
}

}  // namespace stomata::analysis

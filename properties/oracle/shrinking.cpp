#include "stomata/properties/oracle/shrinking.hpp"

#include <algorithm>
#include <chrono>

#include "stomata/properties/oracle/conform.hpp"
#include "stomata/properties/oracle/instances.hpp"
#include "stomata/properties/shrinkers/edits.hpp"
#include "stomata/properties/shrinkers/shrink.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties::oracle {
namespace {

using Clock = std::chrono::steady_clock;

/// Rules or transitions, and then the length of the model's text.
std::pair<std::size_t, std::size_t> model_size(const Instance& instance) {
  const auto* grammar = std::get_if<Grammar>(&instance.model);
  return {grammar != nullptr ? grammar->rules.size() : instance.automaton().transitions.size(),
          show(Instance{instance.model}).size()};
}

/// A copy with only the rules or transitions at the places that pass.
template <class Test>
Instance only(Instance instance, const Test& wanted) {
  const auto filter = [&](auto& items) {
    for (std::size_t i = items.size(); i > 0; --i) {
      if (!wanted(i - 1)) erase_at(items, i - 1);
    }
  };
  if (auto* grammar = std::get_if<Grammar>(&instance.model)) {
    filter(grammar->rules);
  } else {
    filter(std::get<AutomatonDescription>(instance.model).transitions);
  }
  return instance;
}

/// Cuts of many rules at once: all but a best run, a half, and all above some nonterminal.
std::vector<Instance> bold_cuts(const Instance& instance, const Word& word) {
  const std::vector<std::uint32_t> run = best_run(instance, word);
  const auto in_run = [&](std::size_t i) { return std::ranges::count(run, i) > 0; };
  std::vector<Instance> cuts{only(instance, in_run)};
  const std::size_t half = model_size(instance).first / 2;
  for (const bool lower : {true, false}) {
    cuts.push_back(only(instance, [&](std::size_t i) { return in_run(i) || (i < half) == lower; }));
  }
  if (const auto* grammar = std::get_if<Grammar>(&instance.model)) {
    for (std::uint32_t start = 1; start < grammar->nonterminals.size(); ++start) {
      std::get<Grammar>(cuts.emplace_back(instance).model).start = {start};
    }
  }
  return cuts;
}

class Shrinker {
 public:
  Shrinker(Failure failure, const Examiner& examiner, const Sitting& sit, double seconds)
      : best_(std::move(failure)), examiner_(examiner), sit_(sit), seconds_(seconds) {}

  Failure run() && {
    // If the fault names its word, further words cost nothing, and they may show a shorter one.
    const bool named = best_.fault.question.has_value();
    while (!named && cut_words()) {
    }
    while (cut_model() || cut_words()) {
    }
    best_.minimal = !late_;
    return std::move(best_);
  }

 private:
  bool cut_model() {
    Instance focus = best_.exam.source;
    if (best_.fault.question) focus.words = {best_.question().word};
    std::vector<Instance> edited = bold_cuts(focus, best_.question().word);
    for (Instance& one : smaller_instances(focus)) edited.push_back(std::move(one));

    const auto size = model_size(focus);
    std::vector<Instance> models;
    for (Instance& one : edited) {
      if (!conform(one, examiner_.syllabus()) || model_size(one) >= size) continue;
      const auto twin = std::ranges::find(models, one.model, &Instance::model);
      if (twin == models.end()) {
        models.push_back(std::move(one));
      } else {
        twin->words.insert(twin->words.end(), one.words.begin(), one.words.end());
      }
    }
    std::ranges::stable_sort(models, {}, [](const auto& one) { return model_size(one).first; });
    return std::ranges::any_of(models, [&](Instance& one) {
      if (best_.fault.question) add_short_words(one, best_.question().word.size());
      // Only the empty word is sure to remain when symbols go.
      one.words.emplace_back();
      return fails(one);
    });
  }

  bool cut_words() {
    const Instance source = best_.exam.source;
    const auto with = [&](const std::vector<Word>& words) {
      return fails({source.model, {}, words});
    };
    if (source.words.size() == 1) {
      return std::ranges::any_of(smaller_instances(source), [&](const Instance& one) {
        return one.model == source.model && fails(one);
      });
    }
    const auto middle = source.words.begin() + std::ssize(source.words) / 2;
    if (with({best_.question().word}) || with({source.words.begin(), middle}) ||
        with({middle, source.words.end()})) {
      return true;
    }
    // The program carries something over from one word to another.
    for (std::size_t i = 0; i < source.words.size(); ++i) {
      std::vector<Word> rest = source.words;
      erase_at(rest, i);
      if (with(rest)) return true;
    }
    return false;
  }

  /// Our own answers rule out some exams without a call.
  [[nodiscard]] bool could_show_fault(const Question& question) const {
    if (best_.fault.kind == FaultKind::wrong_weight) return question.accepted;
    return best_.fault.kind != FaultKind::false_accept || !question.accepted;
  }

  bool fails(const Instance& instance) {
    late_ = late_ || std::chrono::duration<double>(Clock::now() - start_).count() > seconds_;
    if (late_) return false;
    std::optional<Exam> exam;
    try {
      exam = examiner_.prepare(instance);
    } catch (const InputError&) {
      return false;
    }
    const auto promising = [&](const Question& question) { return could_show_fault(question); };
    if (!exam || std::ranges::none_of(exam->questions, promising) ||
        !tried_.emplace(exam->files, exam->source.words).second) {
      return false;
    }
    const Grade result = sit_(*exam);
    const auto fault = std::ranges::find(result.faults, best_.fault.kind, &Fault::kind);
    if (fault == result.faults.end()) return false;
    best_ = {std::move(*exam), *fault, result.err};
    return true;
  }

  Failure best_;
  const Examiner& examiner_;
  const Sitting& sit_;
  double seconds_;
  Clock::time_point start_ = Clock::now();
  bool late_ = false;
  std::set<std::pair<Files, std::vector<Word>>> tried_;
};

}  // namespace

Failure shrink(Failure failure, const Examiner& examiner, const Sitting& sit, double seconds) {
  return Shrinker(std::move(failure), examiner, sit, seconds).run();
}

}  // namespace stomata::properties::oracle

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

/// Up to this many rules, all small edits are tried at once.
constexpr std::size_t kFewRules = 12;
/// Beyond this many, there are too many such edits to try.
constexpr std::size_t kManyRules = 80;

/// Rules or transitions, and then the length of the model's text.
std::pair<std::size_t, std::size_t> model_size(const Instance& instance) {
  return {items_in(instance.model), show(Instance{instance.model}).size()};
}

/// A copy with only the rules or transitions at the places that pass.
template <class Test>
Instance only(Instance instance, const Test& wanted) {
  const auto filter = [&](auto& items) {
    auto all = std::exchange(items, {});
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (wanted(i)) items.push_back(std::move(all[i]));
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

/// Whether the rule or transition reads only symbols of the word.
bool may_serve(const Instance& instance, std::size_t item, const Word& word) {
  const auto has = [&](const Symbol& symbol) { return std::ranges::count(word, symbol) > 0; };
  const auto* grammar = std::get_if<Grammar>(&instance.model);
  if (grammar == nullptr) {
    const std::optional<Symbol>& read = instance.automaton().transitions[item].read;
    return !read || has(*read);
  }
  return std::ranges::all_of(grammar->rules[item].components, [&](const auto& component) {
    return std::ranges::all_of(component, [&](const Token& token) {
      return !token.is_terminal() || has(grammar->terminals[token.index]);
    });
  });
}

/// The difficulties that the model has. To add another would be to look for another fault.
Difficulties difficulties_of(const Instance& instance) {
  return {!has_only(instance, {.empty_rules = false}), !has_only(instance, {.cycles = false}),
          !has_only(instance, {.left_recursion = false})};
}

class Shrinker {
 public:
  Shrinker(Failure failure, const Examiner& examiner, const Sitting& sit, double seconds)
      : best_(std::move(failure)), examiner_(examiner), sit_(sit), seconds_(seconds) {}

  Failure run() && {
    // If the fault names its word, further words cost nothing, and they may show a shorter one.
    const bool named = best_.fault.question.has_value();
    while (!named && best_.exam.questions.size() > 1 && cut_words()) {
    }
    while (cut_stretch() || cut_model() || cut_words()) {
    }
    best_.minimal = !late_ && items_in(best_.exam.source.model) <= kManyRules;
    return std::move(best_);
  }

 private:
  [[nodiscard]] Instance focused() const {
    Instance focus = best_.exam.source;
    if (best_.fault.question) focus.words = {best_.question().word};
    return focus;
  }

  /// For a large model: all but a run, all that the word cannot use, and ever shorter stretches.
  bool cut_stretch() {
    const std::size_t size = items_in(best_.exam.source.model);
    if (size <= kFewRules) return false;
    const Instance focus = focused();
    const Word word = best_.question().word;
    const std::vector<std::uint32_t> steps = best_run(focus, word);
    const std::set<std::size_t> run(steps.begin(), steps.end());
    const auto fails_with = [&](const auto& wanted) {
      Instance one = only(focus, wanted);
      return !late_ && conform(one, examiner_.syllabus()) && items_in(one.model) < size &&
             fails_on_more_words(std::move(one));
    };
    if (fails_with([&](std::size_t i) { return run.contains(i); }) ||
        fails_with([&](std::size_t i) { return may_serve(focus, i, word); }))
      return true;
    for (stretch_ = std::min(2 * stretch_, size / 2); stretch_ > 0; stretch_ /= 2) {
      for (std::size_t part = 0; part * stretch_ < size && !late_; ++part) {
        if (fails_with([&](std::size_t i) { return i / stretch_ != part || run.contains(i); }))
          return true;
      }
    }
    return false;
  }

  bool fails_on_more_words(Instance instance) {
    const std::size_t length = best_.question().word.size();
    if (best_.fault.question) add_short_words(instance, length);
    // A fault may need a long word, but not this one.
    if (length > Size{}.length && (best_.fault.question || best_.exam.questions.size() == 1))
      add_words_of_lengths(instance, length, length + 2);
    // Only the empty word is sure to remain when symbols go.
    instance.words.emplace_back();
    return fails(instance);
  }

  bool cut_model() {
    if (late_ || items_in(best_.exam.source.model) > kManyRules) return false;
    const Instance focus = focused();
    const Difficulties allowed =
        examiner_.syllabus().given ? difficulties_of(focus) : Difficulties{};
    std::vector<Instance> edited = bold_cuts(focus, best_.question().word);
    for (Instance& one : smaller_instances(focus)) {
      if (one.model == focus.model) continue;
      // Merging A and B leaves A → A of A → B, which alone would be no smaller.
      Instance plain = one;
      const auto is_loop = [](const Rule& rule) {
        return rule.children == std::vector{rule.head} && rule.components.size() == 1 &&
               rule.components[0].size() == 1;
      };
      auto* grammar = std::get_if<Grammar>(&plain.model);
      if (grammar != nullptr && std::erase_if(grammar->rules, is_loop) > 0)
        edited.push_back(std::move(plain));
      edited.push_back(std::move(one));
    }

    const auto size = model_size(focus);
    std::vector<Instance> models;
    for (Instance& one : edited) {
      if (!conform(one, examiner_.syllabus()) || model_size(one) >= size || !has_only(one, allowed))
        continue;
      const auto twin = std::ranges::find(models, one.model, &Instance::model);
      if (twin == models.end()) {
        models.push_back(std::move(one));
      } else {
        twin->words.insert(twin->words.end(), one.words.begin(), one.words.end());
      }
    }
    std::ranges::stable_sort(models, {}, [](const auto& one) { return items_in(one.model); });
    return std::ranges::any_of(
        models, [&](const Instance& one) { return !late_ && fails_on_more_words(one); });
  }

  bool shorten(const Word& word, const Model& model) {
    if (word.size() > Size{}.length) {
      Instance shorter{model};
      add_words_of_lengths(shorter, 0, word.size() - 1);
      if (fails(shorter)) return true;
    }
    // Whole factors, since a cycle may read several symbols.
    for (std::ptrdiff_t cut = std::ssize(word); cut > 0; --cut) {
      for (std::ptrdiff_t start = 0; start + cut <= std::ssize(word) && !late_; ++start) {
        Word rest = word;
        rest.erase(rest.begin() + start, rest.begin() + start + cut);
        if (fails({model, {}, {rest}})) return true;
      }
    }
    return false;
  }

  bool cut_words() {
    const Instance source = best_.exam.source;
    const auto with = [&](const std::vector<Word>& words) {
      return fails({source.model, {}, words});
    };
    if (source.words.size() == 1) return shorten(source.words[0], source.model);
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
    if (best_.fault.kind == FaultKind::wrong_weight || best_.fault.kind == FaultKind::wrong_tree)
      return question.accepted;
    return best_.fault.kind != FaultKind::false_accept || !question.accepted;
  }

  bool fails(const Instance& instance) {
    Interruption::obey();
    late_ = late_ || std::chrono::duration<double>(Clock::now() - start_).count() > seconds_;
    if (late_) return false;
    std::optional<Exam> exam;
    try {
      exam = examiner_.prepare(instance, best_.fault.kind == FaultKind::engines);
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
    // The reference is dear, so it is asked only about what is about to be reported.
    const std::optional<Exam> checked = examiner_.prepare(exam->source);
    const auto is_disputed = [](const Question& question) { return !question.dispute.empty(); };
    if (fault->kind != FaultKind::engines &&
        (!checked || std::ranges::any_of(checked->questions, is_disputed)))
      return false;
    best_ = {std::move(*exam), *fault, result.err};
    return true;
  }

  Failure best_;
  const Examiner& examiner_;
  const Sitting& sit_;
  double seconds_;
  Clock::time_point start_ = Clock::now();
  bool late_ = false;
  std::size_t stretch_ = SIZE_MAX / 2;  ///< The last length of which one could be cut.
  std::set<std::pair<Files, std::vector<Word>>> tried_;
};

}  // namespace

Failure shrink(Failure failure, const Examiner& examiner, const Sitting& sit, double seconds) {
  return Shrinker(std::move(failure), examiner, sit, seconds).run();
}

}  // namespace stomata::properties::oracle

#include "stomata/optimized/declared/declared_storage.hpp"

#include <algorithm>
#include <map>

#include "stomata/optimized/declared/evaluator.hpp"

namespace stomata::optimized {
namespace {

using UsedOperations = std::vector<std::pair<Operation, InstructionDescription>>;

class EvaluatingStepper final : public Stepper {
 public:
  EvaluatingStepper(const Declarations& storage, const UsedOperations& operations,
                    const std::vector<Id>& operation_of, const Thresholds& thresholds)
      : evaluator_(storage, thresholds), operation_of_(operation_of) {
    for (const auto& [predicate, instruction] : operations) {
      Resolved& resolved = resolved_.emplace_back();
      for (const Operation* test : {&predicate, &instruction.guard}) {
        if (storage.predicates.contains(test->name))
          resolved.tests.push_back(&storage.predicates.at(test->name));
      }
      if (storage.instructions.contains(instruction.action.name))
        resolved.lines = &storage.instructions.at(instruction.action.name);
    }
  }

  void step(Id configuration, Id transition, std::vector<Id>& successors, Budget& budget) override {
    const auto& [tests, lines] = resolved_[operation_of_[transition]];
    evaluator_.load(configuration, budget);
    for (const Expression* test : tests) {
      if (!evaluator_.holds(*test)) return;
    }
    if (lines == nullptr) return successors.push_back(configuration);
    const auto first = std::ssize(successors);
    for (const Assignment& line : *lines) {
      const Id next = evaluator_.after(line);
      if (next != kNone &&
          std::find(successors.begin() + first, successors.end(), next) == successors.end())
        successors.push_back(next);
    }
  }

  [[nodiscard]] std::size_t surcharge() const override { return evaluator_.surcharge(); }

 private:
  struct Resolved {
    std::vector<const Expression*> tests;
    const std::vector<Assignment>* lines = nullptr;  ///< Null is `stay`.
  };

  Evaluator evaluator_;
  std::vector<Resolved> resolved_;
  const std::vector<Id>& operation_of_;
};

class ImageStepper final : public Stepper {
 public:
  ImageStepper(const DeclaredImage& image, const UsedOperations& operations,
               const std::vector<Id>& operation_of)
      : image_(image), operations_(operations), operation_of_(operation_of) {
    number(image.initial().value());
  }

  void step(Id configuration, Id transition, std::vector<Id>& successors, Budget& budget) override {
    const std::uint64_t key = pair_key(configuration, operation_of_[transition]);
    auto entry = known_.find(key);
    if (entry == known_.end()) {
      const BudgetScope charged(budget);
      const auto& [predicate, instruction] = operations_[operation_of_[transition]];
      const Tuple& d = *values_[configuration];
      std::vector<Id> next;
      if (predicate == Operation{"any"} || !image_.step(d, {.guard = predicate}).empty()) {
        for (const Witnessed& found : image_.step(d, instruction))
          next.push_back(number(found.value));
      }
      entry = known_.emplace(key, std::move(next)).first;
    }
    successors.insert(successors.end(), entry->second.begin(), entry->second.end());
  }

  [[nodiscard]] std::size_t surcharge() const override {
    constexpr std::size_t kCostOfAQuery = 100;
    return known_.size() * kCostOfAQuery;
  }

 private:
  Id number(const Tuple& value) {
    const auto [entry, added] = numbers_.try_emplace(value, count(values_));
    if (added) values_.push_back(&entry->first);
    return entry->second;
  }

  const DeclaredImage& image_;
  const UsedOperations& operations_;
  const std::vector<Id>& operation_of_;
  std::map<Tuple, Id> numbers_;
  std::vector<const Tuple*> values_;
  HashMap<std::uint64_t, std::vector<Id>> known_;
};

}  // namespace

DeclaredStorage::DeclaredStorage(const AutomatonDescription& automaton, const Chain& chain)
    : declarations_(automaton.storage.declarations) {
  std::map<UsedOperations::value_type, Id> numbers;
  for (const TransitionDescription& transition : automaton.transitions) {
    declarations_->require_operations(transition);
    const auto [entry, added] =
        numbers.try_emplace({transition.predicate, transition.instruction}, count(operations_));
    if (added) operations_.push_back(entry->first);
    operation_of_.push_back(entry->second);
  }
  if (chain.empty() && declarations_->applied.empty()) {
    finite_ = std::ranges::all_of(declarations_->variables,
                                  [](const Variable& one) { return one.sort == Sort::truth; });
    deterministic_ = std::ranges::all_of(declarations_->instructions,
                                         [](const auto& one) { return one.second.size() == 1; });
    return;
  }
  image_ = DeclaredImage::of(*declarations_, chain);
  finite_ = image_->is_finite();
}

std::unique_ptr<Stepper> DeclaredStorage::stepper(const Thresholds& thresholds) const {
  if (image_) return std::make_unique<ImageStepper>(*image_, operations_, operation_of_);
  return std::make_unique<EvaluatingStepper>(*declarations_, operations_, operation_of_,
                                             thresholds);
}

}  // namespace stomata::optimized

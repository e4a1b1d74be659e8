#include "stomata/properties/oracle/instances.hpp"

#include "stomata/analysis/answers/solver.hpp"
#include "stomata/properties/generators/grammars.hpp"
#include "stomata/properties/generators/instances.hpp"
#include "stomata/properties/generators/words.hpp"
#include "stomata/properties/oracle/conform.hpp"

namespace stomata::properties::oracle {
namespace {

constexpr std::size_t kShortWords = 13;
constexpr int kYields = 4;

Family family_of(const std::string& model, const Syllabus& syllabus) {
  Family family{.semiring = syllabus.semiring};
  if (model == "cfg" || model == "mcfg") {
    family.model = model == "cfg" ? ModelKind::cfg : ModelKind::mcfg;
  } else if (model == "finite" && syllabus.dialect->weights != Weights::any) {
    // Elsewhere than in a .wsa file, a finite automaton has nothing but its states.
    family.tables = StorageDescription{.kind = "finite", .symbols = {"c"}};
  } else {
    family.storage = model;
  }
  return family;
}

/// Weighs the rules or transitions, and keeps each that brings in no forbidden difficulty. Waiting
/// for a model that has none would leave only the tiny ones.
template <class Item>
void admit(Dice& dice, const Syllabus& syllabus, const Instance& instance,
           std::vector<Item>& items) {
  for (Item& item : std::exchange(items, {})) {
    if (syllabus.dialect->weights == Weights::shares)
      item.weight = "0." + dice.pick(letters(9, '1'));
    if (syllabus.dialect->weights == Weights::costs) {
      item.weight = dice.pick(std::initializer_list<const char*>{"0.5", "1", "2", "3", "7"});
    }
    items.push_back(std::move(item));
    if (!has_only(instance, syllabus.allowed)) items.pop_back();
  }
}

}  // namespace

std::optional<Instance> try_instance(Dice& dice, const Syllabus& syllabus) {
  Instance instance = random_instance(dice, family_of(dice.pick(syllabus.models), syllabus));
  instance.n = 1;
  auto* grammar = std::get_if<Grammar>(&instance.model);
  if (grammar != nullptr) {
    if (syllabus.dialect->binarised) binarise(*grammar);
    admit(dice, syllabus, instance, grammar->rules);
  } else {
    admit(dice, syllabus, instance, std::get<AutomatonDescription>(instance.model).transitions);
  }
  if (!conform(instance, syllabus)) return std::nullopt;
  for (int i = 0; grammar != nullptr && i < kYields; ++i) {
    if (const auto word = random_yield(dice, *grammar)) {
      instance.words.push_back(*word);
      if (i == 0) instance.words.push_back(near_miss(dice, *word, grammar->terminals));
    }
  }
  add_short_words(instance, 4);
  return instance;
}

void add_short_words(Instance& instance, std::size_t length) {
  const std::set<Symbol> alphabet =
      std::visit([](const auto& model) { return analysis::alphabet_of(model); }, instance.model);
  std::vector<Word> words(1);
  for (std::size_t i = 0; i < words.size() && words[i].size() < length; ++i) {
    if (words.size() >= kShortWords) break;
    for (const Symbol& symbol : alphabet) {
      Word longer = words[i];
      longer.push_back(symbol);
      words.push_back(std::move(longer));
    }
  }
  instance.words.insert(instance.words.end(), words.begin(), words.end());
}

}  // namespace stomata::properties::oracle

#include "stomata/properties/oracle/instances.hpp"

#include <bit>

#include "stomata/analysis/words/words.hpp"
#include "stomata/properties/generators/automata.hpp"
#include "stomata/properties/generators/grammars.hpp"
#include "stomata/properties/generators/instances.hpp"
#include "stomata/properties/generators/words.hpp"
#include "stomata/properties/oracle/conform.hpp"
#include "stomata/reference/semirings/number.hpp"

namespace stomata::properties::oracle {
namespace {

constexpr std::size_t kShortWords = 13;
constexpr int kYields = 4;
constexpr std::size_t kFewestGrownRules = 8;
/// The work of parsing an MCFG grows with up to the twelfth power of the length.
constexpr std::size_t kLongestForAnMcfg = 15;
constexpr std::size_t kMostEnumerated = 500;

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

analysis::Solver solver_on(Model model) {
  return analysis::Solver(std::make_shared<const Model>(std::move(model)),
                          {.limits = kLimitsOfADrawnModel});
}

/// Nothing if there is none, and in `gave_up` whether that is uncertain.
std::optional<Word> word_of_length(const analysis::Solver& solver, std::size_t length,
                                   std::uint64_t seed, bool& gave_up) {
  std::optional<Word> word;
  const analysis::WordOptions one{.count = 1,
                                  .on_word = [&](const auto& found) { word = found.word; }};
  gave_up = !analysis::sample_words(solver, length, seed, one).gap.empty();
  return word;
}

Instance grown(Dice& dice, const Instance& small, const Syllabus& syllabus, Size size) {
  const auto* grammar = std::get_if<Grammar>(&small.model);
  if (grammar == nullptr)
    return random_automaton_of_size(dice, small.automaton().storage, small.semiring(), size.rules,
                                    size.length);
  // Binarising adds a rule for each terminal.
  if (syllabus.dialect->binarised) size.rules = std::max(kFewestGrownRules, size.rules * 5 / 6);
  return {random_grammar_of_size(dice, small.semiring(), is_context_free(*grammar) ? 1 : 2,
                                 size.rules, !syllabus.allowed.empty_rules,
                                 syllabus.allowed.cycles && syllabus.allowed.left_recursion)};
}

/// A program that is spared cycles may be one that lists all runs.
void drop_words_with_many_runs(Instance& instance) {
  Model counting = instance.model;
  std::visit([](auto& model) { model.semiring = "counting"; }, counting);
  if (auto* grammar = std::get_if<Grammar>(&counting)) {
    for (Rule& rule : grammar->rules) rule.weight.clear();
  } else {
    for (auto& transition : std::get<AutomatonDescription>(counting).transitions)
      transition.weight.clear();
  }
  const analysis::Solver solver = solver_on(std::move(counting));
  std::erase_if(instance.words, [&](const Word& word) {
    const Number runs = read_number(solver.weight(word).answer.weight);
    return runs.infinity != 0 || runs.value > kMostEnumerated;
  });
}

}  // namespace

Size size_of_case(const Syllabus& syllabus, std::size_t case_number) {
  constexpr std::size_t kFull = 47;
  // The parity of the bits gives every shard its share of both kinds.
  if (std::popcount(case_number) % 2 == 0)
    return {0, std::min(kLongestWord, syllabus.longest_word)};
  const std::size_t stage =
      case_number <= kFull ? case_number : std::min(kFull, 1 + case_number * 37 % 64);
  const auto between = [&](std::size_t least, std::size_t most) {
    return most <= least ? most : least + (most - least) * stage / kFull;
  };
  return {
      syllabus.most_rules < kFewestGrownRules ? 0 : between(kFewestGrownRules, syllabus.most_rules),
      between(kLongestWord, syllabus.longest_word)};
}

std::vector<Word> words_for(Dice& dice, const analysis::Solver& solver, std::size_t length) {
  const std::vector<Symbol> alphabet(solver.alphabet().begin(), solver.alphabet().end());
  std::vector<Word> words;
  for (std::size_t wanted : {length, dice.between(0, length)}) {
    std::optional<Word> word;
    bool gave_up = false;
    while (!(word = word_of_length(solver, wanted, dice.below(UINT32_MAX), gave_up)) && wanted > 0)
      wanted = gave_up ? wanted / 2 : wanted - 1;
    if (word) words.insert(words.end(), {*word, near_miss(dice, *word, alphabet)});
  }
  return words;
}

void add_words_of_lengths(Instance& instance, std::size_t least, std::size_t most) {
  const analysis::Solver solver = solver_on(instance.model);
  for (bool gave_up = false; least <= most && !gave_up; ++least) {
    if (const auto word = word_of_length(solver, least, 0, gave_up))
      instance.words.push_back(*word);
  }
}

std::optional<Instance> try_instance(Dice& dice, const Syllabus& syllabus, Size size) {
  Instance instance = random_instance(dice, family_of(dice.pick(syllabus.models), syllabus));
  if (size.rules > 0) instance = grown(dice, instance, syllabus, size);
  instance.n = 1;
  auto* grammar = std::get_if<Grammar>(&instance.model);
  if (grammar != nullptr) {
    if (syllabus.dialect->binarised) binarise(*grammar);
    admit(dice, syllabus, instance, grammar->rules);
  } else {
    admit(dice, syllabus, instance, std::get<AutomatonDescription>(instance.model).transitions);
  }
  if (!conform(instance, syllabus) || items_in(instance.model) > syllabus.most_rules)
    return std::nullopt;
  if (grammar != nullptr && !is_context_free(*grammar))
    size.length = std::min(size.length, kLongestForAnMcfg);
  // A tree stack's words are dear to draw, and it has those of the runs that it was made from.
  if (size.length > kLongestWord &&
      (grammar != nullptr || instance.automaton().storage.kind != "tree-stack")) {
    for (Word& word : words_for(dice, solver_on(instance.model), size.length))
      instance.words.push_back(std::move(word));
  } else if (size.length > kLongestWord) {
    instance.words.push_back(near_miss(dice, instance.words.at(0), letters(2)));
  }
  if (size.length > kLongestWord && !(syllabus.allowed.cycles && syllabus.allowed.left_recursion))
    drop_words_with_many_runs(instance);
  const auto is_long = [&](const Word& word) { return 2 * word.size() > size.length; };
  if (size.length > kLongestWord && std::ranges::none_of(instance.words, is_long))
    return std::nullopt;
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
      if (words.size() >= 2 * kShortWords) break;
      Word longer = words[i];
      longer.push_back(symbol);
      words.push_back(std::move(longer));
    }
  }
  instance.words.insert(instance.words.end(), words.begin(), words.end());
}

}  // namespace stomata::properties::oracle

#include "stomata/formats/reading/text_models.hpp"

#include "stomata/formats/text/text.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::formats {
namespace {

/// Numbers the terminals anew, as they are asked for.
class NewTerminals {
 public:
  explicit NewTerminals(Grammar& grammar)
      : old(std::exchange(grammar.terminals, {})), terminals_(&grammar.terminals) {}

  Token operator()(const Symbol& symbol) {
    const auto [entry, added] = numbers_.try_emplace(symbol, terminals_->size());
    if (added) terminals_->push_back(symbol);
    return {.index = entry->second};
  }

  std::vector<Symbol> old;

 private:
  std::vector<Symbol>* terminals_;
  std::map<Symbol, std::uint32_t> numbers_;
};

using SymbolParts = std::map<Symbol, std::vector<Symbol>>;

void copy_for_each_part(AutomatonDescription& automaton, const SymbolParts& parts) {
  for (const TransitionDescription& t : std::exchange(automaton.transitions, {})) {
    if (!t.read || !parts.contains(*t.read)) {
      automaton.transitions.push_back(t);
      continue;
    }
    charge(32 * parts.at(*t.read).size());
    for (const Symbol& part : parts.at(*t.read)) automaton.transitions.emplace_back(t).read = part;
  }
}

/// A reader gives a class a rule of its own, so the copies are few.
void copy_for_each_part(Grammar& grammar, const SymbolParts& parts) {
  NewTerminals terminal(grammar);
  for (const Rule& rule : std::exchange(grammar.rules, {})) {
    const std::size_t first = grammar.rules.size();
    grammar.rules.push_back(rule);
    for (std::size_t i = 0; i < rule.components[0].size(); ++i) {
      if (!rule.components[0][i].is_terminal()) continue;
      const Symbol& symbol = terminal.old[rule.components[0][i].index];
      const std::vector<Symbol> own =
          parts.contains(symbol) ? parts.at(symbol) : std::vector{symbol};
      for (std::size_t copy = first, end = grammar.rules.size(); copy < end; ++copy) {
        charge(16 * own.size());
        grammar.rules[copy].components[0][i] = terminal(own[0]);
        for (std::size_t part = 1; part < own.size(); ++part)
          grammar.rules.emplace_back(Rule(grammar.rules[copy])).components[0][i] =
              terminal(own[part]);
      }
    }
  }
}

void add_single_characters(const auto& symbols, std::vector<CharacterSet>& sets) {
  for (const Symbol& symbol : symbols) {
    if (const auto code = code_of(symbol)) sets.push_back(CharacterSet::of(*code));
  }
}

}  // namespace

void split_literals(Model& model) {
  auto* grammar = std::get_if<Grammar>(&model);
  if (grammar == nullptr || std::ranges::all_of(grammar->terminals, [](const Symbol& symbol) {
        return code_of(symbol).has_value();
      }))
    return;
  NewTerminals terminal(*grammar);
  for (Rule& rule : grammar->rules) {
    for (std::vector<Token>& component : rule.components) {
      for (const Token& token : std::exchange(component, {})) {
        if (!token.is_terminal()) component.push_back(token);
        std::string_view rest =
            token.is_terminal() ? terminal.old[token.index] : std::string_view();
        charge(1 + rest.size());
        while (!rest.empty())
          component.push_back(terminal(Symbol(take(rest, first_character(rest).size))));
      }
    }
  }
}

void split_classes(Model& model, const std::vector<CharacterSet>& sets) {
  const std::optional<CharacterClasses>& old = characters_of(model);
  if (!old) return;
  std::vector<CharacterSet> all = sets;
  for (const auto& entry : old->members()) all.push_back(entry.second);
  const CharacterClasses joint(all);
  SymbolParts parts;
  std::vector<CharacterSet> own;
  for (const auto& [symbol, members] : old->members()) {
    for (const Symbol& part : parts[symbol] = joint.symbols_in(members))
      own.push_back(joint.members().at(part));
  }
  if (own.size() == parts.size()) return;
  std::visit(
      [&](auto& either) {
        copy_for_each_part(either, parts);
        either.characters.emplace(own);
      },
      model);
}

void split_classes_by(Model& model, const Word& word) {
  std::vector<CharacterSet> sets;
  if (characters_of(model)) add_single_characters(word, sets);
  split_classes(model, sets);
}

bool split_into_characters(Model& model) {
  const std::optional<CharacterClasses>& characters = characters_of(model);
  if (!characters || characters->are_single()) return true;
  std::vector<CharacterSet> sets;
  for (const auto& [symbol, members] : characters->members()) {
    if (sets.size() + members.size() > kMostCharacters) return false;
    for (std::size_t i = 0; i < members.size(); ++i)
      sets.push_back(CharacterSet::of(members.at(i)));
  }
  split_classes(model, sets);
  return true;
}

void name_classes(Model& model) {
  SymbolParts names;
  for (const auto& [symbol, members] : characters_of(model).value().members()) {
    if (members.size() > 1) names[symbol] = {members.show()};
  }
  std::visit([&](auto& either) { copy_for_each_part(either, names); }, model);
}

std::vector<CharacterSet> character_sets(const std::vector<Model*>& models) {
  std::vector<CharacterSet> sets;
  for (const Model* model : models) {
    if (const auto& characters = characters_of(*model)) {
      for (const auto& entry : characters->members()) sets.push_back(entry.second);
    } else {
      add_single_characters(symbols_of(*model), sets);
    }
  }
  return sets;
}

void share_classes(const std::vector<Model*>& models) {
  if (std::ranges::none_of(models, [](Model* one) { return characters_of(*one).has_value(); }))
    return;
  for (Model* model : models) split_literals(*model);
  const std::vector<CharacterSet> sets = character_sets(models);
  for (Model* model : models) split_classes(*model, sets);
}

}  // namespace stomata::formats

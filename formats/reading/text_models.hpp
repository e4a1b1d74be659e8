#pragma once

#include "stomata/reference/descriptions/model.hpp"

// Changes to the symbols of a model that keep the weight of each text.
namespace stomata::formats {

/// The most characters for which a model gets a symbol each.
inline constexpr std::size_t kMostCharacters = 1000;

/// Puts its characters in the place of each terminal of a grammar.
void split_literals(Model& model);

/// Splits the classes of a model of text, so that each of the sets is a union of some.
void split_classes(Model& model, const std::vector<CharacterSet>& sets);

/// Makes the characters of a word symbols of their own.
void split_classes_by(Model& model, const Word& word);

/// Makes each character a symbol, unless there are too many. False if some class remains.
bool split_into_characters(Model& model);

/// Names each class of several characters as in `[a-z]`. The model then reads no text.
void name_classes(Model& model);

/// Their classes, and of a model without classes the symbols that are characters.
[[nodiscard]] std::vector<CharacterSet> character_sets(const std::vector<Model*>& models);

/// If some of the models are of text, each symbol then means the same characters in all.
void share_classes(const std::vector<Model*>& models);

}  // namespace stomata::formats

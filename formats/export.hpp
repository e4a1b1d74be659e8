#pragma once

#include "stomata/formats/read.hpp"
#include "stomata/formats/writing/exported.hpp"

// The table of writers. Only `wsa` names its semiring: any other text reads back with the same
// weights once `ReadOptions::semiring` is the model's. A weight that no decimal equals is rounded
// to 20 digits where the format has no fractions.
//
// | format    | models                                 | weights                                  |
// |-----------|----------------------------------------|------------------------------------------|
// | wsa       | any automaton                          | any                                      |
// | nltk      | a CFG with at least one rule           | probability or viterbi with one start    |
// |           |                                        | symbol, summing to 1 for each head; or   |
// |           |                                        | none, and no rule twice unless boolean   |
// | rustomata | a CFG or MCFG; a tree-stack automaton  | probability; viterbi with no rule twice; |
// |           | in the shape that a .tsa is read into  | or none                                  |
// | disco-dop | an MCFG with one start symbol, no empty| probability or viterbi, summing to 1 for |
// |           | component and no rule twice, that uses | each head; or boolean                    |
// |           | each child's components in their order |                                          |
// | bitpar    | the same, if context-free              | as for disco-dop                         |
// | att       | an automaton with only `any` and `stay`| tropical or log; or none                 |
// |           | or on a counter or pushdown (a PDT);   |                                          |
// |           | `push-any`, `pop*` and `dec*` only if  |                                          |
// |           | the semiring is idempotent             |                                          |
// | jff       | a CFG, or an automaton as for att; each| none, and no rule twice unless the       |
// |           | terminal one character, and in a CFG no| semiring is idempotent                   |
// |           | upper-case letter                      |                                          |
// | foma      | an automaton with only `any` and `stay`| none                                     |
// | hfst      | the same                               | as for att, but finite                   |
// | textbook  | a CFG whose terminals need no quotes;  | in a CFG, any finite number; else none   |
// |           | an automaton as for att                |                                          |
// | bnf       | a CFG                                  | any finite number                        |
//
// "None" is any semiring, with every weight one. No format but `wsa` takes every terminal, but all
// take those of one lower-case letter or digit. `dot`, `svg` and `tikz` are pictures of any
// automaton, and are not read back.
namespace stomata::formats {

/// A function is null where the format has no such models. Both throw InputError with the words
/// that follow "the format NAME cannot express".
struct Writer {
  std::string_view name;
  Exported (*grammar)(const Grammar&) = nullptr;
  Exported (*automaton)(const AutomatonDescription&) = nullptr;
  bool needs_fsa = false;    ///< A finite storage has to move into the states first (Prop. 12).
  bool holds_costs = false;  ///< It has weights, but only costs.
};

[[nodiscard]] const std::vector<Writer>& writers();
/// Throws InputError, which lists the names.
[[nodiscard]] const Writer& writer_named(std::string_view format);

/// Throws InputError, naming what the format cannot express. A grammar does not become its
/// automaton here: that and the other constructions are for the caller.
[[nodiscard]] Exported export_model(std::string_view format, const Model& model);

}  // namespace stomata::formats

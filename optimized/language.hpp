#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/letters.hpp"
#include "stomata/reference/descriptions/nfa.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::optimized {

class Search;
class Weights;

/// How a question about all words came out.
struct Decision {
  enum Outcome { open, holds, fails };
  Outcome outcome = open;
  Letters witness{};             ///< If it fails, a shortest word that shows it.
  bool ours_is_greater = false;  ///< Of that word's two weights, if they were compared.
};

/// The longest prefix of a word with which some word of a language begins.
struct Continuation {
  std::size_t length = 0;
  Letters next{};  ///< The letters that can follow the prefix, in order.
  bool is_word = false;
  std::size_t among = SIZE_MAX;  ///< Only the words up to this length were sure to be seen.
};

/// One of a few short words that together use every terminal, and every rule or transition.
struct CoveringWord {
  Letters word{};
  std::size_t new_rules = 0;  ///< How many rules or transitions it is the first to use.
  bool for_terminal = false;  ///< The first word to use some terminal. Such words come first.
};

/// The words of non-zero weight of an engine's model: see `Engine::language`. It caches what it
/// builds, and is for one thread. A method throws GaveUp when its budget is spent, except that a
/// decision is then `open`.
class Language {
 public:
  /// `letters` has the letter of each of the search's terminals.
  Language(std::shared_ptr<const Search> search, const Weights& weights,
           std::vector<std::uint32_t> letters);
  Language(Language&&) noexcept;
  Language& operator=(Language&&) noexcept;
  ~Language();

  /// The word at index `place` among the sorted words of that length, if there are so many.
  [[nodiscard]] std::optional<Letters> word_at(std::size_t length, std::size_t place,
                                               Budget& budget);
  /// Whether the words listed or drawn so far show that none is that long or longer.
  [[nodiscard]] bool ends_before(std::size_t length) const;
  /// No word is shorter than this. SIZE_MAX if there is none.
  [[nodiscard]] std::size_t least_length(Budget& budget);

  /// A random word of that length, if there is any.
  [[nodiscard]] std::optional<Letters> draw(std::size_t length, Budget& budget);
  /// The natural logarithm of the probability that `draw` gives the word, up to a summand that is
  /// the same for all words of its length. Nothing if it cannot be found within the limits.
  [[nodiscard]] std::optional<double> likelihood(const Letters& word, const Limits& limits);
  /// The next covering word, shortest first, or nothing after the last. If the call throws, that
  /// word is skipped.
  [[nodiscard]] std::optional<CoveringWord> cover(Budget& budget);
  /// How many rules or transitions covering words could use: all but those known to be useless.
  [[nodiscard]] std::size_t useful_rules(Budget& budget);

  /// A word that covers one more rule in one more context, or once in a while a random one.
  /// Nothing if there is no word.
  [[nodiscard]] std::optional<Letters> probe(Budget& budget);
  void seed(std::uint64_t seed);

  /// Nothing if there is no word. `word` may have letters from outside the alphabet.
  [[nodiscard]] std::optional<Continuation> continuation(const Letters& word, Budget& budget);

  /// False once a tree stack, or a grammar's image, has been too large to follow. What is listed or
  /// drawn then comes from a coarser model, and may have the weight zero.
  [[nodiscard]] bool exact() const;
  /// Whether each of its words weighs one.
  [[nodiscard]] bool unweighted() const;

  /// Decided for grammars, finite storages, counters and pushdowns.
  [[nodiscard]] Decision is_empty(Budget& budget);
  /// Whether this language is included in `other`. Decided if `other` is finite-state and this one
  /// is context-free.
  [[nodiscard]] Decision is_within(Language& other, Budget& budget);
  /// Whether both have the same words. Decided if both are finite-state.
  [[nodiscard]] Decision has_words_of(Language& other, Budget& budget);
  /// Whether both give every word the same weight, in one semiring. For finite-state models it is
  /// decided in `counting` and `probability`, but for ∞ and ε-cycles, and often in the others.
  [[nodiscard]] Decision has_weights_of(Language& other, Budget& budget);

  /// For a finite-state model, a finite automaton with the same weights, or with `minimal` the
  /// minimal deterministic one of its words. Nothing for any other model.
  [[nodiscard]] std::optional<AutomatonDescription> as_automaton(
      const std::vector<Symbol>& alphabet, bool minimal, Budget& budget);

  /// For a finite-state model, the finite automaton whose paths are its runs, one to one.
  [[nodiscard]] std::optional<Nfa> as_nfa(const std::vector<Symbol>& alphabet, Budget& budget);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace stomata::optimized

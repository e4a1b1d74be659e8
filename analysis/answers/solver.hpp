#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "stomata/optimized/language.hpp"
#include "stomata/reference/descriptions/answer.hpp"
#include "stomata/reference/descriptions/model.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::analysis {

class OpenEngine;

enum class EngineChoice { optimized, reference, both };

/// An answer and, under `EngineChoice::both`, what became of checking it.
template <class Answer>
struct Checked {
  /// Under `both` the optimized answer, unless the engines agree and only the reference is exact.
  Answer answer{};
  std::optional<Status> optimized_status{};   ///< Nothing if that engine was not asked.
  std::optional<Status> reference_status{};   ///< Nothing if that engine was not asked.
  std::optional<std::string> disagreement{};  ///< One sentence, without the word.
  /// Why the reference could not confirm the answer, if so. One sentence, without the word.
  std::optional<std::string> unconfirmed{};
  /// The checker of certificates took the place of the reference's own search.
  bool certified = false;

  /// Both engines accounted for every run, and they agree.
  [[nodiscard]] bool confirmed() const {
    return optimized_status == Status::exact && reference_status == Status::exact && !disagreement;
  }
};

/// The symbols that some transition reads, or the grammar's terminals.
[[nodiscard]] std::set<Symbol> alphabet_of(const AutomatonDescription& automaton);
[[nodiscard]] std::set<Symbol> alphabet_of(const Grammar& grammar);

/// Answers for one automaton or grammar from either engine, or from one checked by the other. It
/// keeps no reference to its arguments, copies are cheap, and several threads may ask it at once.
/// Constructors throw InputError, and GaveUp if an approximation outgrows the limits.
class Solver {
 public:
  explicit Solver(const AutomatonDescription& automaton, const Settings& settings = {},
                  EngineChoice choice = EngineChoice::optimized);

  /// Strategies apply to the storage of the grammar's automaton. Runs are always derivations.
  explicit Solver(const Grammar& grammar, const Settings& settings = {},
                  EngineChoice choice = EngineChoice::optimized);

  /// Shares the model. Under `both`, the reference is built only when it is first asked.
  explicit Solver(std::shared_ptr<const Model> model, const Settings& settings = {},
                  EngineChoice choice = EngineChoice::optimized);

  /// For an open storage. Such a solver has no `language`, so words are listed by weighing them
  /// all.
  explicit Solver(std::shared_ptr<const OpenEngine> engine);

  /// For a model whose solver could not be built within the limits. Every answer is partial.
  [[nodiscard]] static Solver giving_up(const Model& model, const Reason& reason);

  /// ⟦M⟧(word), or ⟦A(M)⟧(word) for `Settings::approx`.
  [[nodiscard]] Checked<WeightAnswer> weight(const Word& word) const;

  /// The two halves of `weight`: one engine's answer, and under `both` the reference's check of it.
  [[nodiscard]] Checked<WeightAnswer> unchecked_weight(const Word& word, Precision precision) const;
  void check(const Word& word, Checked<WeightAnswer>& weighed) const;

  /// As `optimized::Engine::language`. Nothing if only the reference is to answer.
  [[nodiscard]] std::optional<optimized::Language> language(
      const std::vector<Symbol>& alphabet) const;

  /// The `n` best runs on `word`. Throws InputError if `Settings::approx` is not empty.
  [[nodiscard]] Checked<ParseAnswer> parse(const Word& word, std::size_t n) const;

  /// The model, if it was given as a pointer and no strategy is applied to it. Else null.
  [[nodiscard]] std::shared_ptr<const Model> model() const;
  [[nodiscard]] const std::set<Symbol>& alphabet() const;
  /// Set if its words are texts. The alphabet then has a symbol for each class.
  [[nodiscard]] const std::optional<CharacterClasses>& characters() const;
  [[nodiscard]] const AnySemiring& semiring() const;

  [[nodiscard]] EngineChoice engine() const;
  [[nodiscard]] const Limits& limits() const;
  /// The model's number of transitions or rules.
  [[nodiscard]] std::size_t size() const;
  /// Sentences for the user, such as which levels of `Settings::via` are not used.
  [[nodiscard]] const std::vector<std::string>& notes() const;

 private:
  struct Parts;
  Solver() = default;
  template <class Kind>
  static std::shared_ptr<Parts> built(const Kind& model, const Settings& settings,
                                      EngineChoice choice, std::shared_ptr<const Model> shared);

  std::shared_ptr<const Parts> parts_;
};

}  // namespace stomata::analysis

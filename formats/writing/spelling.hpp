#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "stomata/formats/writing/exported.hpp"
#include "stomata/reference/semirings/number.hpp"

// What the writers of other people's formats share: how weights and names are spelled there.
namespace stomata::formats {

/// Writes numbers without fractions and exponents, and notes the first that it has to round.
class DecimalWriter {
 public:
  explicit DecimalWriter(std::vector<std::string>& notes) : notes_(notes) {}

  [[nodiscard]] std::string write(const Number& number);

 private:
  std::vector<std::string>& notes_;
  bool rounded_ = false;
};

/// Whether it can be a line of a lexicon: it gives one terminal, and nothing else.
[[nodiscard]] bool is_lexical(const Rule& rule);

[[nodiscard]] bool holds_probabilities(std::string_view semiring);

/// The weight of a rule or transition as a number, where the semiring's product is that of numbers.
[[nodiscard]] Number factor(std::string_view literal);

/// The sum of the factors of each nonterminal's rules. Refuses an infinite one.
[[nodiscard]] std::vector<mpq_class> sums_by_head(const Grammar& grammar);

/// Refuses a weight that is not one: `what` has it, in a format that takes only `instead`.
[[noreturn]] void refuse_weight(std::string_view what, std::string_view literal,
                                std::string_view semiring, std::string_view instead);

/// Refuses the first rule whose weight is not one.
void require_unweighted(const Grammar& grammar);

/// Notes the flag that reading back needs, if the text is by default read in another semiring.
void note_semiring(Exported& exported, std::string_view semiring, std::string_view read_as);

/// Distinct names that `mend` leaves alone. A name that it already leaves alone is kept, unless an
/// earlier one is the same. `mend` must accept `_` and a number after any of its results.
[[nodiscard]] std::vector<Symbol> safe_names(const std::vector<Symbol>& names,
                                             Symbol (*mend)(const Symbol&),
                                             std::vector<std::string>& notes);

/// Refuses the terminal, for that reason.
[[noreturn]] void refuse_terminal(const Symbol& terminal, std::string_view reason);

[[nodiscard]] bool has_blank(std::string_view name);

/// Whether a line of text can hold it: it has no line end, and no control character but tabs.
[[nodiscard]] bool fits_a_line(std::string_view name);

}  // namespace stomata::formats

#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stomata/formats/reading/loaded.hpp"
#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/reference/descriptions/hash_table.hpp"

namespace stomata::formats::att {

/// Without a symbol table, the first of these that a file uses is ε. But `0` is a symbol among
/// names, and `λ` among Greek letters.
inline constexpr std::array<std::string_view, 10> kEpsilons{
    "<eps>", "<epsilon>", "@0@", "ε", "eps", "0", "λ", "ϵ", "<EPS>", "EPS"};

[[nodiscard]] bool is_natural(std::string_view field);

/// A natural number, or the −1 of k2.
[[nodiscard]] bool is_numbered_label(std::string_view label);

/// Without leading zeros.
[[nodiscard]] std::string_view canonical(std::string_view natural);

/// What the labels of an acceptor's arcs mean, given its symbol table and its parentheses.
class Labels {
 public:
  /// `used` are the labels of all arcs, as places in the source. With `writes_eps`, some tape has
  /// `<eps>`. Throws InputError.
  Labels(const Source& source, const ReadOptions& options,
         const std::vector<std::string_view>& used, bool writes_eps,
         std::vector<std::string>& warnings);
  Labels(const Labels&) = delete;
  Labels& operator=(const Labels&) = delete;

  /// The symbol of a label in `used`; nothing is ε.
  [[nodiscard]] std::optional<std::string_view> symbol(std::string_view label) const;

  /// Whether a label may have a meaning that foma or HFST gives it.
  [[nodiscard]] bool may_be_special() const { return may_be_special_; }

  /// `push` or `pop` of the opening parenthesis, if the symbol is one of a pair.
  [[nodiscard]] const Operation* parenthesis(std::string_view symbol) const;

  /// The opening parentheses.
  [[nodiscard]] const std::vector<Symbol>& stack_symbols() const { return opening_; }

 private:
  void read_symbols(const Source& table);
  void check_against(const Source& table, const Source& source,
                     const std::vector<std::string_view>& used);
  void choose_epsilon(const Source& source, const std::vector<std::string_view>& used,
                      std::optional<Dialect> dialect, std::vector<std::string>& warnings);
  void read_parentheses(const Source& pairs, const std::vector<std::string_view>& used);

  // The maps hold views of these.
  std::string table_text_;
  std::string pairs_text_;
  HashMap<std::string_view, std::string_view> name_of_;    ///< By number.
  HashMap<std::string_view, std::string_view> number_of_;  ///< By name.
  bool has_table_ = false;
  bool may_be_special_ = false;
  bool numeric_ = false;  ///< The arcs have numbers, not names.
  std::optional<std::string_view> epsilon_;
  HashMap<std::string_view, Operation> parentheses_;
  std::vector<Symbol> opening_;
};

}  // namespace stomata::formats::att

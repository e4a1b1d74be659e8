#pragma once

#include <memory>
#include <string>
#include <vector>

#include "stomata/properties/oracle/difficulties.hpp"

/// Tests another program against both engines, on files in that program's format.
namespace stomata::properties::oracle {

/// The weights that the programs of a format expect. Booleans and counts get none, except in `any`.
enum class Weights {
  any,
  shares,  ///< Short decimals that sum to 1 for each left-hand side.
  costs,   ///< Short positive decimals.
};

/// What the instances of one format are like.
struct Dialect {
  std::string format;
  std::vector<std::string> models;     ///< `cfg`, `mcfg`, or the names of storages.
  std::vector<std::string> semirings;  ///< The first is the default.
  Weights weights = Weights::any;
  bool one_start = false;
  bool binarised = false;                     ///< As disco-dop wants: see `binarise`.
  std::vector<std::string> further_models{};  ///< Only on request: few programs take them.
};

/// The first is the default.
[[nodiscard]] const std::vector<Dialect>& dialects();

/// Throws InputError, which lists the names.
[[nodiscard]] const Dialect& dialect_named(std::string_view format);

struct File {
  std::string extension;  ///< With its dot. The files of a model differ in nothing else.
  std::string text;

  auto operator<=>(const File&) const = default;
};

/// The main file, and then its companions.
using Files = std::vector<File>;

/// The user's own model, in place of random ones.
struct Given {
  Model model;
  Files files{};          ///< The user's text. If empty, the model is exported like a random one.
  bool is_fixed = false;  ///< Nothing writes its notation, so only the words are shrunk.
};

/// The number of the model's rules or transitions.
[[nodiscard]] std::size_t items_in(const Model& model);

/// What a program is tested on.
struct TestPlan {
  const Dialect* dialect = nullptr;
  std::string semiring{};
  std::vector<std::string> models{};
  Difficulties allowed{};
  std::size_t n = 0;  ///< Ask for the weights of that many best runs; with 0, for the sum of all.
  std::size_t most_rules = 60;  ///< Or transitions.
  std::size_t longest_word = 40;
  std::shared_ptr<const Given> given{};
};

/// Fills in what is left empty. Throws InputError for what the format cannot have.
void settle(TestPlan& plan);

}  // namespace stomata::properties::oracle

#include "stomata/aliases/oracle_dialect.hpp"

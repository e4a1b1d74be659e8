#pragma once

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

/// What a program is tested on.
struct Syllabus {
  const Dialect* dialect = nullptr;
  std::string semiring{};
  std::vector<std::string> models{};
  Difficulties allowed{};
  std::size_t n = 0;  ///< Ask for the weights of that many best runs; with 0, for the sum of all.
};

/// Fills in what is left empty. Throws InputError for what the format cannot have.
void settle(Syllabus& syllabus);

}  // namespace stomata::properties::oracle

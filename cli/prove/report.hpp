#pragma once

#include <optional>
#include <string>

#include "stomata/cli/batches/counterexample.hpp"
#include "stomata/proofs-smt/prove.hpp"

// What `prove` prints.
namespace stomata::cli {

struct Proof {
  smt::Result result;
  std::optional<Refutation> refutation{};
};

[[nodiscard]] json::Object proof_json(const Proof& proof);

[[nodiscard]] std::string proof_heading();
/// One row of the table.
[[nodiscard]] std::string proof_row(const Proof& proof);

}  // namespace stomata::cli

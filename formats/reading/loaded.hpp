#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "stomata/reference/descriptions/model.hpp"

namespace stomata::formats {

using stomata::Model;

/// How a JFLAP pushdown automaton accepts, which its file does not say.
enum class Acceptance { final_state, empty_stack };

/// Whose AT&T text a file is.
enum class Dialect { openfst, kaldi, foma, hfst, pyfoma, k2 };

/// A side of a transducer.
enum class Tape { input, output };

/// The flags of the same names. One that does not apply to the file is an error.
struct ReadOptions {
  std::optional<std::string> semiring{};
  std::optional<std::string> start{};
  std::optional<std::string> lexicon{};
  std::optional<std::string> symbols{};
  std::optional<std::string> parentheses{};
  bool unweighted = false;
  std::optional<Acceptance> accept{};
  bool storage_only = false;  ///< A `.wsa` file may then be nothing but a storage and its tables.
  std::optional<PushdownKind> automaton{};
  bool as_costs = false;
  std::optional<Dialect> dialect{};
  std::optional<Tape> project{};
  std::optional<std::string> from{};  ///< One of `format_names`.
  bool chars = false;                 ///< A terminal of a grammar stands for its characters.
};

namespace jflap {
struct Machine;
}

struct Loaded {
  Model model;
  std::string format{};                 ///< `wsa`, `nltk`, `disco-dop`, `bitpar`, …
  std::vector<std::string> warnings{};  ///< One line each, as `file:line:column: what`.
  /// The file's own states and moves, if the model is an expansion of them.
  std::shared_ptr<const jflap::Machine> machine{};
  ReadOptions options{};       ///< Those that it was read with, where the caller has noted them.
  bool is_expression = false;  ///< The grammar was written as a regular expression.
};

}  // namespace stomata::formats

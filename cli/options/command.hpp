#pragma once

#include <string_view>
#include <vector>

namespace stomata::cli {

class CommandLine;

/// One file of commands/ defines one of these, and a Registration for it.
struct Command {
  int rank = 0;  ///< Its place in `stomata --help`.
  std::string_view name;
  std::string_view summary;
  std::vector<std::string_view> usage{};     ///< What may follow the name.
  std::string_view details{};                ///< A paragraph for `--help`.
  std::vector<std::string_view> examples{};  ///< Whole command lines, run from the checkout.
  void (*run)(CommandLine&) = nullptr;       ///< Declares its flags, parses, and calls `finish`.
};

struct Registration {
  explicit Registration(Command command);
};

/// By rank.
[[nodiscard]] const std::vector<Command>& commands();

}  // namespace stomata::cli

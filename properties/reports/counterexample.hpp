#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "stomata/formats/json/json.hpp"
#include "stomata/properties/claims/claims.hpp"

// A counterexample as a file that explains itself, for every command that finds one.
namespace stomata::properties {

using Strings = std::vector<std::string>;

/// What the commands in a counterexample call its file if the user has not named one.
inline constexpr std::string_view kCounterexampleFile = "counterexample.wsa";

struct Refutation {
  std::string subject;  ///< What is refuted, such as `thm-21 without total`.
  std::string why;
  Instance instance;
  std::string replay{};     ///< The command that finds it again.
  Strings demonstration{};  ///< Commands whose answers show the fault.
  std::optional<Conjecture> conjecture{};
};

/// The model's file under a header of comments `% key: value`, which docs/cli.md lists.
[[nodiscard]] std::string counterexample_file(const Refutation& refutation);

/// The value of the key `counterexample`.
[[nodiscard]] json::Value counterexample_json(const Refutation& refutation);

/// `stomata` and the arguments, quoted for a shell where they need it.
[[nodiscard]] std::string command_text(const Strings& arguments);

/// The flag before each value.
void append_flags(Strings& arguments, const std::string& flag, const Strings& values);

/// Commands that give the two sides of the claim for the instance, once it is saved as `file`.
[[nodiscard]] Strings demonstration(std::string_view claim, const Instance& instance,
                                    const std::string& file);
[[nodiscard]] Strings demonstration(const Conjecture& conjecture, const Instance& instance,
                                    const std::string& file);

}  // namespace stomata::properties

#include "stomata/cli/oracle/arguments.hpp"

#include <fmt/core.h>

#include "stomata/reference/limits/error.hpp"

namespace stomata::cli {
namespace {

bool is_one_of(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

}  // namespace

std::vector<std::string> split_command(std::string_view command) {
  std::vector<std::string> arguments;
  bool between = true;
  char quote = 0;
  for (std::size_t i = 0; i < command.size(); ++i) {
    const char c = command[i];
    if (quote == 0 && is_one_of(c, " \t\r\n")) {
      between = true;
      continue;
    }
    if (between) arguments.emplace_back();
    between = false;
    if (c == '\\' && i + 1 < command.size() &&
        (quote == 0 || (quote == '"' && is_one_of(command[i + 1], "\"\\$`")))) {
      arguments.back() += command[++i];
    } else if (quote == 0 && is_one_of(c, "'\"")) {
      quote = c;
    } else if (c == quote) {
      quote = 0;
    } else if (quote == 0 && is_one_of(c, "|&;<>")) {
      throw InputError(fmt::format(
          "no shell runs the command, so '{}' has no meaning; quote it, or use a script", c));
    } else {
      arguments.back() += c;
    }
  }
  if (quote != 0) throw InputError(fmt::format("the quote {} is never closed", quote));
  if (arguments.empty()) throw InputError("the command is empty");
  return arguments;
}

std::vector<std::string> with_path(std::vector<std::string> arguments, const std::string& path) {
  for (std::string& argument : arguments) {
    for (auto at = argument.find("{}"); at != std::string::npos;
         at = argument.find("{}", at + path.size())) {
      argument.replace(at, 2, path);
    }
  }
  return arguments;
}

}  // namespace stomata::cli

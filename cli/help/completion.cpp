#include <fmt/core.h>

#include "stomata/cli/help/help.hpp"
#include "stomata/cli/options/command_line.hpp"
#include "stomata/reference/descriptions/signature.hpp"

namespace stomata::cli {
namespace {

/// The value S is a strategy, under whatever flag.
std::string values_of(const Flag& flag) {
  std::string values;
  for (const std::string& choice : flag.choices) values += " " + choice;
  if (flag.value == "S") {
    for (const StrategySignature& strategy : strategy_signatures()) values += " " + strategy.name;
  }
  return values;
}

}  // namespace

std::string bash_completion() {
  std::string names;
  std::string flag_cases;
  std::string value_cases;
  for (const Command& command : commands()) {
    names += fmt::format(" {}", command.name);
    std::string flags;
    for (const Flag& flag : CommandLine::flags_of(command)) {
      flags += " " + flag.name;
      if (const std::string values = values_of(flag); !values.empty()) {
        value_cases +=
            fmt::format("    '{} {}') words='{}' ;;\n", command.name, flag.name, values.substr(1));
      }
    }
    flag_cases += fmt::format("    {}) flags='{}' ;;\n", command.name, flags.substr(1));
  }
  return fmt::format(
      R"bash(# Made by `stomata help --completion`. Where it offers nothing, bash offers files.
_stomata() {{
  local current=$2 previous=$3 commands='{}' command='' flags='' words='' word
  [[ $previous == = ]] && previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  for word in "${{COMP_WORDS[@]:1:COMP_CWORD-1}}"; do
    [[ -z $command && " $commands " == *" $word "* ]] && command=$word
  done
  case $command in
{}    *) flags='--help --version' words=$commands ;;
  esac
  case "$command $previous" in
{}  esac
  [[ $current == -* ]] && words=$flags
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -o bashdefault -F _stomata stomata
)bash",
      names.substr(1), flag_cases, value_cases);
}

}  // namespace stomata::cli

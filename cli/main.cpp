#include <fmt/core.h>

#include <algorithm>
#include <ios>

#include "stomata/cli/help/help.hpp"
#include "stomata/cli/options/command_line.hpp"
#include "stomata/cli/terminal/files.hpp"
#include "stomata/cli/terminal/memory.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/proofs-smt/counting.hpp"
#include "stomata/proofs-smt/declarations.hpp"

namespace stomata::cli {
namespace {

const Command* find_command(const std::string& name) {
  const auto found = std::ranges::find(commands(), name, &Command::name);
  return found == commands().end() ? nullptr : &*found;
}

void dispatch(Strings arguments) {
  if (arguments.empty()) {
    print_aside(overview());
    finish(Exit::bad_input);
  }
  if (arguments.front() == "help") arguments.front() = "--help";
  const std::string first = arguments.front();
  // Flags may come before the command too.
  const auto name =
      first.starts_with('-') ? std::ranges::find_if(arguments, find_command) : arguments.begin();
  if (const Command* command = name == arguments.end() ? nullptr : find_command(*name)) {
    arguments.erase(name);
    CommandLine line(*command, std::move(arguments));
    command->run(line);
  } else if (arguments == Strings{"--help", "--man"}) {
    print(man_page(STOMATA_VERSION));
  } else if (arguments == Strings{"--help", "--completion"}) {
    print(bash_completion());
  } else if (first == "--help" || first == "-h") {
    print(overview());
  } else if (first == "--version") {
    print("stomata " STOMATA_VERSION "\n");
  } else {
    const Strings names = names_of(commands());
    throw InputError(
        fmt::format("'{}' is not a command{}", first, formats::suggest(first, names, "commands")));
  }
}

Exit run(Strings arguments) {
  try {
    dispatch(std::move(arguments));
    return Exit::done;
  } catch (const formats::SourceError& error) {
    print_aside(fmt::format("{}\n", error.what()));  // Editors look for the place at the start.
  } catch (const InputError& error) {
    remark("error", error.what());
  } catch (const GaveUp& error) {
    remark("gave up", error.what());
    return Exit::partial;
  } catch (const std::bad_alloc&) {
    remark("gave up", "the memory ran out");
    return Exit::partial;
  } catch (const std::exception& error) {
    remark("internal error", error.what());
    return Exit::partial;
  }
  return Exit::bad_input;
}

}  // namespace
}  // namespace stomata::cli

int main(int argc, char** argv) {
  stomata::cli::prepare_heap();
  stomata::cli::give_up_when_memory_runs_out();
  stomata::formats::observe_reading(stomata::cli::protect_input);
  stomata::smt::serve_declarations();
  stomata::smt::serve_counting();
  std::ios::sync_with_stdio(false);
  return static_cast<int>(stomata::cli::run({argv + std::min(argc, 1), argv + argc}));
}

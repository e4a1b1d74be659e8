#include "stomata/cli/options/command_line.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>

#include "stomata/cli/terminal/layout.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/text/diagnostic.hpp"

namespace stomata::cli {
namespace {

std::vector<Command>& registry() {
  static std::vector<Command> all;
  return all;
}

template <class Number>
bool read_whole(std::string_view text, Number& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

/// Ends a command whose flags are only being listed.
struct Listed : std::exception {};

}  // namespace

Registration::Registration(Command command) {
  const auto place = std::ranges::upper_bound(registry(), command.rank, {}, &Command::rank);
  registry().insert(place, std::move(command));
}

const std::vector<Command>& commands() { return registry(); }

std::vector<Flag> CommandLine::flags_of(const Command& command) {
  CommandLine line(command, {});
  line.listing_ = true;
  try {
    command.run(line);
  } catch (const Listed&) {
    return line.flags();
  }
  throw std::logic_error(fmt::format("{} parses no command line", command.name));
}

std::vector<Flag> CommandLine::flags() const {
  std::vector<Flag> all;
  all.reserve(entries_.size() + 1);
  for (const Entry& entry : entries_) all.push_back(entry.flag);
  all.push_back({"--help", "", "print this text"});
  return all;
}

void CommandLine::add(Flag flag, Take take) {
  entries_.push_back({std::move(flag), std::move(take)});
}

void CommandLine::add(Flag flag, bool& present) {
  add(std::move(flag), [&present](const std::string& value) {
    if (value != "true") throw InputError("this flag takes no value");
    present = true;
  });
}

void CommandLine::add(Flag flag, Strings& values) {
  add(std::move(flag), [&values](const std::string& value) { values.push_back(value); });
}

void CommandLine::add_choice(const Flag& flag, const std::string& kinds,
                             const std::function<void(std::size_t)>& take) {
  add(flag, [=](const std::string& value) { take(read_choice(value, flag.choices, kinds)); });
}

Strings CommandLine::parse() const {
  if (listing_) throw Listed();
  // Operands are CLI11's "extras": as positionals, it would read the word `[ ]` as a list.
  CLI::App parser;
  parser.allow_extras();
  for (const auto& [flag, take] : entries_) {
    if (flag.value.empty()) {
      parser.add_flag(flag.name);
    } else {
      parser.add_option(flag.name)->take_all();
    }
  }
  const auto end_of_flags = std::ranges::find(arguments_, "--");
  try {
    parser.parse(std::vector(std::make_reverse_iterator(end_of_flags), arguments_.rend()));
  } catch (const CLI::CallForHelp&) {
    print(help());
    finish(Exit::done);
  } catch (const CLI::ArgumentMismatch&) {
    refuse(*std::prev(end_of_flags) + " needs a value");
  } catch (const CLI::Error& error) {
    refuse(error.what());
  }

  Strings operands = parser.remaining();
  for (const std::string& operand : operands) refuse_if_flag(operand);
  if (end_of_flags != arguments_.end()) {
    operands.insert(operands.end(), std::next(end_of_flags), arguments_.end());
  }
  for (const auto& [flag, take] : entries_) {
    try {
      for (const std::string& value : parser.get_option(flag.name)->results()) take(value);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", flag.name, error.what()));
    }
  }
  return operands;
}

Strings CommandLine::parse_with_file() const {
  Strings operands = parse();
  if (operands.empty()) refuse("FILE is missing");
  return operands;
}

void CommandLine::refuse_if_flag(const std::string& operand) const {
  const std::string name = operand.substr(0, operand.find('='));
  if (name.size() < 2 || name[0] != '-' || name.find(' ') != std::string::npos) return;
  if (name[1] != '-' && std::isalpha(static_cast<unsigned char>(name[1])) == 0) return;
  Strings names{"--help"};
  for (const Entry& entry : entries_) names.push_back(entry.flag.name);
  const auto meant = formats::near_miss(name, names);
  refuse(fmt::format(
      "{} has no flag {}; {}", command_->name, name,
      meant ? "did you mean " + *meant + "?" : "an operand that starts with - must follow --"));
}

void CommandLine::refuse(std::string_view what) const {
  throw InputError(fmt::format("{}\n{}See 'stomata {} --help'.", what, usage(), command_->name));
}

std::string CommandLine::usage() const {
  std::string text;
  for (const std::string_view form : command_->usage) {
    text += fmt::format("{:7}stomata {} {}\n", text.empty() ? "Usage:" : "", command_->name, form);
  }
  return text;
}

std::string CommandLine::help() const {
  Table rows;
  for (const Flag& flag : flags()) {
    rows.push_back({flag.value.empty() ? flag.name : flag.name + " " + flag.value, flag.help});
  }
  std::string text = fmt::format("{}.\n\n{}\n{}\n\nFlags:\n{}\nExamples:\n", command_->summary,
                                 usage(), command_->details, align(rows, 2));
  for (const std::string_view example : command_->examples) text += fmt::format("  {}\n", example);
  return text;
}

std::size_t read_count(std::string_view text, std::size_t least, std::size_t most) {
  std::size_t count = 0;
  if (read_whole(text, count) && count >= least && count <= most) return count;
  throw InputError(fmt::format("'{}' is not a whole number from {} to {}", text, least, most));
}

double read_positive(std::string_view text) {
  double number = 0;
  if (read_whole(text, number) && number > 0 && std::isfinite(number)) return number;
  throw InputError(fmt::format("'{}' is not a positive number", text));
}

std::size_t read_choice(std::string_view text, const Strings& names, std::string_view kinds) {
  const auto found = std::ranges::find(names, text);
  if (found != names.end()) return found - names.begin();
  throw InputError(fmt::format("'{}' is unknown{}", text, formats::suggest(text, names, kinds)));
}

}  // namespace stomata::cli

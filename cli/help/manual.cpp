#include "stomata/cli/help/help.hpp"

#include <fmt/core.h>

#include <map>

#include "stomata/cli/options/command_line.hpp"
#include "stomata/cli/terminal/layout.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::cli {
namespace {

constexpr std::string_view kSubject =
    "Weighted automata with storage, their approximations, and n-best parsing";

Table exit_codes() {
  return {{"0", "done; a rejected word is an answer"},
          {"1", "a claim is refuted, or the engines or two files disagree"},
          {"2", "bad input or usage"},
          {"3", "some answer is partial or unknown"}};
}

/// One line of text, whose hyphens and quotes can be copied into a shell.
std::string roff(std::string_view text) {
  std::string line = text.starts_with('.') ? "\\&" : "";
  const std::map<char, std::string> escapes{
      {'\\', "\\e"}, {'-', "\\-"}, {'\'', "\\(aq"}, {'`', "\\(ga"}};
  for (const char character : text) {
    line += escapes.contains(character) ? escapes.at(character) : std::string(1, character);
  }
  return line;
}

std::string item(std::string_view term, std::string_view meaning) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(term), roff(meaning));
}

/// In `Command::details`, an indented line is a row of a table, or goes on with the row above.
std::string paragraphs(std::string_view details) {
  std::string text = ".PP\n";
  bool in_table = false;
  while (!details.empty()) {
    const std::string_view raw = formats::take_line(details);
    const std::string_view line = formats::trim(raw);
    const bool indented = raw.starts_with(' ');
    const std::size_t gap = line.find("  ");
    if (indented && gap != line.npos) {
      text += item(line.substr(0, gap), formats::trim(line.substr(gap)));
    } else {
      if (line.empty() || (in_table && !indented)) text += ".PP\n";
      if (indented && !raw.starts_with("   ")) text += ".IP\n";
      if (!line.empty()) text += roff(line) + "\n";
    }
    in_table = indented;
  }
  return text;
}

std::string section(const Command& command) {
  std::string text = fmt::format(".SS {}\n{}.\n", roff(command.name), roff(command.summary));
  text += paragraphs(command.details);
  for (const Flag& flag : CommandLine::flags_of(command)) {
    if (flag.name == "--help") continue;
    text += item(flag.value.empty() ? flag.name : flag.name + " " + flag.value, flag.help);
  }
  return text;
}

}  // namespace

std::string overview() {
  Table summaries;
  std::string examples;
  for (const Command& command : commands()) {
    summaries.push_back({std::string(command.name), std::string(command.summary)});
    examples += fmt::format("  {}\n", command.examples.front());
  }
  return fmt::format(R"({}.

Usage: stomata COMMAND [OPERAND…] [FLAG…]
       stomata COMMAND --help
       stomata --version

Commands:
{}
Examples:
{}
Exit codes:
{})",
                     kSubject, align(summaries, 2), examples, align(exit_codes(), 2));
}

std::string man_page(std::string_view version) {
  std::string synopsis;
  std::string sections;
  std::string examples;
  std::string codes;
  for (const Command& command : commands()) {
    for (const std::string_view form : command.usage) {
      synopsis += fmt::format(".SY \"stomata {}\"\n{}\n", command.name, roff(form));
    }
    sections += section(command);
    for (const std::string_view example : command.examples) examples += roff(example) + "\n";
  }
  for (const auto& row : exit_codes()) codes += item(row[0], row[1]);
  return fmt::format(R"(.\" -*- coding: UTF-8 -*-
.TH STOMATA 1 "" "stomata {}"
.SH NAME
stomata \- {}
.SH SYNOPSIS
{}.SY stomata
[COMMAND] \-\-help
.SY stomata
\-\-version
.YS
.nh
.ad l
.SH DESCRIPTION
Numbers such as Thm.\ 21 refer to T.\ Denkinger,
.I Approximation of Weighted Automata with Storage
(2017). Flags may stand anywhere, and everything after \-\- is an operand.
.SH COMMANDS
{}.SH EXIT STATUS
{}.SH EXAMPLES
These run in
.IR PREFIX/share/stomata .
.PP
.EX
{}.EE
.SH FILES
PREFIX is where stomata is installed: /usr for the Debian package.
.TP
.I PREFIX/share/doc/stomata
The manual, with the formats of the files.
.TP
.I PREFIX/share/stomata/examples
Automata, grammars and C++ projects.
.SH SEE ALSO
.BR dot (1)
)",
                     version, roff(kSubject), synopsis, sections, codes, examples);
}

}  // namespace stomata::cli

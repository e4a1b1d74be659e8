#include <fmt/core.h>

#include <array>

#include "stomata/certificate-files/verifier.hpp"
#include "stomata/cli/options/model.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/text/showing.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::cli {
namespace {

/// The line's options, with those of the command line in their place.
formats::ReadOptions overridden(formats::ReadOptions given, const formats::ReadOptions& stated) {
  const auto fill = [&](auto member) {
    if (!(given.*member)) given.*member = stated.*member;
  };
  using Options = formats::ReadOptions;
  std::apply([&](auto... members) { (fill(members), ...); },
             std::tuple(&Options::semiring, &Options::start, &Options::unweighted,
                        &Options::as_costs, &Options::accept, &Options::automaton,
                        &Options::dialect, &Options::project, &Options::from, &Options::chars));
  return given;
}

void run_verify(CommandLine& line) {
  formats::ReadOptions read;
  Limits limits;
  bool json = false;
  declare(line, read);
  line.add({"--json", "", "print one line of JSON for each line of the certificate"}, json);
  declare(line, limits);
  const Strings operands = line.parse();
  if (operands.size() < 2)
    line.refuse("give a CERTIFICATE, its FILE, and any OTHER file that it is about");
  const Strings files(operands.begin() + 1, operands.end());
  if (std::ranges::count(files, "-") > 0)
    line.refuse("a FILE may have to be read twice, so it cannot be standard input");
  const std::string text = within_limits(
      reading_limits(limits), [&] { return formats::read_bytes(file_named(operands[0])); });
  // A missing file is the user's error, and no fault of a line.
  for (const std::string& file : files) static_cast<void>(formats::read_bytes(file));

  certificate_files::Verifier verifier(
      [&](const formats::ReadOptions& stated) {
        certificate_files::Verifier::Models models;
        for (formats::Loaded& file : load_all(files, overridden(read, stated), limits))
          models.push_back(shared(std::move(file.model)));
        return models;
      },
      limits);
  std::array<std::size_t, 3> counts{};  // By verdict.
  std::size_t number = 0;
  std::string_view rest = text;
  if (rest.starts_with("\xEF\xBB\xBF")) rest.remove_prefix(3);
  while (!rest.empty()) {
    const std::string_view one = formats::take_line(rest);
    ++number;
    if (formats::trim(one).empty()) continue;
    const certificate_files::LineVerdict verdict = verifier.verify(one);
    ++counts.at(static_cast<std::size_t>(verdict.verification.verdict));
    print(json ? verdict.to_json(number).line()
               : fmt::format("line {}: {}: {}\n", number, verdict.name(),
                             formats::without_controls(verdict.sentence())));
  }
  const auto [verified, rejected, unsupported] = counts;
  if (verified + rejected + unsupported == 0)
    throw InputError(operands[0] + ": there is no line to verify");
  if (verified + unsupported == 0 && text.find("\"certificate\"") == std::string::npos)
    remark("note", operands[0] + " does not look like a certificate, which must be the first file");
  if (!json)
    print(fmt::format("\n{} verified, {} rejected, {} unsupported.\n", verified, rejected,
                      unsupported));
  finish(outcome(rejected > 0, unsupported > 0));
}

const Registration kVerify({
    .rank = 35,
    .name = "verify",
    .summary = "Check the certificates of answers against their models",
    .usage = {"CERTIFICATE FILE [OTHER…] [FLAG…]"},
    .details =
        R"(CERTIFICATE is a file that `weight`, `parse`, `next`, `compare` or `decide` wrote under --certificate. A small checker,
which trusts nothing in that file, checks each line against FILE and says what it shows. Each line
says how FILE is to be read. The exit code is 1 if a line is rejected, and else 3 if one is
unsupported.)",
    .examples =
        {R"(stomata weight examples/anbn.wsa "a a b" --certificate c.jsonl && stomata verify c.jsonl examples/anbn.wsa)"},
    .run = run_verify,
});

}  // namespace
}  // namespace stomata::cli

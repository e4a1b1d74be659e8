#include "stomata/formats/jflap/reader.hpp"

#include <fmt/core.h>

#include "stomata/formats/jflap/document.hpp"
#include "stomata/formats/reading/unfit_flag.hpp"
#include "stomata/formats/text/text.hpp"

namespace stomata::formats {
namespace {

[[noreturn]] void refuse_type(const jflap::Document& document, const std::string& type) {
  const std::map<std::string, std::string_view> others{
      {"turing", "a Turing machine"},
      {"turingbb", "a Turing machine with building blocks"},
      {"mealy", "a Mealy machine"},
      {"moore", "a Moore machine"},
      {"block_tm", "a Turing machine with building blocks"},
      {"mealy_machine", "a Mealy machine"},
      {"moore_machine", "a Moore machine"},
      {"lsystem", "an L-system"},
      {"regular pumping lemma", "a pumping lemma game"},
      {"context-free pumping lemma", "a pumping lemma game"},
  };
  const auto other = others.find(type);
  document.fail(
      document.root().child("type") ? document.root().child("type") : document.root(),
      fmt::format("the JFLAP type '{}'{} is not supported; the types are pda, fa, grammar, re",
                  type, other == others.end() ? "" : fmt::format(" ({})", other->second)));
}

void check_flags(const Source& source, const std::string& type, const ReadOptions& options) {
  const auto message = [&](std::string_view flag) {
    return fmt::format("{}: {} does not apply to a JFLAP {}", source.name, flag,
                       type == "grammar" ? type
                       : type == "fa"    ? "finite automaton"
                       : type == "re"    ? "regular expression"
                                         : "automaton");
  };
  if (options.start && type != "grammar") {
    throw UnfitFlag::of<&ReadOptions::start>("--start", message("--start"));
  }
  if (options.accept && (type == "grammar" || type == "re")) {
    throw UnfitFlag::of<&ReadOptions::accept>("--accept", message("--accept"));
  }
  if (options.accept == Acceptance::empty_stack && type == "fa") {
    throw UnfitFlag::of<&ReadOptions::accept>("--accept", message("--accept empty-stack"));
  }
}

}  // namespace

bool is_jflap(std::string_view text) {
  text = skip_blanks(text);
  const std::string start = lower_case(text.substr(0, 10));
  return start.starts_with("<?xml") || start.starts_with("<!--") || start == "<!doctype " ||
         start == "<structure";
}

Loaded read_jflap(const Source& source, const ReadOptions& options) {
  jflap::Document document(source);
  const pugi::xml_node root = document.root();
  if (std::string_view(root.name()) != "structure") {
    document.fail(root, "this is XML, but no JFLAP file, whose root is <structure>");
  }
  const bool version8 = !root.child("type");
  if (version8 && !root.attribute("type"))
    document.fail(root, "there is no <type>; the types are pda, fa, grammar, re");
  std::string type = lower_case(trim(version8 ? jflap::definition_in(root).attribute("type").value()
                                              : document.text(root, "type")));
  if (version8) type = type == "fsa" ? "fa" : type == "regex" ? "re" : type;
  if (type != "pda" && type != "fa" && type != "grammar" && type != "re")
    refuse_type(document, type);
  check_flags(source, type, options);
  if (!version8 && type == "re" && !root.child("expression"))
    document.fail(root, "there is no <expression>");
  Loaded loaded = version8            ? jflap::read_version8(document, type, options)
                  : type == "grammar" ? jflap::read_grammar(document, options)
                  : type == "re"
                      ? jflap::read_expression(document, root.child("expression"),
                                               document.characters(root, "expression"), options)
                      : jflap::read_automaton(document, type == "pda", options);
  const std::vector<std::string>& warnings = document.warnings();
  loaded.warnings.insert(loaded.warnings.begin(), warnings.begin(), warnings.end());
  return loaded;
}

}  // namespace stomata::formats

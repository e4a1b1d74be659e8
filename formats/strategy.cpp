#include "stomata/formats/strategy.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "stomata/formats/rustomata/read.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/wsa/scanner.hpp"
#include "stomata/reference/descriptions/declarations.hpp"
#include "stomata/reference/descriptions/signature.hpp"

namespace stomata::formats {
namespace {

std::size_t read_k(const std::string& name, std::string_view text, std::size_t least = 1) {
  std::size_t k = 0;
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, k);
  if (result.ec == std::errc::result_out_of_range) {
    throw InputError(fmt::format("the K of {}:{} is too large", name, text));
  }
  if (result.ptr != end || text.empty() || k < least) {
    throw InputError(
        fmt::format("{0}:K needs a whole number K of at least {1}, as in {0}:2", name, least));
  }
  return k;
}

/// Pairs `a=x` between commas, blanks or line ends, with the names and comments of `.wsa`.
std::map<Symbol, Symbol> read_pairs(const Source& source) {
  std::map<Symbol, Symbol> labels;
  for (std::string_view rest = source.text; !rest.empty();) {
    Scanner line(source, take_line(rest));
    while (!line.at_end()) {
      const Name from = line.name("a pair such as a=x", {"=", ","});
      if (!line.accept("=")) line.expected("'=' after '" + from.text + "'");
      const Name to = line.name("a label after '='", {"=", ","});
      const Symbol& label = labels.try_emplace(from.text, to.text).first->second;
      if (label != to.text) {
        source.fail(from.place, fmt::format("'{}' is relabelled to both '{}' and '{}'", from.text,
                                            label, to.text));
      }
      line.accept(",");
    }
  }
  if (labels.empty())
    throw InputError(fmt::format("{}: there is no pair such as a=x", source.name));
  return labels;
}

bool is_file(const std::string& labels) {
  std::error_code ignored;
  return labels.find('=') == std::string::npos || std::filesystem::exists(labels, ignored);
}

std::map<Symbol, Symbol> read_labels(const std::string& name, const std::string& parameter,
                                     const std::vector<Symbol>& symbols) {
  if (parameter.empty()) {
    throw InputError(fmt::format("{0} needs labels, as in {0}:a=x,b=x or {0}:FILE", name));
  }
  if (!is_file(parameter)) return read_pairs({name, decode(parameter)});
  const Decoded decoded = decode_file(read_bytes(parameter), parameter);
  const Source source{parameter, decoded.text};
  return is_classes(source.text) ? read_classes(source, symbols) : read_pairs(source);
}

[[noreturn]] void refuse_unknown(const std::string& name, const StorageDescription* storage) {
  std::vector<std::string> names;
  if (storage != nullptr) names = own_strategies(*storage);
  const bool declared = storage != nullptr && storage->declarations;
  if (declared && names.empty())
    throw InputError(fmt::format("unknown strategy '{}'; declare it on a 'strategy' line", name));
  for (std::size_t i = 0; !declared && i < strategy_signatures().size(); ++i)
    names.push_back(strategy_signatures()[i].name);
  if (std::ranges::find(names, name) != names.end()) {
    throw InputError(fmt::format("the strategy '{}' is {} and takes nothing after ':'", name,
                                 declared ? "declared" : "a table"));
  }
  throw InputError(
      fmt::format("unknown strategy '{}'{}", name, suggest(name, names, "strategies")));
}

}  // namespace

bool names_a_file(std::string_view text) {
  constexpr std::string_view kStart = "relabel:";
  text = trim(text);
  return text.starts_with(kStart) && text != kStart &&
         is_file(std::string(text.substr(kStart.size())));
}

StrategyDescription read_strategy(std::string_view text, const StorageDescription* storage,
                                  const std::vector<Symbol>& symbols) {
  if (storage != nullptr) {
    for (const std::string& table : {std::string(text), decode(std::string(trim(text)))}) {
      if (std::ranges::count(own_strategies(*storage), table) > 0) return {table};
    }
    // One that is named like `bound` is shown with a K, as in a certificate.
    for (const std::string& own : own_strategies(*storage)) {
      if (show(StrategyDescription{own}) == text) return {own};
    }
  }
  text = trim(text);
  const std::size_t colon = text.find(':');
  const bool has_parameter = colon != std::string_view::npos;
  const std::string parameter(has_parameter ? text.substr(colon + 1) : "");
  StrategyDescription strategy{std::string(text.substr(0, colon))};
  const std::string& name = strategy.name;

  const auto& signatures = strategy_signatures();
  const auto signature = std::ranges::find(signatures, name, &StrategySignature::name);
  const bool hidden =
      storage != nullptr && (storage->declarations || storage->strategies.contains(name));
  if (signature == signatures.end() || hidden) refuse_unknown(name, storage);
  switch (signature->parameter) {
    case Parameter::none:
      if (has_parameter) {
        throw InputError(fmt::format("the strategy '{}' takes nothing after ':'", name));
      }
      break;
    case Parameter::optional_k:
      if (has_parameter) strategy.k = read_k(name, parameter);
      break;
    case Parameter::required_k:
      strategy.k = read_k(name, parameter);
      break;
    case Parameter::optional_levels:
      strategy.k = has_parameter ? read_k(name, parameter, 0) : 0;
      break;
    case Parameter::required_levels:
      strategy.k = read_k(name, parameter, 0);
      break;
    case Parameter::labels:
      strategy.labels = read_labels(name, parameter, symbols);
      break;
  }
  return strategy;
}

}  // namespace stomata::formats

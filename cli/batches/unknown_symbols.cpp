#include "stomata/cli/batches/unknown_symbols.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/cli/terminal/layout.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/words.hpp"

namespace stomata::cli {
namespace {

constexpr std::size_t kMostNotes = 100;

}  // namespace

std::vector<Symbol> UnknownSymbols::find(const Word& word) const {
  std::vector<Symbol> unknown;
  // A long word has few distinct symbols, so most are one that was just looked up.
  std::array<const Symbol*, 512> seen{};
  for (const Symbol& symbol : word) {
    const std::size_t place =
        symbol.empty() ? 0
                       : (symbol.size() * 131 +
                          static_cast<std::size_t>(symbol.front() * 7 + symbol.back() * 29)) %
                             seen.size();
    if (seen.at(place) != nullptr && *seen.at(place) == symbol) continue;
    seen.at(place) = &symbol;
    if (alphabet_->contains(symbol) || std::ranges::count(unknown, symbol) > 0) continue;
    unknown.push_back(symbol);
    if (unknown.size() > kMostNotes) break;
  }
  return unknown;
}

void UnknownSymbols::note(const Symbol& symbol) {
  if (noted_.size() > kMostNotes || !noted_.insert(symbol).second) return;
  remark("note", noted_.size() > kMostNotes
                     ? "further unknown symbols are not named"
                     : fmt::format("the symbol '{}' is unknown, so a word with it has no run{}",
                                   show_symbol(symbol), hint(symbol)));
}

std::string UnknownSymbols::hint(const Symbol& symbol) const {
  if (alphabet_->is_text()) return "";
  const std::set<Symbol>& symbols = alphabet_->symbols();
  if (formats::is_epsilon(symbol)) return "; the empty word is written \"\"";
  if (alphabet_->chars()) {
    const auto longer = std::ranges::find_if(
        symbols, [&](const Symbol& known) { return known.find(symbol) != Symbol::npos; });
    if (longer != symbols.end()) {
      return fmt::format("; --chars splits symbols such as '{}'", show_symbol(*longer));
    }
  } else if (find(formats::read_word(symbol, true)).empty()) {
    return "; put spaces between symbols, or pass --chars";
  }
  return formats::suggest(symbol, {symbols.begin(), symbols.end()}, "symbols");
}

}  // namespace stomata::cli

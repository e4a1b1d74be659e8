#include <fmt/format.h>

#include "stomata/formats/jflap/document.hpp"
#include "stomata/formats/reading/grammar_builder.hpp"

namespace stomata::formats::jflap {

Loaded read_productions(Document& document, const std::vector<Production>& productions,
                        const std::function<bool(const Symbol&)>& is_nonterminal,
                        const Symbol& start, const ReadOptions& options) {
  GrammarBuilder builder(document.source(), options);
  std::optional<std::uint32_t> first;
  if (!start.empty()) first = builder.nonterminal(start, document.place(document.root()));
  for (const auto& [production, left, right] : productions) {
    if (left.empty() && right.empty()) continue;  // A blank row of JFLAP's table.
    if (left.size() != 1 || !is_nonterminal(left[0])) {
      document.fail(production,
                    fmt::format("the grammar is not context-free: the left side '{}' is not one "
                                "upper-case letter",
                                fmt::join(left, "")));
    }
    const std::string_view place = document.place(production);
    Rule rule{.head = builder.nonterminal(left[0], place)};
    std::vector<Token>& tokens = rule.components.emplace_back();
    for (const Symbol& symbol : right) {
      if (is_nonterminal(symbol)) {
        tokens.push_back({.child = static_cast<std::uint32_t>(rule.children.size())});
        rule.children.push_back(builder.nonterminal(symbol, place));
      } else {
        tokens.push_back({.index = builder.terminal(symbol)});
      }
      if (symbol == "|" && right.size() > 1) {
        document.warn("bar", production,
                      "'|' is a terminal here; each alternative needs a production of its own");
      }
    }
    builder.add(std::move(rule), place, {});
  }
  return std::move(builder).finish(first, "an upper-case letter is never a terminal");
}

Loaded read_grammar(Document& document, const ReadOptions& options) {
  std::vector<Production> productions;
  for (const pugi::xml_node node : document.root().children("production"))
    productions.push_back({node, document.label(node, "left"), document.label(node, "right")});
  return read_productions(document, productions, is_variable, "", options);
}

}  // namespace stomata::formats::jflap

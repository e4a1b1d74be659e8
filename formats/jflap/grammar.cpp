#include <fmt/format.h>

#include "stomata/formats/jflap/document.hpp"
#include "stomata/formats/reading/grammar_builder.hpp"

namespace stomata::formats::jflap {

Loaded read_grammar(Document& document, const ReadOptions& options) {
  std::set<Symbol> names;  // The builder keeps views.
  const auto kept = [&](const Symbol& name) -> std::string_view {
    return *names.insert(name).first;
  };
  GrammarBuilder builder(document.source(), options);
  for (const pugi::xml_node production : document.root().children("production")) {
    const Word left = document.label(production, "left");
    const Word right = document.label(production, "right");
    if (left.empty() && right.empty()) continue;  // A blank row of JFLAP's table.
    if (left.size() != 1 || !is_variable(left[0])) {
      document.fail(production,
                    fmt::format("the grammar is not context-free: the left side '{}' is not one "
                                "upper-case letter",
                                fmt::join(left, "")));
    }
    const std::string_view place = document.place(production);
    Rule rule{.head = builder.nonterminal(kept(left[0]), place)};
    std::vector<Token>& tokens = rule.components.emplace_back();
    for (const Symbol& symbol : right) {
      if (is_variable(symbol)) {
        tokens.push_back({.child = static_cast<std::uint32_t>(rule.children.size())});
        rule.children.push_back(builder.nonterminal(kept(symbol), place));
      } else {
        tokens.push_back({.index = builder.terminal(kept(symbol))});
      }
      if (symbol == "|" && right.size() > 1) {
        document.warn("bar", production,
                      "'|' is a terminal here; each alternative needs a production of its own");
      }
    }
    builder.add(std::move(rule), place, {});
  }
  return std::move(builder).finish(std::nullopt, "an upper-case letter is never a terminal");
}

}  // namespace stomata::formats::jflap

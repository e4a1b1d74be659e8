#include <fmt/core.h>

#include "stomata/formats/reading/grammar_builder.hpp"
#include "stomata/formats/rustomata/line.hpp"
#include "stomata/formats/rustomata/read.hpp"

namespace stomata::formats {
namespace {

constexpr std::uint32_t kLargestIndex = 1'000'000;

class RustomataReader {
 public:
  RustomataReader(const Source& source, const ReadOptions& options)
      : source_(source), line_(source), builder_(source, options) {}

  Loaded read() {
    while (line_.next_line()) {
      if (line_.accept_initial()) {
        line_.expect("[", " before the start symbols");
        while (line_.more_before("]")) starts_.push_back(nonterminal());
        line_.end();
      } else {
        read_rule();
      }
    }
    return std::move(builder_).finish_listed(starts_, /*add_twins=*/!has_components_);
  }

 private:
  std::uint32_t nonterminal() {
    const std::string_view place = line_.rest().substr(0, 1);
    return builder_.nonterminal(line_.token("a nonterminal"), place);
  }

  Token terminal() { return {.index = builder_.terminal(line_.token("a terminal"))}; }

  void read_rule() {
    const std::string_view place = line_.rest();
    Rule rule{.head = nonterminal()};
    if (!line_.accept_arrow()) line_.expected("'->'");
    line_.expect("[");
    line_.accept(",");
    if (line_.rest().starts_with('[')) {
      read_components(rule);
    } else {
      read_body(rule);
    }
    builder_.add(std::move(rule), place, line_.weight_and_end());
  }

  void read_body(Rule& rule) {
    std::vector<Token>& tokens = rule.components.emplace_back();
    while (line_.more_before("]")) {
      if (line_.accept_keyword("T")) {
        tokens.push_back(terminal());
      } else if (line_.accept_keyword("Nt")) {
        tokens.push_back({.child = static_cast<std::uint32_t>(rule.children.size())});
        rule.children.push_back(nonterminal());
      } else {
        line_.expected("'T terminal', 'Nt nonterminal' or ']'");
      }
    }
    if (line_.rest().starts_with('(')) {
      source_.fail(line_.rest(),
                   "a rule with a list of children has each component in brackets "
                   "of its own, as in [[T a]] ()");
    }
  }

  void read_components(Rule& rule) {
    has_components_ = true;
    std::size_t children_needed = 0;
    std::string_view last_child;
    while (line_.more_before("]")) {
      line_.expect("[", " before a component");
      std::vector<Token>& tokens = rule.components.emplace_back();
      while (line_.more_before("]")) {
        if (line_.accept_keyword("T")) {
          tokens.push_back(terminal());
          continue;
        }
        if (!line_.accept_keyword("Var")) line_.expected("'T terminal', 'Var i j' or ']'");
        const std::string_view place = line_.rest().substr(0, 1);
        const std::uint32_t child = line_.number("a child's number", kLargestIndex);
        tokens.push_back({child, line_.number("a component's number", kLargestIndex)});
        if (child < children_needed) continue;
        children_needed = child + 1;
        last_child = place;
      }
    }
    line_.expect("(", " and the children, or () for none");
    while (line_.more_before(")")) rule.children.push_back(nonterminal());
    if (children_needed > rule.children.size()) {
      source_.fail(last_child, fmt::format("there is no child {}: the rule has {}, counted from 0",
                                           children_needed - 1, rule.children.size()));
    }
  }

  Source source_;
  rustomata::LineReader line_;
  GrammarBuilder builder_;
  std::vector<std::uint32_t> starts_;
  bool has_components_ = false;
};

}  // namespace

Loaded read_rustomata_grammar(const Source& source, const ReadOptions& options) {
  return RustomataReader(source, options).read();
}

}  // namespace stomata::formats

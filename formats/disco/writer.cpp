#include "stomata/formats/disco/writer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/formats/disco/recognition.hpp"
#include "stomata/formats/reading/grammar_builder.hpp"
#include "stomata/formats/text/limits.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/writing/spelling.hpp"
#include "stomata/reference/descriptions/kinds.hpp"

namespace stomata::formats {
namespace {

/// One field, which cannot be taken for a count or for the mark of another format.
Symbol mend(const Symbol& name) {
  Symbol safe;
  for (std::string_view rest = name; !rest.empty();) {
    const std::size_t unfit = std::max(blank_size(rest), arrow_size(rest));
    const std::string_view next = take(rest, std::max<std::size_t>(unfit, 1));
    safe += unfit == 0 && fits_a_line(next) ? next : "_";
  }
  // disco-dop keeps `Epsilon` for itself.
  return safe.empty() || is_numeric(safe) || safe == "Epsilon" ? "_" + safe : safe;
}

void check_shape(const Grammar& grammar, const Rule& rule, bool is_bitpar) {
  const auto refuse = [&](std::string_view kind, std::string_view why) {
    throw InputError(fmt::format("the {} {}: {}", kind, show(grammar, rule), why));
  };
  if (is_bitpar && rule.components.size() > 1) refuse("rule", "its grammars are context-free");
  std::vector<std::uint32_t> used(rule.children.size());
  for (const std::vector<Token>& component : rule.components) {
    if (component.empty()) refuse("ε rule", "every component has to cover a word");
    for (const Token& token : component) {
      if (token.is_terminal() || token.index == used[token.child]++) continue;
      refuse("rule", "a yield takes the components of a child in their order");
    }
    const auto touch = [](const Token& a, const Token& b) {
      return !a.is_terminal() && a.child == b.child;
    };
    if (std::ranges::adjacent_find(component, touch) != component.end())
      refuse("rule", "disco-dop needs a gap between two components of a child");
  }
}

/// Whole numbers that are normalised to the weights, since disco-dop drops denominators.
void replace_weights_by_counts(Grammar& grammar) {
  if (semiring_kind(grammar.semiring) == SemiringKind::boolean) {
    require_unweighted(grammar);
    for (Rule& rule : grammar.rules) rule.weight = "1";
    return;
  }
  if (!holds_probabilities(grammar.semiring)) {
    throw InputError(fmt::format(
        "weights in {}: its weights are normalised to probabilities; for the language alone, use "
        "--unweighted --semiring boolean",
        grammar.semiring));
  }
  const std::vector<mpq_class> sums = sums_by_head(grammar);
  std::vector<mpz_class> totals(sums.size(), 1);
  for (const Rule& rule : grammar.rules) {
    charge(kStepsPerLine);
    if (sums[rule.head] != 1) {
      throw InputError(
          fmt::format("the weights of '{}', which sum to {}: normalising to 1 would change them",
                      grammar.nonterminals[rule.head], show_number({sums[rule.head]})));
    }
    totals[rule.head] = lcm(totals[rule.head], factor(rule.weight).value.get_den());
  }
  for (Rule& rule : grammar.rules) {
    rule.weight = mpq_class(factor(rule.weight).value * totals[rule.head]).get_str();
  }
}

class TreebankWriter {
 public:
  TreebankWriter(Grammar grammar, bool is_bitpar)
      : grammar_(std::move(grammar)), is_bitpar_(is_bitpar), own_(grammar_.nonterminals.size()) {}

  Exported write() {
    // disco-dop takes no weight 0.
    const AnySemiring& semiring = semiring_named(grammar_.semiring);
    const auto is_void = [&](const Rule& rule) {
      return semiring.read(rule.weight) == semiring.zero();
    };
    if (std::erase_if(grammar_.rules, is_void) > 0)
      exported_.notes.emplace_back("rules of weight 0 are left out");
    check();
    replace_weights_by_counts(grammar_);
    note_semiring(exported_, grammar_.semiring, "probability");
    std::vector<Rule> rules = std::move(grammar_.rules);
    const std::uint32_t root = add_root(rules);
    for (Rule& rule : rules) {
      // A root in the lexicon alone would leave the file of rules empty.
      if (is_lexical(rule) && rule.head != root) {
        lexicon_[rule.components[0][0].index].push_back(std::move(rule));
      } else {
        add(with_tags(rule));
      }
    }
    if (lexicon_.empty()) throw InputError("a grammar without terminals: its lexicon is empty");
    name(root);
    // A first line that starts like a number, as `e` does, is taken for BitPar's.
    std::ranges::stable_sort(
        rules_, {}, [&](const Rule& rule) { return std::pair(rule.head != root, rule.head); });
    for (const Rule& rule : rules_) exported_.text += line_of(rule);
    exported_.companions.push_back({".lex", lexicon_text()});
    return std::move(exported_);
  }

 private:
  void check() const {
    if (grammar_.start.size() != 1) {
      throw InputError(fmt::format("{} start symbols: it has one", grammar_.start.size()));
    }
    std::vector<bool> defined(own_);
    for (const Rule& rule : grammar_.rules) defined[rule.head] = true;
    if (!defined[grammar_.start[0]]) throw InputError("a start symbol without rules");
    for (const Rule& rule : grammar_.rules) {
      charge(kStepsPerLine);
      check_shape(grammar_, rule, is_bitpar_);
      for (const std::uint32_t child : rule.children) {
        if (defined[child]) continue;
        throw InputError(
            fmt::format("the nonterminal '{}', which has no rules: the other weights would be "
                        "normalised without it",
                        grammar_.nonterminals[child]));
      }
    }
    if (const Rule* twin = first_twin(grammar_)) {
      throw InputError(fmt::format("the rule {} twice", show(grammar_, *twin)));
    }
  }

  std::uint32_t fresh(Symbol name) {
    grammar_.nonterminals.push_back(std::move(name));
    return static_cast<std::uint32_t>(grammar_.nonterminals.size() - 1);
  }

  /// The file cannot name its start symbol, and disco-dop wants it on no right side.
  std::uint32_t add_root(std::vector<Rule>& rules) {
    const std::uint32_t start = grammar_.start[0];
    const std::vector<Symbol>& names = grammar_.nonterminals;
    const bool top_will_do = is_bitpar_ && std::ranges::count(names, "ROOT") == 0;
    const bool recurs = std::ranges::any_of(
        rules, [&](const Rule& rule) { return std::ranges::count(rule.children, start) > 0; });
    if (!recurs && (names[start] == "ROOT" || (names[start] == "TOP" && top_will_do))) return start;
    const std::uint32_t root = fresh("ROOT");
    rules.push_back({root, {{Token{0, 0}}}, {start}, "1"});
    return root;
  }

  /// With a tag for each terminal, and the children in the order in which they start.
  Rule with_tags(const Rule& rule) {
    Rule tagged{rule.head, rule.components, {}, rule.weight};
    std::vector<std::uint32_t> place(rule.children.size());
    for (std::vector<Token>& component : tagged.components) {
      for (Token& token : component) {
        const auto next = static_cast<std::uint32_t>(tagged.children.size());
        if (token.is_terminal()) {
          tagged.children.push_back(tag_of(token));
          token = {next, 0};
          continue;
        }
        if (token.index == 0) {
          tagged.children.push_back(rule.children[token.child]);
          place[token.child] = next;
        }
        token.child = place[token.child];
      }
    }
    return tagged;
  }

  std::uint32_t tag_of(const Token& terminal) {
    const auto [entry, is_new] = tags_.try_emplace(terminal.index);
    if (is_new) {
      entry->second = fresh(mend("T_" + grammar_.terminals[terminal.index]));
      lexicon_[terminal.index].push_back({entry->second, {{terminal}}, {}, "1"});
    }
    return entry->second;
  }

  /// As disco-dop needs in both formats, A → B C D becomes A → B X and X → C D. Each stretch
  /// without B is a component of X.
  void add(Rule rule) {
    const Symbol stem = mend(grammar_.nonterminals[rule.head]) + "|";
    while (rule.children.size() > 2) {
      Rule rest{fresh(""), {}, {rule.children.begin() + 1, rule.children.end()}, "1"};
      for (std::vector<Token>& component : rule.components) {
        std::vector<Token> kept;
        for (const Token& token : component) {
          if (token.child == 0) {
            kept.push_back(token);
            continue;
          }
          if (kept.empty() || kept.back().child == 0) {
            kept.push_back({1, static_cast<std::uint32_t>(rest.components.size())});
            rest.components.emplace_back();
          }
          rest.components.back().push_back({token.child - 1, token.index});
        }
        component = std::move(kept);
      }
      // disco-dop's names end in their fan-out.
      const std::size_t fan_out = rest.components.size();
      grammar_.nonterminals[rest.head] = fmt::format(
          "{}<{}>{}", stem, rest.head - own_, fan_out > 1 ? fmt::format("_{}", fan_out) : "");
      rule.children = {rule.children[0], rest.head};
      rules_.push_back(std::exchange(rule, std::move(rest)));
    }
    rules_.push_back(std::move(rule));
  }

  void name(std::uint32_t root) {
    names_ = grammar_.nonterminals;
    // Of two equal names the first is kept, and the root's must be.
    std::swap(names_[0], names_[root]);
    names_ = safe_names(names_, mend, exported_.notes);
    std::swap(names_[0], names_[root]);
    if (names_.size() == own_) return;
    exported_.notes.push_back(fmt::format(
        "to fit the format, trees gain nodes, but weights stay; added: {}",
        list_names({names_.begin() + static_cast<std::ptrdiff_t>(own_), names_.end()}, 3)));
  }

  [[nodiscard]] std::string line_of(const Rule& rule) const {
    std::string symbols = names_[rule.head];
    for (const std::uint32_t child : rule.children) symbols.append("\t").append(names_[child]);
    if (is_bitpar_) return fmt::format("{}\t{}\n", rule.weight, symbols);
    std::string yield;
    for (const std::vector<Token>& component : rule.components) {
      if (!yield.empty()) yield += ',';
      for (const Token& token : component) yield += token.child == 0 ? '0' : '1';
    }
    return fmt::format("{}\t{}\t{}\n", symbols, yield, rule.weight);
  }

  [[nodiscard]] std::string lexicon_text() const {
    std::string text;
    for (const auto& [terminal, entries] : lexicon_) {
      const Symbol& word = grammar_.terminals[terminal];
      if (word.empty() || trim(word) != word || !fits_a_line(word) ||
          word.find('\t') != Symbol::npos) {
        refuse_terminal(word, "a word is the text of a line up to its first tab");
      }
      text += word;
      for (const Rule& entry : entries) {
        text += fmt::format("\t{} {}", names_[entry.head], entry.weight);
      }
      text += '\n';
    }
    return text;
  }

  Grammar grammar_;
  bool is_bitpar_;
  std::size_t own_;  ///< The number of nonterminals that were not added.
  Exported exported_{.suffix = ".rules"};
  std::vector<Rule> rules_;
  std::map<std::uint32_t, std::vector<Rule>> lexicon_;  ///< By terminal.
  std::map<std::uint32_t, std::uint32_t> tags_;         ///< By terminal.
  std::vector<Symbol> names_;
};

}  // namespace

Exported write_disco_dop(const Grammar& grammar) { return TreebankWriter(grammar, false).write(); }

Exported write_bitpar(const Grammar& grammar) { return TreebankWriter(grammar, true).write(); }

}  // namespace stomata::formats

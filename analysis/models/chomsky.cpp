#include "stomata/analysis/models/chomsky.hpp"

#include <fmt/format.h>

#include "stomata/analysis/models/products.hpp"
#include "stomata/optimized/distributions.hpp"
#include "stomata/optimized/engine.hpp"
#include "stomata/reference/all_words/outlines.hpp"

namespace stomata::analysis {
namespace {

/// The symbols below the number of terminals are terminals. Equal rules are added up.
class ChomskyBuilder {
 public:
  ChomskyBuilder(const Grammar& grammar, const Limits& limits)
      : semiring_(semiring_named(grammar.semiring)),
        limits_(limits),
        terminals_(grammar.terminals.size()),
        names_(grammar.terminals) {
    names_.insert(names_.end(), grammar.nonterminals.begin(), grammar.nonterminals.end());
    taken_ = {names_.begin(), names_.end()};
    start_ = fresh((grammar.start.empty() ? "S" : grammar.nonterminals[grammar.start[0]]) + "_");
    for (const std::uint32_t start : grammar.start)
      add(start_, {terminals_ + start}, semiring_.one());
    for (const Rule& rule : grammar.rules) {
      Form body;
      for (const Token& token : rule.components[0])
        body.push_back(token.is_terminal() ? token.index : terminals_ + rule.children[token.child]);
      add_binary(terminals_ + rule.head, std::move(body), semiring_.read(rule.weight));
    }
    if (grammar.start.size() == 1) own_start_ = terminals_ + grammar.start[0];
  }

  Grammar run() && {
    remove_empty_bodies();
    remove_unit_rules();
    // The new start symbol is needed only for ε, or to join several.
    return useful_part(own_start_ && !rules_[start_].contains({}) ? *own_start_ : start_);
  }

 private:
  char32_t fresh(const std::string& stem) {
    while (!taken_.insert(stem + std::to_string(counts_[stem])).second) ++counts_[stem];
    names_.push_back(stem + std::to_string(counts_[stem]));
    return names_.size() - 1;
  }

  void add(char32_t head, const Form& body, const Weight& weight) {
    charge(64);
    if (weight == semiring_.zero()) return;
    const auto [entry, added] = rules_[head].try_emplace(body, weight);
    if (!added) entry->second = entry->second + weight;
    if (body.size() == 1) unit_heads_[body[0]].insert(head);
  }

  /// The nonterminal that derives just this terminal, or these two symbols.
  char32_t helper_for(const Form& body, const std::string& stem) {
    if (!helpers_.contains(body)) add(helpers_[body] = fresh(stem), body, semiring_.one());
    return helpers_.at(body);
  }

  void add_binary(char32_t head, Form body, const Weight& weight) {
    for (char32_t& symbol : body) {
      if (symbol < terminals_ && body.size() > 1) symbol = helper_for({symbol}, "T_");
    }
    while (body.size() > 2)
      body.replace(body.size() - 2, 2, 1,
                   helper_for(body.substr(body.size() - 2), Symbol(names_[head]) + "_"));
    add(head, body, weight);
  }

  [[nodiscard]] Cfg outline() const {
    Cfg cfg{terminals_, static_cast<char32_t>(names_.size())};
    for (const auto& [head, bodies] : rules_) {
      for (const auto& entry : bodies) cfg.productions.push_back({head, entry.first});
    }
    return cfg;
  }

  /// The sum over the derivations of ε, which the engine finds also where they are infinitely many.
  [[nodiscard]] Weight weight_of_empty_word(char32_t symbol,
                                            const std::vector<bool>& nullable) const {
    if (kind_of(semiring_) == SemiringKind::boolean) return semiring_.one();
    const auto is_nullable = [&](char32_t part) { return nullable[part]; };
    const WeightAnswer sum = optimized::Engine(part_below(symbol, is_nullable), {.limits = limits_})
                                 .weight_to({}, Precision::full);
    if (sum.status == Status::partial) throw GaveUp(sum.reason);
    return semiring_.read(sum.weight);
  }

  void remove_empty_bodies() {
    const std::vector<bool> nullable = certificates::nullable_symbols(outline());
    std::map<char32_t, Weight> empty;
    for (const auto& entry : rules_) {
      if (nullable[entry.first])
        empty.emplace(entry.first, weight_of_empty_word(entry.first, nullable));
    }
    for (auto& [head, bodies] : rules_) {
      bodies.erase(Form());
      for (const auto& [body, weight] : std::map(bodies)) {
        for (std::size_t i = 0; body.size() == 2 && i < 2; ++i) {
          if (nullable[body[i]]) add(head, {body[1 - i]}, weight * empty.at(body[i]));
        }
      }
    }
    if (nullable[start_]) add(start_, {}, empty.at(start_));
  }

  /// Gaussian elimination: each nonterminal in turn leaves all bodies that are just it.
  void remove_unit_rules() {
    for (char32_t symbol = names_.size(); symbol-- > terminals_;) {
      std::map<Form, Weight>& own = rules_[symbol];
      if (const auto loop = own.extract(Form{symbol})) {
        const std::optional<Weight> star = loop.mapped().star();
        if (!star)
          throw GaveUp(fmt::format("a cycle of unit rules at {} has no sum", names_[symbol]));
        for (auto& entry : own) entry.second = *star * entry.second;
      }
      for (const char32_t head : std::exchange(unit_heads_[symbol], {})) {
        const auto unit = rules_[head].extract(Form{symbol});
        for (auto entry = own.begin(); unit && entry != own.end(); ++entry)
          add(head, entry->first, unit.mapped() * entry->second);
      }
    }
  }

  /// The rules that the start symbol reaches through bodies of which `admits` takes each symbol.
  [[nodiscard]] Grammar part_below(char32_t start, const auto& admits) const {
    Grammar grammar{.start = {0}, .semiring = std::string(semiring_.name())};
    std::map<char32_t, std::uint32_t> numbers;
    Form heads;
    const auto number_of = [&](char32_t symbol) {
      auto& names = symbol < terminals_ ? grammar.terminals : grammar.nonterminals;
      const auto [entry, added] = numbers.try_emplace(symbol, names.size());
      if (added) names.push_back(names_[symbol]);
      if (added && symbol >= terminals_) heads += symbol;
      return entry->second;
    };
    number_of(start);
    for (std::uint32_t head = 0; head < heads.size(); ++head) {
      if (!rules_.contains(heads[head])) continue;
      for (const auto& [body, weight] : rules_.at(heads[head])) {
        charge(32);
        if (!std::ranges::all_of(body, admits)) continue;
        Rule rule{head, {{}}, {}, weight == semiring_.one() ? "" : weight.write()};
        for (const char32_t symbol : body) {
          rule.components[0].push_back(
              symbol < terminals_ ? Token{.index = number_of(symbol)}
                                  : Token{static_cast<std::uint32_t>(rule.children.size()), 0});
          if (symbol >= terminals_) rule.children.push_back(number_of(symbol));
        }
        grammar.rules.push_back(std::move(rule));
      }
    }
    return grammar;
  }

  [[nodiscard]] Grammar useful_part(char32_t start) const {
    // A symbol derives a word if it derives ε once the terminals do.
    Cfg cfg = outline();
    for (char32_t terminal = 0; terminal < terminals_; ++terminal)
      cfg.productions.push_back({terminal});
    const std::vector<bool> productive = certificates::nullable_symbols(cfg);
    return part_below(start, [&](char32_t symbol) { return productive[symbol]; });
  }

  const AnySemiring& semiring_;
  const Limits& limits_;
  char32_t terminals_;
  std::vector<Symbol> names_;
  std::set<Symbol> taken_;
  std::map<std::string, std::size_t> counts_;
  char32_t start_ = 0;
  std::optional<char32_t> own_start_;
  std::map<char32_t, std::map<Form, Weight>> rules_;
  std::map<char32_t, std::set<char32_t>> unit_heads_;
  std::map<Form, char32_t> helpers_;
};

}  // namespace

Grammar chomsky_normal_form(const Model& model, const Chain& approx, const Limits& limits) {
  auto [coarse, chain] = in_closed_form(model, approx, limits);
  const auto* automaton = std::get_if<AutomatonDescription>(&coarse);
  const std::optional<Grammar> grammar = automaton != nullptr
                                             ? optimized::grammar_of(*automaton, chain, limits)
                                             : std::get<Grammar>(coarse);
  if (!grammar || !is_context_free(*grammar))
    throw InputError(
        "cnf needs a context-free grammar, a counter or a pushdown; --approx cf gives one");
  validate(*grammar);
  return within_limits(limits, [&] { return ChomskyBuilder(*grammar, limits).run(); });
}

}  // namespace stomata::analysis

#include <boost/dynamic_bitset.hpp>

#include "stomata/reference/all_words/proofs.hpp"

namespace stomata::certificates {
namespace {

/// With one more place, for the end of the word.
using Terminals = boost::dynamic_bitset<>;

/// The terminals with which the words of a form can begin.
class FirstTerminals {
 public:
  explicit FirstTerminals(const Cfg& cfg)
      : nullable_(nullable_symbols(cfg)),
        first_(cfg.symbols, Terminals(cfg.terminals + 1)),
        none_(cfg.terminals + 1) {
    for (char32_t terminal = 0; terminal < cfg.terminals; ++terminal)
      first_[terminal].set(terminal);
    for (bool changed = true; std::exchange(changed, false);) {
      for (const Cfg::Production& production : cfg.productions) {
        const Terminals own = of(production.body, none_);
        changed = changed || !own.is_subset_of(first_[production.head]);
        first_[production.head] |= own;
      }
    }
  }

  /// If one of `after` follows the form.
  [[nodiscard]] Terminals of(std::u32string_view form, const Terminals& after) const {
    Terminals all = none_;
    for (const char32_t symbol : form) {
      charge(4 + all.num_blocks());
      all |= first_[symbol];
      if (!nullable_[symbol]) return all;
    }
    return all | after;
  }

  /// If the word ends after the form.
  [[nodiscard]] Terminals of(std::u32string_view form) const {
    return of(form, Terminals(none_).set(none_.size() - 1));
  }

 private:
  std::vector<bool> nullable_;
  std::vector<Terminals> first_;
  Terminals none_;
};

/// If the states hold every item that a derivation needs, and never offer two actions, then a
/// derivation is the only way through them on its word.
void check_lr(const Cfg& given, const LrAutomaton& automaton) {
  if (automaton.states.size() < automaton.roots.size() ||
      std::ranges::any_of(automaton.roots, [&](char32_t root) { return root >= given.symbols; }))
    throw Rejected("a root has no state");
  const Cfg cfg = given.augmented(automaton.roots);
  const auto by_head = cfg.by_head();
  const FirstTerminals first(cfg);
  const Terminals none(cfg.terminals + 1);
  using Items = std::map<std::pair<Index, Index>, Terminals>;
  std::vector<Items> kernels;
  for (const LrAutomaton::State& state : automaton.states) {
    kernels.emplace_back();
    for (const auto& [production, dot, lookaheads] : state.kernel) {
      if (production >= cfg.productions.size() || dot > cfg.productions[production].body.size())
        throw Rejected("there is no such item");
      Terminals& own = kernels.back().try_emplace({production, dot}, none).first->second;
      for (const Index terminal : lookaheads) own.set(std::min<Index>(terminal, cfg.terminals));
    }
  }
  const auto require_item = [&](std::size_t state, std::pair<Index, Index> item,
                                const Terminals& lookaheads) {
    if (state >= kernels.size() || !kernels[state].contains(item) ||
        !lookaheads.is_subset_of(kernels[state].at(item)))
      throw Rejected("an LR state lacks an item");
  };
  for (Index i = 0; i < automaton.roots.size(); ++i)
    require_item(i, {given.productions.size() + i, 0}, first.of({}));
  for (std::size_t state = 0; state < kernels.size(); ++state) {
    Items items = kernels[state];
    std::vector<std::pair<Index, Index>> open;
    for (const auto& entry : items) open.push_back(entry.first);
    for (std::size_t i = 0; i < open.size(); ++i) {
      const std::u32string_view rest =
          std::u32string_view(cfg.productions[open[i].first].body).substr(open[i].second);
      if (rest.empty()) continue;
      const Terminals following = first.of(rest.substr(1), items.at(open[i]));
      for (const Index production : by_head[rest[0]]) {
        charge(8);
        const auto [entry, is_new] = items.try_emplace({production, 0}, none);
        if (is_new || !following.is_subset_of(entry->second)) open.push_back(entry->first);
        entry->second |= following;
      }
    }
    Terminals taken = none;
    const auto& moves = automaton.states[state].moves;
    for (const auto& move : moves) {
      if (move.first < cfg.terminals) taken.set(move.first);
    }
    for (const auto& [item, lookaheads] : items) {
      const Form& body = cfg.productions[item.first].body;
      if (item.second < body.size()) {
        const auto move = moves.find(body[item.second]);
        require_item(move == moves.end() ? SIZE_MAX : move->second, {item.first, item.second + 1},
                     lookaheads);
        continue;
      }
      if (taken.intersects(lookaheads)) throw Rejected("an LR state has a conflict");
      taken |= lookaheads;
    }
  }
}

/// A grammar of marked words. A symbol is wholly in a stretch, or passes from the one before to it.
class MarkedGrammar {
 public:
  struct Part {
    Form form;
    Index stretch = 0;
    bool enters =
        false;  ///< The form's word begins in the stretch before, and has a symbol in this.
  };

  /// Each choice is a sequence of parts.
  MarkedGrammar(const Cfg& cfg, Index stretches, const std::vector<std::vector<Part>>& choices)
      : cfg_(cfg) {
    for (Index t = 0; t < stretches * cfg.terminals; ++t)
      grammar.terminals.push_back(std::to_string(t));
    grammar.start = {variants_({{}, 0, false, true})};
    for (const std::vector<Part>& parts : choices) add(0, parts);
    const auto by_head = cfg.by_head();
    for (Index head = 1; head < variants_.size(); ++head) {
      const auto [form, stretch, enters, is_start] = variants_[head];
      if (form.size() == 1 && form[0] >= cfg.terminals) {
        for (const Index i : by_head[form[0]])
          add_form(head, cfg.productions[i].body, stretch, enters);
      } else {
        add_form(head, form, stretch, enters);
      }
    }
    while (grammar.nonterminals.size() < variants_.size())
      grammar.nonterminals.push_back("N" + std::to_string(grammar.nonterminals.size()));
  }

  Grammar grammar;

 private:
  void add_form(Index head, const Form& form, Index stretch, bool enters) {
    if (!enters) add(head, {{form, stretch}});
    for (std::size_t i = 0; enters && i < form.size(); ++i)
      add(head, {{form.substr(0, i), stretch - 1},
                 {{form[i]}, stretch, true},
                 {form.substr(i + 1), stretch}});
  }

  void add(Index head, const std::vector<Part>& parts) {
    Rule rule{head, {{}}};
    const auto append = [&](const Form& form, const Part& part) {
      charge(16);
      if (form.size() == 1 && form[0] < cfg_.terminals) {
        rule.components[0].push_back({Token::kTerminal, part.stretch * cfg_.terminals + form[0]});
        return;
      }
      rule.components[0].push_back({static_cast<Index>(rule.children.size()), 0});
      rule.children.push_back(variants_({form, part.stretch, part.enters, false}));
    };
    for (const Part& part : parts) {
      if (part.enters) append(part.form, part);
      for (std::size_t i = 0; !part.enters && i < part.form.size(); ++i)
        append({part.form[i]}, part);
    }
    grammar.rules.push_back(std::move(rule));
  }

  const Cfg& cfg_;
  Numbering<std::tuple<Form, Index, bool, bool>> variants_;  // The last is true of the start.
};

}  // namespace

std::vector<Overlap> overlaps_of(const Cfg& cfg, const Form& roots) {
  auto by_head = cfg.by_head();
  for (Form open = roots; !open.empty();) {
    const char32_t symbol = open.back();
    open.pop_back();
    for (const Index i : std::exchange(by_head[symbol], {})) open += cfg.productions[i].body;
  }
  const FirstTerminals first(cfg);
  const auto is_terminal = [&](char32_t symbol) { return symbol < cfg.terminals; };
  std::vector<Overlap> overlaps;
  for (const std::vector<Index>& productions : by_head) {
    for (const Index i : productions) {
      const Form& body = cfg.productions[i].body;
      for (const Index other : productions) {
        if (other > i && first.of(body).intersects(first.of(cfg.productions[other].body)))
          overlaps.push_back({i, other});
      }
      // The first place at which two derivations part lies after a nonterminal, and before another.
      for (Index cut = 1; cut < body.size(); ++cut) {
        if (!is_terminal(body[cut - 1]) &&
            !std::all_of(body.begin() + cut, body.end(), is_terminal))
          overlaps.push_back({i, kNoIndex, cut});
      }
    }
  }
  return overlaps;
}

std::vector<Grammar> sides_of(const Cfg& cfg, const Overlap& overlap) {
  const Form& body = cfg.productions[overlap.production].body;
  if (overlap.other != kNoIndex) {
    const auto of = [&](const Form& form) {
      return MarkedGrammar(cfg, 1, {{MarkedGrammar::Part{form}}}).grammar;
    };
    return {of(body), of(cfg.productions[overlap.other].body)};
  }
  // The middle stretch belongs to the part after the cut, or to the one before.
  const Form before = body.substr(0, overlap.cut);
  const Form after = body.substr(overlap.cut);
  return {
      MarkedGrammar(cfg, 3, {{{before, 0}, {after, 1}}, {{before, 0}, {after, 2, true}}}).grammar,
      MarkedGrammar(cfg, 3, {{{before, 1, true}, {after, 2}}}).grammar};
}

void check_unambiguous(const Cfg& cfg, const UnambiguityProof& proof) {
  check_lr(cfg, proof.deterministic);
  const std::vector<Overlap> overlaps = overlaps_of(cfg, proof.deterministic.roots);
  if (overlaps.size() != proof.overlaps.size()) throw Rejected("the proof is for other overlaps");
  for (std::size_t i = 0; i < overlaps.size(); ++i)
    check_disjoint(sides_of(cfg, overlaps[i]), proof.overlaps[i]);
}

void check_pairs_of_runs(const Subject& subject) {
  // `waiting`: the first run has left by ε, and the second has yet to read or end.
  enum Relation { same, waiting, apart };
  Nodes nodes(subject.automaton());
  Numbering<std::tuple<Index, Index, Relation>> pairs;
  pairs({0, 0, same});
  for (Index i = 0; i < pairs.size(); ++i) {
    const auto [p, q, relation] = pairs[i];
    if (relation != same && nodes.is_final(p) && nodes.is_final(q))
      throw Rejected("two runs read one word", true);
    for (const Nodes::Arc first : nodes.arcs(p)) {
      const std::optional<Symbol>& read = nodes.transition(first).read;
      if (!read) pairs({first.to, q, relation == same ? waiting : relation});
      for (const Nodes::Arc second : nodes.arcs(q)) {
        charge(4);
        if (nodes.transition(second).read != read || (!read && relation != same)) continue;
        pairs({first.to, second.to,
               relation == same && first.transition == second.transition ? same : apart});
      }
    }
    for (const Nodes::Arc second : nodes.arcs(q)) {
      if (relation == apart && !nodes.transition(second).read) pairs({p, second.to, apart});
    }
  }
}

}  // namespace stomata::certificates

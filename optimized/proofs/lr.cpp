#include "stomata/optimized/proofs/lr.hpp"

namespace stomata::optimized {

LrStates::LrStates(const Cfg& grammar, Form roots, bool canonical, Budget& budget)
    : cfg_(grammar.augmented(roots)),
      roots_(std::move(roots)),
      canonical_(canonical),
      by_head_(cfg_.by_head()) {
  find_first(budget);
  for (Id production = count(grammar.productions); production < cfg_.productions.size();
       ++production)
    state_for({{{production, 0}}, {Lookaheads(cfg_.terminals + 1).set(cfg_.terminals)}});
  // Going round the states, and not back to the first stale one, lets changes gather.
  for (Id state = 0; !stale_.empty();) {
    const auto next = stale_.lower_bound(state);
    state = stale_.extract(next == stale_.end() ? stale_.begin() : next).value();
    expand(state++, budget);
  }
}

void LrStates::find_first(Budget& budget) {
  first_.assign(cfg_.symbols, Lookaheads(cfg_.terminals + 1));
  nullable_.assign(cfg_.symbols, false);
  for (char32_t terminal = 0; terminal < cfg_.terminals; ++terminal) first_[terminal].set(terminal);
  for (bool changed = true; std::exchange(changed, false);) {
    budget.spend(cfg_.productions.size() * (2 + cfg_.terminals / 256));
    for (auto production = cfg_.productions.rbegin(); production != cfg_.productions.rend();
         ++production) {
      bool all_nullable = true;
      for (std::size_t i = 0; all_nullable && i < production->body.size(); ++i) {
        const char32_t symbol = production->body[i];
        changed = changed || !first_[symbol].is_subset_of(first_[production->head]);
        first_[production->head] |= first_[symbol];
        all_nullable = nullable_[symbol];
      }
      changed = changed || (all_nullable && !nullable_[production->head]);
      if (all_nullable) nullable_[production->head] = true;
    }
  }
}

LrStates::Lookaheads LrStates::first_after(Item item, const Lookaheads& following) const {
  Lookaheads all(following.size());
  for (const char32_t symbol :
       std::u32string_view(cfg_.productions[item.first].body).substr(item.second + 1)) {
    all |= first_[symbol];
    if (!nullable_[symbol]) return all;
  }
  return all |= following;
}

std::map<char32_t, LrStates::Lookaheads> LrStates::predictions(Id state, Budget& budget) const {
  std::map<char32_t, Lookaheads> predicted;
  std::set<char32_t> open;
  const auto predict = [&](Item item, const Lookaheads& following) {
    const Form& body = cfg_.productions[item.first].body;
    if (item.second == body.size() || body[item.second] < cfg_.terminals) return;
    budget.spend(4 + following.num_blocks());
    const Lookaheads more = first_after(item, following);
    const auto [entry, added] = predicted.try_emplace(body[item.second], more);
    if (added || !more.is_subset_of(entry->second)) open.insert(entry->first);
    entry->second |= more;
  };
  for (std::size_t i = 0; i < states_[state].kernel.size(); ++i)
    predict(states_[state].kernel[i], states_[state].lookaheads[i]);
  while (!open.empty()) {
    const char32_t head = open.extract(open.begin()).value();
    for (const Id production : by_head_[head]) predict({production, 0}, predicted.at(head));
  }
  return predicted;
}

void LrStates::expand(Id state, Budget& budget) {
  std::map<char32_t, std::map<Item, Lookaheads>> successors;
  std::vector<Reduction> reductions;
  const auto advance = [&](Item item, const Lookaheads& lookaheads) {
    budget.spend(12 + lookaheads.num_blocks());
    const Form& body = cfg_.productions[item.first].body;
    if (item.second == body.size()) {
      reductions.push_back({item.first, lookaheads});
    } else {
      successors[body[item.second]].emplace(Item(item.first, item.second + 1), lookaheads);
    }
  };
  for (std::size_t i = 0; i < states_[state].kernel.size(); ++i)
    advance(states_[state].kernel[i], states_[state].lookaheads[i]);
  for (const auto& [head, lookaheads] : predictions(state, budget)) {
    for (const Id production : by_head_[head]) advance({production, 0}, lookaheads);
  }
  std::vector<std::pair<char32_t, Id>> moves;
  for (auto& [symbol, items] : successors) {
    State next;
    for (auto& [item, lookaheads] : items) {
      next.kernel.push_back(item);
      next.lookaheads.push_back(std::move(lookaheads));
    }
    moves.emplace_back(symbol, state_for(std::move(next)));
  }
  states_[state].moves = std::move(moves);
  states_[state].reductions = std::move(reductions);
}

Id LrStates::state_for(State wanted) {
  const auto [entry, added] = numbers_.try_emplace(
      {wanted.kernel, canonical_ ? wanted.lookaheads : std::vector<Lookaheads>{}}, count(states_));
  if (added) {
    states_.push_back(std::move(wanted));
    return *stale_.insert(entry->second).first;
  }
  for (std::size_t i = 0; i < wanted.lookaheads.size(); ++i) {
    Lookaheads& known = states_[entry->second].lookaheads[i];
    if (!wanted.lookaheads[i].is_subset_of(known)) stale_.insert(entry->second);
    known |= wanted.lookaheads[i];
  }
  return entry->second;
}

Id LrStates::after(Id state, char32_t symbol) const {
  const auto& moves = states_[state].moves;
  const auto move = std::ranges::lower_bound(moves, std::pair(symbol, Id{0}));
  return move != moves.end() && move->first == symbol ? move->second : kNone;
}

std::vector<LrStates::Reduction> LrStates::conflicts(Id state) const {
  Lookaheads once(cfg_.terminals + 1);
  Lookaheads twice = once;
  for (const auto& move : states_[state].moves) {
    if (move.first < cfg_.terminals) once.set(move.first);
  }
  for (const Reduction& reduction : states_[state].reductions) {
    twice |= once & reduction.lookaheads;
    once |= reduction.lookaheads;
  }
  std::vector<Reduction> found;
  for (const auto& [production, lookaheads] : states_[state].reductions) {
    if (lookaheads.intersects(twice)) found.push_back({production, lookaheads & twice});
  }
  return found;
}

bool LrStates::has_conflict(bool with_shift_only) const {
  for (Id state = 0; state < states_.size(); ++state) {
    for (const Reduction& conflict : conflicts(state)) {
      const auto is_rival = [&](const auto& move) {
        return move.first < cfg_.terminals && conflict.lookaheads[move.first];
      };
      if (!with_shift_only || std::ranges::any_of(states_[state].moves, is_rival)) return true;
    }
  }
  return false;
}

LrAutomaton LrStates::as_proof() const {
  LrAutomaton automaton{roots_};
  for (const State& state : states_) {
    LrAutomaton::State& written = automaton.states.emplace_back();
    written.moves = {state.moves.begin(), state.moves.end()};
    for (std::size_t i = 0; i < state.kernel.size(); ++i) {
      auto& terminals =
          written.kernel
              .emplace_back(LrAutomaton::Item{state.kernel[i].first, state.kernel[i].second, {}})
              .lookaheads;
      const Lookaheads& own = state.lookaheads[i];
      for (std::size_t t = own.find_first(); t != Lookaheads::npos; t = own.find_next(t))
        terminals.push_back(static_cast<Id>(t));
    }
  }
  return automaton;
}

}  // namespace stomata::optimized

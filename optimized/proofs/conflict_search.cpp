#include "stomata/optimized/proofs/conflict_search.hpp"

#include "stomata/optimized/normal_form/support_grammar.hpp"

namespace stomata::optimized {

ConflictSearch::ConflictSearch(const LrStates& lr, Budget& budget)
    : lr_(lr),
      cfg_(lr.cfg()),
      shortest_(cfg_, budget),
      predecessors_(lr.states().size(),
                    [&](auto add) {
                      for (Id state = 0; state < lr.states().size(); ++state) {
                        for (const auto& move : lr.states()[state].moves) add(move.second, state);
                      }
                    }),
      prefixes_(lr.states().size()),
      expected_(lr.states().size()) {
  std::vector<bool> reached(prefixes_.size());
  for (std::set<std::tuple<std::size_t, Id, Form>> open{{0, 0, {}}}; !open.empty();) {
    const auto [length, state, prefix] = std::move(open.extract(open.begin()).value());
    if (reached[state]) continue;
    reached[state] = true;
    prefixes_[state] = prefix;
    for (const auto& [symbol, next] : lr.states()[state].moves) {
      budget.spend(4);
      if (!reached[next])
        open.emplace(joint_length(length, shortest_.length({&symbol, 1})), next, prefix + symbol);
    }
  }
  lookaheads_(LrStates::Lookaheads(cfg_.terminals + 1).set());
  for (Id state = 0; state < expected_.size(); ++state) {
    for (const auto& [production, dot] : lr.states()[state].kernel)
      expected_[state] += cfg_.productions[production].body.substr(dot, 1);
    for (const auto& [production, lookaheads] : lr.conflicts(state))
      reduce({{}, {}, kNone, 0, production, 0}, 0, production, {state}, lookaheads, budget);
  }
}

Id ConflictSearch::top(Id bottom, const Form& stack) const {
  for (const char32_t symbol : stack) bottom = lr_.after(bottom, symbol);
  return bottom;
}

void ConflictSearch::offer(Pair pair, Budget& budget) {
  budget.spend(24);
  if (!seen_.emplace(pair.stacks[0], pair.stacks[1], pair.bottoms, pair.lookaheads, pair.forbidden)
           .second)
    return;
  const bool done = pair.stacks[0] == pair.stacks[1];
  agenda_.emplace(pair.cost + (done ? 0 : pair.stacks[0].size() + pair.stacks[1].size()),
                  count(pairs_));
  pairs_.push_back(std::move(pair));
}

void ConflictSearch::reduce(Pair pair, std::size_t side, Id production, std::vector<Id> bottoms,
                            const LrStates::Lookaheads& allowed, Budget& budget) {
  if (production + 1 == cfg_.productions.size()) return;  // It accepts.
  const auto& [head, body, rule] = cfg_.productions[production];
  const Form missing =
      body.substr(0, body.size() - std::min(body.size(), pair.stacks.at(side).size()));
  for (std::size_t i = 0; i < missing.size(); ++i) {
    for (const Id state : std::exchange(bottoms, {}))
      bottoms.insert(bottoms.end(), predecessors_[state].begin(), predecessors_[state].end());
    budget.spend(bottoms.size());
    std::ranges::sort(bottoms);
    bottoms.erase(std::unique(bottoms.begin(), bottoms.end()), bottoms.end());
  }
  for (Form* form : {pair.stacks.data(), &pair.stacks[1], &pair.frontier}) form->insert(0, missing);
  Form& stack = pair.stacks.at(side);
  stack.replace(stack.size() - body.size(), body.size(), 1, head);
  pair.bottoms = bottoms_(bottoms);
  pair.lookaheads = lookaheads_(allowed);
  pair.cost += missing.size();
  if (side == 1) pair.forbidden = kNone;
  offer(std::move(pair), budget);
}

void ConflictSearch::add_reductions(const Pair& pair, std::size_t side, Budget& budget) {
  const LrStates::Lookaheads allowed = lookaheads_[pair.lookaheads];
  std::map<Id, std::pair<std::vector<Id>, LrStates::Lookaheads>> possible;
  for (const Id bottom : bottoms_[pair.bottoms]) {
    budget.spend(2 + pair.stacks.at(side).size());
    for (const auto& [production, lookaheads] :
         lr_.states()[top(bottom, pair.stacks.at(side))].reductions) {
      if (!lookaheads.intersects(allowed) || (side == 1 && production == pair.forbidden)) continue;
      auto& [bottoms, all] =
          possible.try_emplace(production, std::vector<Id>{}, lookaheads).first->second;
      bottoms.push_back(bottom);
      all |= lookaheads;
    }
  }
  for (auto& [production, where] : possible)
    reduce(pair, side, production, std::move(where.first), where.second & allowed, budget);
}

void ConflictSearch::add_shifts(const Pair& pair, Budget& budget) {
  // A symbol that no kernel expects starts a new phrase on both sides, which seldom helps.
  constexpr std::array<std::size_t, 3> kCosts{5, 2, 1};
  std::map<std::pair<Id, Id>, std::vector<Id>> tops;
  for (const Id bottom : bottoms_[pair.bottoms])
    tops[{top(bottom, pair.stacks[0]), top(bottom, pair.stacks[1])}].push_back(bottom);
  std::map<char32_t, std::pair<std::vector<Id>, std::size_t>> possible;
  for (const auto& [both, some] : tops) {
    const auto& moves = lr_.states()[both.first].moves;
    budget.spend(8 * some.size() + 2 * moves.size());
    for (const auto& move : moves) {
      const char32_t symbol = move.first;
      if (lr_.after(both.second, symbol) == kNone ||
          !lr_.first(symbol).intersects(lookaheads_[pair.lookaheads]))
        continue;
      auto& [bottoms, kernels] = possible[symbol];
      bottoms.insert(bottoms.end(), some.begin(), some.end());
      const auto expects = [&](Id state) -> std::size_t {
        return expected_[state].find(symbol) == Form::npos ? 0 : 1;
      };
      kernels = std::max(kernels, expects(both.first) + expects(both.second));
    }
  }
  for (auto& [symbol, where] : possible) {
    std::ranges::sort(where.first);
    offer({{pair.stacks[0] + symbol, pair.stacks[1] + symbol},
           pair.frontier + symbol,
           bottoms_(where.first),
           0,
           kNone,
           pair.cost + kCosts.at(where.second)},
          budget);
  }
}

std::optional<Form> ConflictSearch::next(Budget& budget) {
  while (!agenda_.empty()) {
    const Pair pair = std::move(pairs_[agenda_.top().second]);
    agenda_.pop();
    if (pair.stacks[0] == pair.stacks[1]) {
      const Id bottom = std::ranges::min(
          bottoms_[pair.bottoms], {}, [&](Id state) { return shortest_.length(prefixes_[state]); });
      return sentence(bottom, pair.stacks[0], pair.frontier, budget);
    }
    add_reductions(pair, 0, budget);
    add_reductions(pair, 1, budget);
    add_shifts(pair, budget);
  }
  return std::nullopt;
}

Form ConflictSearch::sentence_around(char32_t nonterminal, const Form& word, Budget& budget) const {
  std::optional<Form> best;
  for (Id state = 0; state < prefixes_.size(); ++state) {
    if (lr_.after(state, nonterminal) == kNone) continue;
    Form found = sentence(state, {nonterminal}, word, budget);
    if (!best || found.size() < best->size()) best = std::move(found);
  }
  return best.value();
}

// The stack is emptied by the items of its top state, in the way that reads least.
Form ConflictSearch::sentence(Id bottom, const Form& stack, const Form& frontier,
                              Budget& budget) const {
  std::vector<Id> states{0};
  for (const char32_t symbol : prefixes_[bottom] + stack)
    states.push_back(lr_.after(states.back(), symbol));
  std::set<std::pair<std::size_t, Id>> done;
  using Ending = std::tuple<std::size_t, std::size_t, Id, Form>;  // Length, height, top, symbols.
  for (std::set<Ending> open{{0, states.size() - 1, states.back(), {}}};;) {
    const auto [length, height, state, suffix] = std::move(open.extract(open.begin()).value());
    if (!done.emplace(height, state).second) continue;
    for (const auto& [production, dot] : lr_.states()[state].kernel) {
      budget.spend(16);
      if (production + 1 == cfg_.productions.size())
        return shortest_.word(Form(prefixes_[bottom]).append(frontier).append(suffix), budget);
      const Form rest = cfg_.productions[production].body.substr(dot);
      open.emplace(joint_length(length, shortest_.length(rest)), height - dot + 1,
                   lr_.after(states[height - dot], cfg_.productions[production].head),
                   suffix + rest);
    }
  }
}

}  // namespace stomata::optimized

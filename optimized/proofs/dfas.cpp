#include "stomata/optimized/proofs/dfas.hpp"

#include <deque>

#include "stomata/optimized/decisions/trail.hpp"

namespace stomata::optimized {

Listing listing_of(const Nfa& dfa, const std::vector<Symbol>& alphabet) {
  Listing listing{std::vector<std::vector<FiniteAutomaton::Arc>>(dfa.final.size()), dfa.final};
  for (const Nfa::Transition& t : dfa.transitions) {
    const Id read =
        t.read ? static_cast<Id>(std::ranges::lower_bound(alphabet, *t.read) - alphabet.begin())
               : kNone;
    listing.arcs[t.from].push_back({read, kNone, t.to});
  }
  for (auto& arcs : listing.arcs) std::ranges::stable_sort(arcs, {}, &FiniteAutomaton::Arc::read);
  return listing;
}

Nfa nfa_of(const Listing& listing, const std::vector<Symbol>& alphabet) {
  Nfa nfa{listing.final};
  for (Id state = 0; state < listing.arcs.size(); ++state) {
    for (const FiniteAutomaton::Arc& arc : listing.arcs[state])
      nfa.transitions.push_back({state, alphabet[arc.read], arc.to});
  }
  return nfa;
}

Listing intersection(const Listing& a, const Listing& b, Budget& budget) {
  Interner<std::pair<Id, Id>> pairs;
  Listing both;
  for (pairs({0, 0}); both.arcs.size() < pairs.size();) {
    const auto [p, q] = std::pair(pairs[count(both.arcs)]);
    both.final.push_back(a.final[p] && b.final[q]);
    auto& arcs = both.arcs.emplace_back();
    budget.spend(8 + 2 * a.arcs[p].size());
    for (const FiniteAutomaton::Arc& first : a.arcs[p]) {
      for (const auto& second :
           with_key(std::span(b.arcs[q]), first.read, &FiniteAutomaton::Arc::read))
        arcs.push_back({first.read, kNone, pairs({first.to, second.to})});
    }
  }
  drop_dead_ends(both);
  return merged(both, budget);
}

Listing complement(const Listing& listing, Id terminals, Budget& budget) {
  Interner<std::vector<Id>> sets;
  const auto state_for = [&](const std::set<Id>& entries) {
    std::set<Id> closure = entries;
    for (std::vector<Id> open(entries.begin(), entries.end()); !open.empty();) {
      const auto& arcs = listing.arcs[open.back()];
      open.pop_back();
      budget.spend(4 + arcs.size() / 2);
      for (const FiniteAutomaton::Arc& arc : arcs) {
        if (arc.read == kNone && closure.insert(arc.to).second) open.push_back(arc.to);
      }
    }
    return sets({closure.begin(), closure.end()});
  };
  Listing others;
  for (state_for({0}); others.arcs.size() < sets.size();) {
    std::vector<std::set<Id>> next(terminals);
    others.final.push_back(true);
    for (const Id state : sets[count(others.arcs)]) {
      if (listing.final[state]) others.final.back() = false;
      for (const FiniteAutomaton::Arc& arc : listing.arcs[state]) {
        if (arc.read != kNone) next[arc.read].insert(arc.to);
      }
    }
    auto& arcs = others.arcs.emplace_back();
    budget.spend(std::size_t{4} * terminals);
    for (Id terminal = 0; terminal < terminals; ++terminal)
      arcs.push_back({terminal, kNone, state_for(next[terminal])});
  }
  drop_dead_ends(others);
  return merged(others, budget);
}

std::optional<Letters> shortest_word(const Listing& dfa) {
  Interner<Id> states;
  Trail trail;
  states(0);
  for (Id i = 0; i < states.size(); ++i) {
    const Id state = states[i];
    if (dfa.final[state]) return trail.word_of(i);
    for (const FiniteAutomaton::Arc& arc : dfa.arcs[state]) {
      if (states.find(arc.to) != kNone) continue;
      states(arc.to);
      trail.extend(i, arc.read);
    }
  }
  return std::nullopt;
}

std::optional<Word> shortest_ambiguous_word(const Nfa& nfa, Budget& budget) {
  std::set<Symbol> symbols;
  for (const Nfa::Transition& t : nfa.transitions) {
    if (t.read) symbols.insert(*t.read);
  }
  const std::vector<Symbol> alphabet(symbols.begin(), symbols.end());
  Listing listing = listing_of(nfa, alphabet);
  drop_dead_ends(listing);
  // `held`: the first path has left the second by ε, so that one must read or end next.
  enum Phase : Id { joint, held, parted };
  struct Pair {
    Id first;
    Id second;
    Phase phase;
    Id before;
    Id read;
  };
  std::vector<Pair> taken;
  HashSet<std::tuple<Id, Id, Id>> seen{{kNone, kNone, kNone}};
  for (std::deque<Pair> open{{0, 0, joint, kNone, kNone}}; !open.empty();) {
    const Pair pair = open.front();
    open.pop_front();
    if (!seen.insert({pair.first, pair.second, pair.phase}).second) continue;
    taken.push_back(pair);
    if (pair.phase != joint && listing.final[pair.first] && listing.final[pair.second]) {
      Word word;
      for (Id i = count(taken) - 1; i != kNone; i = taken[i].before) {
        if (taken[i].read != kNone) word.push_back(alphabet[taken[i].read]);
      }
      return Word(word.rbegin(), word.rend());
    }
    const auto add = [&](Id first, Id second, Phase phase, Id read) {
      budget.spend(8);
      if (seen.contains({first, second, phase})) return;
      open.insert(read == kNone ? open.begin() : open.end(),
                  {first, second, phase, count(taken) - 1, read});
    };
    const auto reading = [&](Id read) {
      return with_key(std::span<const FiniteAutomaton::Arc>(listing.arcs[pair.second]), read,
                      &FiniteAutomaton::Arc::read);
    };
    for (const FiniteAutomaton::Arc& arc : listing.arcs[pair.first]) {
      if (arc.read == kNone)
        add(arc.to, pair.second, pair.phase == joint ? held : pair.phase, kNone);
      if (arc.read == kNone && pair.phase != joint) continue;
      for (const auto& other : reading(arc.read))
        add(arc.to, other.to, pair.phase == joint && &other == &arc ? joint : parted, arc.read);
    }
    for (const auto& other : reading(kNone)) {
      if (pair.phase == parted) add(pair.first, other.to, parted, kNone);
    }
  }
  return std::nullopt;
}

}  // namespace stomata::optimized

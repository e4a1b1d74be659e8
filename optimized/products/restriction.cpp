#include "stomata/optimized/products/restriction.hpp"

#include "stomata/optimized/forest/forest.hpp"

namespace stomata::optimized {
namespace {

/// Keeps the initial state, and those from which a final one can be reached.
Restriction without_dead_ends(Restriction whole) {
  Listing& listing = whole.listing;
  drop_dead_ends(listing);
  Interner<Id> numbers;
  Restriction kept;
  for (numbers(0); kept.positions.size() < numbers.size();) {
    const Id state = numbers[count(kept.positions)];
    kept.positions.push_back(whole.positions[state]);
    kept.listing.final.push_back(listing.final[state]);
    auto& arcs = kept.listing.arcs.emplace_back();
    for (const FiniteAutomaton::Arc& arc : listing.arcs[state])
      arcs.push_back({arc.read, arc.label, numbers(arc.to)});
  }
  return kept;
}

}  // namespace

Restriction restriction(const Nfa& nfa, const WordSet& words, const Interner<Symbol>& alphabet,
                        const AnySemiring& semiring, Id first_label, Budget& budget) {
  std::vector<std::pair<Id, FiniteAutomaton::Arc>> usable;
  for (Id i = 0; i < nfa.transitions.size(); ++i) {
    const Nfa::Transition& t = nfa.transitions[i];
    const Id read = t.read ? alphabet.find(*t.read) : kNone;
    if ((t.read && read == kNone) ||
        (!t.weight.empty() && semiring.read(t.weight) == semiring.zero()))
      continue;
    usable.push_back({t.from, {read, first_label + i, t.to}});
  }
  const Groups<FiniteAutomaton::Arc> leaving(nfa.final.size(), usable);
  const Id length = count(words.word);
  const Id last = length + (words.kind == WordSet::Kind::proper_prefix ? 1 : 0);
  Interner<std::pair<Id, Id>> pairs;
  Restriction whole;
  for (pairs({0, 0}); whole.positions.size() < pairs.size();) {
    const auto [state, position] = std::pair(pairs[count(whole.positions)]);
    whole.positions.push_back(position);
    whole.listing.final.push_back(nfa.final[state] && position == last);
    auto& arcs = whole.listing.arcs.emplace_back();
    const Id wanted = position < length ? alphabet.find(words.word[position]) : kNone;
    const bool any = position >= length && words.kind != WordSet::Kind::word;
    budget.spend(8 + leaving[state].size());
    for (const auto& [read, label, to] : leaving[state]) {
      if (read == kNone) {
        arcs.push_back({read, label, pairs({to, position})});
      } else if (any || read == wanted) {
        arcs.push_back({read, label, pairs({to, std::min(position + 1, last)})});
      }
    }
  }
  return without_dead_ends(std::move(whole));
}

std::vector<Id> parts_of(const Listing& listing, Budget& budget) {
  std::vector<Edge> edges;
  for (Id state = 0; state < listing.arcs.size(); ++state) {
    for (const FiniteAutomaton::Arc& arc : listing.arcs[state]) edges.push_back({state, arc.to});
  }
  return parts_of(count(listing.arcs), edges, budget);
}

}  // namespace stomata::optimized

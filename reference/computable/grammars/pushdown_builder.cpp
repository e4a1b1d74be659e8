#include "stomata/reference/computable/grammars/pushdown_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

namespace stomata::reference {

PushdownBuilder::PushdownBuilder(const Grammar& of, const Limits& limits)
    : grammar(of),
      rules_for(of.nonterminals.size()),
      budget_(limits),
      automaton_{{"pushdown"}, of.semiring, {"start"}, {"end"}} {
  for (const Rule& rule : grammar.rules) {
    std::vector<Index>& body = bodies.emplace_back();
    for (const Token& x : rule.components[0]) {
      body.push_back(x.is_terminal() ? grammar.nonterminals.size() + x.index
                                     : rule.children[x.child]);
    }
  }
  std::set<Index> productive;
  const auto derives = [&](const Rule& rule) {
    budget_.spend();
    return std::ranges::all_of(rule.children, [&](Index x) { return productive.contains(x); });
  };
  for (std::size_t known = SIZE_MAX;
       std::exchange(known, productive.size()) != productive.size();) {
    for (const Rule& rule : grammar.rules) {
      if (derives(rule)) productive.insert(rule.head);
    }
  }
  for (Index r = 0; r < bodies.size(); ++r) {
    if (derives(grammar.rules[r])) rules_for[head(r)].push_back(r);
  }
}

State PushdownBuilder::state(const State& name, std::function<void(const State&)> define) {
  if (known_.insert(name).second) waiting_.emplace_back(name, std::move(define));
  return name;
}

void PushdownBuilder::add(TransitionDescription transition) {
  budget_.spend(64);
  for (const Symbol& symbol : transition.instruction.action.arguments) {
    if (symbols_.insert(symbol).second) automaton_.storage.symbols.push_back(symbol);
  }
  std::vector<TransitionDescription>& all = automaton_.transitions;
  if (all.size() == all.capacity() && all.size() > 1 << 16)
    budget_.reserve(all.size() * sizeof transition);
  all.push_back(std::move(transition));
}

void PushdownBuilder::add(const State& from, const State& to, Operation action,
                          std::optional<Index> rule) {
  if (rule) rule_of[automaton_.transitions.size()] = *rule;
  add({from, {}, {"any"}, {std::move(action)}, to, rule ? grammar.rules[*rule].weight : ""});
}

AutomatonDescription PushdownBuilder::finish() {
  for (; !waiting_.empty(); waiting_.pop_front()) waiting_.front().second(waiting_.front().first);
  if (symbols_.empty()) automaton_.storage.symbols = {"end"};
  return std::move(automaton_);
}

std::set<Index> PushdownBuilder::closure(std::set<Index> from,
                                         const std::function<std::vector<Index>(Index)>& next) {
  for (std::vector<Index> open(from.begin(), from.end()); !open.empty();) {
    const Index x = open.back();
    open.pop_back();
    for (const Index y : next(x)) {
      budget_.spend(4);
      if (from.insert(y).second) open.push_back(y);
    }
  }
  return from;
}

void build_rtn(PushdownBuilder& b) {
  const auto place = [](Index r, std::size_t j) { return fmt::format("r{}.{}", r + 1, j); };
  const auto call = [&](const State& from, Index x, const State& to, const Symbol& address) {
    b.add(from, fmt::format("n{}", x + 1), {"push", {address}});
    b.add(fmt::format("n{}-", x + 1), to, {"pop", {address}});
  };
  for (const Index x : b.grammar.start) call("start", x, "end", fmt::format("end{}", x + 1));
  for (Index x = 0; x < b.rules_for.size(); ++x) {
    for (const Index r : b.rules_for[x]) {
      const std::vector<Index>& body = b.bodies[r];
      b.add(fmt::format("n{}", x + 1), place(r, 0), {"stay"}, r);
      for (std::size_t j = 0; j < body.size(); ++j) {
        if (b.is_terminal(body[j])) {
          b.add({.from = place(r, j), .read = b.terminal(body[j]), .to = place(r, j + 1)});
        } else {
          call(place(r, j), body[j], place(r, j + 1), place(r, j + 1));
        }
      }
      b.add(place(r, body.size()), fmt::format("n{}-", x + 1));
    }
  }
}

namespace {

/// The sets of LR(0) items that can be reached. Set 0 has the start symbols' rules.
struct ItemSets {
  using Kernel = std::set<std::pair<Index, std::size_t>>;  ///< Rules, and how far they have come.

  explicit ItemSets(PushdownBuilder& b) {
    std::map<Kernel, std::size_t> numbers;
    for (std::vector<Kernel> kernels(1); next.size() < kernels.size();) {
      const std::size_t set = next.size();
      Kernel items = kernels[set];
      std::set<Index> wanted;
      if (set == 0) wanted.insert(b.grammar.start.begin(), b.grammar.start.end());
      for (const auto& [r, j] : items) {
        if (j < b.bodies[r].size() && !b.is_terminal(b.bodies[r][j])) wanted.insert(b.bodies[r][j]);
      }
      b.closure(wanted, [&](Index x) {
        std::vector<Index> firsts;
        for (const Index r : b.rules_for[x]) {
          items.emplace(r, 0);
          if (!b.bodies[r].empty() && !b.is_terminal(b.bodies[r][0]))
            firsts.push_back(b.bodies[r][0]);
        }
        return firsts;
      });
      std::map<Index, Kernel> moved;
      complete.emplace_back();
      for (const auto& [r, j] : items) {
        if (j == b.bodies[r].size()) complete[set].push_back(r);
        if (j < b.bodies[r].size()) moved[b.bodies[r][j]].emplace(r, j + 1);
      }
      next.emplace_back();
      for (const auto& [x, kernel] : moved) {
        const auto [target, is_new] = numbers.emplace(kernel, kernels.size());
        if (is_new) kernels.push_back(kernel);
        next[set][x] = target->second;
        before[target->second].push_back(set);
      }
    }
  }

  std::vector<std::map<Index, std::size_t>> next;
  std::map<std::size_t, std::vector<std::size_t>> before;
  std::vector<std::vector<Index>> complete;
};

std::string set_name(std::size_t set) { return "I" + std::to_string(set); }

/// The state in which that set is on top, and `left` more are to be popped to reduce to x.
State reducing(PushdownBuilder& b, const std::shared_ptr<ItemSets>& sets, std::size_t set, Index x,
               std::size_t left) {
  const Symbol top = set_name(set);
  return b.state(fmt::format("{}.n{}.{}", top, x + 1, left), [=, &b](const State& q) {
    if (left > 0) {
      for (const std::size_t below : sets->before[set])
        b.add(q, reducing(b, sets, below, x, left - 1), {"pop", {top}});
      return;
    }
    if (const auto target = sets->next[set].find(x); target != sets->next[set].end()) {
      const Symbol pushed = set_name(target->second);
      b.add({q, {}, {"top", {top}}, {{"push", {pushed}}}, pushed});
    }
    if (set == 0 && std::ranges::count(b.grammar.start, x) > 0) b.add(q, "end", {"pop", {top}});
  });
}

}  // namespace

void build_lr0(PushdownBuilder& b) {
  const auto sets = std::make_shared<ItemSets>(b);
  b.add("start", set_name(0), {"push", {set_name(0)}});
  for (std::size_t set = 0; set < sets->next.size(); ++set) {
    for (const auto& [x, target] : sets->next[set]) {
      if (!b.is_terminal(x)) continue;
      b.add({set_name(set),
             b.terminal(x),
             {"any"},
             {{"push", {set_name(target)}}},
             set_name(target)});
    }
    // Two equal rules must stay two transitions, so each has a state of its own.
    for (const Index r : sets->complete[set]) {
      const State chosen = fmt::format("{}.r{}", set_name(set), r + 1);
      b.add(set_name(set), chosen, {"stay"}, r);
      b.add(chosen, reducing(b, sets, set, b.head(r), b.bodies[r].size()));
    }
  }
}

}  // namespace stomata::reference

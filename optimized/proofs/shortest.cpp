#include "stomata/optimized/proofs/shortest.hpp"

#include <queue>

#include "stomata/optimized/normal_form/support_grammar.hpp"

namespace stomata::optimized {

ShortestWords::ShortestWords(const Cfg& cfg, Budget& budget)
    : cfg_(cfg),
      lengths_(cfg.symbols, joint_length(SIZE_MAX, 0)),
      productions_(cfg.symbols, kNone) {
  std::fill_n(lengths_.begin(), cfg.terminals, 1);
  std::vector<std::vector<Id>> users(cfg.symbols);
  std::vector<Id> missing(cfg.productions.size());
  std::priority_queue<std::pair<std::size_t, Id>, std::vector<std::pair<std::size_t, Id>>,
                      std::greater<>>
      agenda;
  for (Id i = 0; i < cfg.productions.size(); ++i) {
    for (const char32_t symbol : cfg.productions[i].body) {
      if (symbol < cfg.terminals) continue;
      users[symbol].push_back(i);
      ++missing[i];
    }
    if (missing[i] == 0) agenda.emplace(length(cfg.productions[i].body), i);
  }
  while (!agenda.empty()) {
    const auto [own, i] = agenda.top();
    agenda.pop();
    budget.spend(8);
    const char32_t head = cfg.productions[i].head;
    if (productions_[head] != kNone) continue;
    productions_[head] = i;
    lengths_[head] = own;
    for (const Id user : users[head]) {
      if (--missing[user] == 0) agenda.emplace(length(cfg.productions[user].body), user);
    }
  }
}

std::size_t ShortestWords::length(std::u32string_view form) const {
  std::size_t sum = 0;
  for (const char32_t symbol : form) sum = joint_length(sum, lengths_[symbol]);
  return sum;
}

Form ShortestWords::word(std::u32string_view form, Budget& budget) const {
  Form terminals;
  for (Form open(form.rbegin(), form.rend()); !open.empty(); budget.spend(2)) {
    const char32_t symbol = open.back();
    open.pop_back();
    if (symbol < cfg_.terminals) {
      terminals += symbol;
    } else if (lengths_[symbol] > 0) {
      const Form& body = cfg_.productions[productions_[symbol]].body;
      open.append(body.rbegin(), body.rend());
    }
  }
  return terminals;
}

}  // namespace stomata::optimized

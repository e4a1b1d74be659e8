#include "stomata/optimized/proofs/form_parser.hpp"

namespace stomata::optimized {

void Reductions::add(const Form& body, const Reduction& reduction) {
  Id node = 0;
  for (const char32_t symbol : body) {
    node = children_.try_emplace(pair_key(node, symbol), count(ends_)).first->second;
    if (node == ends_.size()) ends_.emplace_back();
  }
  ends_[node].push_back(reduction);
}

FormChart::FormChart(const Reductions& reductions, const Form& form, const Price& price,
                     Budget& budget)
    : length_(form.size()) {
  budget.spend(16 + length_ * length_);
  budget.afford(length_ * length_ * sizeof(Cell) / 256);
  cells_.resize(length_ * length_);
  for (Id to = 1; to <= length_; ++to) {
    cells_[(to - 1) * length_ + to - 1].symbols[form[to - 1]] = {};
    for (Id from = to; from-- > 0;) fill(from, to, reductions, price, budget);
  }
}

void FormChart::fill(Id from, Id to, const Reductions& reductions, const Price& price,
                     Budget& budget) {
  Cell& own = cells_[from * length_ + to - 1];
  const auto improves = [](auto& entries, auto key, const Entry& entry) {
    const auto [known, added] = entries.try_emplace(key, entry);
    if (!added && known->second.cost <= entry.cost) return false;
    known->second = entry;
    return true;
  };
  for (Id split = from + 1; split < to; ++split) {
    const auto& nodes = cell(from, split).nodes;
    const auto& symbols = cell(split, to).symbols;
    budget.spend(nodes.size() * symbols.size() / 2);
    for (const auto& [symbol, right] : symbols) {
      for (const auto& [node, left] : nodes) {
        const Id next = reductions.after(node, symbol);
        if (next != kNone) improves(own.nodes, next, {left.cost + right.cost, node, split, symbol});
      }
    }
  }
  Form fresh = to == from + 1 ? Form{own.symbols.begin()->first} : Form{};
  const auto complete = [&](Id node, Id cost) {
    for (const Reductions::Reduction& reduction : reductions.at(node)) {
      budget.spend(4);
      const Id own_cost = reduction.kind == InclusionProof::Step::Kind::fold
                              ? 0
                              : price(reduction.number, to - from == length_);
      if (own_cost != kNone &&
          improves(own.symbols, reduction.head, {cost + own_cost, node, 0, 0, &reduction}))
        fresh += reduction.head;
    }
  };
  for (const auto& [node, entry] : own.nodes) complete(node, entry.cost);
  for (std::size_t i = 0; i < fresh.size(); ++i) {
    const Id node = reductions.after(0, fresh[i]);
    const Id cost = own.symbols.at(fresh[i]).cost;
    if (node != kNone && improves(own.nodes, node, {cost, 0, from, fresh[i]})) complete(node, cost);
  }
}

Form FormChart::symbols(std::size_t from, std::size_t to) const {
  Form all;
  for (const auto& entry : cell(from, to).symbols) all += entry.first;
  return all;
}

// The children are reduced from the left, so each is one symbol by the time the next begins.
void FormChart::add_steps(char32_t symbol, Id from, Id to, Id position, Steps& steps) const {
  const Entry& entry = cell(from, to).symbols.at(symbol);
  if (entry.reduction == nullptr) return;
  std::vector<std::tuple<char32_t, Id, Id>> children;
  for (Id node = entry.node, end = to; node != 0;) {
    const Entry& part = cell(from, end).nodes.at(node);
    children.emplace_back(part.last, part.split, end);
    node = part.node;
    end = part.split;
  }
  for (Id i = 0; i < children.size(); ++i) {
    const auto [child, start, end] = children[children.size() - 1 - i];
    add_steps(child, start, end, position + i, steps);
  }
  steps.push_back({entry.reduction->kind, position, entry.reduction->number});
}

bool FormChart::reduce_to(const Form& target, Steps& steps, std::size_t first_end,
                          std::size_t last_start) const {
  // For each number of the target's symbols and each end, the cost and where the last one starts.
  std::vector<std::map<Id, std::pair<Id, Id>>> ways(target.size() + 1);
  ways[0][0] = {0, 0};
  for (std::size_t i = 0; i < target.size(); ++i) {
    for (const auto& [from, way] : ways[i]) {
      if (i + 1 == target.size() && from < last_start) continue;
      for (Id to = from + 1; to <= (i == 0 ? std::min(length_, first_end) : length_); ++to) {
        const auto found = cell(from, to).symbols.find(target[i]);
        if (found == cell(from, to).symbols.end()) continue;
        const std::pair offer(way.first + found->second.cost, from);
        auto& known = ways[i + 1].try_emplace(to, offer).first->second;
        known = std::min(known, offer);
      }
    }
  }
  std::vector<Id> ends(target.size() + 1, static_cast<Id>(length_));
  if (!ways.back().contains(ends.back())) return false;
  for (std::size_t i = target.size(); i > 0; --i) ends[i - 1] = ways[i].at(ends[i]).second;
  for (Id i = 0; i < target.size(); ++i) add_steps(target[i], ends[i], ends[i + 1], i, steps);
  return true;
}

}  // namespace stomata::optimized

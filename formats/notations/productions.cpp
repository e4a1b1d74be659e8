#include "stomata/formats/notations/productions.hpp"

#include <algorithm>
#include <set>

#include "stomata/reference/limits/budget.hpp"

namespace stomata::formats::notations {
namespace {

using ProductionItem = Productions::Item;

bool is_end(const ProductionItem& item) { return item.kind == ProductionItem::Kind::end; }

/// The least set of nonterminals that has each one with a body for which `holds(body, set)`.
std::vector<bool> least_set(const Productions& productions, const auto& holds) {
  std::vector<bool> set(productions.nonterminals.size());
  for (bool grown = true; std::exchange(grown, false);) {
    for (std::size_t head = set.size(); head-- > 0;) {
      for (const Productions::Body& body : productions.nonterminals[head].bodies) {
        charge(1);
        if (!set[head] && holds(body, set)) grown = set[head] = true;
      }
    }
  }
  return set;
}

bool is_in(const ProductionItem& item, const std::vector<bool>& set) {
  return is_end(item) || (item.kind == ProductionItem::Kind::nonterminal && set[item.number]);
}

class EndRemover {
 public:
  explicit EndRemover(Productions& productions)
      : all_(productions.nonterminals),
        old_(all_),
        reaches_(least_set(productions,
                           [](const auto& body, const auto& set) {
                             return std::ranges::any_of(
                                 body, [&](const auto& item) { return is_in(item, set); });
                           })),
        reads_nothing_(least_set(productions, [](const auto& body, const auto& set) {
          return std::ranges::all_of(body, [&](const auto& item) { return is_in(item, set); });
        })) {}

  /// The start symbol's copy that reaches the end, if it can.
  std::optional<std::uint32_t> run(std::uint32_t start) {
    for (Productions::Nonterminal& one : all_)
      std::erase_if(one.bodies, [](const auto& body) { return std::ranges::any_of(body, is_end); });
    if (!reaches_[start]) return std::nullopt;
    const std::uint32_t root = copy_of(start, false);
    for (std::size_t i = 0; i < originals.size(); ++i) {
      const auto [head, behind] = originals[i];
      for (const Productions::Body& body : old_[head].bodies)
        add_copies(old_.size() + i, body, behind);
    }
    return root;
  }

  /// For each copy, its nonterminal and whether it lies behind the end.
  std::vector<std::pair<std::uint32_t, bool>> originals;

 private:
  std::uint32_t copy_of(std::uint32_t head, bool behind) {
    const auto [entry, added] = copies_.try_emplace({head, behind}, all_.size());
    if (added) {
      all_.push_back({old_[head].name + (behind ? ".after-EOF" : ".EOF"), old_[head].label});
      originals.emplace_back(head, behind);
    }
    return entry->second;
  }

  /// One for each item that may be the first to reach the end.
  void add_copies(std::size_t head, const Productions::Body& body, bool behind) {
    const auto is_silent = [&](const ProductionItem& item) { return is_in(item, reads_nothing_); };
    const auto add = [&](auto first_behind, Productions::Body copy) {
      for (auto item = first_behind; item != body.end(); ++item) {
        if (!is_end(*item)) copy.push_back({item->kind, copy_of(item->number, true)});
      }
      all_[head].bodies.push_back(std::move(copy));
    };
    if (behind && std::ranges::all_of(body, is_silent)) add(body.begin(), {});
    for (auto item = body.begin(); !behind && item != body.end(); ++item) {
      charge(body.size());
      if (is_in(*item, reaches_) && std::all_of(item + 1, body.end(), is_silent)) {
        Productions::Body front(body.begin(), item);
        if (!is_end(*item)) front.push_back({item->kind, copy_of(item->number, false)});
        add(item + 1, std::move(front));
      }
      if (is_end(*item)) break;
    }
  }

  std::vector<Productions::Nonterminal>& all_;
  std::vector<Productions::Nonterminal> old_;
  std::vector<bool> reaches_;
  std::vector<bool> reads_nothing_;
  std::map<std::pair<std::uint32_t, bool>, std::uint32_t> copies_;
};

}  // namespace

void Productions::remove_ends() {
  const std::size_t own = nonterminals.size();
  EndRemover remover(*this);
  const std::optional<std::uint32_t> root = remover.run(start[0]);
  if (!root) return;
  const auto derives = [](const Body& body, const std::vector<bool>& set) {
    return std::ranges::all_of(body, [&](const Item& item) {
      return item.kind == Item::Kind::terminal || set[item.number];
    });
  };
  const std::vector<bool> productive = least_set(*this, derives);
  for (Nonterminal& one : nonterminals)
    std::erase_if(one.bodies, [&](const Body& body) { return !derives(body, productive); });
  if (productive[*root] && !productive[start[0]]) start.clear();
  if (productive[*root]) start.push_back(*root);
  // What always reaches the end keeps its name.
  for (std::size_t i = 0; i < remover.originals.size(); ++i) {
    const auto [head, behind] = remover.originals[i];
    if (!behind && !productive[head] && productive[own + i])
      std::swap(nonterminals[head].name, nonterminals[own + i].name);
  }
}

Grammar Productions::grammar() const {
  Grammar result;
  std::map<std::uint32_t, std::uint32_t> numbers;
  const auto number_of = [&](std::uint32_t old) {
    const auto [entry, added] = numbers.try_emplace(old, numbers.size());
    const Nonterminal& own = nonterminals[old];
    if (added) result.nonterminals.push_back(own.name);
    if (added && own.label != own.name) result.labels[own.name] = own.label;
    return entry->second;
  };
  // The rules of the start symbols come first, as a writer without a start line needs them.
  std::vector<std::uint32_t> heads = start;
  for (std::uint32_t head = 0; head < nonterminals.size(); ++head) {
    if (std::ranges::count(start, head) == 0) heads.push_back(head);
  }
  for (const std::uint32_t head : start) result.start.push_back(number_of(head));
  for (const std::uint32_t head : heads) {
    for (const Body& body : nonterminals[head].bodies) {
      charge(16 + body.size());
      Rule& rule = result.rules.emplace_back(Rule{number_of(head), {{}}});
      for (const Item& item : body) {
        const auto child = static_cast<std::uint32_t>(rule.children.size());
        const bool is_terminal = item.kind == Item::Kind::terminal;
        rule.components[0].push_back(is_terminal ? Token{.index = item.number} : Token{child, 0});
        if (!is_terminal) rule.children.push_back(number_of(item.number));
      }
    }
  }
  result.terminals = terminals;
  return result;
}

}  // namespace stomata::formats::notations

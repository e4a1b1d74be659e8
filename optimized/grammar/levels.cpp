#include "stomata/optimized/grammar/levels.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "stomata/optimized/forest/forest.hpp"

namespace stomata::optimized {

namespace {

/// The strongly connected parts of a grammar, and the order of its nonterminals.
class Recursion {
 public:
  explicit Recursion(const Grammar& grammar)
      : finished(grammar.nonterminals.size(), kNone), grammar_(grammar) {
    find_useful_rules();
    std::vector<Edge> graph;
    for (Id head = 0; head < finished.size(); ++head) {
      for (const Id rule : rules_of[head]) {
        for (const Token& token : body(rule)) {
          if (!token.is_terminal()) graph.push_back({head, child(rule, token)});
        }
      }
    }
    Budget budget(Limits::none());
    part_of_ = parts_of(count(finished), graph, budget);
    find_order({finished.size(), [&](auto add) {
                  for (const Edge& edge : graph) add(edge.head, edge.left);
                }});
    sides_.resize(finished.size());
    for (Id head = 0; head < finished.size(); ++head) {
      for (const Id rule : rules_of[head]) {
        for (std::size_t j = 0; finished[head] != kNone && j < body(rule).size(); ++j) {
          if (!is_inner(rule, j)) continue;
          if (j > 0) sides_[part_of_[head]][0] = true;
          if (j + 1 < body(rule).size()) sides_[part_of_[head]][1] = true;
        }
      }
    }
  }

  [[nodiscard]] const std::vector<Token>& body(Id rule) const {
    return grammar_.rules[rule].components[0];
  }
  [[nodiscard]] Id child(Id rule, const Token& token) const {
    return grammar_.rules[rule].children[token.child];
  }
  [[nodiscard]] Id part(Id nonterminal) const { return part_of_[nonterminal]; }
  /// Whether symbol j of the rule is of its head's part.
  [[nodiscard]] bool is_inner(Id rule, std::size_t j) const {
    const Token& token = body(rule)[j];
    return !token.is_terminal() && part(child(rule, token)) == part(grammar_.rules[rule].head);
  }
  [[nodiscard]] bool embeds(Id nonterminal) const {
    return sides_[part(nonterminal)] == std::array{true, true};
  }

  Groups<Id> rules_of;  ///< Those that derive a word.
  std::vector<Id>
      finished;  ///< When a depth-first search leaves each. kNone if it never comes there.

 private:
  void find_useful_rules() {
    const std::vector<Rule>& rules = grammar_.rules;
    const Groups<Id> users(finished.size(), [&](auto add) {
      for (Id i = 0; i < rules.size(); ++i) {
        for (const Id nonterminal : rules[i].children) add(nonterminal, i);
      }
    });
    std::vector<std::size_t> missing;
    std::vector<Id> open;
    for (const Rule& rule : rules) {
      if (missing.emplace_back(rule.children.size()) == 0) open.push_back(rule.head);
    }
    for (std::vector<bool> productive(finished.size(), false); !open.empty();) {
      const Id head = open.back();
      open.pop_back();
      if (productive[head]) continue;
      productive[head] = true;
      for (const Id i : users[head]) {
        if (--missing[i] == 0) open.push_back(rules[i].head);
      }
    }
    rules_of = {finished.size(), [&](auto add) {
                  for (Id i = 0; i < rules.size(); ++i) {
                    if (missing[i] == 0) add(rules[i].head, i);
                  }
                }};
  }

  void find_order(const Groups<Id>& children) {
    Id done = 0;
    std::vector<std::pair<Id, std::size_t>> path;
    const auto enter = [&](Id nonterminal) {
      if (finished[nonterminal] == kNone) path.emplace_back(nonterminal, finished[nonterminal] = 0);
    };
    for (const Id start : grammar_.start) {
      for (enter(start); !path.empty();) {
        auto& [nonterminal, next] = path.back();
        if (next < children[nonterminal].size()) {
          enter(children[nonterminal][next++]);
        } else {
          finished[nonterminal] = done++;
          path.pop_back();
        }
      }
    }
  }

  const Grammar& grammar_;
  std::vector<Id> part_of_;
  std::vector<std::array<bool, 2>> sides_;  // By part: it recurs with symbols before, and after.
};

class Unfolding {
 public:
  Unfolding(const Grammar& grammar, const StrategyDescription& strategy, const Limits& limits)
      : grammar_(grammar),
        recursion_(grammar),
        levels_(strategy.k),
        forgets_(strategy.name == "regular"),
        budget_(limits),
        result_{.terminals = grammar.terminals, .semiring = grammar.semiring},
        names_(grammar.nonterminals.begin(), grammar.nonterminals.end()) {}

  Grammar run() {
    for (const Id start : grammar_.start) result_.start.push_back(entry(start));
    for (Id head = 0; head < variants_.size(); ++head) {
      const auto [role, nonterminal, callee, level] = Variant(variants_[head]);
      if (role == Role::deep_end) {
        add_returns(head, nonterminal, callee);
        continue;
      }
      for (const Id rule : recursion_.rules_of[nonterminal]) {
        if (role == Role::deep_start) {
          add_deep(head, rule, 0, callee);
        } else {
          add_exact(head, rule, role, callee, level);
        }
      }
    }
    return std::move(result_);
  }

 private:
  /// `last` ends the latest open call, and `corner` is a left corner below that. The other two
  /// derive all that is left of a call at level K: from a nonterminal's start, and from its end.
  enum class Role { last, corner, deep_start, deep_end };
  /// With a nonterminal, that of the call, and the levels that are open.
  using Variant = std::tuple<Role, Id, Id, std::size_t>;

  Id variant(Role role, Id nonterminal, Id callee, std::size_t level = 0) {
    if (!recursion_.embeds(nonterminal))
      std::tie(role, callee) = std::pair(Role::last, nonterminal);
    const Id id = variants_({role, nonterminal, callee, level});
    if (id < result_.nonterminals.size()) return id;
    Symbol name = grammar_.nonterminals[nonterminal];
    const bool is_entry = role == Role::last || (role == Role::deep_start && !is_exact(0));
    if (!is_entry || callee != nonterminal || level > 0) {
      name += "^" + std::to_string(id);
      while (names_.contains(name)) name += "^";
    }
    result_.nonterminals.push_back(std::move(name));
    return id;
  }
  /// `regular` follows level K itself as a network, and `embed` has no level beyond it.
  [[nodiscard]] bool is_exact(std::size_t level) const {
    return forgets_ ? level < levels_ : level <= levels_;
  }
  Id entry(Id nonterminal) {
    return variant(is_exact(0) ? Role::last : Role::deep_start, nonterminal, nonterminal);
  }

  static void append(Rule& rule, Id nonterminal) {
    rule.components[0].push_back({count(rule.children), 0});
    rule.children.push_back(nonterminal);
  }
  /// Appends a terminal, or a nonterminal of a lower part.
  void append_outer(Rule& copy, Id rule, const Token& token) {
    if (token.is_terminal()) return copy.components[0].push_back(token);
    append(copy, entry(recursion_.child(rule, token)));
  }
  void add(Rule rule) {
    budget_.spend(16 + rule.components[0].size());
    result_.rules.push_back(std::move(rule));
  }

  void add_exact(Id head, Id rule, Role role, Id callee, std::size_t level) {
    const std::vector<Token>& body = recursion_.body(rule);
    Rule copy{head, {{}}, {}, grammar_.rules[rule].weight};
    for (std::size_t j = 0; j < body.size(); ++j) {
      if (!recursion_.is_inner(rule, j)) {
        append_outer(copy, rule, body[j]);
        continue;
      }
      const Id child = recursion_.child(rule, body[j]);
      const std::size_t opened =
          level + (recursion_.finished[child] < recursion_.finished[callee] ? 0 : 1);
      if (role == Role::last && j + 1 == body.size()) {
        append(copy, variant(Role::last, child, callee, level));
      } else if (j == 0) {
        append(copy, variant(Role::corner, child, callee, level));
      } else if (is_exact(opened)) {
        append(copy, variant(Role::last, child, child, opened));
      } else if (forgets_) {
        append(copy, variant(Role::deep_start, child, child));
      } else {
        return;
      }
    }
    add(std::move(copy));
  }

  /// The rule from symbol j on, as far as its next inner symbol, whose start then takes over.
  void add_deep(Id head, Id rule, std::size_t j, Id callee) {
    const std::vector<Token>& body = recursion_.body(rule);
    Rule copy{head, {{}}, {}, j == 0 ? grammar_.rules[rule].weight : ""};
    for (; j < body.size() && !recursion_.is_inner(rule, j); ++j) append_outer(copy, rule, body[j]);
    append(copy, j < body.size()
                     ? variant(Role::deep_start, recursion_.child(rule, body[j]), callee)
                     : variant(Role::deep_end, grammar_.rules[rule].head, callee));
    add(std::move(copy));
  }

  /// With a nonterminal end all those whose last symbol it is. What follows any of them may come
  /// next.
  void add_returns(Id head, Id ended, Id callee) {
    if (!uses_) {
      uses_.emplace(grammar_.nonterminals.size(), [&](auto add_use) {
        for (Id nonterminal = 0; nonterminal < grammar_.nonterminals.size(); ++nonterminal) {
          for (const Id rule : recursion_.rules_of[nonterminal]) {
            for (Id j = 0; j < recursion_.body(rule).size(); ++j) {
              if (recursion_.is_inner(rule, j))
                add_use(recursion_.child(rule, recursion_.body(rule)[j]), std::pair(rule, j + 1));
            }
          }
        }
      });
    }
    Interner<Id> ending;
    for (Id i = ending(ended); i < ending.size(); ++i) {
      if (ending[i] == callee) add({head, {{}}});
      for (const auto& [rule, next] : (*uses_)[ending[i]]) {
        if (next == recursion_.body(rule).size()) {
          ending(grammar_.rules[rule].head);
        } else {
          add_deep(head, rule, next, callee);
        }
      }
    }
  }

  const Grammar& grammar_;
  Recursion recursion_;
  std::size_t levels_;
  bool forgets_;
  Budget budget_;
  Grammar result_;
  HashSet<Symbol> names_;
  Interner<Variant> variants_;
  std::optional<Groups<std::pair<Id, Id>>>
      uses_;  // Each nonterminal's inner ones, by the place after.
};

}  // namespace

bool has_self_embedding(const Grammar& grammar) {
  const Recursion recursion(grammar);
  for (Id nonterminal = 0; nonterminal < grammar.nonterminals.size(); ++nonterminal) {
    if (recursion.embeds(nonterminal)) return true;
  }
  return false;
}

Grammar unfold_levels(const Grammar& grammar, const StrategyDescription& strategy,
                      const Limits& limits) {
  return Unfolding(grammar, strategy, limits).run();
}

}  // namespace stomata::optimized

#pragma once

#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "stomata/reference/descriptions/proofs.hpp"

namespace stomata::properties {

/// The terminals with which the sentential forms of a form begin, by plain iteration.
class FirstSets {
 public:
  using Terminals = std::set<char32_t>;
  /// Stands in the set of a form that derives ε.
  static constexpr char32_t kEmpty = UINT32_MAX;

  explicit FirstSets(const Cfg& cfg) : sets_(cfg.symbols) {
    for (char32_t terminal = 0; terminal < cfg.terminals; ++terminal) sets_[terminal] = {terminal};
    for (std::vector<Terminals> before; std::exchange(before, sets_) != sets_;) {
      for (const Cfg::Production& production : cfg.productions)
        sets_[production.head].merge(of(production.body));
    }
  }

  /// Of the form, when one of `following` comes after it.
  [[nodiscard]] Terminals of(std::u32string_view form, Terminals following = {kEmpty}) const {
    if (form.empty()) return following;
    Terminals first = sets_[form[0]];
    if (first.erase(kEmpty) > 0) first.merge(of(form.substr(1), std::move(following)));
    return first;
  }

 private:
  std::vector<Terminals> sets_;
};

}  // namespace stomata::properties

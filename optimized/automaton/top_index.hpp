#pragma once

#include <algorithm>
#include <span>

#include "stomata/optimized/automaton/control.hpp"
#include "stomata/optimized/storage/stack_storage.hpp"

namespace stomata::optimized {

/// The arcs of each state by the top symbol that they test for. A grammar's automaton has one state
/// with an arc for every rule.
class TopIndex {
 public:
  /// Without a stack, no arc tests a symbol.
  TopIndex(const Control& control, const StackStorage* stack);

  /// Shows `visit` spans of arcs: all that may apply under any of those distinct top symbols.
  template <class Visit>
  void for_each(Id state, std::span<const Id> tops, Visit visit) const {
    const std::span<const Control::Arc> all = arcs_[state];
    if (std::ranges::count(tops, kAnySymbol) > 0) return visit(all);
    const auto tested = [&](const Control::Arc& arc) { return tested_by(arc); };
    for (const Id top : tops) visit(std::span(std::ranges::equal_range(all, top, {}, tested)));
    visit(std::span(std::ranges::equal_range(all, kNone, {}, tested)));
  }

 private:
  [[nodiscard]] Id tested_by(const Control::Arc& arc) const {
    return arc.transition < tested_.size() ? tested_[arc.transition] : kNone;
  }

  std::vector<Id> tested_;
  Groups<Control::Arc> arcs_;
};

}  // namespace stomata::optimized

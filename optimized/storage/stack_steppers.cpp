#include "stomata/optimized/storage/stack_steppers.hpp"

#include "stomata/optimized/storage/cells.hpp"

namespace stomata::optimized {
namespace {

/// A pushdown is the cell {rest, nil, top symbol, height}, or nil.
class PushdownStepper final : public Stepper {
 public:
  PushdownStepper(const StackStorage& storage, std::size_t height_limit,
                  const Thresholds& thresholds)
      : moves_(storage.moves), height_limit_(height_limit), cells_(thresholds) {}

  void step(Id stack, Id transition, std::vector<Id>& successors, Budget& /*budget*/) override {
    const Move& move = moves_[transition];
    const auto [rest, unused, seen, height] = cells_[stack];
    const Id top = move.narrow(stack == 0 ? kBottom : seen);
    if (top == kNone) return;
    if (move.action == Action::pop) {
      successors.push_back(rest);
      return;
    }
    const Id kept = move.action == Action::replace ? move.symbol : top;
    if (stack != 0 && kept != seen) stack = cells_({rest, 0, kept, height});
    if (move.action != Action::push) {
      successors.push_back(stack);
    } else if (height < height_limit_) {
      successors.push_back(cells_({stack, 0, move.symbol, height + 1}));
    }
    while (move.action == Action::pop_star && stack != 0) {
      stack = cells_[stack].first;
      successors.push_back(stack);
    }
  }

  void tops(Id stack, std::vector<Id>& symbols) const override {
    if (stack != 0) symbols.push_back(cells_[stack].symbol);
  }

 private:
  const std::vector<Move>& moves_;
  std::size_t height_limit_;
  Cells cells_;
};

/// A tree stack is a zipper, so that a move costs only the pointer's number of children.
///
/// A node is the cell {link, children, label, its number as a child}. Children are a list in
/// ascending order, whose link is the next sibling. The node under the pointer links to its parent
/// instead, from whose children it is missing. The root's number is 0.
class TreeStepper final : public Stepper {
 public:
  TreeStepper(const StackStorage& storage, const Thresholds& thresholds)
      : moves_(storage.moves), cells_(thresholds) {}

  void step(Id pointer, Id transition, std::vector<Id>& successors, Budget& /*budget*/) override {
    const Move& move = moves_[transition];
    Cells::Cell node = cells_[pointer];
    if (move.narrow(node.number == 0 ? kBottom : node.symbol) == kNone) return;
    if (move.action == Action::replace) {
      node.symbol = move.symbol;
      pointer = cells_(node);
    } else if (move.action == Action::pop) {
      Cells::Cell parent = cells_[node.first];
      node.first = skip_to(parent.second, node.number);
      parent.second = restore(cells_(node));
      pointer = cells_(parent);
    } else if (move.action != Action::stay) {
      const Id found = skip_to(node.second, move.child);
      const Cells::Cell child = cells_[found];
      if ((child.number == move.child) != (move.action == Action::up)) return;
      if (move.action == Action::push) {
        pointer = cells_({pointer, 0, move.symbol, move.child});
      } else {
        node.second = restore(child.first);
        const Id parent = node == Cells::Cell{} ? 0 : cells_(node);
        pointer = cells_({parent, child.second, child.symbol, child.number});
      }
    }
    successors.push_back(pointer);
  }

 private:
  /// The rest of a list of children from that number on. `restore` puts the others back in front.
  Id skip_to(Id list, Id number) {
    skipped_.clear();
    for (; list != 0 && cells_[list].number < number; list = cells_[list].first) {
      skipped_.push_back(cells_[list]);
    }
    return list;
  }

  Id restore(Id list) {
    for (; !skipped_.empty(); skipped_.pop_back()) {
      skipped_.back().first = list;
      list = cells_(skipped_.back());
    }
    return list;
  }

  const std::vector<Move>& moves_;
  Cells cells_;
  std::vector<Cells::Cell> skipped_;
};

}  // namespace

std::unique_ptr<Stepper> pushdown_stepper(const StackStorage& storage, std::size_t height_limit,
                                          const Thresholds& thresholds) {
  return std::make_unique<PushdownStepper>(storage, height_limit, thresholds);
}

std::unique_ptr<Stepper> tree_stepper(const StackStorage& storage, const Thresholds& thresholds) {
  return std::make_unique<TreeStepper>(storage, thresholds);
}

}  // namespace stomata::optimized

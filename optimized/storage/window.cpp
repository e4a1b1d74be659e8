#include "stomata/optimized/storage/window.hpp"

namespace stomata::optimized {
namespace {

using Window = StackStorage::Window;

void push_without_loop(Stack& stack, Id symbol) {
  stack.erase(std::ranges::find(stack, symbol), stack.end());
  stack.push_back(symbol);
}

/// Adds `stack` and everything that can be pushed on it without a repetition.
void add_extensions(Stack& stack, Id symbols, std::vector<Stack>& image, Budget& budget) {
  budget.spend(symbols);
  image.push_back(stack);
  for (Id symbol = 0; symbol < symbols; ++symbol) {
    if (std::ranges::find(stack, symbol) != stack.end()) continue;
    stack.push_back(symbol);
    add_extensions(stack, symbols, image, budget);
    stack.pop_back();
  }
}

/// Below the top of a pushdown that A_uniq maps to uγ lies one that it maps to u, if this γ was
/// new, or to any uγv, if it closed a loop.
std::vector<Stack> uniq_image(const Move& move, Stack stack, Id symbols, Budget& budget) {
  std::vector<Stack> image;
  if (move.action == Action::stay || (move.action == Action::pop_star && stack.empty())) {
    image = {stack};
  } else if (move.action == Action::pop_star) {
    image = {{}};
    stack.resize(1);
    add_extensions(stack, symbols, image, budget);
  } else if (move.action == Action::push) {
    for (Id symbol = 0; symbol < symbols; ++symbol) {
      if (move.symbol != symbol && move.symbol != kAnySymbol) continue;
      push_without_loop(image.emplace_back(stack), symbol);
    }
  } else {
    image.emplace_back(stack.begin(), stack.end() - 1);
    add_extensions(stack, symbols, image, budget);
    if (move.action == Action::replace) {
      for (Stack& below : image) push_without_loop(below, move.symbol);
    }
  }
  return image;
}

class WindowStepper final : public Stepper {
 public:
  explicit WindowStepper(const StackStorage& storage) : storage_(storage) { stacks_({}); }

  void step(Id configuration, Id transition, std::vector<Id>& successors, Budget& budget) override {
    const Move& move = storage_.moves[transition];
    const Stack& stack = stacks_[configuration];
    if (move.narrow(stack.empty() ? kBottom : stack.back()) == kNone) return;
    auto entry = known_.find(pair_key(configuration, transition));
    if (entry == known_.end()) {
      std::vector<Id> image;
      for (const Stack& next : window_image(storage_, move, stack, budget)) {
        budget.spend(1 + next.size());
        image.push_back(stacks_(next));
      }
      entry = known_.emplace(pair_key(configuration, transition), std::move(image)).first;
    }
    successors.insert(successors.end(), entry->second.begin(), entry->second.end());
  }

  void tops(Id configuration, std::vector<Id>& symbols) const override {
    if (configuration != 0) symbols.push_back(stacks_[configuration].back());
  }

 private:
  const StackStorage& storage_;
  Interner<Stack> stacks_;
  HashMap<std::uint64_t, std::vector<Id>> known_;
};

}  // namespace

Stack without_loops(const Stack& stack) {
  Stack result;
  for (const Id symbol : stack) push_without_loop(result, symbol);
  return result;
}

std::vector<Stack> window_image(const StackStorage& storage, const Move& move, Stack stack,
                                Budget& budget) {
  const Id top = move.narrow(stack.empty() ? kBottom : stack.back());
  if (top == kNone) return {};
  if (storage.window == Window::uniq) {
    return uniq_image(move, std::move(stack), count(storage.symbols), budget);
  }
  if (!stack.empty()) stack.back() = move.action == Action::replace ? move.symbol : top;
  const bool full = stack.size() == storage.k;
  // Below a full window of A_top,k lies anything at all.
  const bool open = full && storage.window == Window::top;
  if (move.action == Action::push) {
    if (full && !open) return {};
    if (full) stack.erase(stack.begin());
    stack.push_back(move.symbol);
  }
  if (move.action == Action::pop) stack.pop_back();
  if (move.action == Action::pop_star && open) stack.assign(storage.k, kAnySymbol);
  std::vector<Stack> image{stack};
  if (move.action == Action::pop && open) {
    stack.insert(stack.begin(), kAnySymbol);
    image.push_back(stack);
  }
  while (move.action == Action::pop_star && !stack.empty()) {
    stack.pop_back();
    budget.spend(stack.size());
    image.push_back(stack);
  }
  return image;
}

std::unique_ptr<Stepper> window_stepper(const StackStorage& storage) {
  return std::make_unique<WindowStepper>(storage);
}

}  // namespace stomata::optimized

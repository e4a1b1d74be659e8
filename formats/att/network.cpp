#include "stomata/formats/att/network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "stomata/formats/wsa/writer.hpp"
#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::formats::att {
namespace {

using Kind = Network::Kind;

constexpr std::size_t kMostArcs = 20'000'000;

/// A top of the stack: 0 for none, and else a symbol's place in Γ, from 1.
using Top = std::uint32_t;
constexpr Top kBottom = 0;

enum class Phase {
  at,        ///< In the state, with that top.
  pushing,   ///< About to open the pair for what lay on top, and then `at`.
  popping,   ///< About to close any pair, which tells the new top.
  clearing,  ///< The same, but more may be closed.
  draining,  ///< Accepted; closes what is still open.
};

struct Place {
  Phase phase = Phase::at;
  std::string_view state{};
  Top top = kBottom;
  Top under = kBottom;

  auto operator<=>(const Place&) const = default;
};

bool ignores_storage(const TransitionDescription& transition) {
  return transition.predicate == Operation{"any"} &&
         transition.instruction == InstructionDescription{};
}

/// A counter is a pushdown with one symbol.
class Unfolding {
 public:
  explicit Unfolding(const AutomatonDescription& automaton) : automaton_(automaton) {
    const StorageDescription& storage = automaton.storage;
    if (!std::ranges::all_of(automaton.transitions, ignores_storage)) {
      if (storage.powerset || (storage.kind != "pushdown" && storage.kind != "count")) {
        throw InputError(fmt::format(
            "the storage {}: it has finite automata and pushdowns; approximate it with --approx",
            storage_name(storage)));
      }
      for (const Symbol& symbol : storage.symbols) tops_.emplace(symbol, tops_.size() + 1);
      network_.pairs = 1 + (storage.kind == "count" ? 1 : tops_.size());
    }
    for (const TransitionDescription& transition : automaton.transitions) {
      const Operation& test =
          transition.predicate.name == "top" ? transition.predicate : transition.instruction.action;
      if (transition.predicate.name == "top" || (test.name == "pop" && !test.arguments.empty())) {
        by_top_[{transition.from, tops_.at(test.arguments[0])}].push_back(&transition);
      } else {
        by_state_[transition.from].push_back(&transition);
      }
    }
  }

  Network unfold(bool epsilon_first) {
    if (epsilon_first || automaton_.initial.size() != 1) {
      places_.emplace_back();
      network_.nodes.emplace_back();
      for (const State& state : automaton_.initial) arc({Phase::at, state});
      ++current_;
    } else {
      node({Phase::at, *automaton_.initial.begin()});
    }
    for (; current_ < places_.size(); ++current_) leave(Place(places_[current_]));
    return std::move(network_);
  }

 private:
  std::uint32_t node(const Place& place) {
    const auto [entry, is_new] = nodes_.try_emplace(place, places_.size());
    if (is_new) {
      places_.push_back(place);
      network_.nodes.emplace_back();
    }
    return entry->second;
  }

  void arc(const Place& to, const TransitionDescription* transition = nullptr,
           Kind kind = Kind::step, Top pair = 0) {
    if (++arcs_ > kMostArcs) {
      throw InputError(fmt::format("this automaton in at most {} arcs", kMostArcs));
    }
    const std::uint32_t target = node(to);
    network_.nodes[current_].arcs.push_back({target, kind, pair, transition});
  }

  void leave(const Place& place) {
    if (place.phase == Phase::at) {
      for (const auto* transition : by_state_[place.state]) apply(*transition, place.top);
      if (const auto found = by_top_.find({place.state, place.top}); found != by_top_.end()) {
        for (const auto* transition : found->second) apply(*transition, place.top);
      }
      if (!automaton_.final.contains(State(place.state))) return;
      // A run may end with any storage content.
      if (place.top != kBottom) arc({Phase::draining});
      network_.nodes[current_].final = place.top == kBottom;
    } else if (place.phase == Phase::pushing) {
      arc({Phase::at, place.state, place.top}, nullptr, Kind::open, place.under);
    } else {
      network_.nodes[current_].final = place.phase == Phase::draining;
      for (Top top = 0; top < network_.pairs; ++top) {
        if (place.phase != Phase::popping) arc(place, nullptr, Kind::close, top);
        if (place.phase == Phase::draining) continue;
        arc({Phase::at, place.state, top}, nullptr, Kind::close, top);
      }
    }
  }

  [[nodiscard]] bool holds(const Operation& test, Top top) const {
    if (test.name == "any") return true;
    if (test.name == "top") return top == tops_.at(test.arguments[0]);
    return (top != kBottom) == (test.name == "positive");
  }

  void apply(const TransitionDescription& transition, Top top) {
    if (!holds(transition.predicate, top) || !holds(transition.instruction.guard, top)) return;
    const std::string& name = transition.instruction.action.name;
    const std::vector<std::string>& arguments = transition.instruction.action.arguments;
    const Top named = arguments.empty() ? top : tops_.at(arguments[0]);
    if (name == "push" || name == "inc") {
      push(transition, name == "inc" ? 1 : named, top);
    } else if (name == "stay") {
      if (top != kBottom || arguments.empty()) arc({Phase::at, transition.to, named}, &transition);
    } else if (name == "pop" || name == "dec") {
      if (top != kBottom && top == named) arc({Phase::popping, transition.to}, &transition);
    } else if (!semiring_named(automaton_.semiring).laws().idempotent) {
      throw InputError(fmt::format(
          "the instruction {} in {}: each of its choices would be a path, and their weights add up",
          name, automaton_.semiring));
    } else if (name == "push-any") {
      for (Top any = 1; any < network_.pairs; ++any) push(transition, any, top);
    } else if (name == "pop*" || name == "dec*") {
      arc({Phase::at, transition.to, top}, &transition);
      if (top != kBottom) arc({Phase::clearing, transition.to}, &transition);
    } else {
      throw InputError("the instruction " + show(transition.instruction));
    }
  }

  void push(const TransitionDescription& transition, Top symbol, Top under) {
    if (transition.read) {
      arc({Phase::pushing, transition.to, symbol, under}, &transition);
    } else {
      arc({Phase::at, transition.to, symbol}, &transition, Kind::open, under);
    }
  }

  using Transitions = std::vector<const TransitionDescription*>;

  const AutomatonDescription& automaton_;
  std::map<Symbol, Top> tops_;
  std::map<std::pair<std::string_view, Top>, Transitions> by_top_;  ///< Those that need one top.
  std::map<std::string_view, Transitions> by_state_;                ///< The others.
  std::map<Place, std::uint32_t> nodes_;
  std::vector<Place> places_;
  std::size_t current_ = 0;
  std::size_t arcs_ = 0;
  Network network_;
};

}  // namespace

Network network_of(const AutomatonDescription& automaton, bool epsilon_first) {
  return Unfolding(automaton).unfold(epsilon_first);
}

}  // namespace stomata::formats::att

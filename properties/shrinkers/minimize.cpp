#include "stomata/properties/shrinkers/minimize.hpp"

#include <rapidcheck/seq/Create.h>
#include <rapidcheck/seq/Transform.h>

#include <bit>

#include "stomata/properties/shrinkers/shrink.hpp"

namespace stomata::properties {
namespace {

/// A smaller model loses its rules one at a time.
constexpr std::size_t kShortestStretch = 16;

std::size_t rules_or_transitions(const Instance& instance) {
  const auto* grammar = std::get_if<Grammar>(&instance.model);
  return grammar != nullptr ? grammar->rules.size() : instance.automaton().transitions.size();
}

/// The other model follows an edit of the storage or the semiring.
Instance with_other_following(Instance instance) {
  Model& other = instance.other.value();
  const std::string semiring(instance.semiring().name());
  if (semiring != semiring_of(other).name()) other = without_weights(other);
  std::visit([&](auto& kind) { kind.semiring = semiring; }, other);
  if (auto* automaton = std::get_if<AutomatonDescription>(&other))
    automaton->storage = instance.automaton().storage;
  return instance;
}

rc::Seq<Instance> edits_of(const Instance& instance, bool keep_storage) {
  const std::size_t half = rules_or_transitions(instance) / 2;
  const std::size_t halvings = std::bit_width(half / kShortestStretch);
  return in_turn(halvings + parts_of_edits(instance), [=](std::size_t number) {
    return number < halvings ? without_a_stretch(instance, half >> number)
                             : rc::seq::fromContainer(
                                   smaller_instances(instance, number - halvings, keep_storage));
  });
}

}  // namespace

bool minimize(const std::function<rc::Seq<Instance>()>& candidates,
              const std::function<bool(const Instance&)>& take_if_failing,
              const std::function<bool()>& stop) {
  for (rc::Seq<Instance> untried = candidates();;) {
    const rc::Maybe<Instance> next = untried.next();
    // An rc::Seq swallows exceptions, such as that of a Deadline or of Ctrl-C, and just ends.
    Interruption::obey();
    if (stop()) return false;
    if (!next) return true;
    if (take_if_failing(*next)) untried = candidates();
  }
}

rc::Seq<Instance> in_turn(std::size_t parts,
                          const std::function<rc::Seq<Instance>(std::size_t)>& part) {
  return rc::seq::mapcat(rc::seq::range<std::size_t>(0, parts), part);
}

Instance only(Instance instance, const std::function<bool(std::size_t)>& wanted) {
  const auto filter = [&](auto& items) {
    auto all = std::exchange(items, {});
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (wanted(i)) items.push_back(std::move(all[i]));
    }
  };
  if (auto* grammar = std::get_if<Grammar>(&instance.model)) {
    filter(grammar->rules);
  } else {
    filter(std::get<AutomatonDescription>(instance.model).transitions);
  }
  return instance;
}

rc::Seq<Instance> without_a_stretch(const Instance& instance, std::size_t length,
                                    const std::set<std::size_t>& kept) {
  const std::size_t parts =
      length == 0 ? 0 : (rules_or_transitions(instance) + length - 1) / length;
  return in_turn(parts, [=](std::size_t part) {
    const auto stays = [&](std::size_t i) { return i / length != part || kept.contains(i); };
    return rc::seq::fromContainer(std::vector{only(instance, stays)});
  });
}

rc::Seq<Instance> shrinks_of(const Instance& instance, const Family& family) {
  rc::Seq<Instance> edits = edits_of(instance, family.tables.has_value());
  if (instance.other) {
    edits = rc::seq::concat(
        rc::seq::map(std::move(edits), with_other_following),
        rc::seq::map(edits_of(instance.swapped(), true),
                     [](const Instance& one) { return with_other_following(one).swapped(); }));
  }
  return rc::seq::filter(std::move(edits),
                         [family](const Instance& smaller) { return belongs(smaller, family); });
}

}  // namespace stomata::properties

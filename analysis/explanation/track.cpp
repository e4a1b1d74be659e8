#include "stomata/analysis/explanation/track.hpp"

#include <fmt/core.h>

#include <array>

#include "stomata/analysis/explanation/storage_view.hpp"
#include "stomata/formats/wsa/writer.hpp"

namespace stomata::analysis {
namespace {

constexpr std::size_t kNamedAtEachEnd = 20;
constexpr std::size_t kMostRefusals = 4;

std::string transition_name(std::uint32_t t, std::string_view mark) {
  constexpr std::array kDigits{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
  std::string name = fmt::format("τ{}", mark);
  for (const char digit : std::to_string(t + 1)) name += kDigits.at(digit - '0');
  return name;
}

/// Why the storage refuses the transition, or nothing if it does not.
std::optional<std::string> refusal(const reference::DataStorage& s, const reference::Transition& t,
                                   const reference::Configuration& c) {
  if (!s.predicates.at(t.predicate)(c))
    return fmt::format("{} does not hold of {}", formats::show(t.predicate), view_of(c).text);
  if (s.instructions.at(t.instruction)(c).empty())
    return fmt::format("{} is undefined on {}", formats::show(t.instruction), view_of(c).text);
  return std::nullopt;
}

}  // namespace

std::string sequence_name(const reference::Sequence& theta, std::string_view mark) {
  std::string name;
  for (std::size_t i = 0; i < theta.size(); ++i) {
    if (i == kNamedAtEachEnd && theta.size() > 3 * kNamedAtEachEnd) {
      i = theta.size() - kNamedAtEachEnd;
      name += fmt::format(" … {} more … ", i - kNamedAtEachEnd);
    }
    name += transition_name(theta[i], mark);
  }
  return name.empty() ? "ε" : name;
}

Track track_of(const reference::Automaton& m, const AutomatonDescription& written, const Path& path,
               std::string_view mark) {
  Track track{.accepts = path.accepts};
  Weight weight = m.semiring->one();
  for (std::size_t i = 0; i < path.places.size(); ++i) {
    const Place& place = path.places[i];
    reference::spend(1 + place.storage.size());
    Moment& moment = track.moments.emplace_back(Moment{place.state, place.read});
    moment.storage = view_of(place.storage);
    if (i > 0) {
      const std::uint32_t step = path.steps[i - 1];
      const TransitionDescription& t = written.transitions.at(step);
      weight = weight * m.transitions[step].weight;
      moment.transition = step + 1;
      moment.name = transition_name(step, mark);
      moment.tuple = fmt::format("({}, {}, {}, {}, {})", t.from, t.read.value_or("ε"),
                                 formats::show(t.predicate), formats::show(t.instruction), t.to);
    }
    moment.weight = weight.show();
  }
  if (path.accepts)
    track.ending =
        fmt::format("The word is read, and state {} is final.", path.places.back().state);
  return track;
}

void add_refusals(const reference::Automaton& m, const Word& word, const Path& path,
                  const Guide& guide, Track& track) {
  const Place& last = path.places.back();
  const bool all_read = last.read == word.size();
  bool can_go_on = false;
  std::map<std::string, std::string> names_by_cause;
  for (std::uint32_t index = 0; index < m.transitions.size(); ++index) {
    const reference::Transition& t = m.transitions[index];
    if (t.from != last.state || !guide.advance(path.steps.size(), index)) continue;
    if (t.read && (all_read || *t.read != word[last.read])) continue;
    const std::optional<std::string> why = refusal(m.storage, t, last.storage);
    can_go_on = can_go_on || !why;
    if (!why) continue;
    track.refused.push_back(index + 1);
    if (track.refused.size() > kMostRefusals) continue;
    std::string& names = names_by_cause[*why];
    names += (names.empty() ? "" : ", ") + transition_name(index, "");
  }
  for (const auto& [why, names] : names_by_cause)
    track.ending += fmt::format(" The storage refuses {}: {}.", names, why);
  if (track.refused.size() > kMostRefusals)
    track.ending += fmt::format(" It refuses {} more.", track.refused.size() - kMostRefusals);
  if (can_go_on) {
    track.ending += " No way on from here was found that gets further.";
  } else if (track.refused.empty()) {
    track.ending += fmt::format(" No transition from state {} reads {}ε.", last.state,
                                all_read ? "" : word[last.read] + " or ");
  }
}

}  // namespace stomata::analysis

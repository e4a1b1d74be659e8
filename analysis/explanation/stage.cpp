#include "stomata/analysis/explanation/stage.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "stomata/analysis/explanation/storage_view.hpp"
#include "stomata/analysis/explanation/track.hpp"
#include "stomata/formats/tree.hpp"
#include "stomata/reference/computable/automata/approximation.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

using reference::Sequence;

constexpr std::size_t kMostSteps = 2000;

void require_short(const Sequence& run) {
  if (run.size() > kMostSteps)
    throw GaveUp(fmt::format("there are {} steps, and the limit is {}", run.size(), kMostSteps));
}

}  // namespace

Stage::Stage(const reference::GrammarAutomaton& subject, const Grammar* grammar, const Word& word)
    : subject_(&subject),
      grammar_(grammar),
      word_(&word),
      m_(reference::interpret(subject.automaton)) {}

void Stage::approximate(const Chain& chain, const AutomatonDescription& coarse) {
  const auto strategies = strategies_of(subject_->automaton.storage, m_.storage, chain);
  std::vector<reference::Image> levels = approximations(m_, strategies);
  if (levels.back().automaton.transitions.size() != coarse.transitions.size())
    throw std::logic_error("the engines disagree on the transitions of the approximation");
  reference::AnyStrategy whole = strategies[0];
  of_transition_ = levels[0].of_transition;
  for (std::size_t i = 1; i < levels.size(); ++i) {
    whole = compose(whole, strategies[i]);
    of_transition_ = levels[i](of_transition_);
  }
  map_ = whole.map;
  levels_ = std::move(levels);
  coarse_ = &coarse;
}

Path Stage::follow(const reference::Automaton& m, const Guide& guide) const {
  Path path = walk(m, *word_, guide);
  if (!path.accepts) throw std::logic_error("a reported run is no run on the reference's storage");
  return path;
}

void Stage::replay(const Sequence& run, Story& story) const {
  require_short(run);
  tell(follow(m_, along(run)), story);
}

void Stage::replay_rules(const Sequence& rules, Story& story) const {
  require_short(rules);
  const auto advance = [&](std::size_t made, std::uint32_t t) -> std::optional<std::size_t> {
    const auto rule = subject_->rule_of.find(t);
    if (rule == subject_->rule_of.end()) return made;
    if (made < rules.size() && rules[made] == rule->second) return made + 1;
    return std::nullopt;
  };
  tell(follow(m_, {rules.size(), advance}), story);
}

void Stage::tell(Path path, Story& story) const {
  require_short(path.steps);
  const auto has_image = [&](const Place& place) { return map_(place.storage).has_value(); };
  if (coarse_ && path.accepts && !std::ranges::all_of(path.places, has_image)) {
    // The same transitions may have another path, on which A is defined throughout.
    Guide guide = along(path.steps);
    guide.allows = [&](std::size_t, const reference::Configuration& c) {
      return map_(c).has_value();
    };
    if (Path other = walk(m_, *word_, guide); other.accepts) path = std::move(other);
  }
  story.fine = track_of(m_, subject_->automaton, path);
  if (coarse_) story.coarse = image_of(path);
}

Track Stage::image_of(const Path& path) const {
  const reference::Automaton& coarse = levels_.back().automaton;
  Path image;
  for (const std::uint32_t t : path.steps) image.steps.push_back(of_transition_[t]);
  for (const Place& place : path.places) {
    if (const auto d = map_(place.storage)) {
      image.places.push_back({place.state, place.read, *d});
      continue;
    }
    Track track = track_of(coarse, *coarse_, image, kCoarseMark);
    track.refused = {image.steps[image.places.size() - 1] + std::size_t{1}};
    track.ending = fmt::format("A is undefined on {}, so step {} has no image.",
                               view_of(place.storage).text, image.places.size());
    if (path.accepts) {
      track.ending += walk(coarse, *word_, along(image.steps)).accepts
                          ? " These transitions are still a run of A(M), on other configurations."
                          : " A(M) loses this run.";
    }
    return track;
  }
  image.accepts = path.accepts;
  Track track = track_of(coarse, *coarse_, image, kCoarseMark);
  if (!path.accepts) track.ending = "The image of the attempt ends here.";
  return track;
}

std::optional<Story> Stage::spurious(const Sequence& coarse_run) const {
  require_short(coarse_run);
  const reference::Automaton& coarse = levels_.back().automaton;
  const Path image = follow(coarse, along(coarse_run));
  Guide guide = along(coarse_run, &of_transition_);
  guide.start = image.places[0].state;
  const Path path = walk(m_, *word_, guide);
  if (path.accepts) return std::nullopt;

  // Where it can, A(M) stays on the image of M's path, so that the two part only at the refusal.
  Guide beside = along(coarse_run);
  beside.allows = [&](std::size_t made, const reference::Configuration& d) {
    return made >= path.places.size() || map_(path.places[made].storage) == d;
  };
  const Path close = walk(coarse, *word_, beside);

  Story story{"spurious"};
  story.fine = track_of(m_, subject_->automaton, path);
  story.fine.ending = fmt::format("Step {} is impossible.", path.steps.size() + 1);
  add_refusals(m_, *word_, path, guide, story.fine);
  story.coarse = track_of(coarse, *coarse_, close.accepts ? close : image, kCoarseMark);
  return story;
}

Story Stage::attempt(double room) const {
  const Guide guide{.room = room};
  const Path path = walk(m_, *word_, guide);
  if (path.places.empty()) throw GaveUp("there is no initial state");
  Story story{"attempt", path.cut_off ? "Best attempt found" : "Best attempt"};
  tell(path, story);
  if (path.accepts) {
    story.kind = "run";
    story.title = "Some run";
    story.weight = story.fine.moments.back().weight;
    if (grammar_)
      story.derivation =
          drawn_derivation(*grammar_, derivation_of(*subject_, *grammar_, path.steps));
    return story;
  }
  const Place& last = path.places.back();
  story.fine.ending =
      last.read == word_->size()
          ? fmt::format("The word is read, but state {} is not final.", last.state)
          : fmt::format("This attempt reads {} of {} symbols{}.", last.read, word_->size(),
                        path.cut_off ? "; the search was cut off, so another may read more"
                                     : ", and none reads more");
  add_refusals(m_, *word_, path, guide, story.fine);
  return story;
}

std::vector<DrawnNode> drawn_derivation(const Grammar& grammar, const Sequence& derivation) {
  std::vector<DrawnNode> nodes;
  for (const formats::TreeNode& node : formats::tree_nodes(grammar, derivation)) {
    nodes.push_back({node.position ? grammar.terminals[node.index]
                                   : grammar.nonterminals[grammar.rules[node.index].head],
                     node.parent, node.position});
  }
  return nodes;
}

}  // namespace stomata::analysis

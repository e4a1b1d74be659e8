#include "stomata/reference/certificates/languages.hpp"

#include "stomata/reference/certificates/basis.hpp"

namespace stomata::certificates {
namespace {

/// That the subject has no word of non-zero weight in the input.
void require_none(const Subject& subject, const Input& input, const Evidence& evidence) {
  if (evidence.about == Evidence::About::unapproximated ||
      evidence.method == Evidence::Method::pruned_spans)
    throw Rejected("that evidence is for one word");
  const Subject& asked = subject.about(evidence.about);
  if (follow(*asked.system(evidence.method, input), evidence, nullptr, asked.zero_weights()).goal !=
      kNoIndex)
    throw Rejected("the items hold the goal, so they do not show that no word differs",
                   &asked == &subject);
}

/// What the evidence shows of the words of `inner`: that they are words of `outer`, or that there
/// are none.
enum class Shown { nothing, included, empty };

Shown shown_by(const Subject& inner, const Subject& outer, const std::optional<Evidence>& evidence,
               bool is_empty, std::size_t below) {
  if (!evidence) return Shown::nothing;
  require_none(inner, is_empty ? all_words(inner, below) : complement_of(outer, inner, below),
               *evidence);
  return is_empty ? Shown::empty : Shown::included;
}

}  // namespace

Input all_words(const Subject& subject, std::size_t below) {
  Input input;
  const std::set<Symbol> symbols = symbols_of(subject.model());
  for (Index length = 0; length < (below == SIZE_MAX ? 1 : std::max<std::size_t>(below, 1));
       ++length) {
    input.final.push_back(length < below);
    input.arcs.emplace_back();
    for (const Symbol& symbol : symbols) {
      charge(4);
      if (length + 1 < below) input.arcs.back()[symbol] = below == SIZE_MAX ? 0 : length + 1;
    }
  }
  return input;
}

Input complement_of(const Subject& subject, const Subject& other, std::size_t below) {
  const std::set<Symbol> symbols = symbols_of(other.model());
  const Weight zero = subject.semiring().zero();
  Nodes nodes(subject.automaton());
  Numbering<std::pair<std::set<Index>, std::size_t>>
      states;  // With the length, if that is bounded.
  const auto state_for = [&](std::set<Index> set, std::size_t length) {
    for (std::vector open(set.begin(), set.end()); !open.empty();) {
      const std::vector<Nodes::Arc>& arcs = nodes.arcs(open.back());
      open.pop_back();
      charge(8 + arcs.size() / 8);
      for (const Nodes::Arc arc : arcs) {
        const reference::Transition& t = nodes.transition(arc);
        if (!t.read && t.weight != zero && set.insert(arc.to).second) open.push_back(arc.to);
      }
    }
    return states({set, below == SIZE_MAX ? 0 : length});
  };
  Input input;
  for (state_for({0}, 0); input.arcs.size() < states.size();) {
    const auto& [set, length] = states[static_cast<Index>(input.arcs.size())];
    input.final.push_back(length < below && std::ranges::none_of(set, [&](Index node) {
                            return nodes.is_final(node);
                          }));
    std::map<Symbol, std::set<Index>> next;
    for (const Index node : set) {
      for (const Nodes::Arc arc : nodes.arcs(node)) {
        charge(4);
        const reference::Transition& t = nodes.transition(arc);
        if (t.read && t.weight != zero) next[*t.read].insert(arc.to);
      }
    }
    input.arcs.emplace_back();
    for (const Symbol& symbol : symbols) {
      charge(4);
      if (length + 1 < below) input.arcs.back()[symbol] = state_for(next[symbol], length + 1);
    }
  }
  return input;
}

bool weights_have_no_say(const Subject& left, const Subject& right) {
  const auto unweighted = [](const Subject& side) {
    const AnySemiring& semiring = side.semiring();
    return semiring.laws().idempotent &&
           std::ranges::all_of(side.about(Evidence::About::unapproximated).weights(),
                               [&](const Weight& weight) {
                                 return weight == semiring.one() || weight == semiring.zero();
                               });
  };
  return &left.semiring() == &right.semiring() && unweighted(left) && unweighted(right);
}

void check_languages(const Subject& left, const Subject& right, const LanguageClaim& claim,
                     const LanguageEvidence& evidence) {
  if (evidence.basis) return check_basis(left, right, *evidence.basis, claim.below);
  if (evidence.by_theorem && (&left.model() != &right.model() || !left.approx().empty()))
    throw Rejected("the theorems are about a model and its approximation");
  const auto require = [&](const Subject& inner, const Subject& outer, bool lost, bool words,
                           bool weights) {
    if (!words && !weights) return;
    if (evidence.by_theorem && (right.grammar() != nullptr ||
                                (lost ? right.is_surely_total() : right.is_surely_injective())))
      return;
    const Shown shown =
        shown_by(inner, outer, lost ? evidence.none_lost : evidence.none_gained,
                 lost ? evidence.left_is_empty : evidence.right_is_empty, claim.below);
    if (shown == Shown::nothing)
      throw Rejected(std::string("nothing shows that no word is ") + (lost ? "lost" : "gained"));
    if (weights && shown != Shown::empty && !weights_have_no_say(left, right))
      throw Rejected("the evidence is about the words alone, but the weights have a say");
  };
  require(left, right, true, claim.none_lost, claim.none_worse);
  require(right, left, false, claim.none_gained, claim.none_better);
}

}  // namespace stomata::certificates

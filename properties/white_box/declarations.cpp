#include <fmt/core.h>

#include "stomata/properties/white_box/white_box.hpp"
#include "stomata/reference/computable/declared/declared.hpp"
#include "stomata/reference/computable/declared/evaluation.hpp"
#include "stomata/reference/descriptions/declared_image.hpp"

#include <span>

namespace stomata::properties {
namespace {

/// A declared storage under a chain, by Z3 and by listing.
class ListedImage {
 public:
  explicit ListedImage(const Instance& instance)
      : plain_(instance.automaton().storage.declarations),
        solved_(DeclaredImage::of(*plain_, instance.chain)),
        storage_(reference::declared_storage(*plain_)) {
    constexpr std::size_t kListed = 300;
    for (const Tuple& c : reference::smallest_tuples(*plain_, kListed)) {
      const std::optional<Tuple> d = image_of(c);
      if (d && !preimages_.contains(*d)) order_.push_back(*d);
      (d ? preimages_[*d] : undefined_).push_back(c);
    }
  }

  [[nodiscard]] Verdict traits_hold() const {
    const std::optional<Tuple> gap =
        DeclaredImage::of(*plain_)->undefined_for(solved_->declarations());
    if (gap ? image_of(*gap).has_value() : !undefined_.empty())
      return Verdict::failed("Z3 is wrong about whether the chain is total");
    const auto pair = solved_->told_apart_by(*plain_);
    const auto joins = [](const auto& entry) { return entry.second.size() > 1; };
    if (pair ? pair->first.preimage == pair->second.preimage || !is_true(pair->first) ||
                   !is_true({pair->first.value, pair->second.preimage})
             : std::ranges::any_of(preimages_, joins))
      return Verdict::failed("Z3 is wrong about whether the chain is injective");
    return {};
  }

  [[nodiscard]] Verdict values_hold() const {
    if (solved_->initial() != order_.at(0)) return Verdict::failed("Z3 is wrong about A(c_i)");
    const auto values = solved_->values();
    if (!values) return {};
    std::set<Tuple> missing(order_.begin(), order_.end());
    for (const Witnessed& one : *values) {
      if (!is_true(one))
        return Verdict::failed("Z3 lists " + show(one.value) + " without a preimage");
      missing.erase(one.value);
    }
    return missing.empty() ? Verdict{}
                           : Verdict::failed("Z3's image lacks " + show(*missing.begin()));
  }

  [[nodiscard]] Verdict step_holds(const InstructionDescription& r) const {
    constexpr std::size_t kValues = 5;
    Verdict verdict;
    for (const Tuple& d : std::span(order_).first(std::min(kValues, order_.size()))) {
      const auto fault = [&](const char* verb, const Tuple& next) {
        return Verdict::failed(
            fmt::format("by Z3, {} {} {} to {}", reference::name_of(r), verb, show(d), show(next)));
      };
      std::set<Tuple> missing;
      for (const Tuple& c : preimages_.at(d)) missing.merge(results(r, c));
      for (const auto& [next, c] : solved_->step(d, r)) {
        if (image_of(c) != d || !results(r, c).contains(next)) return fault("takes", next);
        verdict &= Verdict::held(missing.erase(next) > 0);
      }
      if (!missing.empty()) return fault("does not take", *missing.begin());
    }
    return verdict;
  }

  [[nodiscard]] Verdict representatives_hold(const InstructionDescription& r,
                                             const InstructionDescription& s) const {
    const auto agree = [&](const Tuple& c) { return after(r, c) == after(s, c); };
    const auto all_agree = [&](const auto& entry) {
      return std::ranges::all_of(entry.second, agree);
    };
    if (std::ranges::all_of(solved_->representatives(), agree) &&
        !std::ranges::all_of(preimages_, all_agree))
      return Verdict::failed("two operations agree on the representatives, and differ elsewhere");
    return {};
  }

 private:
  [[nodiscard]] std::optional<Tuple> image_of(const Tuple& c) const {
    return reference::image_under(solved_->declarations(), c);
  }
  [[nodiscard]] bool is_true(const Witnessed& one) const {
    return image_of(one.preimage) == one.value;
  }
  [[nodiscard]] std::string show(const Tuple& d) const { return solved_->declarations().show(d); }

  [[nodiscard]] reference::Configurations after(const InstructionDescription& r,
                                                const Tuple& c) const {
    const reference::Configuration from(reference::Valuation{c, plain_});
    return storage_.predicates.at(r.guard)(from) ? storage_.instructions.at({r.action})(from)
                                                 : reference::Configurations{};
  }

  [[nodiscard]] std::set<Tuple> results(const InstructionDescription& r, const Tuple& c) const {
    std::set<Tuple> all;
    for (const reference::Configuration& next : after(r, c)) {
      if (const auto d = image_of(next.as<reference::Valuation>().values)) all.insert(*d);
    }
    return all;
  }

  SharedDeclarations plain_;
  std::shared_ptr<const DeclaredImage> solved_;
  reference::DataStorage storage_;
  std::map<Tuple, std::vector<Tuple>> preimages_;
  std::vector<Tuple> order_;  // The images, as they were met.
  std::vector<Tuple> undefined_;
};

}  // namespace

Verdict images_are_listed(const Instance& instance) {
  const ListedImage image(instance);
  Verdict verdict = image.traits_hold();
  if ((verdict &= image.values_hold()).outcome == Outcome::failed) return verdict;
  std::set<InstructionDescription> operations;
  for (const TransitionDescription& t : instance.automaton().transitions)
    operations.insert({t.instruction, {.guard = t.predicate}});
  for (const InstructionDescription& r : operations) {
    verdict &= image.step_holds(r);
    if ((verdict &= image.representatives_hold(r, *operations.begin())).outcome == Outcome::failed)
      break;
  }
  return verdict;
}

}  // namespace stomata::properties

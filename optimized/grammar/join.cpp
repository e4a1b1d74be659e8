#include "stomata/optimized/grammar/join.hpp"

namespace stomata::optimized {

Join::Join(const FineGrammar::Plan& plan, Id bits) : bits_(bits) {
  const auto side = [&](Id place) -> Side& { return sides_.at(place < plan.left_bounds ? 0 : 1); };
  const auto own = [&](Id place) {
    return place < plan.left_bounds ? place : place - plan.left_bounds;
  };
  for (Id b = 0; b < plan.bounds.size(); ++b) {
    side(plan.bounds[b]).head.add(own(plan.bounds[b]), b, bits);
    if (b % 2 == 0 || b + 1 == plan.bounds.size()) continue;
    gap_starts_ |= ((Bounds{1} << bits) - 1) << (b * bits);
    guards_ |= Bounds{1} << ((b + 1) * bits);
  }
  for (const auto& [end, start] : plan.touching) {
    if (&side(end) == &side(start)) {
      side(end).ends.add(own(end), own(end), bits);
      side(end).starts.add(own(start), own(end), bits);
    } else {
      const Id in_left = std::min(end, start);
      side(end).meeting.add(own(end), in_left, bits);
      side(start).meeting.add(own(start), in_left, bits);
    }
  }
}

void Join::index(std::span<const WeightedBounds> items, const Side& side) {
  // Most lookups find nothing, and are quickest in an empty bucket.
  spare_bits_ = std::countl_zero(std::uint64_t{4} * items.size());
  buckets_.assign(std::size_t{1} << (64 - spare_bits_), kNone);
  entries_.clear();
  for (const auto& [bounds, weight] : items) {
    if (!side.fits(bounds)) continue;
    const Bounds meeting = side.meeting(bounds);
    const Id next = std::exchange(buckets_[bucket(meeting)], count(entries_));
    entries_.push_back({meeting, side.head(bounds), weight, next});
  }
}

}  // namespace stomata::optimized

#include "stomata/optimized/storage/stepper.hpp"

#include <algorithm>

namespace stomata::optimized {

void PowersetStepper::step(Id configuration, Id transition, std::vector<Id>& successors) {
  const auto [entry, added] = known_.try_emplace(pair_key(configuration, transition), kNone);
  if (added) {
    std::vector<Id> image;
    for (const Id member : sets_[configuration]) {
      const std::size_t before = image.size();
      storage_->step(member, transition, image);
      budget_.spend(1 + image.size() - before);
    }
    members_ += image.size();
    std::ranges::sort(image);
    image.erase(std::unique(image.begin(), image.end()), image.end());
    if (!image.empty()) entry->second = sets_(image);
  }
  if (entry->second != kNone) successors.push_back(entry->second);
}

}  // namespace stomata::optimized

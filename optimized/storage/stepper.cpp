#include "stomata/optimized/storage/stepper.hpp"

#include <algorithm>

namespace stomata::optimized {

void PowersetStepper::step(Id configuration, Id transition, std::vector<Id>& successors,
                           Budget& budget) {
  // Nothing is noted before it is complete: the stepper may outlive a budget that ends here.
  auto entry = known_.find(pair_key(configuration, transition));
  if (entry == known_.end()) {
    std::vector<Id> image;
    for (const Id member : sets_[configuration]) {
      const std::size_t before = image.size();
      storage_->step(member, transition, image, budget);
      budget.spend(1 + image.size() - before);
    }
    members_ += image.size();
    std::ranges::sort(image);
    image.erase(std::unique(image.begin(), image.end()), image.end());
    const Id next = image.empty() ? kNone : sets_(image);
    entry = known_.emplace(pair_key(configuration, transition), next).first;
  }
  if (entry->second != kNone) successors.push_back(entry->second);
}

}  // namespace stomata::optimized

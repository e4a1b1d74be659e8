#include "stomata/properties/extension.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "stomata/properties/claims.hpp"
#include "stomata/reference/descriptions/error.hpp"

namespace stomata::properties {

bool check_all(const Extension& extension, std::ostream& out, const Campaign& campaign) {
  const Scope scope{.extension = &extension};
  bool held = true;
  for (const Claim& claim : claims()) {
    if (claim.tempting) continue;
    out << fmt::format("{:<16}", claim.name);
    if (const auto why = why_inapplicable(claim, scope)) {
      out << "skipped: " << *why << '\n';
    } else if (const Report report = check(claim, scope, campaign); report.counterexample) {
      // That is the extension's fault, not the claim's, and would come again for each.
      if (report.counterexample->message.starts_with(kThrown)) {
        out << "stopped by " << report.counterexample->message << '\n';
        return false;
      }
      held = false;
      out << "refuted: " << report.counterexample->message << '\n'
          << show(report.counterexample->instance);
    } else {
      held = held && report.held();
      out << fmt::format("{} {} cases, of which {} were nontrivial and {} undecided\n",
                         report.held() ? "held in" : "unknown after", report.cases,
                         report.nontrivial, report.undecided);
    }
  }
  return held;
}

reference::DataStorage storage_in(const Extension* extension, const StorageDescription& description,
                                  const std::set<std::size_t>& children) {
  return extension != nullptr ? extension->storage(description)
                              : reference::storage_of(description, children);
}

std::vector<reference::AnyStrategy> strategies_in(const Extension* extension,
                                                  const StorageDescription& description,
                                                  const reference::DataStorage& storage,
                                                  const Chain& chain) {
  if (extension == nullptr) return reference::strategies_of(description, storage, chain);
  std::vector<reference::AnyStrategy> all;
  reference::Configuration initial = storage.initial;
  for (const StrategyDescription& named : chain) {
    const auto found = std::ranges::find_if(extension->strategies, [&](const auto& strategy) {
      return strategy.signature.name == named.name && strategy.applies_to(initial);
    });
    if (found == extension->strategies.end()) {
      throw InputError("no strategy '" + named.name + "' applies to " + initial.show());
    }
    all.push_back(found->on(named, all.empty() ? storage.configurations : all.back().coarse));
    initial = reference::initial_under(all.back(), initial);
  }
  return all;
}

}  // namespace stomata::properties

#include "stomata/optimized/traits.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stomata/optimized/storage/closed_forms.hpp"
#include "stomata/optimized/storage/strategies.hpp"
#include "stomata/reference/descriptions/declared_image.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/descriptions/signature.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::optimized {
namespace {

constexpr std::size_t kUnbounded = SIZE_MAX;

Traits table_traits(const StorageDescription& storage, const Chain& chain) {
  Traits result;
  std::map<Symbol, Symbol> origins;
  for (const Symbol& origin : storage.symbols) {
    std::optional<Symbol> image = origin;
    for (auto strategy = chain.begin(); strategy != chain.end() && image; ++strategy) {
      const auto table = storage.strategies.find(strategy->name);
      if (table == storage.strategies.end()) {
        throw InputError(
            fmt::format("this finite storage declares no strategy '{}'", strategy->name));
      }
      if (const auto entry = table->second.find(*image); entry != table->second.end()) {
        image = entry->second;
        continue;
      }
      const std::string fault = fmt::format("{} is undefined on {}", strategy->name, *image);
      if (origin == storage.symbols.front()) {
        throw InputError(fault +
                         ", the initial configuration, so there is no approximation (Def. 14)");
      }
      if (std::exchange(result.total, false)) result.why_not_total = fault;
      image.reset();
    }
    if (!image) continue;
    const auto [other, first] = origins.try_emplace(*image, origin);
    if (!first && std::exchange(result.injective, false)) {
      result.why_not_injective =
          fmt::format("{} and {} both become {}", other->second, origin, *image);
    }
  }
  return result;
}

/// Follows what a chain has made of a counter, pushdown or tree stack. It is not enough to look at
/// each strategy alone: `top:3` then `bound:2` is injective, and `top` then `bound:1` is total.
class Image {
 public:
  explicit Image(const StorageDescription& storage)
      : name_(storage.kind),
        kind_(kind_of(storage)),
        symbols_(storage.symbols.begin(), storage.symbols.end()) {
    if (kind_ != StorageKind::count && symbols_.empty()) height_ = 0;
  }

  void apply(const StrategyDescription& strategy) {
    check_applies(strategy);
    closed_form::visit(strategy, [&](auto tag) { this->follow(tag, strategy); });
  }

  [[nodiscard]] const Traits& traits() const { return traits_; }

 private:
  void check_applies(const StrategyDescription& strategy) const {
    const std::string storage = kind_ == StorageKind::other ? name_ : kind_name(kind_);
    std::string others;
    for (const StrategySignature& signature : strategy_signatures()) {
      if (std::ranges::count(signature.storages, storage) == 0) continue;
      if (signature.name == strategy.name && (strategy.k > 0 || counts_levels(strategy))) return;
      others += (others.empty() ? "" : ", ") + signature.name;
    }
    throw InputError(fmt::format("the strategy {} does not apply to a {} storage; these do: {}",
                                 show(strategy), storage, others));
  }

  void follow(closed_form::Bound /*tag*/, const StrategyDescription& strategy) {
    bound(strategy.k, show(strategy));
  }

  void follow(closed_form::Top /*tag*/, const StrategyDescription& strategy) {
    if (height_ > strategy.k) {
      confuse(strategy.k, strategy.k == 1
                              ? "top forgets what lies below the top"
                              : fmt::format("{} forgets what lies below the top {} symbols",
                                            show(strategy), strategy.k));
    }
    height_ = std::min(height_, strategy.k);
  }

  void follow(closed_form::Uniq /*tag*/, const StrategyDescription& /*strategy*/) {
    if (repeats_ && height_ > 1) confuse(1, "uniq forgets what lies between two equal symbols");
    height_ = std::min(height_, symbols_.size());
    repeats_ = false;
  }

  void follow(closed_form::Height /*tag*/, const StrategyDescription& /*strategy*/) {
    if (symbols_.size() > 1) confuse(1, "height forgets the symbols");
    kind_ = StorageKind::count;
  }

  void follow(closed_form::Parity /*tag*/, const StrategyDescription& /*strategy*/) {
    if (height_ > 1) confuse(0, "parity gives 0 and 2 the same image");
    height_ = std::min<std::size_t>(height_, 1);
  }

  void follow(closed_form::Cf /*tag*/, const StrategyDescription& /*strategy*/) {
    if (height_ > 0) confuse(0, "cf forgets the tree off the path to the pointer");
    kind_ = StorageKind::pushdown;
  }

  /// Records that some image of this height now has two preimages.
  void confuse(std::size_t height, const std::string& why) {
    if (height >= confused_) return;
    confused_ = height;
    traits_.injective = false;
    traits_.why_not_injective = why;
  }

  void bound(std::size_t k, const std::string& name) {
    if (height_ > k && std::exchange(traits_.total, false)) {
      traits_.why_not_total = fmt::format("{} is undefined above {}{}", name,
                                          kind_ == StorageKind::count ? "" : "height ", k);
    }
    height_ = std::min(height_, k);
    if (confused_ > k) {
      confused_ = kUnbounded;
      traits_.injective = true;
      traits_.why_not_injective.clear();
    }
  }

  /// How often a symbol may occur in a pushdown that stays within the strategy's levels.
  static std::size_t occurrences(const StrategyDescription& strategy) {
    return std::min<std::size_t>(strategy.k, UINT32_MAX) + 1;
  }

  static std::string beyond_levels(const StrategyDescription& strategy) {
    return fmt::format("self-embedding beyond {} level{}", strategy.k, strategy.k == 1 ? "" : "s");
  }

  // After another strategy that has limited the repetitions, `regular` and `embed` may deny a trait
  // that the chain has. They never claim one that it lacks.
  void follow(closed_form::Regular /*tag*/, const StrategyDescription& strategy) {
    const std::size_t times = occurrences(strategy);
    const bool deep = !strategy.labels.empty();
    if (deep || (repeats_ && height_ > times + 1))
      confuse(deep ? 0 : times + 1, show(strategy) + " forgets " + beyond_levels(strategy));
    height_ = std::min(height_, symbols_.size() * times + 1);
  }

  void follow(closed_form::Embed /*tag*/, const StrategyDescription& strategy) {
    const std::size_t times = occurrences(strategy);
    const bool deep = !strategy.labels.empty();
    if ((deep || (repeats_ && height_ > times)) && std::exchange(traits_.total, false)) {
      traits_.why_not_total = show(strategy) + " is undefined on " + beyond_levels(strategy);
    }
    bound(symbols_.size() * times, show(strategy));
    repeats_ = repeats_ && times > 1;
  }

  void follow(closed_form::Relabel /*tag*/, const StrategyDescription& strategy) {
    for (const auto& [symbol, label] : strategy.labels) {
      if (!symbols_.contains(symbol)) {
        throw InputError(
            fmt::format("relabel names '{}', which is not a symbol of the storage", symbol));
      }
    }
    std::map<Symbol, Symbol> origins;
    for (const Symbol& symbol : symbols_) {
      const auto [other, first] = origins.try_emplace(relabelled(symbol, strategy), symbol);
      if (first) continue;
      confuse(1,
              fmt::format("relabel calls both {} and {} {}", other->second, symbol, other->first));
      repeats_ = true;
    }
    symbols_.clear();
    for (const auto& [label, origin] : origins) symbols_.insert(label);
  }

  std::string name_;
  StorageKind kind_;
  std::set<Symbol> symbols_;
  std::size_t height_ = kUnbounded;    // Of the highest image.
  std::size_t confused_ = kUnbounded;  // The height of the lowest image with two preimages.
  bool repeats_ = true;                // Whether a symbol may stand twice in an image.
  Traits traits_;
};

}  // namespace

void require_applicable(const StorageDescription& storage, const Chain& chain) {
  if (chain.empty()) return;
  if (storage.powerset)
    throw InputError("no strategy applies to a det storage; approximate before determinising");
  if (storage.declarations) {
    static_cast<void>(DeclaredImage::of(*storage.declarations, chain));
  } else {
    static_cast<void>(traits(storage, chain));
  }
}

std::string why_not_total(const StorageDescription& storage, const Chain& chain) {
  if (!storage.declarations) return traits(storage, chain).why_not_total;
  require_applicable(storage, chain);
  const Declarations& before = *storage.declarations;
  Chain prefix;
  for (const StrategyDescription& strategy : chain) {
    prefix.push_back(strategy);
    if (const auto c = DeclaredImage::of(before)->undefined_for(before.under(prefix)))
      return fmt::format("{} is undefined on {}", strategy.name, before.plain().show(*c));
  }
  return "";
}

Traits traits(const StorageDescription& storage, const Chain& chain) {
  if (storage.powerset) require_applicable(storage, chain);
  if (storage.declarations) {
    Traits result{.why_not_total = why_not_total(storage, chain)};
    result.total = result.why_not_total.empty();
    if (chain.empty()) return result;
    const auto image = DeclaredImage::of(*storage.declarations, chain);
    if (const auto pair = image->told_apart_by(*storage.declarations)) {
      const Declarations plain = storage.declarations->plain();
      result.injective = false;
      result.why_not_injective = fmt::format(
          "{} and {} both become {}", plain.show(pair->first.preimage),
          plain.show(pair->second.preimage), image->declarations().show(pair->first.value));
    }
    return result;
  }
  if (kind_of(storage) == StorageKind::finite) return table_traits(storage, chain);
  Image image(storage);
  for (const StrategyDescription& strategy : chain) image.apply(strategy);
  return image.traits();
}

}  // namespace stomata::optimized

#include "stomata/optimized/grammar/coarse_chart.hpp"

#include <array>
#include <cstring>

// The loader picks the clone that the processor supports, so the binary runs on any x86-64.
// Without optimisation nothing is inlined, and a clone would pass vectors in the wrong registers.
#if defined(__x86_64__) && !defined(__clang__) && defined(__OPTIMIZE__)
#define STOMATA_VECTORISED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define STOMATA_VECTORISED
#endif

namespace stomata::optimized {
namespace {

constexpr Id kLanes = 8;
using Lanes = Cost __attribute__((vector_size(kLanes * sizeof(Cost))));
using Flags = std::int32_t __attribute__((vector_size(kLanes * sizeof(Cost))));

Lanes all(Cost cost) { return Lanes{} + cost; }
Lanes least(const Lanes& a, const Lanes& b) { return a < b ? a : b; }

Lanes load(const Cost* cells) {
  Lanes lanes;
  std::memcpy(&lanes, cells, sizeof lanes);
  return lanes;
}

bool any(const Flags& flags) {
  std::array<std::uint64_t, 4> words{};
  std::memcpy(words.data(), &flags, sizeof flags);
  return (words[0] | words[1] | words[2] | words[3]) != 0;
}

/// Lowers the cells to `lanes` where those are less, and says where.
Flags lower(Cost* cells, const Lanes& lanes) {
  const Lanes old = load(cells);
  const Lanes lowered = least(lanes, old);
  std::memcpy(cells, &lowered, sizeof lowered);
  return lanes < old;
}

/// 0 in the first `valid` lanes, and kImpossible in those that have run into the next row.
Lanes barrier(Id valid) {
  return Flags{0, 1, 2, 3, 4, 5, 6, 7} < static_cast<std::int32_t>(valid) ? all(0)
                                                                          : all(kImpossible);
}

}  // namespace

bool CoarseChart::too_large(const SplitGrammar& grammar, std::size_t length, const Limits& limits) {
  const auto n = static_cast<double>(length + kLanes);
  const double megabytes = grammar.symbols * n * n * sizeof(Cost) / (1U << 20U);
  return megabytes > static_cast<double>(limits.megabytes) / 4 ||
         length > limits.thresholds.coarse_length;
}

CoarseChart::Widths CoarseChart::splits(const SplitGrammar::Pair& pair, Id width) const {
  const Widths& left = widths_[pair.left];
  const Widths& right = widths_[pair.right];
  const auto whole = static_cast<int>(width);
  return {std::max(left.least, whole - right.most), std::min(left.most, whole - right.least)};
}

void CoarseChart::mark(Id symbol, Id width) {
  widths_[symbol] = {std::min(widths_[symbol].least, static_cast<int>(width)),
                     static_cast<int>(width)};
}

STOMATA_VECTORISED bool CoarseChart::inside_pairs(Id width) {
  Cost* const inside = inside_.data();
  const Id starts = length_ - width + 1;
  Flags improved{};
  used_[width].pairs.clear();
  for (Id p = 0; p < grammar_.pairs.size(); ++p) {
    const SplitGrammar::Pair pair = grammar_.pairs[p];
    const auto [first, last] = splits(pair, width);
    if (first > last) continue;
    budget_.spend(1 + (last - first) * starts / 64);
    for (Id start = 0; start < starts; start += kLanes) {
      Lanes best = all(kImpossible);
      for (Id k = first; k <= static_cast<Id>(last); ++k) {
        best = least(best, load(inside + row(pair.left, k) + start) +
                               load(inside + row(pair.right, width - k) + start + k));
      }
      best += barrier(starts - start);
      if (!any(best < kImpossible)) continue;
      used_[width].pairs.emplace_back(p, start);
      for (const SplitGrammar::Head& head : grammar_.heads[p]) {
        improved |= lower(inside + row(head.symbol, width) + start, best + head.cost);
        mark(head.symbol, width);
      }
    }
  }
  return any(improved);
}

STOMATA_VECTORISED bool CoarseChart::inside_unaries(Id width) {
  Cost* const inside = inside_.data();
  const std::size_t stride = rows_[width].stride;
  Flags improved{};
  budget_.spend(grammar_.unaries.size() / 8);
  used_[width].unaries.clear();
  for (const SplitGrammar::Unary& unary : grammar_.unaries) {
    if (widths_[unary.child].most != static_cast<int>(width)) continue;
    mark(unary.head, width);
    used_[width].unaries.push_back(&unary);
    for (std::size_t start = 0; start < stride; start += kLanes) {
      improved |= lower(inside + row(unary.head, width) + start,
                        load(inside + row(unary.child, width) + start) + unary.cost);
    }
  }
  return any(improved);
}

STOMATA_VECTORISED bool CoarseChart::outside_pairs(Id width) {
  const Cost* const inside = inside_.data();
  Cost* const outside = outside_.data();
  Flags improved{};
  for (const auto& [p, start] : used_[width].pairs) {
    // Its lanes beyond the row are kImpossible, so they leave the next row as it is.
    Lanes above = all(kImpossible);
    for (const SplitGrammar::Head& head : grammar_.heads[p]) {
      above = least(above, load(outside + row(head.symbol, width) + start) + head.cost);
    }
    if (!any(above < kImpossible)) continue;
    const SplitGrammar::Pair pair = grammar_.pairs[p];
    const auto [first, last] = splits(pair, width);
    budget_.spend(1 + (last - first) / 8);
    for (Id k = first; k <= static_cast<Id>(last); ++k) {
      const std::size_t left = row(pair.left, k) + start;
      const std::size_t right = row(pair.right, width - k) + start + k;
      const Flags on_left = lower(outside + left, above + load(inside + right));
      const Flags on_right = lower(outside + right, above + load(inside + left));
      if (k == width) improved |= on_left;
      if (k == 0) improved |= on_right;
    }
  }
  return any(improved);
}

STOMATA_VECTORISED bool CoarseChart::outside_unaries(Id width) {
  Cost* const outside = outside_.data();
  const std::size_t stride = rows_[width].stride;
  const auto& unaries = used_[width].unaries;
  Flags improved{};
  budget_.spend(unaries.size() / 8);
  for (std::size_t i = unaries.size(); i-- > 0;) {
    const SplitGrammar::Unary unary = *unaries[i];
    for (std::size_t start = 0; start < stride; start += kLanes) {
      improved |= lower(outside + row(unary.child, width) + start,
                        load(outside + row(unary.head, width) + start) + unary.cost);
    }
  }
  return any(improved);
}

STOMATA_VECTORISED void CoarseChart::count_items(Id width) {
  Flags counts{};
  for (Id symbol = 0; symbol < grammar_.symbols; ++symbol) {
    if (widths_[symbol].most != static_cast<int>(width)) continue;
    for (std::size_t start = 0; start < rows_[width].stride; start += kLanes) {
      counts -= load(inside_.data() + row(symbol, width) + start) < kImpossible;
    }
  }
  for (Id lane = 0; lane < kLanes; ++lane) items_ += counts[lane];
}

CoarseChart::CoarseChart(const SplitGrammar& grammar, Input word, Budget& budget)
    : grammar_(grammar),
      budget_(budget),
      length_(count(word)),
      widths_(grammar.symbols),
      used_(word.size() + 1) {
  std::size_t cells = 0;
  for (Id width = 0; width <= length_; ++width) {
    rows_.push_back({cells, (length_ - width + kLanes) / kLanes * kLanes});
    cells += rows_.back().stride * grammar.symbols;
  }
  inside_.assign(cells + kLanes, kImpossible);
  const auto add_axiom = [&](Id nonterminal, Id from, Id to) {
    inside_[cell(grammar.first_symbol[nonterminal], from, to)] = 0;
    mark(grammar.first_symbol[nonterminal], to - from);
  };
  for (Id width = 0; width <= length_; ++width) {
    for (Id i = 0; width == 0 && grammar.has_empty && i <= length_; ++i)
      add_axiom(BinaryGrammar::kEmpty, i, i);
    for (Id i = 0; width == 1 && i < length_; ++i)
      add_axiom(BinaryGrammar::preterminal(word[i]), i, i + 1);
    // Beside an empty sibling a pair stays at its width, and so can be part of a cycle.
    for (bool again = true; again;) {
      again = inside_pairs(width);
      while (inside_unaries(width)) again = true;
      again = again && grammar.has_empty;
    }
    count_items(width);
  }
  const std::size_t goal = cell(grammar.first_symbol[BinaryGrammar::kGoal], 0, length_);
  best_ = inside_[goal];
  if (best_ == kImpossible) return;
  outside_.assign(inside_.size(), kImpossible);
  outside_[goal] = 0;
  for (Id width = length_ + 1; width-- > 0;) {
    while (outside_unaries(width) || outside_pairs(width)) budget.spend();
  }
}

}  // namespace stomata::optimized

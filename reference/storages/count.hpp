#pragma once

#include "stomata/reference/storages/storage.hpp"

namespace stomata::reference {

struct Natural {
  std::size_t n = 0;

  auto operator<=>(const Natural&) const = default;
  [[nodiscard]] std::size_t size() const { return n; }
  [[nodiscard]] std::string show() const { return std::to_string(n); }
  static std::vector<Natural> of_size(const Extent& /*extent*/, std::size_t size) {
    return {{size}};
  }
};

/// Ex. 2: Count. `dec*`, to any m ≤ n, is an addition: the image of `pop*` under A_#.
struct Count {
  using Value = Natural;

  static StorageSignature signature() {
    return {"count", false, {{"zero"}, {"positive"}}, {{"inc"}, {"dec"}, {"dec*"}}};
  }
  static Extent extent(const StorageDescription& /*s*/) { return {.decisive = 1}; }
  static Natural initial(const StorageDescription& /*s*/) { return {0}; }
  static bool test(const StorageDescription& /*s*/, const Operation& p, const Natural& c) {
    return p.name == "zero" ? c.n == 0 : c.n > 0;
  }
  static std::vector<Natural> apply(const StorageDescription& /*s*/, const Operation& r,
                                    const Natural& c) {
    std::vector<Natural> next;
    if (r.name == "inc") next.push_back({c.n + 1});
    if (r.name == "dec" && c.n > 0) next.push_back({c.n - 1});
    for (std::size_t m = 0; r.name == "dec*" && m <= c.n; ++m) next.push_back({m});
    return next;
  }
};

}  // namespace stomata::reference

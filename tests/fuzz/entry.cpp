#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "fuzz/targets.hpp"

namespace {

/// The one that STOMATA_READER names. Without one, lists the names and ends.
const stomata::fuzz::Target& chosen() {
  const char* name = std::getenv("STOMATA_READER");
  const auto& all = stomata::fuzz::targets();
  const auto found =
      std::ranges::find(all, std::string_view(name ? name : ""), &stomata::fuzz::Target::name);
  if (found != all.end()) return *found;
  for (const auto& target : all) {
    std::printf("%.*s\n", static_cast<int>(target.name.size()), target.name.data());
  }
  std::fflush(stdout);
  std::_Exit(name == nullptr ? 0 : 2);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const stomata::fuzz::Target& target = chosen();
  target.run({reinterpret_cast<const char*>(data), size});
  return 0;
}

#include "stomata/reference/descriptions/declared_image.hpp"

#include <fmt/core.h>

#include <atomic>

#include "stomata/reference/limits/error.hpp"

namespace stomata {
namespace {

std::atomic<DeclaredImage::Source> source_of_images = nullptr;

}  // namespace

void DeclaredImage::set_source(Source source) { source_of_images = source; }

bool DeclaredImage::has_source() { return source_of_images != nullptr; }

std::shared_ptr<const DeclaredImage> DeclaredImage::of(const Declarations& declarations) {
  if (has_source()) return source_of_images.load()(declarations);
  throw GaveUp(
      "this needs Z3 for a declared storage; link stomata::proofs-smt, and call "
      "smt::serve_declarations()");
}

std::shared_ptr<const DeclaredImage> DeclaredImage::of(const Declarations& storage,
                                                       const Chain& chain) {
  const Declarations whole = storage.under(chain);
  const Declarations plain = whole.plain();
  std::shared_ptr<const DeclaredImage> image = of(plain);
  for (const std::string& name : whole.applied) {
    const Declarations& before = image->declarations();
    const Declarations next = before.under({{name}});
    if (const auto pair = before.applied.empty() ? std::nullopt : image->told_apart_by(next)) {
      throw InputError(fmt::format(
          "the strategy {0} does not apply after {1}: {1} gives {2} and {3} one image, and {0} "
          "tells them apart",
          name, before.applied.back(), plain.show(pair->first.preimage),
          plain.show(pair->second.preimage)));
    }
    image = of(next);
    if (!image->initial()) {
      throw InputError(
          fmt::format("{} is undefined on {}, the initial configuration, so there is no "
                      "approximation (Def. 14)",
                      name, plain.show(Tuple(plain.variables.size()))));
    }
  }
  return image;
}

}  // namespace stomata

#include "stomata/reference/computable/declared/declared.hpp"

#include "stomata/reference/computable/declared/evaluation.hpp"
#include "stomata/reference/computable/metering/spending.hpp"
#include "stomata/reference/descriptions/declared_image.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::reference {
namespace {

using Shared = std::shared_ptr<const Declarations>;

constexpr std::size_t kListedPreimages = 64;
/// On an infinite image, operations are compared on the images of so many configurations.
constexpr std::size_t kComparedImages = 32;

const Tuple& tuple_of(const Configuration& c) { return c.as<Valuation>().values; }

/// The images of those configurations, where they have one.
Configurations images_of(const Shared& image, const std::vector<Tuple>& some) {
  Configurations all;
  for (const Tuple& c : some) {
    if (std::optional<Tuple> d = image_under(*image, c)) all.emplace(Valuation{*d, image});
  }
  return all;
}

void add_preimages(const std::vector<Witnessed>& found, std::vector<Tuple>& all) {
  for (const Witnessed& one : found) all.push_back(one.preimage);
}

Domain image_domain(const std::shared_ptr<const DeclaredImage>& solved, const Shared& image) {
  if (solved->is_finite()) {
    return {{.largest = 0}, listed([=](std::size_t /*size*/) {
              const auto values = solved->values();
              if (!values) throw GaveUp("the image has too many configurations to list");
              std::vector<Tuple> some = smallest_tuples(*image, kListedPreimages);
              add_preimages(*values, some);
              return images_of(image, some);
            })};
  }
  // A difference among the first is final. That there is none would not be.
  return {{.decisive = 1}, listed([=](std::size_t size) {
            if (size > 0) throw GaveUp("the reference cannot list the whole of an infinite image");
            return images_of(image, smallest_tuples(*image, kComparedImages));
          })};
}

}  // namespace

DataStorage declared_storage(const Declarations& declarations) {
  const Shared s = std::make_shared<const Declarations>(declarations.plain());
  // The representatives come first, so that the size 0 is decisive.
  const auto of_size = [s](std::size_t sum) {
    Configurations some = images_of(s, tuples_of_sum(*s, sum));
    if (sum == 0) some.merge(images_of(s, DeclaredImage::of(*s)->representatives()));
    return some;
  };
  DataStorage storage{
      {{}, listed(of_size)}, {}, {}, Configuration(Valuation{Tuple(s->variables.size()), s})};
  storage.predicates[{"any"}] = [](const Configuration&) { return true; };
  storage.instructions[{}] = metered([](const Configuration& c) { return Configurations{c}; });
  for (const auto& [name, condition] : s->predicates) {
    storage.predicates[{name}] = metered_test(
        [s, own = &condition](const Configuration& c) { return holds(*own, tuple_of(c)); });
  }
  for (const auto& [name, lines] : s->instructions) {
    storage.instructions[{{name}}] = metered([s, own = &lines](const Configuration& c) {
      Configurations all;
      for (const Assignment& line : *own) {
        if (auto next = assigned(*s, line, tuple_of(c))) all.emplace(Valuation{*next, s});
      }
      return all;
    });
  }
  return storage;
}

DeclaredMap declared_map(const Declarations& before, const StrategyDescription& next) {
  const auto solved = DeclaredImage::of(before, {next});
  const auto earlier = DeclaredImage::of(before);
  const Shared fine(earlier, &earlier->declarations());
  const Shared coarse(solved, &solved->declarations());

  const auto map = [=](const Configuration& d) -> std::optional<Configuration> {
    // Any configuration of S with that image will do.
    const std::optional<Tuple> e =
        image_under(*coarse, fine->applied.empty() ? tuple_of(d)
                                                   : earlier->step(tuple_of(d), {}).at(0).preimage);
    return e ? std::optional(Configuration(Valuation{*e, coarse})) : std::nullopt;
  };
  const auto smallest = memoized<std::size_t>([=](std::size_t count) {
    std::map<std::optional<Tuple>, std::vector<Tuple>> by_image;
    for (const Tuple& c : smallest_tuples(*coarse, count))
      by_image[image_under(*coarse, c)].push_back(c);
    return std::make_shared<const decltype(by_image)>(std::move(by_image));
  });
  const auto preimages = [=](const Configuration& d, const Operation& action) {
    std::vector<Tuple> some;
    add_preimages(solved->step(tuple_of(d), {action}), some);
    for (const auto& guard : coarse->predicates)
      add_preimages(solved->step(tuple_of(d), {action, {guard.first}}), some);
    std::erase_if(some, [&](const Tuple& c) { return image_under(*coarse, c) != tuple_of(d); });
    const auto by_image = smallest(kListedPreimages);
    if (const auto own = by_image->find(tuple_of(d)); own != by_image->end())
      some.insert(some.end(), own->second.begin(), own->second.end());
    return images_of(fine, some);
  };
  return {image_domain(solved, coarse), map, preimages,
          earlier->undefined_for(*coarse).has_value()};
}

}  // namespace stomata::reference

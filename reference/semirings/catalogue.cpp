#include "stomata/reference/semirings/catalogue.hpp"

#include <boost/hana/unpack.hpp>

#include "stomata/reference/semirings/erased.hpp"

namespace stomata {

const std::vector<const AnySemiring*>& all_semirings() {
  static const auto all = boost::hana::unpack(semirings::kCatalogue, [](auto... types) {
    return std::vector<const AnySemiring*>{&erased<typename decltype(types)::type>()...};
  });
  return all;
}

const AnySemiring& semiring_named(std::string_view name) {
  for (const AnySemiring* semiring : all_semirings()) {
    if (semiring->name() == name) return *semiring;
  }
  std::string message = "unknown semiring '" + std::string(name) + "'; the semirings are";
  for (const AnySemiring* semiring : all_semirings()) message.append(" ").append(semiring->name());
  throw InputError(message);
}

}  // namespace stomata

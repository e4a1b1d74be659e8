#include "stomata/formats/notations/syntax.hpp"

#include "stomata/reference/limits/budget.hpp"

namespace stomata::formats::notations {

Definition& Syntax::definition(const std::string& name, std::string_view place) {
  const auto [entry, added] = numbers.try_emplace(name, definitions.size());
  if (added) definitions.push_back({name, place});
  return definitions[entry->second];
}

void Syntax::warn(std::string_view place, const std::string& what) {
  if (std::ranges::none_of(warnings, [&](const std::string& one) { return one.ends_with(what); }))
    warnings.push_back(sources.of(place).locate(place, what));
}

void Syntax::fail(std::string_view place, std::string_view what) const {
  sources.of(place).fail(place, what);
}

std::set<std::string> Syntax::reached_from(const std::string& name) const {
  std::set<std::string> reached{name};
  for (std::vector<std::size_t> open{numbers.at(name)}; !open.empty();) {
    const Definition& next = definitions[open.back()];
    open.pop_back();
    for (const Expression& alternative : next.alternatives) {
      for_each_part(alternative, [&](const Expression& part) {
        charge(2);
        if (part.kind == Expression::Kind::rule && numbers.contains(part.name) &&
            reached.insert(part.name).second)
          open.push_back(numbers.at(part.name));
      });
    }
  }
  return reached;
}

}  // namespace stomata::formats::notations

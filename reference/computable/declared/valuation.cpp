#include "stomata/reference/computable/declared/valuation.hpp"

#include "stomata/reference/computable/metering/spending.hpp"

namespace stomata::reference {
namespace {

Tuple values_of_size(const Variable& variable, std::size_t size) {
  if (variable.sort == Sort::truth) return size > 1 ? Tuple{} : Tuple{Datum{size}};
  if (variable.sort == Sort::number) {
    const mpz_class n = size;
    return variable.natural || size == 0 ? Tuple{Datum{n}} : Tuple{Datum{n}, Datum{-n}};
  }
  Tuple lists(1);
  for (std::size_t i = 0; i < size; ++i) {
    for (const Datum& shorter : std::exchange(lists, {})) {
      spend(variable.alphabet.size());
      for (const char32_t symbol : variable.alphabet) lists.push_back({0, shorter.list + symbol});
    }
  }
  return lists;
}

/// Completes `start` in every way, until `all` has `most` members.
void add_tuples(const Declarations& storage, Tuple start, std::size_t sum, std::size_t most,
                std::vector<Tuple>& all) {
  spend(1 + start.size());
  if (start.size() == storage.variables.size()) {
    if (sum == 0 && all.size() < most) all.push_back(std::move(start));
    return;
  }
  const Variable& variable = storage.variables[start.size()];
  start.emplace_back();
  for (std::size_t size = 0; size <= sum && all.size() < most; ++size) {
    for (const Datum& value : values_of_size(variable, size)) {
      start.back() = value;
      add_tuples(storage, start, sum - size, most, all);
    }
  }
}

}  // namespace

std::size_t Valuation::size() const {
  std::size_t sum = 0;
  for (const Datum& datum : values)
    sum +=
        datum.list.size() + (datum.number == 0 ? 0 : mpz_sizeinbase(datum.number.get_mpz_t(), 2));
  return sum;
}

std::vector<Tuple> tuples_of_sum(const Declarations& storage, std::size_t sum) {
  std::vector<Tuple> all;
  add_tuples(storage, {}, sum, SIZE_MAX, all);
  return all;
}

std::vector<Tuple> smallest_tuples(const Declarations& storage, std::size_t count) {
  std::vector<Tuple> all;
  for (std::size_t sum = 0; sum < count && all.size() < count; ++sum)
    add_tuples(storage, {}, sum, count, all);
  return all;
}

}  // namespace stomata::reference

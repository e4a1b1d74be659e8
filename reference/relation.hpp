#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <optional>

#include "stomata/reference/configuration.hpp"
#include "stomata/reference/spending.hpp"

namespace stomata::reference {

// Sec. 2. These sets are mostly infinite, so each is given by a function.
using Predicate = std::function<bool(const Configuration&)>;
using Relation = std::function<Configurations(const Configuration&)>;
using PartialFunction = std::function<std::optional<Configuration>(const Configuration&)>;

/// Sec. 2: r(A′), the union of r(a) over a ∈ A′.
inline Configurations image(const Relation& r, const Configurations& set) {
  Configurations all;
  for (const Configuration& a : set) {
    Configurations some = r(a);
    spend((1 + some.size()) * (1 + a.size()));
    all.merge(some);
  }
  return all;
}

/// Sec. 2: r ; s.
inline Relation compose(const Relation& r, const Relation& s) {
  return [r, s](const Configuration& a) { return image(s, r(a)); };
}

/// Sec. 2: a partial function is a relation.
inline Relation graph(const PartialFunction& f) {
  return [f](const Configuration& a) {
    const std::optional<Configuration> b = f(a);
    return b ? Configurations{*b} : Configurations{};
  };
}

/// The identity relation on p.
inline Relation identity_on(const Predicate& p) {
  return [p](const Configuration& a) { return p(a) ? Configurations{a} : Configurations{}; };
}

/// The same function, which remembers recent results. Threads may share it; copies are cheap.
template <class Key, class Function, class Result = std::invoke_result_t<Function, const Key&>>
std::function<Result(const Key&)> memoized(Function function) {
  struct Memo {
    explicit Memo(Function g) : f(std::move(g)) {}
    Function f;
    std::mutex mutex;
    std::map<Key, Result> known;
  };
  return [memo = std::make_shared<Memo>(std::move(function))](const Key& key) {
    constexpr std::size_t kRemembered = 1 << 14;
    std::unique_lock lock(memo->mutex);
    if (const auto found = memo->known.find(key); found != memo->known.end()) return found->second;
    lock.unlock();
    Result result = memo->f(key);
    lock.lock();
    if (memo->known.size() == kRemembered) memo->known.clear();
    memo->known.emplace(key, result);
    return result;
  };
}

}  // namespace stomata::reference

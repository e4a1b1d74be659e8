#pragma once

#include <compare>
#include <concepts>
#include <memory>
#include <set>
#include <string>
#include <typeindex>

namespace stomata::reference {

/// A storage configuration of any ordered type that has `size()` and `show()`, so that no
/// algorithm is compiled once per storage.
class Configuration {
 public:
  template <class V>
  requires(!std::same_as<V, Configuration>) explicit Configuration(V value)
      : held_(std::make_shared<const Model<V>>(std::move(value))) {}

  template <class V>
  [[nodiscard]] bool is() const {
    return type() == typeid(V);
  }
  /// Throws std::bad_cast for another type.
  template <class V>
  [[nodiscard]] const V& as() const {
    return dynamic_cast<const Model<V>&>(*held_).value;
  }

  [[nodiscard]] std::size_t size() const { return held_->size(); }
  [[nodiscard]] std::string show() const { return held_->show(); }
  bool operator==(const Configuration& other) const { return std::is_eq(*this <=> other); }
  std::weak_ordering operator<=>(const Configuration& other) const {
    return type() == other.type() ? held_->compare(*other.held_) : type() <=> other.type();
  }

 private:
  struct Held {
    virtual ~Held() = default;
    [[nodiscard]] virtual std::type_index type() const = 0;
    [[nodiscard]] virtual std::size_t size() const = 0;
    [[nodiscard]] virtual std::string show() const = 0;
    [[nodiscard]] virtual std::weak_ordering compare(const Held& same_type) const = 0;
  };
  template <class V>
  struct Model final : Held {
    explicit Model(V v) : value(std::move(v)) {}
    [[nodiscard]] std::type_index type() const override { return typeid(V); }
    [[nodiscard]] std::size_t size() const override { return value.size(); }
    [[nodiscard]] std::string show() const override { return value.show(); }
    [[nodiscard]] std::weak_ordering compare(const Held& same_type) const override {
      return value <=> static_cast<const Model&>(same_type).value;
    }
    V value;
  };

  [[nodiscard]] std::type_index type() const { return held_->type(); }

  std::shared_ptr<const Held> held_;
};

using Configurations = std::set<Configuration>;

template <class Values>
Configurations erase_all(Values values) {
  Configurations erased;
  for (auto& value : values) erased.emplace(std::move(value));
  return erased;
}

inline std::string show_set(const Configurations& set) {
  std::string text;
  for (const Configuration& c : set) text += (text.empty() ? "" : ", ") + c.show();
  return "{" + text + "}";
}

}  // namespace stomata::reference

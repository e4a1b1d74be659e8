#include "stomata/properties/gen/stress.hpp"

#include "stomata/properties/instances/names.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/semirings/number.hpp"

namespace stomata::properties::gen {
namespace {

using Numbers = std::vector<mpq_class>;

mpq_class number(std::string_view text) { return read_number(text).value; }

/// Numerically hard weights for a semiring whose product is + or ×. Some lie outside its carrier.
class HardNumbers {
 public:
  explicit HardNumbers(const AnySemiring& semiring)
      : adds_(semiring.one().write() == "0"),
        whole_(semiring.laws().embedding == Embedding::naturals),
        // Near the precision of a printed decimal, a double, a long double, and two doubles.
        tiny_(any_of({"1e-10", "1e-14", "1e-16", "1e-17", "1e-20", "1e-35", "1e-210"})) {}

  Numbers draw() {
    switch (*below(4)) {
      case 0:
        return near_ties();
      case 1:
        return cancelling();
      case 2:
        return extreme();
      default:
        return near_one();
    }
  }

 private:
  mpq_class any_of(std::initializer_list<const char*> literals) { return number(pick(literals)); }
  [[nodiscard]] mpq_class one() const { return adds_ ? 0 : 1; }
  [[nodiscard]] mpq_class times(const mpq_class& a, const mpq_class& b) const {
    return adds_ ? mpq_class(a + b) : mpq_class(a * b);
  }
  [[nodiscard]] mpq_class inverse(const mpq_class& a) const {
    return adds_ ? mpq_class(-a) : mpq_class(1 / a);
  }
  mpq_class plain() {
    if (whole_) return 1 / tiny_ + *below(3);
    return adds_ ? any_of({"1", "1/3", "1/10", "7", "-1", "1e15"}) : any_of({"1/2", "1/3", "1/10"});
  }

  /// Products of other factors tie exactly, and their neighbours nearly.
  Numbers near_ties() {
    const mpq_class a = plain();
    const mpq_class b = plain();
    const mpq_class gap = whole_ ? 1 : tiny_;
    return {one(), a, a, b, a + gap, a - gap, times(a, b), times(a, b) + gap, times(a, a) - gap};
  }
  Numbers cancelling() {
    const mpq_class a = *percent(50) ? plain() : any_of({"1e8", "1e17", "1e40"});
    const mpq_class b = plain();
    return {one(), a, a, inverse(a), inverse(a), times(inverse(a), b), inverse(a) + tiny_, b};
  }
  Numbers extreme() {
    const mpq_class far = any_of({"800", "12000", "1e17", "1e199", "1e330", "1e1300"});
    return {one(), plain(), far, 2 * far, -far, 1 / far, 1 / far, 2 / far, 1 / (far * far)};
  }
  /// Loops that weigh nearly one, alone or in pairs; 1/2 and 1/4 also give double roots.
  Numbers near_one() {
    const mpq_class gap = *percent(30) ? any_of({"1/50", "1/200"}) : tiny_;
    if (adds_) return {0, gap, gap, 2 * gap, -gap, 1, number("0.6931471805599453")};
    const mpq_class half(1, 2);
    return {1, 1 - gap, 1 - gap, 1 + gap, half, half, half - gap, half / 2, half / 2 + gap};
  }

  bool adds_;
  bool whole_;
  mpq_class tiny_;
};

/// The shortest literal of the very number: a counterexample has to be read.
std::string literal_of(const mpq_class& value) {
  const std::string fraction = write_number({value});
  const std::string decimal = show_decimal(mpf_class(value, 256), 60);
  return decimal.size() < fraction.size() && number(decimal) == value ? decimal : fraction;
}

class CriticalGrammar {
 public:
  explicit CriticalGrammar(const AnySemiring& semiring)
      : grammar_{letters(*between(2, 4), 'S'), {"a"}, {0}, {}, std::string(semiring.name())} {}

  /// Each x but the start is `split` · y · z + (1 − `split`), or in part a plain y. So 1 is a
  /// root, and a double one if `split` is 1/2. Each x is then scaled, which hides that.
  Grammar draw() {
    const mpq_class split = any_of({"1/2", "1/2", "1/2", "1/4", "3/4", "0"});
    const mpq_class root = split > mpq_class(1, 2) ? mpq_class((1 - split) / split) : 1;
    for (std::size_t i = 0; i < grammar_.nonterminals.size(); ++i)
      scales_.push_back(i == 0 ? 1 : any_of({"1", "1", "2", "1/3", "5"}));
    for (std::uint32_t x = 1; x < scales_.size(); ++x) {
      const mpq_class handed_on = any_of({"0", "0", "1/2", "9/10"});
      const std::uint32_t next = x + 1 < scales_.size() ? x + 1 : 1;
      add(x, {other()}, handed_on);
      add(x, {next, other()}, (1 - handed_on) * split);
      add(x, {}, (1 - handed_on) * (1 - split) * (1 + (*percent(15) ? nudge() : 0)));
    }
    add(0, {0, 1}, (1 + (*percent(70) ? nudge() : 0)) / root);
    grammar_.rules.push_back({0, {{Token{}}}});
    return grammar_;
  }

 private:
  mpq_class any_of(std::initializer_list<const char*> literals) {
    return read_number(pick(literals)).value;
  }
  mpq_class nudge() {
    return any_of({"-1/2", "-1/2", "-1e-3", "-1e-20", "1e-20", "-1e-700", "1e-700"});
  }
  std::uint32_t other() { return static_cast<std::uint32_t>(*between(1, scales_.size() - 1)); }

  void add(std::uint32_t head, const std::vector<std::uint32_t>& children, mpq_class weight) {
    if (weight == 0) return;
    Rule rule{head, {{}}, children};
    weight *= scales_[head];
    for (std::uint32_t i = 0; i < children.size(); ++i) {
      rule.components[0].push_back({i, 0});
      weight /= scales_[children[i]];
    }
    rule.weight = literal_of(weight);
    insert_anywhere(grammar_.rules, std::move(rule));
  }

  /// In `log`, the costs are rounded, and the sum lies just to one side of the edge.
  std::string literal_of(const mpq_class& weight) {
    if (semiring_kind(grammar_.semiring) != SemiringKind::log) return write_number({weight});
    if (*percent(5)) return "800";  // Beside one, it is lost to any float.
    return show_decimal(-logarithm(mpf_class(weight, kPrecision)), 20);
  }

  Grammar grammar_;
  std::vector<mpq_class> scales_;
};

}  // namespace

rc::Gen<Thresholds> thresholds() {
  return composed<Thresholds>([] {
    const auto is_small =
        percent(*rc::gen::weightedElement<std::size_t>({{1, 0}, {1, 30}, {2, 60}, {1, 90}}));
    const auto small =
        rc::gen::weightedElement<std::size_t>({{3, 0}, {1, 1}, {1, 2}, {1, 5}, {1, 20}, {1, 300}});
    Thresholds drawn;
    for (const Threshold& one : all_thresholds()) {
      if (*is_small) drawn.*one.member = std::clamp(*small, one.least, one.most);
    }
    return drawn;
  });
}

rc::Gen<Model> with_hard_weights(const Model& original) {
  return composed<Model>([=]() -> Model {
    Model model = original;
    const AnySemiring& semiring = semiring_of(model);
    if (const std::string one = semiring.one().write(); one != "0" && one != "1") return model;
    std::vector<std::string> literals;
    for (const mpq_class& value : HardNumbers(semiring).draw()) try {
        const std::string literal = literal_of(value);
        literals.push_back(semiring.read(literal) == semiring.one() ? "" : literal);
      } catch (const InputError&) {
        continue;  // It is outside the carrier.
      }
    // An infinite weight hides how a cycle improves the rest of its run.
    for (const std::string& sample : semiring.samples()) {
      const Weight weight = semiring.read(sample);
      if (weight > semiring.one() && weight * weight == weight && *percent(15))
        literals.push_back(sample);
    }
    if (auto* grammar = std::get_if<Grammar>(&model)) {
      for (Rule& rule : grammar->rules) rule.weight = pick(literals);
    } else {
      for (auto& step : std::get<AutomatonDescription>(model).transitions)
        step.weight = pick(literals);
    }
    return model;
  });
}

rc::Gen<Instance> critical_grammar(const AnySemiring& semiring) {
  return composed<Instance>([&semiring]() -> Instance {
    return {.model = CriticalGrammar(semiring).draw(), .words = {{"a"}}};
  });
}

}  // namespace stomata::properties::gen

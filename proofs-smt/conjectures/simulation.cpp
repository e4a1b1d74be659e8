#include "stomata/proofs-smt/conjectures/simulation.hpp"

#include <fmt/format.h>

#include "stomata/proofs-smt/logic/theory.hpp"

namespace stomata::smt {
namespace {

using reference::Configuration;
using reference::FollowedPair;

constexpr std::size_t kMostEntries = 200'000;

/// A function of some named values, as nested cases.
class Cases {
 public:
  void set(const std::vector<std::string>& arguments, std::string value) {
    Cases* place = this;
    for (const std::string& argument : arguments) place = &place->cases_[argument];
    place->value_ = std::move(value);
  }

  /// The definition, whose parameters have those sorts. Where nothing was set, it is `otherwise`.
  [[nodiscard]] std::string defined(const char* name, const std::vector<const char*>& sorts,
                                    const char* result, const std::string& otherwise) const {
    std::string parameters;
    for (std::size_t i = 0; i < sorts.size(); ++i)
      parameters += fmt::format("(x{} {})", i, sorts[i]);
    return fmt::format("(define-fun {} ({}) {} {})\n", name, parameters, result,
                       term(0, otherwise));
  }

 private:
  [[nodiscard]] std::string term(std::size_t depth, const std::string& otherwise) const {
    if (!value_.empty()) return value_;
    std::string text;
    for (const auto& [argument, rest] : cases_)
      text += fmt::format("(ite (= x{} {}) {} ", depth, argument, rest.term(depth + 1, otherwise));
    return text + otherwise + std::string(cases_.size(), ')');
  }

  std::map<std::string, Cases> cases_;
  std::string value_;
};

/// Numbers configurations as they come.
class Numbering {
 public:
  std::string operator()(const Configuration& c) {
    return numeral(numbers_.try_emplace(c, numbers_.size()).first->second);
  }
  static std::string numeral(std::size_t n) { return fmt::format("#x{:05x}", n); }

 private:
  std::map<Configuration, std::size_t> numbers_;
};

/// The functions that theories/conjectures/simulation.theory asks for.
struct Certificate {
  Numbering lefts, rights;
  Cases is_predicate, left_does, right_does, reached, left, right, some_right, next, origin;
  std::size_t entries = 0;

  void add(const Sides& sides, const std::vector<FollowedPair>& pairs, std::size_t place) {
    const FollowedPair& pair = pairs[place];
    const std::string p = Numbering::numeral(place);
    reached.set({p}, "true");
    left.set({p}, lefts(pair.left));
    for (const Configuration& e : pair.right) {
      right.set({p, rights(e)}, "true");
      some_right.set({p}, rights(e));
    }
    for (std::size_t by = 0; by < sides.operations.size(); ++by) {
      const std::string o = Numbering::numeral(by);
      if (sides.operations[by].instruction == InstructionDescription{})
        is_predicate.set({o}, "true");
      reference::Configurations image;
      for (const Configuration& e : pair.right) {
        for (const Configuration& e2 : sides.right.moves[by](e)) {
          right_does.set({o, rights(e), rights(e2)}, "true");
          origin.set({p, o, rights(e2)}, rights(e));
          image.insert(e2);
        }
      }
      for (const Configuration& d : sides.left.moves[by](pair.left)) {
        left_does.set({o, lefts(pair.left), lefts(d)}, "true");
        const auto to = std::ranges::find_if(pairs, [&](const FollowedPair& other) {
          return other.left == d && std::ranges::includes(image, other.right);
        });
        next.set({p, o, lefts(d)}, Numbering::numeral(to - pairs.begin()));
        ++entries;
      }
      entries += image.size();
      if (entries > kMostEntries)
        throw GaveUp("a simulation was found, but is too large for Z3 to check");
    }
  }
};

}  // namespace

void prove_by_simulation(Prover& prover, const Sides& sides,
                         const std::vector<FollowedPair>& pairs) {
  Certificate c;
  const std::string first = Numbering::numeral(0);
  std::string text;
  for (const char* sort : {"Left", "Right", "Operation", "Pair"})
    text += fmt::format("(define-sort {} () (_ BitVec 20))\n", sort);
  text += fmt::format(
      "(define-fun L.initial () Left {}) (define-fun R.initial () Right {})\n"
      "(define-fun start () Pair {})\n",
      c.lefts(sides.left.initial), c.rights(sides.right.initial), first);
  for (std::size_t place = 0; place < pairs.size(); ++place) c.add(sides, pairs, place);
  text += c.is_predicate.defined("is-predicate", {"Operation"}, "Bool", "false") +
          c.left_does.defined("L.does", {"Operation", "Left", "Left"}, "Bool", "false") +
          c.right_does.defined("R.does", {"Operation", "Right", "Right"}, "Bool", "false") +
          c.reached.defined("reached", {"Pair"}, "Bool", "false") +
          c.left.defined("left", {"Pair"}, "Left", first) +
          c.right.defined("right", {"Pair", "Right"}, "Bool", "false") +
          c.some_right.defined("some-right", {"Pair"}, "Right", first) +
          c.next.defined("next", {"Pair", "Operation", "Left"}, "Pair", first) +
          c.origin.defined("origin", {"Pair", "Operation", "Right"}, "Right", first);
  Theory(prover, "tables-").read(text + "(satisfy conjectures/simulation)");
  Theory(prover).read("(include conjectures/by-simulation)");
}

}  // namespace stomata::smt

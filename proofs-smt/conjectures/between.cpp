#include "stomata/proofs-smt/conjectures/between.hpp"

#include <fmt/core.h>

#include "stomata/proofs-smt/conjectures/chains.hpp"
#include "stomata/proofs-smt/declarations/encoding.hpp"
#include "stomata/proofs-smt/logic/theory.hpp"

namespace stomata::smt {
namespace {

/// A lemma that would show Z3 the strategy, and what to call it then.
struct Guess {
  std::string lemma;
  std::string name;
};

std::string side(const char* name, const std::string& sort, const Mapped& image) {
  return fmt::format(
      "(define {0}.defined ((c {1})) Bool {2}) (define {0}.apply ((c {1})) {3} {4})\n", name, sort,
      image.defined, image.sort, image.value);
}

/// The strategy between the two images is usually a suffix of the right chain.
std::vector<Guess> guesses(ChainEncoder& encoder, const Chain& right, const std::string& left_sort,
                           const std::string& right_sort) {
  std::vector<Guess> all;
  std::string name = "the identity";
  for (auto start = right.end();; --start) {
    if (start != right.end())
      name = start + 1 == right.end() ? show(*start) : fmt::format("{} ; {}", show(*start), name);
    const auto image = encoder.apply({start, right.end()}, {left_sort, "(left.apply c)"});
    if (image && image->sort == right_sort)
      all.push_back({fmt::format("(= (right.apply c) {})", image->value), name});
    if (start == right.begin()) break;
  }
  all.push_back({"true", "left⁻¹ ; right"});
  return all;
}

/// The two hypotheses of theories/conjectures/between.theory, for declarations.
std::optional<std::string> prove_on_declared(Prover& prover, const Conjecture& conjecture) {
  const Declarations& storage = *conjecture.storage.declarations;
  const std::vector<std::string> left = storage.under(conjecture.left).applied;
  const std::vector<std::string> right = storage.under(conjecture.right).applied;
  const DeclarationEncoder encoder(prover.z3(), storage);
  const SymbolicTuple c = encoder.variable("c");
  if (prover.solve("only-the-left-is-defined", {encoder.undefined_for(left, right, c)}) ||
      prover.solve("the-right-tells-apart",
                   {encoder.told_apart(left, right, c, encoder.variable("e"))}))
    return std::nullopt;
  Theory(prover).read("(include conjectures/by-strategy)");
  return "left⁻¹ ; right leads from the left image to the right one (Cors. 23 and 27)";
}

}  // namespace

std::optional<std::string> prove_by_strategy(Prover& prover, const Conjecture& conjecture) {
  if (conjecture.storage.declarations) return prove_on_declared(prover, conjecture);
  ChainEncoder encoder;
  const std::optional<Mapped> c = encoder.variable(conjecture.storage.kind);
  if (!c || conjecture.storage.powerset) return std::nullopt;
  const std::optional<Mapped> left = encoder.apply(conjecture.left, *c);
  const std::optional<Mapped> right = encoder.apply(conjecture.right, *c);
  if (!left || !right) return std::nullopt;
  const std::vector<Guess> all = guesses(encoder, conjecture.right, left->sort, right->sort);

  const std::map<std::string, std::string> initial{
      {"Int", "0"}, {"Stack", "Empty"}, {"Tree", "(Pointed Bare Root)"}};
  Theory theory(prover, "sides-");
  theory.read(encoder.script() + side("left", c->sort, *left) + side("right", c->sort, *right));
  for (const char* method : {"", ":by c"}) {
    for (const Guess& guess : all) {
      if (!theory.extends_by(fmt::format(
              "(prove guess (forall ((c {0})) (=> (left.defined c) (and (right.defined c) {1})))"
              "  {2} :when ((left.defined c)))"
              "(satisfy conjectures/between (C {0}) (M.initial {3}))",
              c->sort, guess.lemma, method, initial.at(c->sort))))
        continue;
      Theory(prover).read("(include conjectures/by-strategy)");
      return guess.name + " leads from the left image to the right one (Cors. 23 and 27)";
    }
    if (c->sort != "Stack") break;
  }
  return std::nullopt;
}

}  // namespace stomata::smt

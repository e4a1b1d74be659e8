#include "stomata/proofs-smt/declarations.hpp"

#include <fmt/core.h>

#include <deque>
#include <mutex>

#include "stomata/proofs-smt/declarations/encoding.hpp"
#include "stomata/proofs-smt/declarations/session.hpp"
#include "stomata/reference/descriptions/declared_image.hpp"
#include "stomata/reference/limits/budget.hpp"
#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/notation/names.hpp"

namespace stomata::smt {
namespace {

/// What a question costs, whether or not its answer is remembered, so that no verdict depends on
/// the questions before it.
constexpr std::size_t kStepsOfAQuestion = 200;
/// No set of more values is listed.
constexpr std::size_t kMostValues = 2000;
/// A set with a number or a list beyond these is taken to be infinite.
constexpr long kHugeNumber = 1'000'000;
constexpr long kHugeLength = 64;
/// Preimages up to this size are preferred, since the reference evaluates them.
constexpr long kSmall = 12;

/// The answers to one kind of question. That Z3 cannot tell is remembered too.
template <class Key, class Answer>
class Answers {
 public:
  Answer get(const Key& key, const std::function<Answer(Session&)>& ask) const {
    constexpr std::size_t kRemembered = 1U << 18U;
    charge(kStepsOfAQuestion);
    std::unique_lock lock(mutex_);
    if (const auto found = known_.find(key); found != known_.end()) return taken(found->second);
    lock.unlock();
    Outcome outcome;
    try {
      Session::run([&](Session& session) { outcome.answer = ask(session); });
    } catch (const GaveUp& limit) {
      if (limit.cause() != Cause::other) throw;
      outcome.obstacle = limit.what();
    }
    lock.lock();
    if (known_.size() == kRemembered) known_.clear();
    return taken(known_[key] = std::move(outcome));
  }

 private:
  struct Outcome {
    Answer answer{};
    std::string obstacle{};
  };

  static Answer taken(const Outcome& outcome) {
    return outcome.obstacle.empty() ? outcome.answer : throw GaveUp(outcome.obstacle);
  }

  mutable std::mutex mutex_;
  mutable std::map<Key, Outcome> known_;
};

/// One question: the formulas of the storage, with a configuration c and its image.
struct Question : DeclarationEncoder {
  Question(Session& own, const Declarations& declarations)
      : DeclarationEncoder(own.z3(), declarations),
        session(own),
        chain(declarations.applied),
        c(variable("c")),
        a_of_c(image(chain, c)) {}

  /// A model of the formula, with c and e as small as a few tries can make them.
  std::optional<z3::model> small_model(const z3::expr& formula, const SymbolicTuple& e) {
    for (const long size : {0L, 1L, 2L, 4L, kSmall}) {
      if (auto model = session.solve(formula && at_most(c, size, size) && at_most(e, size, size)))
        return model;
    }
    return session.solve(formula);
  }

  /// Adds each new value of the term, with a c that gives it. False if they are too many.
  bool list(const SymbolicTuple& term, std::map<Tuple, Tuple>& found) {
    constexpr std::size_t kBeforeDoubt = 32;
    bool complete = true;
    session.assuming(term.defined, [&] {
      std::size_t count = 0;
      for (const z3::expr& bound : {at_most(c, kSmall, kSmall), session.z3().bool_val(true)}) {
        while (const auto model = complete ? session.solve(bound) : std::nullopt) {
          const Tuple value = read(*model, term);
          found.emplace(value, read(*model, c));
          session.add(!same({session.z3().bool_val(true), term.values}, constant(value, term)));
          complete = found.size() <= kMostValues && (++count != kBeforeDoubt || is_bounded(term));
        }
      }
    });
    return complete;
  }

  bool is_bounded(const SymbolicTuple& term) {
    return !session.solve(term.defined && !at_most(term, kHugeNumber, kHugeLength));
  }

  /// The images of the results of the instruction on e.
  [[nodiscard]] std::vector<SymbolicTuple> results(const InstructionDescription& r,
                                                   const SymbolicTuple& e) const {
    std::vector<SymbolicTuple> all = after(r, e);
    for (SymbolicTuple& result : all) result = image(chain, result);
    return all;
  }

  /// r takes c to an image that s does not take e to.
  [[nodiscard]] z3::expr only_by(const InstructionDescription& r, const InstructionDescription& s,
                                 const SymbolicTuple& e, const z3::expr_vector* for_all) const {
    z3::expr some = session.z3().bool_val(false);
    for (const SymbolicTuple& ours : results(r, c)) {
      z3::expr matched = session.z3().bool_val(false);
      for (const SymbolicTuple& theirs : results(s, e)) matched = matched || same(ours, theirs);
      matched = matched && same(a_of_c, image(chain, e));
      some = some ||
             (ours.defined && (for_all != nullptr ? z3::forall(*for_all, !matched) : !matched));
    }
    return a_of_c.defined && some;
  }

  Session& session;
  const std::vector<std::string>& chain;
  SymbolicTuple c;
  SymbolicTuple a_of_c;
};

std::vector<Witnessed> in_order(const std::map<Tuple, Tuple>& found) {
  std::vector<Witnessed> all;
  all.reserve(found.size());
  for (const auto& [value, preimage] : found) all.push_back({value, preimage});
  return all;
}

class SolvedImage final : public DeclaredImage {
 public:
  explicit SolvedImage(Declarations declarations) : storage_(std::move(declarations)) {}

  [[nodiscard]] const Declarations& declarations() const override { return storage_; }

  [[nodiscard]] std::optional<Tuple> initial() const override {
    return initial_.get({}, [&](Session& session) {
      const Question q(session, storage_);
      const auto model = session.solve(
          q.a_of_c.defined && q.same(q.c, q.constant(Tuple(storage_.variables.size()), q.c)));
      return model ? std::optional(q.read(*model, q.a_of_c)) : std::nullopt;
    });
  }

  [[nodiscard]] std::vector<Witnessed> step(const Tuple& d,
                                            const InstructionDescription& r) const override {
    return steps_.get({d, r}, [&](Session& session) {
      Question q(session, storage_);
      session.add(q.same(q.a_of_c, q.constant(d, q.a_of_c)));
      std::map<Tuple, Tuple> found;
      for (const SymbolicTuple& result : q.results(r, q.c)) {
        if (q.list(result, found)) continue;
        throw GaveUp(fmt::format(
            "under {}, {} takes {} to too many values; the strategy may not be proper (Def. 13)",
            storage_.applied.back(), reference::name_of(r), storage_.show(d)));
      }
      return in_order(found);
    });
  }

  [[nodiscard]] bool equal(const InstructionDescription& r,
                           const InstructionDescription& s) const override {
    if (r == s) return true;
    // Most pairs agree on every configuration, or else differ on the image of the first where they
    // do not. Only the others need a quantifier.
    const std::optional<Tuple> suspect = suspects_.get({r, s}, [&](Session& session) {
      Question q(session, storage_);
      const auto model =
          q.small_model(q.only_by(r, s, q.c, nullptr) || q.only_by(s, r, q.c, nullptr), q.c);
      return model ? std::optional(q.read(*model, q.a_of_c)) : std::nullopt;
    });
    if (!suspect) return true;
    if (!std::ranges::equal(step(*suspect, r), step(*suspect, s), {}, &Witnessed::value,
                            &Witnessed::value))
      return false;
    return equal_.get({r, s}, [&](Session& session) {
      const Question q(session, storage_);
      z3::expr_vector constants(session.z3());
      const SymbolicTuple e = q.variable("e", &constants);
      return !session.solve(q.only_by(r, s, e, &constants) || q.only_by(s, r, e, &constants));
    });
  }

  [[nodiscard]] bool is_finite() const override try {
    return finite_.get({}, [&](Session& session) {
      Question q(session, storage_);
      return q.is_bounded(q.a_of_c);
    });
  } catch (const GaveUp& limit) {
    if (limit.cause() != Cause::other) throw;
    return false;
  }

  [[nodiscard]] std::optional<std::vector<Witnessed>> values() const override {
    if (!is_finite()) return std::nullopt;
    return values_.get({}, [&](Session& session) {
      Question q(session, storage_);
      std::map<Tuple, Tuple> found;
      return q.list(q.a_of_c, found) ? std::optional(in_order(found)) : std::nullopt;
    });
  }

  [[nodiscard]] std::optional<Tuple> undefined_for(const Declarations& b) const override {
    return undefined_.get(b.applied, [&](Session& session) {
      Question q(session, storage_);
      const auto model = q.small_model(q.undefined_for(q.chain, b.applied, q.c), q.c);
      return model ? std::optional(q.read(*model, q.c)) : std::nullopt;
    });
  }

  [[nodiscard]] std::optional<std::pair<Witnessed, Witnessed>> told_apart_by(
      const Declarations& b) const override {
    if (storage_.applied.empty()) return std::nullopt;
    return apart_.get(
        b.applied, [&](Session& session) -> std::optional<std::pair<Witnessed, Witnessed>> {
          Question q(session, storage_);
          const SymbolicTuple e = q.variable("e");
          const auto model = q.small_model(q.told_apart(q.chain, b.applied, q.c, e), e);
          if (!model) return std::nullopt;
          const Tuple d = q.read(*model, q.a_of_c);
          const Tuple one = q.read(*model, q.c);
          const Tuple other = q.read(*model, e);
          return {{{d, std::min(one, other)}, {d, std::max(one, other)}}};
        });
  }

  [[nodiscard]] std::vector<Tuple> representatives() const override {
    return representatives_.get({}, [&](Session& session) {
      Question q(session, storage_);
      SymbolicTuple facts{q.c.defined};
      // Z3 gives no value to a quantified formula, so each fact gets a name.
      const auto add = [&](const z3::expr& fact) {
        const z3::expr name =
            session.z3().bool_const(fmt::format("fact{}", facts.values.size()).c_str());
        session.add(name == fact);
        facts.values.push_back({Sort::truth, name});
      };
      for (const auto& predicate : storage_.predicates) add(q.holds({predicate.first}, q.c));
      std::vector<SymbolicTuple> results{q.c};
      for (const auto& instruction : storage_.instructions) {
        for (const SymbolicTuple& result : q.after({{instruction.first}}, q.c)) {
          add(result.defined);
          for (const SymbolicTuple& other : results) add(q.same(result, other));
          results.push_back(result);
        }
      }
      std::map<Tuple, Tuple> found;
      if (!q.list(facts, found)) throw GaveUp("the operations can hold in too many combinations");
      std::vector<Tuple> all;
      all.reserve(found.size());
      for (const auto& one : found) all.push_back(one.second);
      return all;
    });
  }

 private:
  using Nothing = std::tuple<>;
  using Names = std::vector<std::string>;
  using TwoInstructions = std::pair<InstructionDescription, InstructionDescription>;

  Declarations storage_;
  Answers<Nothing, std::optional<Tuple>> initial_;
  Answers<std::pair<Tuple, InstructionDescription>, std::vector<Witnessed>> steps_;
  Answers<TwoInstructions, std::optional<Tuple>> suspects_;
  Answers<TwoInstructions, bool> equal_;
  Answers<Nothing, bool> finite_;
  Answers<Nothing, std::optional<std::vector<Witnessed>>> values_;
  Answers<Names, std::optional<Tuple>> undefined_;
  Answers<Names, std::optional<std::pair<Witnessed, Witnessed>>> apart_;
  Answers<Nothing, std::vector<Tuple>> representatives_;
};

/// The images that were last used keep their answers.
std::shared_ptr<const DeclaredImage> solved_image(const Declarations& declarations) {
  constexpr std::size_t kKept = 256;
  static std::mutex mutex;
  static std::deque<std::shared_ptr<const DeclaredImage>> recent;
  const std::lock_guard lock(mutex);
  const auto found = std::ranges::find_if(recent, [&](const auto& image) {
    return image->declarations().applied == declarations.applied &&
           image->declarations() == declarations;
  });
  if (found != recent.end()) {
    std::rotate(recent.begin(), found, found + 1);
  } else {
    recent.push_front(std::make_shared<const SolvedImage>(declarations));
    if (recent.size() > kKept) recent.pop_back();
  }
  return recent.front();
}

}  // namespace

void serve_declarations() { DeclaredImage::set_source(solved_image); }

}  // namespace stomata::smt

#pragma once

#include <functional>
#include <mutex>
#include "stomata/optimized/engine.hpp"
#include "stomata/reference/certificates/subject.hpp"

namespace stomata::analysis {

/// What the checker made of a certificate.
struct Verification {
  enum class Verdict { verified, rejected, unsupported };

  Verdict verdict = Verdict::unsupported;
  certificates::Accuracy accuracy = certificates::Accuracy::exact;
  std::string reason{};         ///< Why it is not verified.
  bool refutes_answer = false;  ///< The evidence is sound, and shows another answer.
  Cause cause = Cause::other;   ///< If the checker gave up.

  [[nodiscard]] bool verified() const { return verdict == Verdict::verified; }
  /// Further evidence would change nothing.
  [[nodiscard]] bool settled() const { return verified() || refutes_answer; }

  /// If settled, takes the place of the reference's own search in a `Checked` answer.
  bool settle(auto& checked) const {
    if (!settled()) return false;
    checked.reference_status = Status::exact;
    checked.certified = true;
    checked.unconfirmed.reset();
    if (!verified()) checked.disagreement = "its certificate is rejected: " + reason;
    return true;
  }
};

/// Runs a check of `reference/certificates/` within the limits.
[[nodiscard]] Verification run_checker(const Limits& limits,
                                       const std::function<certificates::Accuracy()>& check);

template <class Evidence>
struct Certificate {
  Evidence evidence{};
  Verification verification{};
};

/// Finds the evidence for exact answers about M or A(M), and has the checker check it. Nothing in
/// it need be trusted. Several threads may ask it at once.
class Certifier {
 public:
  /// With `runs`, those of A(M) are numbered as `approximated` numbers them.
  Certifier(std::shared_ptr<const Model> model, Chain approx, const Limits& limits,
            bool runs = false);

  [[nodiscard]] Certificate<certificates::Evidence> weight(const Word& word,
                                                           const WeightAnswer& answer) const;
  [[nodiscard]] Certificate<certificates::Evidence> parse(const Word& word, std::size_t n,
                                                          const ParseAnswer& answer) const;

  [[nodiscard]] const certificates::Subject& subject() const { return subject_; }
  [[nodiscard]] const Limits& limits() const { return limits_; }

 private:
  class Search;

  /// Of M itself, by the fast engine.
  [[nodiscard]] std::optional<std::vector<certificates::Index>> best_run(const Word& word) const;

  certificates::Subject subject_;
  Limits limits_;
  mutable std::mutex mutex_;
  mutable std::optional<optimized::Engine> unapproximated_;
};

}  // namespace stomata::analysis

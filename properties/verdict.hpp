#pragma once

#include <string>
#include <utility>

namespace stomata::properties {

/// What a property says of one instance. Of several outcomes, the one listed last stands.
enum class Outcome {
  trivial,     ///< It held, but only because a premise is false or no word has a run.
  undecided,   ///< An answer was partial, and did not contradict the property.
  nontrivial,  ///< It held on exact answers, for something that has a run.
  failed,
};

struct Verdict {
  Outcome outcome = Outcome::trivial;
  std::string message{};  ///< Why it failed, or is undecided.

  static Verdict held(bool nontrivially) {
    return {nontrivially ? Outcome::nontrivial : Outcome::trivial};
  }
  static Verdict undecided(std::string why) { return {Outcome::undecided, std::move(why)}; }
  static Verdict failed(std::string why) { return {Outcome::failed, std::move(why)}; }

  /// The verdict on this and on another question about the same instance.
  Verdict& operator&=(Verdict other) {
    if (other.outcome > outcome) *this = std::move(other);
    return *this;
  }
};

}  // namespace stomata::properties

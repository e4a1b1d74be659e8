#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <functional>
#include "stomata/reference/descriptions/answer.hpp"
#include "stomata/reference/semirings/weight.hpp"

/// When two answers to one question contradict each other. A partial answer is a lower bound, so
/// it contradicts only an exact answer that is smaller.
namespace stomata::analysis {

/// An answer, and what a message calls its source, such as "the reference".
template <class Answer>
struct Testimony {
  std::string_view source;
  const Answer& answer;
};

/// Whether that is the reason of a partial answer. The memory is the whole process's, so another
/// thread may be to blame.
[[nodiscard]] bool is_lack_of_memory(std::string_view reason);

[[nodiscard]] bool is_zero(const AnySemiring& semiring, const WeightAnswer& answer);

[[nodiscard]] std::optional<std::string> contradiction(const AnySemiring& semiring,
                                                       Testimony<WeightAnswer> a,
                                                       Testimony<WeightAnswer> b);

/// Compares the lists by their weights as shown, since ties may be ordered either way.
[[nodiscard]] std::optional<std::string> contradiction(const AnySemiring& semiring,
                                                       Testimony<ParseAnswer> a,
                                                       Testimony<ParseAnswer> b);

/// The same by another order of the runs' weights.
using RunOrder = std::function<std::weak_ordering(const Run&, const Run&)>;
[[nodiscard]] std::optional<std::string> contradiction_by(const RunOrder& order,
                                                          Testimony<ParseAnswer> a,
                                                          Testimony<ParseAnswer> b);

/// By the text, and where that cannot tell them apart, by the values.
[[nodiscard]] std::weak_ordering order_of(const AnySemiring& semiring, const WeightAnswer& a,
                                          const WeightAnswer& b);

}  // namespace stomata::analysis

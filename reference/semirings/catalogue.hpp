#pragma once

#include <boost/hana/tuple.hpp>
#include <boost/hana/type.hpp>

#include "stomata/reference/semirings/arctic.hpp"
#include "stomata/reference/semirings/boolean.hpp"
#include "stomata/reference/semirings/counting.hpp"
#include "stomata/reference/semirings/log.hpp"
#include "stomata/reference/semirings/min_plus.hpp"
#include "stomata/reference/semirings/probability.hpp"
#include "stomata/reference/semirings/shortlex.hpp"
#include "stomata/reference/semirings/tropical.hpp"
#include "stomata/reference/semirings/viterbi.hpp"

namespace stomata::semirings {

inline constexpr auto kCatalogue = boost::hana::tuple_t<Boolean, Counting, Probability, Viterbi,
                                                        Tropical, Log, Arctic, Shortlex, MinPlus>;

}  // namespace stomata::semirings

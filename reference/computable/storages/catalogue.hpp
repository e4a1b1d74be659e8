#pragma once

#include <boost/hana/tuple.hpp>
#include <boost/hana/type.hpp>

#include "stomata/reference/computable/storages/count.hpp"
#include "stomata/reference/computable/storages/finite.hpp"
#include "stomata/reference/computable/storages/pushdown.hpp"
#include "stomata/reference/computable/storages/tree_stack.hpp"

namespace stomata::reference {

inline constexpr auto kStorages = boost::hana::tuple_t<Count, Pushdown, TreeStack, Finite>;

}  // namespace stomata::reference

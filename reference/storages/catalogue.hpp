#pragma once

#include <boost/hana/tuple.hpp>
#include <boost/hana/type.hpp>

#include "stomata/reference/storages/count.hpp"
#include "stomata/reference/storages/finite.hpp"
#include "stomata/reference/storages/pushdown.hpp"
#include "stomata/reference/storages/tree_stack.hpp"

namespace stomata::reference {

inline constexpr auto kStorages = boost::hana::tuple_t<Count, Pushdown, TreeStack, Finite>;

}  // namespace stomata::reference

#pragma once

#include "stomata/formats/text/showing.hpp"

// Text for people.
namespace stomata::cli {

using formats::align;
using formats::counted;
using formats::kWordColumns;
using formats::pad;
using formats::show_symbol;
using formats::show_whole_word;
using formats::show_word;
using formats::Table;
using formats::without_controls;

}  // namespace stomata::cli

#pragma once

#include <span>

#include "stomata/formats/reading/loaded.hpp"
#include "stomata/formats/text/diagnostic.hpp"

// The grammar files of other tools and of standards; docs/notations.md describes them.
namespace stomata::formats {

namespace notations {
struct Syntax;
}

struct Notation {
  std::string_view name;
  std::string_view title;      ///< As messages call such a file.
  std::string_view extension;  ///< Empty if it has none of its own.
  void (*parse)(notations::Syntax&);
  bool has_header = false;  ///< It begins as no other format does.

  [[nodiscard]] Loaded read(const Source& source, const ReadOptions& options) const;

  struct Fit {
    bool begins = false;  ///< The text begins as one of this notation.
    bool whole = false;   ///< The text has no error of syntax.
    bool distinctly =
        false;  ///< Before any error, it has what BNF and EBNF lack or read otherwise.
  };
  [[nodiscard]] Fit fit(const Source& source) const;
};

/// In the order in which they are tried on a text.
[[nodiscard]] std::span<const Notation> all_notations();

}  // namespace stomata::formats

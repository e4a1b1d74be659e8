#pragma once

#include <string>
#include <string_view>

#include "stomata/formats/reading/loaded.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::formats {

/// A flag that does not fit one file. Among several files, that one is read again without it.
class UnfitFlag : public InputError {
 public:
  /// `Option` is the flag's member of ReadOptions, and `flag` a literal.
  template <auto Option>
  static UnfitFlag of(std::string_view flag, const std::string& message, bool surprising = false) {
    return {message, flag, [](ReadOptions& options) { options.*Option = {}; }, surprising};
  }

  std::string_view flag;
  void (*drop)(ReadOptions&);
  bool surprising;  ///< Other files of this format take the flag, so dropping it earns a warning.

 private:
  UnfitFlag(const std::string& message, std::string_view name, void (*dropper)(ReadOptions&),
            bool warns)
      : InputError(message), flag(name), drop(dropper), surprising(warns) {}
};

}  // namespace stomata::formats

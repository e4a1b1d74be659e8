#pragma once

#include <stdexcept>

namespace stomata {

/// The input is wrong, or asks for something that has no meaning. The message is for the user.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A budget ended before the answer was known. The message names the budget.
class GaveUp : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace stomata

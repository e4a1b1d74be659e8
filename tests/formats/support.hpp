#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <string>
#include <string_view>

#include "stomata/formats/read.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::formats {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

/// The real grammars, which are no part of the project.
inline std::filesystem::path data_folder() {
  const char* folder = std::getenv("STOMATA_DATA");
  return std::filesystem::path(STOMATA_SOURCE_DIR) /
         (folder != nullptr ? folder : "../shared/data");
}

/// The message of the InputError that `action` throws.
template <class Action>
std::string error_of(Action action) {
  try {
    static_cast<void>(action());
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

inline std::string error_in(std::string_view text, const ReadOptions& options = {}) {
  return error_of([&] { return read_text(text, "f", options); });
}

template <class Description>
Description read_as(std::string_view text, const ReadOptions& options = {}) {
  return std::get<Description>(read_text(text, "f", options).model);
}

/// A faulty text, and the place and the cause that its message must name.
struct Fault {
  std::string text;
  std::string place;
  std::string cause;
};

inline void expect_faults(const std::vector<Fault>& faults, const std::string& header = "") {
  for (const Fault& fault : faults) {
    EXPECT_THAT(error_in(header + fault.text),
                testing::AllOf(StartsWith("f:" + fault.place), HasSubstr(fault.cause)))
        << fault.text;
  }
}

}  // namespace stomata::formats

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>

#include "fuzz/targets.hpp"
#include "stomata/formats/text/encoding.hpp"

namespace stomata::fuzz {
namespace {

namespace fs = std::filesystem;

void replay(const Target& target, const fs::path& folder) {
  for (const auto& file : fs::directory_iterator(folder)) {
    if (!file.is_regular_file()) continue;
    const std::string bytes = formats::read_bytes(file.path());
    EXPECT_NO_THROW(target.run(bytes)) << target.name << " on " << file.path();
  }
}

TEST(Fuzzing, KeptInputsBreakNoPromise) {
  for (const auto& folder : fs::directory_iterator(STOMATA_SOURCE_DIR "/tests/fuzz/inputs")) {
    const auto target =
        std::ranges::find(targets(), folder.path().filename().native(), &Target::name);
    ASSERT_NE(target, targets().end()) << folder.path() << " names no reader";
    replay(*target, folder);
  }
}

TEST(Fuzzing, NoExampleBreaksAPromiseOfAnyReader) {
  for (const Target& target : targets()) {
    replay(target, STOMATA_SOURCE_DIR "/examples");
    replay(target, STOMATA_SOURCE_DIR "/examples/typed");
  }
}

}  // namespace
}  // namespace stomata::fuzz

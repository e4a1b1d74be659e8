#include "cli/program.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

namespace stomata::testing {
namespace {

namespace fs = std::filesystem;

struct Scratch {
  Scratch() {
    if (mkdtemp(root.data()) == nullptr) throw std::runtime_error("cannot create " + root);
  }
  ~Scratch() { fs::remove_all(root); }

  std::string root = fs::temp_directory_path() / "stomata-XXXXXX";
};

fs::path scratch_folder() {
  static const Scratch scratch;
  const auto& test = *::testing::UnitTest::GetInstance()->current_test_info();
  fs::path folder = fs::path(scratch.root) / test.test_suite_name() / test.name();
  fs::create_directories(folder);
  return folder;
}

}  // namespace

Strings Outcome::values(const std::string& pointer) const {
  const nlohmann::json::json_pointer place(pointer);
  Strings found;
  for (const std::string& line : lines_of(out)) {
    const auto object = nlohmann::json::parse(line);
    if (!object.contains(place)) continue;
    const nlohmann::json& value = object.at(place);
    found.push_back(value.is_string() ? value.get<std::string>() : value.dump());
  }
  return found;
}

Outcome shell(const std::string& command, const std::string& input) {
  const std::string script = scratch_file(
      ".script", fmt::format("set -o pipefail; cd '{}'; PATH='{}':$PATH; T='{}'\n"
                             "exec <'{}' >\"$T/.out\" 2>\"$T/.err\"\n{}\n",
                             STOMATA_SOURCE_DIR, fs::path(STOMATA_PROGRAM).parent_path().string(),
                             scratch_folder().string(), scratch_file(".in", input), command));
  const int status = std::system(fmt::format("timeout 300 bash '{}'", script).c_str());
  return {WEXITSTATUS(status), read_file(scratch_folder() / ".out"),
          read_file(scratch_folder() / ".err")};
}

std::optional<std::string> data_file(const std::string& name) {
  const char* folder = std::getenv("STOMATA_DATA");
  const std::filesystem::path path =
      std::filesystem::path(STOMATA_SOURCE_DIR) / (folder ? folder : "../shared/data") / name;
  return exists(path) ? std::optional(path.string()) : std::nullopt;
}

std::string scratch_file(const std::string& name, const std::string& text) {
  const fs::path path = scratch_folder() / name;
  std::ofstream(path) << text;
  return path;
}

std::string read_file(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

Strings lines_of(const std::string& text) {
  Strings lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::string join_lines(const Strings& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + "\n";
  return text;
}

Strings all_strings(const std::string& letters, std::size_t length) {
  Strings strings{""};
  for (std::size_t i = 0; strings[i].size() < length; ++i) {
    for (const char letter : letters) strings.push_back(strings[i] + letter);
  }
  return strings;
}

Strings exact_weights(const std::string& arguments, const Strings& words) {
  const Outcome outcome = shell("stomata weight --json " + arguments, join_lines(words));
  EXPECT_EQ(outcome.code, 0) << arguments << "\n" << outcome.err;
  EXPECT_EQ(outcome.values("/status"), Strings(words.size(), "exact")) << arguments;
  return outcome.values("/weight");
}

std::string undecided_automaton() {
  return scratch_file("undecided.wsa", R"(storage tree-stack x y
initial 1
final 6
1 b any    stay      6
1 ε any    push(1,x) 1
1 ε any    push(2,x) 1
1 a any    push(3,x) 2
2 ε any    down      3
3 ε any    up(3)     4
4 ε top(y) stay      6
)");
}

}  // namespace stomata::testing

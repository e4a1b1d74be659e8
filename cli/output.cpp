#include "stomata/cli/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "stomata/reference/descriptions/error.hpp"

namespace stomata::cli {
namespace {

[[noreturn]] void cannot_write(std::string_view name, int cause) {
  throw InputError(fmt::format("cannot write {}: {}", name, std::strerror(cause)));
}

bool write_all(int file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(file, text.data(), text.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) text.remove_prefix(written);
  }
  return true;
}

/// For a device or a pipe, which cannot be replaced.
void write_into(const std::string& path, std::string_view text) {
  const int file = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (file < 0 || !write_all(file, text) || close(file) != 0) cannot_write(path, errno);
}

mode_t default_mode() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

void print(std::string_view text) {
  if (!write_all(STDOUT_FILENO, text)) cannot_write("to standard output", errno);
}

void print_aside(std::string_view text) { write_all(STDERR_FILENO, text); }

void remark(std::string_view kind, std::string_view text) {
  print_aside(fmt::format("stomata: {}: {}\n", kind, text));
}

void write_file(const std::string& path, std::string_view text) {
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) return write_into(path, text);
  if (exists && access(path.c_str(), W_OK) != 0) cannot_write(path, errno);

  // A symbolic link stays one: the file behind it is replaced.
  std::string resolved(PATH_MAX, '\0');
  const std::string target = realpath(path.c_str(), resolved.data()) ? resolved.data() : path;
  std::string draft = target + ".XXXXXX";
  const int file = mkstemp(draft.data());
  if (file < 0) cannot_write(path, errno);
  if (fchmod(file, exists ? old.st_mode & 0777 : default_mode()) != 0 || !write_all(file, text) ||
      fsync(file) != 0 || close(file) != 0 || std::rename(draft.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    unlink(draft.c_str());
    cannot_write(path, cause);
  }
}

void finish(Exit code) { std::exit(static_cast<int>(code)); }

}  // namespace stomata::cli

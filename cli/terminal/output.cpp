#include "stomata/cli/terminal/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <deque>

#include "stomata/reference/limits/error.hpp"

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

/// The umask can be read only by changing it, so that is done before there is a second thread.
const mode_t kDefaultMode = [] {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}();

/// A file beside the one that it is to replace, which disappears unless it does.
class Draft {
 public:
  explicit Draft(std::string path) : path_(std::move(path)) {
    // A symbolic link stays one: the file behind it is replaced.
    std::string resolved(PATH_MAX, '\0');
    target_ = realpath(path_.c_str(), resolved.data()) ? resolved.data() : path_;
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (!name_.empty()) unlink(name_.c_str());
  }

  void write(std::string_view text, mode_t mode) {
    std::string name = target_ + ".XXXXXX";
    const int file = mkstemp(name.data());
    if (file < 0) cannot_write(path_, errno);
    name_ = std::move(name);
    if (fchmod(file, mode) != 0 || !write_all(file, text) || fsync(file) != 0 || close(file) != 0) {
      cannot_write(path_, errno);
    }
  }

  void commit() {
    if (std::rename(name_.c_str(), target_.c_str()) != 0) cannot_write(path_, errno);
    name_.clear();
  }

 private:
  std::string path_;
  std::string target_;
  std::string name_;
};

}  // namespace

void print(std::string_view text) {
  if (!write_all(STDOUT_FILENO, text)) cannot_write("to standard output", errno);
}

void print_aside(std::string_view text) { write_all(STDERR_FILENO, text); }

void remark(std::string_view kind, std::string_view text) {
  print_aside(fmt::format("stomata: {}: {}\n", kind, text));
}

void write_file(const std::string& path, std::string_view text) { write_files({{path, text}}); }

void write_files(const std::vector<OutputFile>& files) {
  std::deque<Draft> drafts;
  std::vector<const OutputFile*> devices;
  for (const OutputFile& file : files) {
    struct stat old {};
    const bool exists = stat(file.path.c_str(), &old) == 0;
    if (exists && S_ISDIR(old.st_mode)) cannot_write(file.path, EISDIR);
    if (exists && access(file.path.c_str(), W_OK) != 0) cannot_write(file.path, errno);
    if (exists && !S_ISREG(old.st_mode)) {
      devices.push_back(&file);
    } else {
      drafts.emplace_back(file.path).write(file.text, exists ? old.st_mode & 0777 : kDefaultMode);
    }
  }
  for (const OutputFile* device : devices) write_into(device->path, device->text);
  for (Draft& draft : drafts) draft.commit();
}

void finish(Exit code) { std::exit(static_cast<int>(code)); }

}  // namespace stomata::cli

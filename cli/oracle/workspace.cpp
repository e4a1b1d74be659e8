#include "stomata/cli/oracle/workspace.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include <cstdlib>
#include <cstring>
#include <fstream>

#include "stomata/reference/limits/error.hpp"

namespace stomata::cli {
namespace {

namespace fs = std::filesystem;

/// Ends the watcher. Elsewhere it is ignored by default.
constexpr int kWakeUp = SIGURG;

void remove_folder(const fs::path& path) {
  std::error_code ignored;
  fs::remove_all(path, ignored);
}

int kill_group(pid_t group) {
  kill(-group, SIGKILL);
  kill(group, SIGKILL);  // It may have left its own group.
  int status = 0;
  while (waitpid(group, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

}  // namespace

Workspace::Workspace() {
  sigemptyset(&watched_);
  sigaddset(&watched_, kWakeUp);
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&watched_, number);
  }
  // If our parent ignores this signal, no child's status could be read.
  std::signal(SIGCHLD, SIG_DFL);
  pthread_sigmask(SIG_BLOCK, &watched_, &former_mask_);

  const char* chosen = std::getenv("TMPDIR");
  const fs::path parent = fs::absolute(chosen != nullptr && *chosen != 0 ? chosen : "/tmp");
  std::string name = parent / "stomata-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw InputError(
        fmt::format("cannot make a folder in {}: {}", parent.string(), std::strerror(errno)));
  }
  root_ = name;
  watcher_ = std::thread([this] { watch(); });
}

Workspace::~Workspace() {
  {
    const std::lock_guard lock(mutex_);
    remove_folder(std::exchange(root_, {}));
  }
  pthread_kill(watcher_.native_handle(), kWakeUp);
  watcher_.join();
  pthread_sigmask(SIG_SETMASK, &former_mask_, nullptr);
}

void Workspace::watch() {
  while (true) {
    int number = 0;
    sigwait(&watched_, &number);
    // Held to the end, so that no thread starts a child or takes a killed one for a crash.
    const std::lock_guard lock(mutex_);
    if (number == kWakeUp && root_.empty()) return;
    if (number == kWakeUp) continue;
    for (const pid_t group : groups_) kill_group(group);
    remove_folder(root_);
    pthread_sigmask(SIG_UNBLOCK, &watched_, nullptr);
    std::raise(number);
  }
}

pid_t Workspace::start(const std::function<pid_t()>& spawn) {
  const std::lock_guard lock(mutex_);
  return *groups_.insert(spawn()).first;
}

int Workspace::stop(pid_t group) {
  const std::lock_guard lock(mutex_);
  groups_.erase(group);
  return kill_group(group);
}

Workspace::Folder::Folder(Workspace& workspace, const properties::oracle::Files& files)
    : mutex_(workspace.mutex_) {
  const std::lock_guard lock(mutex_);
  path_ = workspace.root_ / std::to_string(++workspace.folders_);
  std::error_code shown_by_writing;
  fs::create_directory(path_, shown_by_writing);
  for (const auto& [extension, text] : files) {
    if (!(std::ofstream(path(extension)) << text << std::flush)) {
      throw InputError(fmt::format("cannot write {}: {}", path(extension), std::strerror(errno)));
    }
  }
}

Workspace::Folder::~Folder() {
  const std::lock_guard lock(mutex_);
  remove_folder(path_);
}

std::string Workspace::Folder::path(const std::string& extension) const {
  return path_ / ("instance" + extension);
}

}  // namespace stomata::cli

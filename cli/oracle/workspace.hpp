#pragma once

#include <sys/types.h>

#include <csignal>
#include <filesystem>
#include <functional>
#include <mutex>
#include <set>
#include <thread>

#include "stomata/properties/oracle/exam.hpp"

namespace stomata::cli {

/// A private temporary folder, and the process groups at work in it. None of them outlives the
/// workspace, even if a signal such as Ctrl-C ends the program. Make it before any other thread.
class Workspace {
 public:
  Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace();

  /// A folder of its own for some files, for as long as this lives.
  class Folder {
   public:
    Folder(Workspace& workspace, const properties::oracle::Files& files);
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder();

    [[nodiscard]] std::string path(const std::string& extension) const;

   private:
    std::mutex& mutex_;
    std::filesystem::path path_;
  };

  /// `spawn` returns the leader of a new process group.
  [[nodiscard]] pid_t start(const std::function<pid_t()>& spawn);

  /// Kills the group, and returns its leader's status as `waitpid` does.
  int stop(pid_t group);

 private:
  void watch();

  std::filesystem::path root_;
  std::mutex mutex_;
  std::size_t folders_ = 0;
  std::set<pid_t> groups_;
  sigset_t watched_{};
  sigset_t former_mask_{};
  std::thread watcher_;
};

}  // namespace stomata::cli

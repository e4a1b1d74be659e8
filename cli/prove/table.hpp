#pragma once

#include <functional>
#include <mutex>
#include <thread>

#include "stomata/cli/prove/report.hpp"

namespace stomata::cli {

/// Prints each verdict as it comes, and the counterexamples after them. After Ctrl-C it closes
/// itself, whatever Z3 is doing.
class ProofTable {
 public:
  /// Describes a counterexample whose file is to have that name.
  using Describe = std::function<Refutation(const smt::Result&, const std::string& file)>;

  ProofTable(Describe describe, std::string output, bool json);

  /// The `converse` of a theorem is not claimed, so its verdict has no say in the exit code.
  void add(const smt::Result& result, const std::optional<smt::Result>& converse = {});
  [[noreturn]] void close();

 private:
  Proof show(const smt::Result& result);
  void print_the_rest() const;
  void watch(const std::stop_token& stop);

  Describe describe_;
  std::string output_;
  bool json_;
  std::vector<Refutation> refutations_;
  Strings semirings_;
  bool started_ = false;
  bool refuted_ = false;
  bool unknown_ = false;
  std::mutex printing_;
  std::jthread watcher_;
};

}  // namespace stomata::cli

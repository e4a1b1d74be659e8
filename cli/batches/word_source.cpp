#include "stomata/cli/batches/word_source.hpp"

#include <unistd.h>

#include <algorithm>
#include <iostream>

namespace stomata::cli {

WordSource::WordSource(std::vector<std::string> operands, const Workers& workers)
    : operands_(std::move(operands)), workers_(workers), lines_(std::cin) {}

std::optional<std::string> WordSource::next() {
  while (operands_.empty() || seen_ < operands_.size()) {
    std::optional<std::string> text = operands_.empty() ? lines_.next() : operands_[seen_];
    if (!text || seen_++ % workers_.shards == workers_.shard) return text;
  }
  return std::nullopt;
}

bool WordSource::interactive() const { return operands_.empty() && isatty(STDIN_FILENO) != 0; }

std::size_t WordSource::estimate() const {
  if (!operands_.empty()) return workers_.share(operands_.size());
  // pread leaves the position alone, and fails on all but a file.
  std::string block(1 << 16, '\0');
  std::size_t lines = 0;
  off_t offset = lseek(STDIN_FILENO, 0, SEEK_CUR);
  for (ssize_t size = 0; (size = pread(STDIN_FILENO, block.data(), block.size(), offset)) > 0;) {
    lines += std::count(block.begin(), block.begin() + size, '\n');
    offset += size;
  }
  return workers_.share(lines);
}

}  // namespace stomata::cli

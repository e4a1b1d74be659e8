#include "stomata/cli/options/command.hpp"

#include <algorithm>

namespace stomata::cli {
namespace {

std::vector<Command>& registry() {
  static std::vector<Command> all;
  return all;
}

}  // namespace

Registration::Registration(Command command) {
  const auto place = std::ranges::upper_bound(registry(), command.rank, {}, &Command::rank);
  registry().insert(place, std::move(command));
}

const std::vector<Command>& commands() { return registry(); }

}  // namespace stomata::cli

#include "stomata/cli/options/conjecture.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "stomata/cli/options/model.hpp"
#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/reference/descriptions/signature.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::cli {

void ConjectureFlags::declare(CommandLine& line) {
  line.add_text({"--storage", "NAME|FILE", "only this kind of storage, or that of a .wsa file"},
                storage);
  line.add({"--left", "S", "a conjecture's smaller side; repeat to compose"}, left);
  line.add({"--right", "S", "its greater side; a side with no strategy is M"}, right);
}

properties::Scope ConjectureFlags::scope() const {
  Strings names = names_of(storage_signatures());
  names.push_back(kind_name(StorageKind::variables));
  std::error_code unreadable;
  if (storage.empty() || std::ranges::count(names, storage) > 0) return {.storage = storage};
  if (!std::filesystem::exists(storage, unreadable) && !unreadable) {
    throw InputError(fmt::format("--storage: '{}' is neither a storage nor a file{}", storage,
                                 formats::suggest(storage, names, "storages")));
  }
  const Model model = load(storage, {.storage_only = true});
  const auto* automaton = std::get_if<AutomatonDescription>(&model);
  if (!automaton) throw InputError("--storage: " + storage + " is no .wsa file");
  return {.tables = automaton->storage};
}

}  // namespace stomata::cli

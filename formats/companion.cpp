#include <filesystem>

#include "stomata/formats/export.hpp"

namespace stomata::formats {

std::string companion_path(std::string_view path, std::string_view suffix) {
  std::filesystem::path stem(path);
  if (stem.extension() == ".gz") stem.replace_extension();
  return stem.replace_extension(suffix);
}

}  // namespace stomata::formats

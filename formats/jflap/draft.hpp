#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "stomata/formats/writing/exported.hpp"

// What the two writers share. An InputError continues "the format jff cannot express".
namespace stomata::formats::jflap {

/// A file that is being written.
class Draft {
 public:
  explicit Draft(const char* type);

  [[nodiscard]] pugi::xml_node root() const { return xml_.document_element(); }

  /// A letter of its own for each name, which is the name itself where that `fits`.
  [[nodiscard]] std::vector<Symbol> letters_for(const std::vector<Symbol>& names,
                                                bool (*fits)(std::string_view),
                                                std::string_view kinds);

  [[nodiscard]] Exported finish() &&;

 private:
  pugi::xml_document xml_;
  std::vector<std::string> notes_;
};

void add_text(pugi::xml_node parent, const char* name, const std::string& text);
void add_label(pugi::xml_node parent, const char* name, const Word& symbols);

/// Throws unless it is one character that reads back as itself.
void require_letter(const Symbol& terminal);
void require_one(const std::string& weight, const std::string& semiring);

}  // namespace stomata::formats::jflap

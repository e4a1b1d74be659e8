#pragma once

#include "stomata/properties/oracle/dialect.hpp"

namespace stomata::properties::oracle {

/// Makes the syllabus one of that file alone. The program gets the file's own text, unless the
/// syllabus names another format. Returns the reader's warnings. Throws InputError.
std::vector<std::string> give_file(Syllabus& syllabus, const std::string& path);

/// The same for a model, which is written in the syllabus's format or else in the usual one.
void give_model(Syllabus& syllabus, Model model);

}  // namespace stomata::properties::oracle

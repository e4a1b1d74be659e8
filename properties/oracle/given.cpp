#include "stomata/properties/oracle/given.hpp"

#include <filesystem>

#include "stomata/formats/notations/reader.hpp"
#include "stomata/formats/read.hpp"
#include "stomata/formats/reading/text_models.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/writing/exported.hpp"

namespace stomata::properties::oracle {
namespace {

std::string text_of(const std::string& path) {
  return formats::decode_file(formats::read_bytes(path), path).text;
}

Files files_at(const std::string& path) {
  std::filesystem::path name(path);
  if (name.extension() == ".gz") name.replace_extension();
  Files files{{name.extension(), text_of(path)}};
  for (const std::string extension : {".lex", ".syms", ".parens"}) {
    for (const char* packing : {"", ".gz"}) {
      const std::string companion = formats::companion_path(path, extension) + packing;
      if (files.back().extension != extension && std::filesystem::exists(companion))
        files.push_back({extension, text_of(companion)});
    }
  }
  return files;
}

}  // namespace

std::vector<std::string> give_file(TestPlan& plan, const std::string& path) {
  formats::ReadOptions options;
  if (!plan.semiring.empty()) options.semiring = plan.semiring;
  formats::Loaded loaded = formats::read_file(path, options);
  Files files = files_at(path);
  const bool quotes = files[0].text.find_first_of("\"<") != std::string::npos &&
                      std::holds_alternative<Grammar>(loaded.model);
  const bool is_notation =
      std::ranges::count(formats::all_notations(), loaded.format, &formats::Notation::name) > 0;
  const Dialect* own = &dialect_named(loaded.format != "typed" && !is_notation ? loaded.format
                                      : quotes || is_notation                  ? "bnf"
                                                                               : "textbook");
  if (is_notation && plan.dialect != nullptr) {
    give_model(plan, std::move(loaded.model));
    return std::move(loaded.warnings);
  }
  if (plan.dialect == nullptr) plan.dialect = own;
  if (plan.dialect != own) files.clear();
  plan.given =
      std::make_shared<const Given>(Given{std::move(loaded.model), std::move(files), is_notation});
  return std::move(loaded.warnings);
}

void give_model(TestPlan& plan, Model model) {
  if (!formats::split_into_characters(model))
    throw InputError("no format that is written has classes of so many characters");
  std::visit([](auto& either) { either.characters.reset(); }, model);
  auto* grammar = std::get_if<Grammar>(&model);
  if (grammar != nullptr) grammar->labels.clear();
  if (plan.dialect == nullptr && grammar != nullptr)
    plan.dialect = &dialect_named(is_context_free(*grammar) ? "nltk" : "rustomata");
  plan.given = std::make_shared<const Given>(Given{std::move(model)});
}

}  // namespace stomata::properties::oracle

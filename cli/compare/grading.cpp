#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "stomata/analysis/reports/decisions.hpp"
#include "stomata/cli/batches/in_order.hpp"
#include "stomata/cli/compare/grade_table.hpp"
#include "stomata/cli/compare/request.hpp"
#include "stomata/cli/options/model.hpp"
#include "stomata/cli/terminal/files.hpp"
#include "stomata/cli/terminal/layout.hpp"
#include "stomata/cli/terminal/progress.hpp"
#include "stomata/formats/export.hpp"
#include "stomata/formats/reading/text_models.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::cli {
namespace {

/// The files in and below a folder, without hidden ones and those that only go with another.
Strings answers_in(const std::string& folder) {
  namespace fs = std::filesystem;
  Strings files;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    std::error_code ignored;  // Such a file gets its row when it is read.
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (!entry->is_directory(ignored) && !entry->is_other(ignored)) {
      files.push_back(entry->path());
    }
  }
  if (error) throw InputError(fmt::format("cannot list {}: {}", folder, error.message()));
  std::set<std::string> companions;
  for (const std::string& file : files) {
    for (const std::string_view suffix : formats::kCompanionSuffixes) {
      const std::string companion = formats::companion_path(file, suffix);
      if (!file.starts_with(companion)) companions.insert({companion, companion + ".gz"});
    }
  }
  std::erase_if(files, [&](const std::string& file) { return companions.contains(file); });
  if (files.empty()) throw InputError(fmt::format("the folder {} has no files", folder));
  std::ranges::sort(files);
  return files;
}

formats::Loaded read_as_fits(const std::string& file, const CompareFlags& flags) {
  return within_limits(reading_limits(flags.limits),
                       [&] { return formats::read_file_as_fits(file_named(file), flags.read); });
}

Grade ungraded(const std::string& file, Exit exit, const std::string& why) {
  const bool unread = exit == Exit::bad_input;
  const std::string verdict = unread ? "error" : "unknown";
  json::Object object;
  object.add("file", file).add("verdict", verdict).add(unread ? "error" : "reason", why);
  // The first line, without the list of formats that may follow.
  const std::string brief = why.substr(0, why.find('\n'));
  return {verdict, without_controls(brief), object.line(), exit};
}

/// The answer as its author typed it, or else its rules.
std::string listing_of(const std::string& file, const formats::Loaded& loaded) {
  if (loaded.format != "jff" && std::filesystem::is_regular_file(file))
    return formats::decode_file(formats::read_bytes(file), file).text;
  std::string text;
  if (const auto* grammar = std::get_if<Grammar>(&loaded.model)) {
    for (const Rule& rule : grammar->rules) text += deciding::rule_text(*grammar, rule) + "\n";
  }
  return text;
}

Grade wrong_form(const std::string& file, const grading::FormFinding& form,
                 const analysis::PageSide& own, const CompareFlags& flags) {
  json::Object object;
  object.add("file", file).add("verdict", "wrong-form").add("reason", form.reason);
  std::optional<Word> word;
  if (form.ambiguity) {
    word = form.ambiguity->witness.value().word;
    object.add("ambiguity",
               decision_json(deciding::Question::unambiguous, *form.ambiguity, own.file->model));
  }
  return {
      .verdict = "wrong-form",
      .text = without_controls(form.reason),
      .json = object.line(),
      .exit = Exit::refuted,
      .witness =
          word ? show_whole_word(*word, flags.read.chars || characters_of(own.file->model)) : "",
      .warnings = own.file->warnings,
      .page = flags.page ? ambiguity_page(own, "wrong-form: " + form.reason, word, flags.limits,
                                          "The form is wrong")
                         : ""};
}

Grade grade(const std::string& file, const formats::Loaded& key_file, const analysis::Solver& key,
            const CompareFlags& flags) try {
  formats::Loaded loaded = read_as_fits(file, flags);
  const analysis::PageSide own{std::filesystem::path(file).filename(), &loaded, false,
                               flags.page ? listing_of(file, loaded) : ""};
  const grading::FormFinding form = check_form(loaded, flags.requirements, flags.limits);
  if (form.verdict == deciding::Verdict::refuted) return wrong_form(file, form, own, flags);
  // Each answer tells other characters apart.
  std::optional<formats::Loaded> joint;
  if (characters_of(loaded.model) || characters_of(key_file.model))
    within_limits(flags.limits, [&] {
      formats::share_classes({&joint.emplace(key_file).model, &loaded.model});
    });
  const ComparisonReport report =
      compare_as_asked(joint ? make_solver(shared(joint->model), flags) : key,
                       make_solver(shared(loaded.model), flags), std::nullopt, flags);
  const analysis::Comparison& comparison = report.comparison;
  if (form.verdict == deciding::Verdict::unknown &&
      comparison.conclusion == analysis::Conclusion::equal)
    return ungraded(file, Exit::partial,
                    fmt::format("equal {}, but {}", grade_text(report), form.reason));
  const std::optional<Word> word =
      comparison.witness ? comparison.witness->word : comparison.beyond;
  return {std::string(show(comparison.conclusion)),
          grade_text(report),
          summary_json(report, json::Object().add("file", file)),
          exit_code(report),
          comparison.unbounded ? "unbounded" : "bounded",
          word ? show_whole_word(*word, report.chars) : "",
          comparison.conclusion == analysis::Conclusion::equal && comparison.beyond,
          loaded.warnings,
          flags.page ? page_of(report, {"The key", joint ? &*joint : &key_file, true}, own, flags)
                     : ""};
} catch (const InputError& error) {
  return ungraded(file, Exit::bad_input, error.what());
} catch (const GaveUp& limit) {
  return ungraded(file, Exit::partial, limit.what());
}

/// The answer's path, below the folder that all the answers share.
std::filesystem::path page_for(const std::string& file, const Strings& files,
                               const std::string& pages) {
  namespace fs = std::filesystem;
  fs::path shared = fs::absolute(file).lexically_normal().parent_path();
  for (const std::string& other : files) {
    while (*fs::absolute(other).lexically_normal().lexically_relative(shared).begin() == "..")
      shared = shared.parent_path();
  }
  return pages / fs::absolute(file).lexically_normal().lexically_relative(shared) += ".html";
}

void save_page(const std::filesystem::path& path, const std::string& page) {
  std::error_code shown_by_writing;
  std::filesystem::create_directories(path.parent_path(), shown_by_writing);
  write_file(path, page);
}

}  // namespace

void grade_answers(const Strings& paths, const CompareFlags& flags) {
  Strings files;
  for (const std::string& path : paths) {
    std::error_code ignored;
    const auto some =
        std::filesystem::is_directory(path, ignored) ? answers_in(path) : std::vector{path};
    files.insert(files.end(), some.begin(), some.end());
  }
  // An earlier answer's page is written before a later one is read.
  for (const std::string& file : files) protect_input(file);
  const formats::Loaded key_file = read_as_fits(*flags.key, flags);
  warn_of(key_file);
  const analysis::Solver key = make_solver(shared(key_file.model), flags);

  // The threads and the shards take whole files.
  CompareFlags each = flags;
  each.workers = {};
  Progress progress(flags.workers.share(files.size()), "files");
  GradeTable table(files, flags);
  const auto deliver = [&](const std::string& file, const Grade& one) {
    progress.hide();
    table.add(file, one);
    if (!one.page.empty()) save_page(page_for(file, files, flags.page.value()), one.page);

    progress.advance();
  };
  std::size_t next = flags.workers.shard;
  run_in_order(flags.workers.jobs, [&]() -> Job {
    if (next >= files.size()) return {};
    return [&, file = files[std::exchange(next, next + flags.workers.shards)]]() -> Delivery {
      return [&deliver, file, one = grade(file, key_file, key, each)] { deliver(file, one); };
    };
  });
  progress.hide();

  table.finish();
}

}  // namespace stomata::cli

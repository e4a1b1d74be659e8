#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "stomata/analysis/answers/agreement.hpp"
#include "stomata/analysis/models/request.hpp"
#include "stomata/analysis/reports/comparison.hpp"
#include "stomata/analysis/totals/totals.hpp"
#include "stomata/cli/batches/certificate_file.hpp"
#include "stomata/cli/options/flags.hpp"
#include "stomata/cli/options/model.hpp"
#include "stomata/formats/json/json.hpp"
#include "stomata/formats/words.hpp"

// What the commands of the form `FILE [WORD…]` share.
namespace stomata::cli {

/// One shard of the WORD operands, or if there are none, of the lines of standard input.
class WordSource {
 public:
  WordSource(Strings operands, const Workers& workers);

  /// The text of the next word.
  [[nodiscard]] std::optional<std::string> next();

  [[nodiscard]] const Strings& operands() const { return operands_; }
  /// Whether the words are typed at a terminal.
  [[nodiscard]] bool interactive() const;
  /// The number of words, for a progress bar; 0 for a pipe or a terminal.
  [[nodiscard]] std::size_t estimate() const;

 private:
  Strings operands_;
  Workers workers_;
  formats::LineReader lines_;
  std::size_t seen_ = 0;
};

struct WordFlags : SolverFlags {
  bool stats = false;
  CertificateFile certificate;
  bool all_words = false;  ///< The question takes no WORD: it is about the prefix ε.
};

struct WordOperands {
  std::string file;
  WordSource words;
};

/// Declares the flags, after those of the command's own, and parses the line.
[[nodiscard]] WordOperands parse_word_command(CommandLine& line, WordFlags& flags);

[[nodiscard]] analysis::PreparedModel prepare(std::shared_ptr<const Model> model,
                                              const WordFlags& flags, const Strings& via = {},
                                              bool runs = false);

/// Nothing unless the flags ask for certificates. `runs` is true for `parse`.
[[nodiscard]] std::unique_ptr<const certificate_files::Writer> certificate_writer(
    const std::shared_ptr<const Model>& model, const WordFlags& flags, bool runs);

/// The same two, for a product or for many words.
struct Summing {
  Summing(const Factors& factors, const WordFlags& flags, bool runs);

  analysis::Totals totals;
  std::optional<certificate_files::SumWriter> certificates;
};

/// One word's answer: as JSON under `--json`, else as text.
struct Reply {
  template <class Answer>
  explicit Reply(const analysis::Checked<Answer>& checked)
      : status(checked.answer.status),
        out_of_memory(checked.answer.reason.cause == Cause::memory),
        disagreement(checked.disagreement),
        unconfirmed(checked.disagreement || checked.answer.status == Status::partial
                        ? std::nullopt
                        : checked.unconfirmed),
        levels(checked.answer.levels) {
    if (checked.confirmed()) confirmed_by = checked.certified ? "certificate" : "reference";
  }

  Status status;
  bool out_of_memory;
  std::optional<std::string> disagreement;
  std::optional<std::string> unconfirmed;  ///< Only of an answer that looks settled.
  std::vector<LevelStats> levels;
  bool levels_gave_way = false;
  const char* confirmed_by = nullptr;
  std::optional<certificate_files::Line> certificate{};
  json::Object object{};
  std::string text{};
};

using analysis::add_status;

/// Prints the reply to every word in order, with its notes, and finishes.
[[noreturn]] void answer_words(WordSource& words, WordFlags& flags,
                               const formats::Alphabet& alphabet,
                               const std::function<Reply(const Word&)>& reply_to);

}  // namespace stomata::cli

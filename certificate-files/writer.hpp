#pragma once

#include "stomata/analysis/certificates/sums.hpp"
#include "stomata/analysis/comparison/certified.hpp"
#include "stomata/analysis/deciding/decision.hpp"
#include "stomata/analysis/reports/comparison.hpp"
#include "stomata/formats/reading/loaded.hpp"

namespace stomata::certificate_files {

/// A line of a certificate file. Unless it is verified, its evidence is `null`.
struct Line {
  std::string text;
  analysis::Verification verification;
};

/// Writes the certificates of exact answers about M or A(M). Several threads may ask it at once.
class Writer {
 public:
  /// `read` says how the model was read. With `runs`, the questions are for `parse`.
  Writer(std::shared_ptr<const Model> model, const Chain& approx, formats::ReadOptions read,
         const Limits& limits, bool runs = false);

  [[nodiscard]] Line weight(const Word& word, const WeightAnswer& answer) const;
  /// The runs are those of `shown`, which is the model or its approximation. With `positions`,
  /// trees are in the form `discbracket`.
  [[nodiscard]] Line parse(const Word& word, std::size_t n, const ParseAnswer& answer,
                           const Model& shown, bool positions) const;
  /// This is the left side. For an approximation, both must share one model.
  [[nodiscard]] Line compare(const Writer& right, analysis::ComparisonReport report) const;

 private:
  analysis::Certifier certifier_;
  formats::ReadOptions read_;
};

/// As Writer, for the answers of `analysis::Totals`.
class SumWriter {
 public:
  /// `within` may be null.
  SumWriter(std::shared_ptr<const Model> model, const Chain& approx,
            std::shared_ptr<const Model> within, formats::ReadOptions read, const Limits& limits,
            bool runs = false)
      : certifier_(std::move(model), approx, std::move(within), limits, runs),
        read_(std::move(read)) {}

  [[nodiscard]] Line weight(const WordSet& words, const WeightAnswer& answer) const;
  /// `spelled` has the word of each run.
  [[nodiscard]] Line parse(const WordSet& words, std::size_t n, const ParseAnswer& answer,
                           const std::vector<Word>& spelled, const Model& shown,
                           bool positions) const;
  [[nodiscard]] Line next(const Word& prefix, const NextAnswer& answer) const;

 private:
  [[nodiscard]] json::Object question(std::string_view command, WordSet::Kind kind) const;

  analysis::SumCertifier certifier_;
  formats::ReadOptions read_;
};

/// For a verdict of `decide` other than `unknown`.
[[nodiscard]] Line decision_line(deciding::Question question,
                                 const std::vector<deciding::Operand>& operands,
                                 const deciding::Decision& decision,
                                 const formats::ReadOptions& read, const Limits& limits);

}  // namespace stomata::certificate_files

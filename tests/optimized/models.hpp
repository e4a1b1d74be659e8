#pragma once

#include <gtest/gtest.h>

#include <string>
#include <variant>
#include <vector>

#include "stomata/formats/read.hpp"
#include "stomata/formats/strategy.hpp"
#include "stomata/formats/words.hpp"
#include "stomata/optimized/engine.hpp"
#include "stomata/reference/semirings/number.hpp"

namespace stomata::optimized {

inline formats::Model model(const std::string& text, const std::string& semiring = "") {
  formats::ReadOptions options;
  if (!semiring.empty()) options.semiring = semiring;
  const std::string example = STOMATA_SOURCE_DIR "/examples/" + text;
  return (text.ends_with(".wsa") ? formats::read_file(example, options)
                                 : formats::read_text(text, "test", options))
      .model;
}

inline Engine engine(const std::string& text, const std::string& semiring = "",
                     const Settings& settings = {}) {
  return std::visit([&](const auto& m) { return Engine(m, settings); }, model(text, semiring));
}

inline Chain chain(const std::vector<std::string>& strategies) {
  Chain result;
  result.reserve(strategies.size());
  for (const std::string& text : strategies)
    result.push_back(formats::read_strategy(text, nullptr));
  return result;
}

inline std::string repeat(const std::string& symbols, std::size_t times) {
  std::string text;
  for (std::size_t i = 0; i < times; ++i) text += symbols + " ";
  return text;
}

inline Word word(const std::string& text) { return formats::read_word(text, false); }

inline void expect_close(const std::string& actual, const std::string& expected) {
  EXPECT_TRUE(std::is_eq(compare_shown_numbers(actual, expected)))
      << actual << " is not " << expected;
}

/// The weight, marked with a question mark unless it is exact.
inline std::string weight(const Engine& engine, const std::string& text) {
  const WeightAnswer answer = engine.weight(word(text));
  return answer.weight + (answer.status == Status::exact ? "" : "?");
}

/// The weights of the n best runs, followed by a question mark unless they are exact.
inline std::string best(const Engine& engine, const std::string& text, std::size_t n) {
  const ParseAnswer answer = engine.parse(word(text), n);
  std::string weights;
  for (const Run& run : answer.runs) weights += (weights.empty() ? "" : " ") + run.weight;
  return weights + (answer.status == Status::exact ? "" : "?");
}

}  // namespace stomata::optimized

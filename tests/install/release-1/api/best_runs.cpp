// best_runs FILE WORD prints the word's weight and its three best runs.
#include <iostream>

#include "stomata/formats/read.hpp"
#include "stomata/formats/words.hpp"
#include "stomata/optimized/engine.hpp"

int main(int argc, char** argv) try {
  using namespace stomata;
  if (argc != 3) throw std::invalid_argument("usage: best_runs FILE WORD");
  const auto engine = std::visit([](const auto& model) { return optimized::Engine(model); },
                                 formats::read_file(argv[1]).model);
  const Word word = formats::read_word(argv[2], /*chars=*/false);

  const WeightAnswer total = engine.weight(word);
  const ParseAnswer best = engine.parse(word, 3);
  if (total.status == Status::partial || best.status == Status::partial) {
    std::cerr << "gave up: " << (total.reason.empty() ? best.reason : total.reason) << '\n';
    return 3;
  }
  std::cout << "weight " << total.weight << '\n';
  for (const Run& run : best.runs) {
    std::cout << run.weight << " by";
    for (const auto step : run.steps) std::cout << ' ' << step + 1;
    std::cout << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}

#include "stomata/optimized/proofs/conjectures.hpp"

namespace stomata::optimized {
namespace {

constexpr std::size_t kLongestSample = 48;

}  // namespace

Conjectures::Conjectures(const CfgPair& pair, std::size_t source, Budget& budget)
    : cfg_(pair.both),
      boundary_(pair.first_of_second),
      source_is_first_(source == 0),
      budget_(budget),
      by_head_(cfg_.by_head()),
      shortest_(cfg_, budget) {
  for (Id i = 0; i < cfg_.productions.size(); ++i) {
    const Cfg::Production& production = cfg_.productions[i];
    if (!is_source(production.head))
      folds_.add(production.body, {production.head, InclusionProof::Step::Kind::fold, i});
  }
  find_twins();
}

/// Nonterminals whose productions agree but for names need no test. This is partition refinement.
void Conjectures::find_twins() {
  Form classes;
  for (char32_t symbol = 0; symbol < cfg_.symbols; ++symbol)
    classes += std::min(symbol, cfg_.terminals);
  for (std::size_t known = 0;;) {
    Interner<std::pair<char32_t, std::vector<Form>>> signatures;
    Form finer;
    for (char32_t symbol = 0; symbol < cfg_.symbols; ++symbol) {
      std::set<Form> bodies;
      for (const Id i : by_head_[symbol]) {
        Form body = cfg_.productions[i].body;
        budget_.spend(4 + body.size());
        for (char32_t& part : body) part = classes[part];
        bodies.insert(std::move(body));
      }
      finer.push_back(signatures({classes[symbol], {bodies.begin(), bodies.end()}}));
    }
    classes = std::move(finer);
    if (std::exchange(known, signatures.size()) == signatures.size()) break;
  }
  std::map<char32_t, Form> twins;
  for (char32_t symbol = cfg_.terminals; symbol < cfg_.symbols; ++symbol) {
    if (!is_source(symbol)) twins[classes[symbol]] += symbol;
  }
  for (char32_t symbol = cfg_.terminals; symbol < cfg_.symbols; ++symbol) {
    if (is_source(symbol) && twins.contains(classes[symbol]))
      supersets_[{symbol}] = twins.at(classes[symbol]);
  }
}

Form Conjectures::random_word(char32_t symbol, std::size_t depth) {
  if (symbol < cfg_.terminals || depth == 0) return shortest_.word({&symbol, 1}, budget_);
  const Form& body = cfg_.productions[by_head_[symbol][random_() % by_head_[symbol].size()]].body;
  if (shortest_.length(body) > kLongestSample) return random_word(symbol, 0);
  const std::size_t deep = random_() % body.size();
  Form word;
  for (std::size_t i = 0; i < body.size(); ++i)
    word += random_word(body[i], body.size() == 1 ? depth : i == deep ? depth - 1 : depth / 2);
  return word;
}

/// A shortest word for each production, also below unit productions, and some random ones.
const std::vector<Form>& Conjectures::samples(char32_t symbol) {
  constexpr std::size_t kMostSamples = 64;
  constexpr std::size_t kRandomSamples = 12;
  const auto [entry, added] = samples_.try_emplace(symbol);
  std::vector<Form>& words = entry->second;
  if (!added || shortest_.length({&symbol, 1}) > kLongestSample) return words;
  words = {shortest_.word({&symbol, 1}, budget_)};
  const auto add = [&](Form word) {
    if (word.size() <= kLongestSample && std::ranges::count(words, word) == 0)
      words.push_back(std::move(word));
  };
  Form heads{symbol};
  for (std::size_t i = 0; i < heads.size(); ++i) {
    for (const Id production : by_head_[heads[i]]) {
      const Form& body = cfg_.productions[production].body;
      if (words.size() == kMostSamples || shortest_.length(body) > kLongestSample) continue;
      if (body.size() == 1 && heads.find(body[0]) == Form::npos) heads += body[0];
      add(shortest_.word(body, budget_));
    }
  }
  for (std::size_t i = 0; i < kRandomSamples; ++i) add(random_word(symbol, 2 + i % 3));
  return words;
}

std::vector<Form> Conjectures::samples(const Form& form) {
  constexpr std::size_t kCombinations = 16;
  if (form.size() == 1) return samples(form[0]);
  std::vector<Form> words;
  for (std::size_t i = 0; i < kCombinations && shortest_.length(form) <= kLongestSample; ++i) {
    Form word;
    for (const char32_t symbol : form) {
      const std::vector<Form>& own = samples(symbol);
      word +=
          own[i == 0 || (i < kCombinations / 2 && random_() % 2 == 0) ? 0 : random_() % own.size()];
    }
    if (word.size() <= kLongestSample && std::ranges::count(words, word) == 0)
      words.push_back(std::move(word));
  }
  return words;
}

FormChart Conjectures::chart_of(const Form& word) const { return {folds_, word, {}, budget_}; }

const Form& Conjectures::supersets(const Form& form) {
  if (const auto known = supersets_.find(form); known != supersets_.end()) return known->second;
  std::optional<Form> passing;
  for (const Form& word : samples(form)) {
    const Form deriving = chart_of(word).symbols(0, word.size());
    if (!passing) passing = deriving;
    std::erase_if(*passing, [&](char32_t symbol) {
      return symbol < cfg_.terminals || deriving.find(symbol) == Form::npos;
    });
    if (passing->empty()) break;
  }
  Form& all = supersets_[form] = passing.value_or(Form{});
  // Without a short word to test, only the lengths can tell.
  for (char32_t symbol = cfg_.terminals; !passing && symbol < cfg_.symbols; ++symbol) {
    if (!is_source(symbol) && shortest_.length({&symbol, 1}) <= shortest_.length(form))
      all += symbol;
  }
  return all;
}

bool Conjectures::seems_within(const Form& left, const Form& right) {
  FormChart::Steps unused;
  return std::ranges::all_of(
      samples(left), [&](const Form& word) { return chart_of(word).reduce_to(right, unused); });
}

}  // namespace stomata::optimized

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <set>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using Language = std::function<bool(const std::string&)>;

class JflapData : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!data_file("jflap")) GTEST_SKIP() << "the data is absent; set STOMATA_DATA";
  }

  static std::string path(const std::string& name) {
    return data_file("jflap").value() + "/" + name;
  }
};

std::string times(std::size_t n, const std::string& text) {
  std::string repeated;
  for (; n > 0; --n) repeated += text;
  return repeated;
}

/// The words for any n and m from `least`.
Language family(std::size_t least,
                const std::function<std::string(std::size_t, std::size_t)>& word) {
  std::set<std::string> words;
  for (std::size_t n = least; n <= 8; ++n) {
    for (std::size_t m = least; m <= 8; ++m) words.insert(word(n, m));
  }
  return [words](const std::string& candidate) { return words.contains(candidate); };
}

Language listed(const Strings& words) {
  return [words](const std::string& word) { return std::ranges::count(words, word) > 0; };
}

Language balanced(const std::string& opener, const std::string& closer) {
  return [=](std::string word) {
    const bool empty = word.empty();
    for (std::size_t at = 0; (at = word.find(opener + closer)) != std::string::npos;) {
      if (at % opener.size() != 0) return false;
      word.erase(at, opener.size() + closer.size());
    }
    return !empty && word.empty();
  };
}

bool is_wcwr(const std::string& word) {
  return std::ranges::count(word, 'c') == 1 && std::equal(word.begin(), word.end(), word.rbegin());
}

/// a* (bb)* c (bb)* a*
bool is_even_bs_around_c(std::string word) {
  word.erase(0, word.find_first_not_of('a'));
  word.erase(word.find_last_not_of('a') + 1);
  return std::ranges::count(word, 'c') == 1 && word.find('a') == std::string::npos &&
         word.find('c') % 2 == 0 && word.size() % 2 == 1;
}

void expect_language(const std::string& arguments, const std::string& letters,
                     const Language& language) {
  const Strings words = all_strings(letters, letters.size() > 2 ? 10 - letters.size() : 8);
  const Strings weights = exact_weights(arguments + " --chars", words);
  ASSERT_EQ(weights.size(), words.size()) << arguments;
  for (std::size_t i = 0; i < words.size(); ++i) {
    ASSERT_EQ(weights[i], language(words[i]) ? "true" : "false") << arguments << " on " << words[i];
  }
}

TEST_F(JflapData, EveryFileHasItsLanguage) {
  const auto anbn = [](auto n, auto) { return times(n, "a") + times(n, "b"); };
  const Language nested = family(0, [](auto n, auto m) {
    return times(n, "1") + times(m, "0") + times(m, "1") + times(n, "0");
  });
  const Language sum =
      family(1, [](auto n, auto m) { return times(n, "a") + times(m, "b") + times(n + m, "c"); });
  const auto is_even = [](const std::string& word, char letter) {
    return std::ranges::count(word, letter) % 2 == 0;
  };
  const std::vector<std::tuple<std::string, std::string, Language>> files{
      {"pda-anbn.jff", "ab", family(1, anbn)},
      {"pda-anbn-with-empty.jff", "ab", family(0, anbn)},
      {"pda-anbn-with-empty.jff --accept empty-stack", "ab", family(1, anbn)},
      {"pda-anbmcnm-empty-stack.jff --accept empty-stack", "abc", sum},
      {"pda-anbmcnm-empty-stack.jff", "abc", listed({})},
      {"pda-wcwr.jff --accept final-state", "abc", is_wcwr},
      {"pda-wcwr.jff --accept empty-stack", "abc", is_wcwr},
      {"pda-anbn-dollar.jff", "ab", family(1, anbn)},
      {"pda-dyck.jff", "()", balanced("(", ")")},
      {"pda-dyck-multichar.jff", "()[]", balanced("([", "])")},
      {"pda-1n0m1m0n.jff", "01", nested},
      {"pda-wwr-faulty.jff", "ab", listed({"aa", "bb"})},
      {"pda-anbmcnm-lowercase-z.jff", "abc", listed({})},
      {"pda-anbnmcm-lowercase-z.jff", "abc", listed({})},
      {"pda-anb2n-faulty.jff", "ab", listed({})},
      {"grammar-1n0m1m0n.jff", "01", nested},
      {"grammar-finite.jff", "ab", listed({"aa", "b"})},
      {"grammar-even-a-then-b.xml", "ab",
       family(0, [](auto n, auto) { return times(n, "aa") + "b"; })},
      {"grammar-literal-lambda.xml", "abc", is_even_bs_around_c},
      {"fa-even-a-odd-b.jff", "ab",
       [&](const std::string& word) { return is_even(word, 'a') && !is_even(word, 'b'); }},
      {"fa-even-binary-even-ones.jff", "01",
       [&](const std::string& word) { return word.ends_with('0') && is_even(word, '1'); }},
  };
  for (const auto& [name, letters, language] : files)
    expect_language(path(name), letters, language);
}

TEST_F(JflapData, RunsAreCountedAndSlipsNamed) {
  const std::string count = " --semiring counting --chars";
  EXPECT_THAT(exact_weights(path("pda-wcwr.jff") + count, {"c", "abcba"}), ElementsAre("1", "2"));
  EXPECT_THAT(exact_weights(path("grammar-1n0m1m0n.jff") + count, {""}), ElementsAre("2"));
  EXPECT_THAT(shell("stomata weight " + path("pda-anbmcnm-lowercase-z.jff") + " a").err,
              HasSubstr("did you mean 'Z'?"));
  EXPECT_THAT(shell("stomata weight " + path("pda-anbn.jff") + " aabb").err, HasSubstr("--chars"));
}

TEST_F(JflapData, GradingFindsTheShortestWord) {
  const Outcome outcome =
      shell("stomata compare " + path("pda-wwr-faulty.jff") + " examples/mirror.jff --up-to 5");
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.out, HasSubstr("The files differ: a a a a weighs false in M and true in N."));
}

TEST(Jflap, EachFileTakesTheFlagsThatFitIt) {
  const std::string both =
      "stomata compare examples/mirror.jff examples/mirror-grammar.jff --up-to 4";
  for (const char* flags : {"", " --accept empty-stack --start S"}) {
    const Outcome outcome = shell(both + flags);
    EXPECT_EQ(outcome.code, 0) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("agree on all words up to length 4"));
  }
  EXPECT_EQ(shell(both + " --start M").code, 1);
  for (const char* flags : {" --start X", " --lexicon examples/questions.lex"}) {
    const Outcome outcome = shell(both + flags);
    EXPECT_EQ(outcome.code, 2);
    EXPECT_THAT(outcome.err, HasSubstr("fits neither file"));
  }
}

TEST(Jflap, AStackThatIsEmptyWithinAMoveDoesNotAccept) {
  const std::string file = scratch_file("f.jff", R"(<structure><type>pda</type>
    <state id="0"><initial/></state>
    <transition><from>0</from><to>0</to><read>ab</read><pop>Z</pop></transition>
    <transition><from>0</from><to>0</to><read>c</read></transition></structure>)");
  EXPECT_THAT(exact_weights(file + " --accept empty-stack --chars", {"", "a", "ab", "abc", "abab"}),
              ElementsAre("false", "false", "true", "true", "false"));
}

TEST(Jflap, WhatIsWrittenHasTheSameRuns) {
  const std::string ends = "initial 1 2\nfinal 1 2\n";
  const std::string pushdown = "storage pushdown Z long\n" + ends +
                               "1 a any push(Z) 1\n1 a bottom push(long) 1\n1 < top(Z) pop 2\n"
                               "1 < any pop(Z) 2\n2 < any pop 2\n2 a any top(long)?stay(Z) 1\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {pushdown, "counting"},
      {pushdown + "2 b any push-any 2\n2 c top(Z) pop* 1\n", "boolean"},
      {"storage count\n" + ends + "1 a any inc 1\n1 b positive dec 2\n2 b zero stay 1\n",
       "counting"},
      {"storage finite c\n" + ends + "1 [ any stay 2\n2 [ any stay 2\n2 ε any stay 1\n",
       "counting"},
      {"%start Sum\nS -> 'a' |\nSum -> Sum '&' Sum | S", "counting"},
  };
  for (const auto& [text, semiring] : cases) {
    const std::string file = scratch_file("model", text) + " --semiring " + semiring;
    const Outcome outcome =
        shell(fmt::format("stomata convert {0} --to jff -o $T/f.jff && stomata compare $T/f.jff "
                          "{0} --up-to 4 --engine optimized",
                          file));
    EXPECT_EQ(outcome.code, 0) << text << outcome.out << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("agree on all words")) << text;
  }
}

}  // namespace
}  // namespace stomata::testing

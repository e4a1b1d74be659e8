#include <zlib.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>

#include "formats/support.hpp"
#include "stomata/formats/text/gzip.hpp"
#include "stomata/reference/semirings/number.hpp"

namespace stomata::formats {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;

/// Each test runs in a folder of its own, so that messages have short names.
class Treebank : public testing::Test {
 protected:
  void SetUp() override {
    folder_ = testing::TempDir() + "stomata-XXXXXX";
    ASSERT_NE(mkdtemp(folder_.data()), nullptr);
    fs::current_path(folder_);
  }

  void TearDown() override {
    fs::current_path(before_);
    fs::remove_all(folder_);
  }

 private:
  fs::path before_ = fs::current_path();
  std::string folder_;
};

void save(const std::string& name, const std::string& text) { std::ofstream(name) << text; }

/// Adds a member, if the file exists.
void pack(const std::string& name, const std::string& text) {
  gzFile file = gzopen(name.c_str(), "ab");
  gzwrite(file, text.data(), static_cast<unsigned>(text.size()));
  gzclose(file);
}

std::string packed(const std::string& text) {
  pack("packed", text);
  std::ifstream file("packed");
  fs::remove("packed");
  return {std::istreambuf_iterator<char>(file), {}};
}

Loaded load(const std::string& rules, const std::string& lexicon, const ReadOptions& options = {}) {
  save("f.lex", lexicon);
  return read_text(rules, "f", options);
}

std::vector<std::string> shown(const Loaded& loaded) {
  const auto& grammar = std::get<Grammar>(loaded.model);
  validate(grammar);
  std::vector<std::string> lines;
  for (const Rule& rule : grammar.rules) lines.push_back(show(grammar, rule) + " " + rule.weight);
  return lines;
}

/// The weights of ROOT → A and ROOT → ROOT in the rules, and of ROOT → r in the lexicon.
std::vector<std::string> shares(const std::string& a, const std::string& b, const std::string& c,
                                const ReadOptions& options = {}) {
  const Loaded loaded =
      load("ROOT\tA\t0\t" + a + "\nROOT\tROOT\t0\t" + b, "r\tROOT " + c + "\tA 7", options);
  const auto& rules = std::get<Grammar>(loaded.model).rules;
  return {rules.at(0).weight, rules.at(1).weight, rules.at(2).weight};
}

std::string start(const std::string& rules, const ReadOptions& options = {}) {
  const auto grammar = std::get<Grammar>(load(rules, "a\tA 1", options).model);
  return grammar.nonterminals[grammar.start.at(0)];
}

TEST_F(Treebank, ReadsTheNumbersThatDiscoDopWrites) {
  EXPECT_THAT(shares("0x1.8p-1", "0x1p+1", "0x1.0p-2"), ElementsAre("1/4", "2/3", "1/12"));
  EXPECT_THAT(shares("2/2.01", "0.01/2.01", "0/2.01"), ElementsAre("200/201", "1/201", "0"));
  EXPECT_THAT(error_of([] { return shares("0x1.gp1", "1", "1"); }), HasSubstr("hexadecimal"));
}

TEST_F(Treebank, ReadsYieldsAndLexicon) {
  const Loaded loaded = load("ROOT\tP\tA\t010\t2\nP\tP\tP\t10,01\t1\nP\tA\tB\t1,0\t3\n",
                             "a\tA 1\tB 2\n#\tA 1\nNew York\tA 2 B 4\n");
  EXPECT_EQ(loaded.format, "disco-dop");
  EXPECT_THAT(loaded.warnings, IsEmpty());
  EXPECT_THAT(shown(loaded),
              ElementsAre("ROOT → [[Var 0 0, Var 1 0, Var 0 1]] (P, A) 1",
                          "P → [[Var 1 0, Var 0 0], [Var 0 1, Var 1 1]] (P, P) 1/4",
                          "P → [[Var 1 0], [Var 0 0]] (A, B) 3/4", "A → [[T a]] () 1/4",
                          "B → [[T a]] () 1/3", "A → [[T #]] () 1/4", "A → [[T New York]] () 1/2",
                          "B → [[T New York]] () 2/3"));
}

TEST_F(Treebank, ReadsBitPar) {
  const Loaded loaded = load("3 TOP A A TOP\n0.5\tTOP\tA\n", "7\tA 2");
  EXPECT_EQ(loaded.format, "bitpar");
  EXPECT_THAT(shown(loaded), ElementsAre("TOP → [[Var 0 0, Var 1 0, Var 2 0]] (A, A, TOP) 6/7",
                                         "TOP → [[Var 0 0]] (A) 1/7", "A → [[T 7]] () 1"));
}

TEST_F(Treebank, ReadsUntidyFiles) {
  const auto clean = shown(load("ROOT\tA\tÉÉÉÉÉÉÉÉÉ\t01\t1", "é\tA 1\tÉÉÉÉÉÉÉÉÉ 2"));
  EXPECT_EQ(shown(load("\uFEFF\r\n ROOT  A\u00A0ÉÉÉÉÉÉÉÉÉ 01 1\t\r\n\t\t\r\n",
                       "\uFEFFe\u0301 A 1 ÉÉÉÉÉÉÉÉÉ 2\t\r\n")),
            clean);
  EXPECT_THAT(load("1 TOP A", "a\tA 1\n\xE9\tA 1").warnings,
              ElementsAre(StartsWith("f.lex:2:1: not UTF-8")));
  EXPECT_THAT(load("1 TOP A", "a A 1\tTOP 1\nb\tA 1").warnings,
              ElementsAre(StartsWith("f.lex:1:1: 'a A 1' is read as one word")));
  EXPECT_THAT(load("1 TOP A b", "b\tA 1").warnings,
              ElementsAre(AllOf(StartsWith("f:1:9"), HasSubstr("needs a tag"))));
}

TEST_F(Treebank, NormalisesExactly) {
  EXPECT_THAT(shares("1", "2", "3"), ElementsAre("1/6", "1/3", "1/2"));
  EXPECT_THAT(shares("1/9", "0/9", "3/9"), ElementsAre("1/4", "0", "3/4"));
  EXPECT_THAT(shares("1/2", "1/4", "1"), ElementsAre("2/7", "1/7", "4/7"));
  EXPECT_THAT(shares("0.1", "2e-1", "7/10"), ElementsAre("1/10", "1/5", "7/10"));
  EXPECT_THAT(shares("1e-400", "0.0", "3E-400"), ElementsAre("1/4", "0", "3/4"));
  EXPECT_THAT(shares("4294967295", "4294967295", "4294967295"), ElementsAre("1/3", "1/3", "1/3"));
  EXPECT_THAT(
      shares("18446744073709551615", "0", "1"),
      ElementsAre("18446744073709551615/18446744073709551616", "0", "1/18446744073709551616"));
}

TEST_F(Treebank, FollowsTheSemiring) {
  const auto error = [](const std::string& weight, const ReadOptions& options) {
    return error_of([&] { return shares(weight, "1", "1", options); });
  };
  EXPECT_THAT(shares("0", "1", "3", {.semiring = "boolean"}), ElementsAre("0", "1/4", "3/4"));
  EXPECT_THAT(shares("0", "0", "0", {.semiring = "counting", .unweighted = true}),
              ElementsAre("", "", ""));
  EXPECT_THAT(error("2", {.semiring = "counting"}),
              AllOf(StartsWith("f:1:10"), HasSubstr("'1/2'"), HasSubstr("--unweighted")));
  EXPECT_THAT(error("2", {.semiring = "shortlex"}), HasSubstr("--unweighted"));
  EXPECT_THAT(error("2x", {.unweighted = true}), StartsWith("f:1:10"));
  EXPECT_EQ(std::get<Grammar>(load("1 TOP A", "a A 1").model).semiring, "probability");
  EXPECT_THAT(load("1 TOP A", "a A 1", {.semiring = "tropical"}).warnings,
              ElementsAre(HasSubstr("not their logarithms")));
  EXPECT_THAT(load("1 TOP A", "a A 1", {.semiring = "counting"}).warnings, IsEmpty());
}

TEST_F(Treebank, ChoosesTheStartSymbol) {
  EXPECT_EQ(start("S A 0 1\nROOT S 0 1"), "ROOT");
  EXPECT_EQ(start("S A 0 1", {.start = "S"}), "S");
  EXPECT_EQ(start("1 TOP A\n1 ROOT A"), "ROOT");
  EXPECT_EQ(start("1 S ROOT\n1 TOP A"), "TOP");
  EXPECT_EQ(start("1 TOP A", {.start = "A"}), "A");
  EXPECT_THAT(error_in("1 TOP A", {.start = "top"}), HasSubstr("did you mean 'TOP'?"));
  EXPECT_THAT(error_in("P A A 0,1 1", {.start = "P"}),
              StartsWith("f:1:1: the start symbol 'P' has fan-out 2"));
  expect_faults({
      {"TOP A 0 1", " ", "no rules for ROOT; name the start symbol with --start"},
      {"1 S A", " ", "no rules for ROOT or TOP"},
  });
}

TEST_F(Treebank, NamesFaultsInRules) {
  save("f.lex", "a\tA 1\n");
  expect_faults(
      {
          {"S\tA\tA\t02\t1", "2:7", "'02' is not a yield"},
          {"S\tA\tA\t0,,1\t1", "2:7", "empty component"},
          {"S\tA\tA\t01,\t1", "2:7", "empty component"},
          {"S\tA\t01\t1", "2:6", "no RHS2"},
          {"S\tA\tB\t0\t1", "2:7", "drops 'B'"},
          {"S\t0\t1", "2:1", "has 3 fields"},
          {"S\tA\tA\tA\t01\t1", "2:1", "has 6 fields"},
          {"S\tA\tB\t010\t1", "2:3", "'A' has fan-out 2 here, but 1 on line 1"},
          {"ROOT\tA\tA\t0,1\t1", "2:1", "fan-out 2 here"},
          {"ROOT\tA\t0\t5", "2:1", "repeats one on line 1"},
          {"S\tA\t0\t0\nS\tS\t0\t0/3", "2:7", "'S' sum to 0"},
          {"S\tA\t0\t0", "2:7", "'S' sum to 0"},
          {"S\tA\t0\t-1", "2:7", "negative"},
          {"S\tA\t0\tinf", "2:7", "infinite"},
          {"S\tA\t0\t1/0", "2:7", "divides by zero"},
          {"S\tA\t0\t0,5", "2:7", "decimal point"},
      },
      "ROOT\tA\t0\t1\n");
  expect_faults({
      {"ROOT\tA\tA\t0x\t1", "1:10", "not a yield"},
      {"1 TOP A\n2 TOP", "2:1", "no right-hand side"},
      {"1 TOP A\nTOP A A", "2:1", "no count"},
      {"1 TOP A\n2 TOP A", "2:1", "repeats one on line 1"},
  });
}

TEST_F(Treebank, NamesFaultsInTheLexicon) {
  const std::string rules = "ROOT\tP\tA\t010\t1\n";
  for (const Fault& fault : std::vector<Fault>{
           {"a\tA 1\nb", "2:1", "'b' has no tag"},
           {"a\tA 1\tB", "1:7", "'B' has no weight"},
           {"a\tA B 1", "1:3", "'A' has no weight"},
           {"a\tA 1\na\tA 2", "2:3", "repeats one on line 1;"},
           {"a\tP 1", "1:3", "fan-out 1 here, but 2 on line 1 of f\n"},
           {"a\tA 0", "1:5", "sum to 0"},
           {"a\tA 1.2.3", "1:5", "not a number"},
           {"\n", " ", "empty"},
           {rules, " ", "not a lexicon"},
       }) {
    EXPECT_THAT(error_of([&] { return load(rules, fault.text); }),
                AllOf(StartsWith("f.lex:" + fault.place), HasSubstr(fault.cause)));
  }
}

TEST_F(Treebank, IsToldFromOtherFormats) {
  const auto format = [](const std::string& text) { return load(text, "a\tA 1").format; };
  EXPECT_EQ(format("final\tA\t0\t1\nROOT\tfinal\t0\t1"), "disco-dop");
  EXPECT_EQ(format("1\tA\t0\t1\n2\t1\t0\t1\nROOT\t2\t0\t1"), "disco-dop");
  EXPECT_EQ(format("storage\tpushdown\t0\t1\ninitial\t1\t0\t1\nfinal\t1\n1\ta\tany\tpop\t1"),
            "wsa");
  EXPECT_EQ(format("1 a any inc 1\n1 b any inc 1\n1 c any inc 1\nstorage count\ninitial 1"), "wsa");
  EXPECT_EQ(format("S\t->\t0\t1"), "typed");
  EXPECT_EQ(format("1 -> 2"), "typed");
  expect_faults({
      {"final\tA 1\tN 2\nNew York\tN 1", " ", "this is a lexicon"},
      {"1\tNUM 1/2\n2\tNUM 1/2", " ", "this is a lexicon"},
  });
}

TEST_F(Treebank, FindsTheLexicon) {
  const auto word = [](const std::string& name, const ReadOptions& options = {}) {
    return std::get<Grammar>(read_file(name, options).model).terminals.at(0);
  };
  save("g.1.rules", "1 TOP A");
  pack("g.1.rules.gz", "1 TOP A");
  EXPECT_THAT(error_of([&] { return word("g.1.rules.gz"); }),
              AllOf(HasSubstr("g.1.lex or g.1.lex.gz"), HasSubstr("--lexicon")));
  pack("g.1.lex.gz", "packed A 1");
  EXPECT_EQ(word("g.1.rules"), "packed");
  save("g.1.lex", "plain A 1");
  EXPECT_EQ(word("g.1.rules"), "plain");
  EXPECT_EQ(word("g.1.rules.gz"), "packed");
  EXPECT_EQ(word("g.1.rules.gz", {.lexicon = "g.1.lex"}), "plain");
  EXPECT_THAT(error_of([&] { return word("g.1.rules", {.lexicon = "h"}); }),
              StartsWith("h: no such file"));
}

using Gzip = Treebank;

TEST_F(Gzip, UnpacksAnyFormatAndAllMembers) {
  const std::string text = "S -> 'a'\n" + std::string(200'000, '\n') + "S -> 'b'\n";
  const std::string bytes = packed(text.substr(0, 3)) + packed(text.substr(3)) + std::string(9, 0);
  EXPECT_TRUE(read_as<Grammar>(bytes) == read_as<Grammar>(text));
}

TEST_F(Gzip, RefusesDamageAndExcess) {
  const std::string bytes = packed("S -> 'a'\n");
  std::string wrong_sum = bytes;
  wrong_sum[bytes.size() - 5] ^= 1;
  expect_faults({
      {bytes.substr(0, bytes.size() - 1), " ", "cut short"},
      {wrong_sum, " ", "damaged"},
      {bytes + "S -> 'b'", " ", "other data follows"},
      {packed(""), " ", "empty"},
      {packed("\nS is a"), "2:1", "not recognised"},
  });
  const std::string mebibyte = packed(std::string(1 << 20, 'a'));
  EXPECT_EQ(gunzip(mebibyte, "f", 1).size(), 1U << 20);
  EXPECT_THAT(error_of([&] { return gunzip(mebibyte + bytes, "f", 1); }),
              HasSubstr("more than 1 MiB"));
}

TEST(Alpino, WeightsSumToOneForEachHead) {
  const fs::path path = data_folder() / "alpino/grammar.rules";
  if (!exists(path)) GTEST_SKIP() << path << " is absent; set STOMATA_DATA";
  const Loaded loaded = read_file(path);
  const auto& grammar = std::get<Grammar>(loaded.model);
  validate(grammar);
  EXPECT_EQ(grammar.rules.size(), 7932U + 38U);
  EXPECT_THAT(loaded.warnings, IsEmpty());
  std::map<std::uint32_t, mpq_class> totals;
  for (const Rule& rule : grammar.rules) totals[rule.head] += read_number(rule.weight).value;
  for (const auto& [head, total] : totals) EXPECT_TRUE(total == 1) << grammar.nonterminals[head];
}

}  // namespace
}  // namespace stomata::formats

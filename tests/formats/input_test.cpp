#include <filesystem>
#include <fstream>
#include <sstream>

#include "formats/support.hpp"
#include "stomata/formats/strategy.hpp"
#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/formats/words.hpp"

namespace stomata::formats {
namespace {

std::string utf16(std::u16string_view text, bool little) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(little ? unit & 0xFF : unit >> 8);
    bytes += static_cast<char>(little ? unit >> 8 : unit & 0xFF);
  }
  return bytes;
}

std::vector<std::string> lines_of(const std::string& bytes) {
  std::istringstream stream(bytes);
  LineReader reader(stream);
  std::vector<std::string> lines;
  while (const auto line = reader.next()) lines.push_back(*line);
  return lines;
}

TEST(Encoding, AllFormsOfAFileReadAlike) {
  const auto clean = read_as<Grammar>("S -> 'é’' T\nT -> '𝔞' | ε\n");
  for (const std::string& bytes : {
           std::string("\xEF\xBB\xBFS -> 'é’' T\r\nT -> '𝔞' | ε\r\n"),
           std::string("S\t->\u00a0'e\u0301’' T \rT -> '𝔞' | ε"),
           std::string("S -> '\xE9\x92' T\nT -> '𝔞' | ε\n"),
           utf16(u"\ufeffS -> 'é’' T\r\nT -> '𝔞' | ε\r\n", true),
           utf16(u"\ufeffS -> 'é’' T\nT -> '𝔞' | ε", false),
           utf16(u"S -> 'é’' T\nT -> '𝔞' | ε", true),
           utf16(u"S -> 'é’' T\nT -> '𝔞' | ε", false),
       }) {
    EXPECT_TRUE(read_as<Grammar>(bytes) == clean) << testing::PrintToString(bytes);
  }
}

TEST(Encoding, WarnsWhereLatin1IsAGuess) {
  // 0xE5 is ε in the Greek code page.
  EXPECT_THAT(
      read_text("% \xE5\nstorage count\ninitial 1\nfinal 1\n1 \xE5 any inc 1", "f").warnings,
      ElementsAre(StartsWith("f:5:3: not UTF-8, so read as Latin-1: å;")));
}

TEST(Files, SayWhyTheyCannotBeRead) {
  expect_faults({
      {" \n", " ", "empty"},
      {"% one\n# two\n", " ", "only comments"},
      {{"\177ELF\0\0\1", 7}, " ", "binary"},
      {"\x1F\x8B\x08", " ", "gzip"},
      {"\nS is a", "2:1", "not recognised"},
  });
  EXPECT_THAT(error_of([] { return read_file(STOMATA_SOURCE_DIR); }), HasSubstr("a directory"));
  EXPECT_THAT(error_of([] { return read_file(STOMATA_SOURCE_DIR "/examples/palindromes"); }),
              testing::EndsWith("/examples/palindromes.wsa'?"));
}

TEST(Diagnostic, ShowsTheLineAndCountsCharacters) {
  EXPECT_EQ(error_in("storage count\n1\tε any icn 1\n"),
            "f:2:9: the storage count has no instruction 'icn'; did you mean 'inc'?\n"
            "  1 ε any icn 1\n"
            "          ^~~");
  const std::string message = error_in("S -> 'a'" + std::string(4997, 'A') + " \x1B[2J");
  EXPECT_THAT(message, StartsWith("f:1:5007"));
  EXPECT_THAT(message, testing::Not(HasSubstr("\x1B")));
  EXPECT_LT(message.size(), 500U);
}

TEST(Diagnostic, SuggestsOnlyWhatIsNear) {
  const std::vector<std::string> names{"pop", "push", "push-any", "a"};
  EXPECT_EQ(near_miss("PUSH", names), "push");
  EXPECT_EQ(near_miss("push_any", names), "push-any");
  EXPECT_EQ(near_miss("b", names), std::nullopt);
  EXPECT_EQ(near_miss("down", names), std::nullopt);
}

TEST(Words, SplitAtBlanksOrIntoCharacters) {
  EXPECT_THAT(read_word(" a'\t#\u00a0% e\u0301\r", false), ElementsAre("a'", "#", "%", "é"));
  EXPECT_THAT(read_word("ae\u0301 𝔞", true), ElementsAre("a", "é", "𝔞"));
  EXPECT_THAT(read_word(R"(in "New  York" " a " "b" "c)", false),
              ElementsAre("in", "New  York", "\"", "a", "\"", "\"b\"", "\"c"));
  for (const char* empty : {"", " ", "\"\"", "ε"}) {
    EXPECT_THAT(read_word(empty, false), IsEmpty());
    EXPECT_THAT(read_word(empty, true), IsEmpty());
  }
}

TEST(Words, KeepWhatTheAlphabetHas) {
  const auto everything = [](const Symbol& /*symbol*/) { return true; };
  EXPECT_THAT(read_word("ε", false, everything), ElementsAre("ε"));
  EXPECT_THAT(read_word("a b", true, everything), ElementsAre("a", " ", "b"));
}

TEST(Lines, AreDecodedLikeFiles) {
  EXPECT_THAT(lines_of(""), IsEmpty());
  EXPECT_THAT(lines_of("\xEF\xBB\xBF"), IsEmpty());
  EXPECT_THAT(lines_of("\n\n"), ElementsAre("", ""));
  EXPECT_THAT(lines_of("a"), ElementsAre("a"));
  EXPECT_THAT(lines_of("\xEF\xBB\xBF\r\n\xE9\r\n\r\né\rb"), ElementsAre("", "é", "", "é", "b"));
  for (const bool little : {true, false}) {
    // U+010A and U+0A0D hold the bytes of line ends.
    EXPECT_THAT(lines_of(utf16(u"\ufeff\u010a\r\n\r\n\u0a0d\r\n", little)),
                ElementsAre("\u010a", "", "\u0a0d"));
  }
  EXPECT_THAT(error_of([] { return lines_of({"ab\nc\0", 5}); }), HasSubstr("line 2"));
}

TEST(Lines, TakeNoByteBeyondTheirEnd) {
  for (const std::string first : {"\n", "a\n", "a b\r"}) {
    std::istringstream stream(first + "next\n");
    ASSERT_TRUE(LineReader(stream).next());
    EXPECT_EQ(stream.tellg(), std::ssize(first));
  }
}

TEST(Strategy, ReadsWhatShowWrites) {
  for (const char* text :
       {"parity", "top", "top:3", "uniq", "bound:1", "height", "cf", "relabel:#=x,*=x,a=y"}) {
    EXPECT_EQ(show(read_strategy(text, nullptr)), text);
  }
  EXPECT_EQ(read_strategy("top:3", nullptr).k, 3U);
}

TEST(Strategy, ReadsLabelsFromAFile) {
  const auto path = std::filesystem::path(testing::TempDir()) / "stomata-formats-k=1.labels";
  std::ofstream(path) << "% classes\r\na = x, b=x\r\n\"c,=\"=y\r\n";
  const StrategyDescription strategy = read_strategy("relabel:" + path.string(), nullptr);
  std::filesystem::remove(path);
  EXPECT_EQ(strategy.labels, (std::map<Symbol, Symbol>{{"a", "x"}, {"b", "x"}, {"c,=", "y"}}));
}

TEST(Strategy, PrefersTablesAndNamesFaults) {
  const StorageDescription storage{.kind = "finite", .strategies = {{"bound", {}}, {"merge", {}}}};
  EXPECT_EQ(read_strategy("bound", &storage).name, "bound");
  const std::map<std::string, std::string> faults{
      {"marge", "did you mean 'merge'?"},
      {"merge:2", "takes nothing"},
      {"hieght", "did you mean 'height'?"},
      {"uniq:2", "takes nothing"},
      {"top:0", "at least 1"},
      {"top:", "at least 1"},
      {"top:2x", "at least 1"},
      {"top:-1", "at least 1"},
      {"top:99999999999999999999", "too large"},
      {"relabel", "needs labels"},
      {"relabel:a=", "expected a label"},
      {"relabel:a=x,b", "expected '='"},
      {"relabel:a=x,a=y", "both 'x' and 'y'"},
      {"relabel:absent", "no such file"},
  };
  for (const auto& fault : faults) {
    EXPECT_THAT(error_of([&] { return read_strategy(fault.first, &storage); }),
                HasSubstr(fault.second));
  }
  EXPECT_THAT(error_of([] { return read_strategy("bound", nullptr); }), HasSubstr("bound:2"));
}

}  // namespace
}  // namespace stomata::formats

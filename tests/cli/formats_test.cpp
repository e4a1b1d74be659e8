#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "program.hpp"

namespace stomata::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// The file that `convert` writes, as the shell names it.
std::string converted(const std::string& arguments, const std::string& format) {
  const Outcome outcome =
      shell(fmt::format("stomata convert {} --to {} -o $T/out.txt", arguments, format));
  EXPECT_EQ(outcome.code, 0) << outcome.err;
  return "$T/out.txt";
}

void expect_kept(const std::string& arguments, const std::string& format,
                 const std::string& semiring = "", const std::string& letters = "ab") {
  const Strings words = all_strings(letters, 4);
  const std::string flags = semiring.empty() ? " --chars" : " --chars --semiring " + semiring;
  const std::string read = semiring.empty() ? arguments : arguments + " --semiring " + semiring;
  EXPECT_EQ(exact_weights(converted(read, format) + flags, words),
            exact_weights(arguments + flags, words))
      << arguments << " --to " << format;
}

double number(const std::string& weight) {
  const std::size_t slash = weight.find('/');
  return std::stod(weight) / (slash == std::string::npos ? 1 : std::stod(weight.substr(slash + 1)));
}

void expect_near(const Outcome& theirs, const Strings& ours, double tolerance) {
  const Strings answers = lines_of(theirs.out);
  ASSERT_EQ(answers.size(), ours.size()) << theirs.err;
  for (std::size_t i = 0; i < ours.size(); ++i) {
    const double expected = number(ours[i]);
    if (std::isinf(expected)) {
      EXPECT_EQ(number(answers[i]), expected) << "word " << i;
    } else {
      EXPECT_NEAR(number(answers[i]), expected, tolerance) << "word " << i;
    }
  }
}

const char* const kMixed =
    "initial: [\"S.1\"]\n\"S.1\" -> [T a, Nt \"S.1\", Nt ROOT, T b] # 0.25\n"
    "\"S.1\" -> [Nt \"S.1\", Nt ROOT] # 0.125\n\"S.1\" -> [T a] # 0.625\n"
    "ROOT -> [T b] # 0.9999999\nROOT -> [T a, T a] # 1e-7\n";

TEST(Formats, AnMcfgReadsEveryTerminalOfAComponent) {
  const std::string file = scratch_file("g", "initial: [S]\nS → [[T a, T b]] ()\n");
  EXPECT_THAT(exact_weights(file + " --engine both", {"a b", "b", ""}),
              ElementsAre("true", "false", "false"));
}

TEST(Formats, ATsaAcceptsAtItsRootWhichItMayRelabel) {
  const std::string file = scratch_file("m",
                                        "initial: r\n"
                                        "Transition [a, b, a] (Push 0 r x) # 0.25\n"
                                        "Transition [] (Down x r s)\n"
                                        "Transition [] (Down x r s) # 2\n"
                                        "Transition [b] (Up 0 s x y) # 0.5\n"
                                        "Transition [] (Down y s t)\n"
                                        "Transition [b, b] (Down t t t)\n");
  EXPECT_THAT(exact_weights(file + " --chars --engine both", {"", "aba", "abab", "ab", "ababbb"}),
              ElementsAre("1", "3/4", "3/8", "0", "0"));
  expect_kept(file, "rustomata");
  expect_kept("examples/climb.tsa", "rustomata");
}

TEST(Formats, ClassesRelabelNonterminalsAndStorageSymbols) {
  const std::string all = " --approx relabel:" + scratch_file("all", "X *\n");
  const std::string grammar = scratch_file("g", "S -> A B\nA -> 'a'\nB -> 'b'\n");
  EXPECT_THAT(exact_weights(grammar + all, {"b a"}), ElementsAre("true"));
  const std::string words = " --chars --unweighted --semiring boolean";
  EXPECT_EQ(exact_weights("examples/nested.att" + words + all, {"ab", "abb"}),
            (Strings{"true", "false"}));
}

TEST(Formats, ParallelArcsAreRunsOfTheirOwnAndAPdtBalances) {
  const std::string twins = scratch_file("m", "0 1 a 1\n0 1 a 1\n0 1 a 2\n1 0.5\n");
  EXPECT_THAT(exact_weights(twins, {"a", ""}), ElementsAre("3/2", "inf"));
  EXPECT_THAT(exact_weights(twins + " --unweighted --semiring counting", {"a"}), ElementsAre("3"));
  EXPECT_THAT(exact_weights("examples/nested.att --chars", {"", "aabb", "aab", "abb"}),
              ElementsAre("0", "2", "inf", "inf"));
}

TEST(Formats, GrammarsReadBackWithTheirWeights) {
  const std::string mixed = scratch_file("mixed", kMixed);
  for (const char* format : {"nltk", "rustomata", "disco-dop", "bitpar"}) {
    expect_kept(mixed, format);
  }
  expect_kept("examples/copy.mcfg", "rustomata");
  expect_kept(scratch_file("two", "initial: [A, B]\nA -> [T a]\nB -> [T b, Nt B]\nB -> []"),
              "nltk");
  expect_kept(scratch_file("copy",
                           "initial: [S]\nS -> [[Var 0 0, T a, Var 0 1]] (W)\n"
                           "W -> [[T a, Var 0 0], [T b, Var 0 1]] (W) # 0.25\n"
                           "W -> [[T b], [T a]] () # 0.75\n"),
              "disco-dop");
}

TEST(Formats, AutomataReadBackFromOpenFstsFormat) {
  const std::string stack =
      "storage pushdown x y\ninitial 1 2\nfinal 2\n1 a any push(x) 1 1\n"
      "1 b top(x) stay(y) 1 2\n1 ε any pop(y) 2 3\n2 b any pop 2\n"
      "2 a bottom stay 1 1\n";
  expect_kept(scratch_file("plain", stack), "att", "counting --unweighted");
  expect_kept(scratch_file("choices", stack + "2 a any push-any 1 5\n1 b any pop* 2 7\n"), "att",
              "tropical");
  expect_kept("examples/anbn.wsa --unweighted", "att", "boolean");
  // This one has no parentheses, and must not meet those of the one before.
  expect_kept(scratch_file("finite",
                           "storage finite c d\ninstruction both c->c c->d d->c d->d\n"
                           "initial 1\nfinal 1\n1 a any both 1\n1 b any stay 1\n"),
              "att", "counting");
  const std::string bits =
      scratch_file("bits", "storage count\ninitial 1\nfinal 2\n1 0 any stay 2 0");
  EXPECT_THAT(shell("stomata convert --to att --semiring tropical " + bits +
                    " | stomata weight - --json 0 ''")
                  .values("/weight"),
              ElementsAre("0", "inf"));
}

TEST(Formats, CompanionsAreWrittenTogetherAndSpareTheInput) {
  const std::string convert = "stomata convert examples/attachment.pcfg --to disco-dop";
  EXPECT_THAT(shell(convert).err, HasSubstr("-o NAME.rules also writes NAME.lex"));
  EXPECT_EQ(shell("mkdir $T/d $T/d/g.lex; " + convert + " -o $T/d/g.rules; ls $T/d").out,
            "g.lex\n");
  EXPECT_THAT(shell(convert + " -o $T/g.lex").err, HasSubstr("name of a companion"));
  const Outcome beside = shell(
      "cp examples/questions.* $T; printf '\\n' >> $T/questions.lex; "
      "stomata convert $T/questions.rules --to disco-dop -o $T/questions.gram");
  EXPECT_EQ(beside.code, 2);
  EXPECT_THAT(beside.err, HasSubstr("this would replace"));
}

TEST(Formats, NltkLoadsOurGrammarAndAgrees) {
  const std::string script = scratch_file("inside.py", R"(import sys
import nltk
grammar = nltk.PCFG.fromstring(open(sys.argv[1], encoding="utf-8").read())
parser = nltk.InsideChartParser(grammar)
for line in sys.stdin:
    print(sum(tree.prob() for tree in parser.parse(list(line.strip()))))
)");
  const std::string mixed = scratch_file("mixed", kMixed);
  const Strings words = all_strings("ab", 5);
  expect_near(shell(fmt::format("/usr/bin/python3 {} {}", script, converted(mixed, "nltk")),
                    join_lines(words)),
              exact_weights(mixed + " --chars", words), 1e-14);
}

/// The weight of each word under the real OpenFst.
Outcome ask_openfst(const std::string& arc_type, bool is_pdt, const Strings& words) {
  const std::string parentheses = "--pdt_parentheses=$T/out.parens";
  return shell(fmt::format(
                   R"sh(compile="fstcompile --acceptor --arc_type={} --isymbols=$T/out.syms"
$compile $T/out.txt | fstarcsort --sort_type=olabel > $T/m.fst || exit 1
while read -r word; do
  echo "$word" | awk '{{ for (i = 1; i <= length; i++) print i - 1, i, substr($0, i, 1); print length }}' |
    $compile | {} | fstshortestdistance --reverse | awk 'NR == 1 {{ w = $2 }} END {{ print NR ? w : "inf" }}'
done)sh",
                   arc_type,
                   is_pdt ? fmt::format("pdtcompose {0} $T/m.fst - | pdtexpand {0}", parentheses)
                          : "fstcompose $T/m.fst -"),
               join_lines(words));
}

TEST(Formats, OpenFstLoadsOurAutomataAndAgrees) {
  const Strings words{"", "a", "b", "ab", "ba", "aab", "abb", "aabb"};
  const std::string file = scratch_file("m",
                                        "storage pushdown x y\nsemiring tropical\ninitial 1\n"
                                        "final 2\n1 a any push(x) 1 1/3\n1 a any push(y) 1 2\n"
                                        "1 ε any stay 2 0.5\n2 b top(y) pop 2 1\n");
  converted(file, "att");
  expect_near(ask_openfst("standard", true, words), exact_weights(file + " --chars", words), 1e-4);
  const std::string finite = file + " --approx top --semiring log";
  converted(finite, "att");
  expect_near(ask_openfst("log", false, words), exact_weights(finite + " --chars", words), 1e-4);
}

const char* const kOddLabels =
    "storage finite c\nsemiring tropical\ninitial 1\nfinal 3\n1 0 any stay 2 0.5\n"
    "1 \" \" any stay 2 2\n2 ε any stay 3 0.25\n2 ? any stay 3\n1 x any stay 3 inf\n";

TEST(Formats, FomaAndHfstLoadOurAutomataAndAgree) {
  const std::string file = scratch_file("m", kOddLabels);
  converted(file, "hfst");
  EXPECT_EQ(shell("hfst-txt2fst $T/out.txt | hfst-fst2strings -w | LC_ALL=C sort").out,
            " \t2.25\n ?\t2\n0\t0.75\n0?\t0.5\n");
  converted(file + " --unweighted", "foma");
  EXPECT_EQ(shell("cd $T; foma -e 'read att out.txt' -e 'save stack f' -s >log; "
                  "printf '0\\n0?\\n ?\\n?\\n0a\\n' | flookup -x f | grep .")
                .out,
            "0\n0?\n ?\n+?\n+?\n");
}

TEST(Formats, GraphvizAndPdfLatexTakeOurPictures) {
  std::string text = "storage count\ninitial 0\nfinal 0\n";
  for (const char* letter : {"ę", "ð", "þ", "ő", "ș", "ά", "ό", "ế", "ə",  "„", "–", "…",  "×", "¬",
                             "□", "⊆", "€", "°", "§", "¿", "é", "ж", "字", "#", "{", "\\", "$"})
    text += fmt::format("0 {} any stay 0\n", letter);
  const std::string file = scratch_file("m", text);
  converted(file, "dot");
  EXPECT_THAT(shell("dot -Tplain $T/out.txt").out, HasSubstr("ế, any, stay"));
  converted(file, "tikz");
  scratch_file(
      "main.tex",
      R"(\documentclass{article}\usepackage{tikz}\begin{document}\input{out.txt}\end{document})");
  const Outcome compiled = shell(
      "cd $T; TEXMFVAR=$T/fonts pdflatex -interaction=nonstopmode -halt-on-error main.tex && cat "
      "main.log");
  EXPECT_EQ(compiled.code, 0) << compiled.out;
  EXPECT_THAT(compiled.out, ::testing::Not(HasSubstr("Missing character")));
}

}  // namespace
}  // namespace stomata::testing

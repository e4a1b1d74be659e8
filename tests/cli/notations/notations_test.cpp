#include <fmt/format.h>
#include <gmock/gmock.h>

#include "cli/program.hpp"

namespace stomata::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

Outcome on_file(const std::string& command, const std::string& name, const std::string& text,
                const std::string& flags = "") {
  return shell("stomata " + command + " " + scratch_file(name, text) + " " + flags);
}

struct Reading {
  std::string name;
  std::string text;
  std::string words;  ///< The first four, with a bar after each.
  std::string flags{};
  std::string warning{};
};

TEST(Notations, EachFileHasItsOwnLanguage) {
  const std::vector<Reading> readings{
      {"g.bnf", "s ::= subject predicate\nsubject ::= \"owls\"\npredicate ::= \"hunt\" | \"sleep\"",
       "owls hunt|owls sleep|"},
      {"g.ebnf", "list\n  = \"[\", [ list ], \"]\" ;", "[ ]|[ [ ] ]|[ [ [ ] ] ]|[ [ [ [ ] ] ] ]|"},
      {"g.ebnf", R"(n ::= ["-"] "1")", "1|- 1|"},
      {"g.gbnf", R"(root ::= "ab" "c")", "abc|"},
      {"g.bnf", R"(s ::= "ab" "c" | "b")", "b|abc|", "--chars"},
      {"g.abnf", "list = item *(\",\" ITEM)\nitem = %s\"a\"", "a|a,a|a,a,a|a,a,a,a|"},
      {"g.abnf", "num = 1*digit\ndigit = \"0\"", "0|00|000|0000|"},
      {"g.abnf", "cmd = \"1\" / \"2\"\ncmd =/ \"x\"", "1|2|X|x|"},
      {"g.abnf",
       "   a = BIT b\n\nSomeone   Standards Track   [Page 4]\n\f\nRFC 9   Title   May 2005\n\n   b "
       "= %d65.66 0<c>",
       "0AB|1AB|"},
      {"g.txt", "a = 2%x30-31", "00|01|10|11|", "", "it is taken for ABNF"},
      {"g.gbnf", R"(root ::= "v" [123])", "v1|v2|v3|"},
      {"g.gbnf", R"(root ::= "x" [à-ÿ]+)", "xà|xá|xâ|xã|"},
      {"g.gbnf", R"(root ::= [ac] "x" | "by")", "ax|by|cx|"},
      {"g.gbnf", R"(root ::= "x"{2,3})", "xx|xxx|"},
      {"g.gbnf", R"(root ::= "a" "\n" "\u00e9")", "$'a\\né'|"},
      {"g.ebnf", R"(num ::= "1" [eE] "2")", "1E2|1e2|", "--from w3c"},
      {"g.ebnf", R"(num ::= "1" [eE] "2")", "1 2|", "", "give --from w3c"},
      {"g.ebnf", R"(greeting ::= "hi" #x20 "you")", "hi you|"},
      {"g.ebnf", "[4] a ::= \"x\" b\n[5] b ::= [a-c] - 'b'", "xa|xc|", "--from w3c"},
      {"g.ebnf", "[4] a ::= \"x\" b\n[5] b ::= \"y\"", "x y|", "", "give --from w3c"},
      {"g.ebnf", "a ::= 'x'+ - 'xx'", "x|xx|xxx|xxxx|", "--from w3c", "the language may be larger"},
      {"g.ebnf", R"(bb = 3*"A", "B";)", "A A A B|"},
      {"g.txt", "%token NUM\n%%\nlist : %empty\n | list NUM ;\n%%", "ε|NUM|NUM NUM|NUM NUM NUM|"},
      {"g.y", "%token N \"n\" END 0\n%left '+'\n%%\ns[x]: \"n\" { '}' } END t: '+' %prec '+'", "N|",
       "", "precedence is ignored"},
      {"g.g4", "grammar E;\ne : e '+' ID | ID ;\nID : 'x' ;",
       "ID|ID + ID|ID + ID + ID|ID + ID + ID + ID|"},
      {"g.g4", "grammar E;\ns : (A (';' | EOF))+ ;", "A|A ;|A ; A|A ; A ;|"},
      {"g.g4", "grammar E;\ns : ~('a' | B) {f()}? ;\nA : 'a'; B : 'b'; C : 'c'; W : ' ' -> skip;",
       "C|", "", "predicates are ignored"},
      {"g.lark", "start: item+\n?item: \"a\" | \"b\"", "a|b|a a|a b|"},
      {"g.lark", "start: pair{A} \"b\"~0..1\npair{x}: x x\nA: \"a\"\nB: \"b\"", "A A|A A B|"},
      {"g.re", "^[[:digit:]]{2}|a\\.?$", "a|00|01|02|"},
      {"g.pcfg", "S -> NP MD # 1\nNP -> we # 1\nMD -> 'd # 0.4\nMD -> can # 0.6", "we 'd|we can|"},
      {"g.att", "1\t1\tb\tb\t0.0\n0\t1\ta\ta\t0.0\n1\t0.0", "ε|b|b b|b b b|", "",
       "--dialect pyfoma"},
      {"g.att", "0\t1\ta\t0.5\n1\t2\t\u00a0\n2\t3\ta\n3", "a \"\u00a0\" a|"},
      {"g.att", "0\t1\t0\tzero\n1\t2\t1\t<eps>\n2", "0 1|", "--project input"},
      {"g.att", "1\t2\t\\.\t\\.\t0.0\n0\t1\ta\ta\t0.0\n2\t0.0", "a .|", "--dialect pyfoma"},
  };
  for (const auto& [name, text, words, flags, warning] : readings) {
    Outcome listed = on_file("words", name, text, "-n 4 " + flags);
    for (const std::string& weight :
         shell(fmt::format("stomata weight --json $T/{} {}", name, flags), listed.out)
             .values("/weight"))
      EXPECT_TRUE(weight != "false" && weight != "inf") << text;
    std::ranges::replace(listed.out, '\n', '|');
    EXPECT_EQ(listed.out, words) << text << listed.err;
    EXPECT_THAT(listed.err, HasSubstr(warning)) << text;
  }
}

TEST(Notations, WhatHasNoMeaningIsRefusedByName) {
  const std::vector<Reading> refusals{
      {"g.ebnf", "word = \"x\", ? letter ?;\nletter = \"a\";", "g.ebnf:1:13: a special sequence"},
      {"g.abnf", "a = <some text>", "g.abnf:1:5: prose"},
      {"g.abnf", "a = b", "'b' is not defined"},
      {"g.abnf", "a = 10001\"x\"", "at most 10000"},
      {"g.gbnf", "root ::= [a] <think>", "a token of a language model"},
      {"g.gbnf", "root ::= " + std::string(101, '(') + "\"a\"" + std::string(101, ')'),
       "nest over 100 deep"},
      {"g.re", "(a)\\1", "a back-reference"},
      {"g.re", "a^b", "an anchor"},
      {"g.g4", "lexer grammar L;\nA : 'a';", "a lexer grammar"},
      {"g.g4", "grammar G;\nimport H;\na : b;", "H.g4 does not lie beside"},
      {"g.lark", "start: a\n%import other.a", "the %import of the rule 'a'"},
      {"g.att", "0\t1\t[[$x=1]]\t[[$x=1]]\t0.0\n1\t0.0", "the flags of pyfoma", "--dialect pyfoma"},
  };
  for (const Reading& one : refusals) {
    const Outcome refused = on_file("words", one.name, one.text, one.flags);
    EXPECT_EQ(refused.code, 2) << one.text;
    EXPECT_THAT(refused.err, HasSubstr(one.words));
  }
  EXPECT_THAT(on_file("convert", "g.mcfg",
                      "initial: [S]\nS -> [[Var 0 0, Var 0 1]] (P)\nP -> [[T a], [T b]] ()",
                      "--to disco-dop -o $T/g.rules")
                  .err,
              HasSubstr("needs a gap"));
}

TEST(Notations, AntlrFindsItsImportsAndItsLexer) {
  scratch_file("L.g4", "lexer grammar L;\nPLUS : '+';\nN : [0-9]+;");
  scratch_file("Base.g4", "parser grammar Base;\nterm : N;\nsign : '-';");
  EXPECT_EQ(on_file("words", "P.g4",
                    "parser grammar P;\noptions { tokenVocab = L; }\nimport Base;\ns : term sign "
                    "term EOF;\nsign : '+';")
                .out,
            "N PLUS N\n");
}

TEST(Text, TreesAndCertificatesHaveTheTextsOwnCharacters) {
  const Outcome parsed = on_file("parse", "g.gbnf", "root ::= word (\" \" word)*\nword ::= [^ ]+",
                                 "'añ 日' --json --engine both --certificate $T/c");
  EXPECT_THAT(parsed.values("/runs/0/tree"), ElementsAre("(root (word a ñ) \\x20 (word 日))"));
  EXPECT_EQ(shell("stomata verify $T/c $T/g.gbnf").code, 0);
  EXPECT_EQ(shell("sed -i 's/\"ñ\"/\" \"/' $T/c; stomata verify $T/c $T/g.gbnf").code, 1);
}

TEST(Text, AFileIsOneWord) {
  scratch_file("good.json", "{\n  \"é\": [1.5e3, \"\\n\"]\n}\n");
  scratch_file("bad.json", "[01]");
  EXPECT_THAT(shell("stomata weight examples/notations/json.gbnf --json --input $T/good.json "
                    "--input $T/bad.json")
                  .values("/weight"),
              ElementsAre("true", "false"));
}

TEST(Text, TwoFilesAreComparedOverTheirJointClasses) {
  const std::string other = scratch_file("h.gbnf", "root ::= [a-lm-pr-z]+");
  EXPECT_THAT(on_file("compare", "g.re", "[a-z]+", other + " --json").values("/witness/word"),
              ElementsAre(R"(["q"])"));
  EXPECT_THAT(on_file("compare", "g.re", "[a-pr-z]+", other + " --json").values("/scope"),
              ElementsAre("unbounded"));
  EXPECT_EQ(on_file("decide disjoint", "g.re", "q.*", other).code, 0);
}

TEST(Text, ASumCountsEachCharacterOrIsRefused) {
  EXPECT_EQ(on_file("weight", "g.re", "[a-z][0-9]?", "--total --semiring counting").out, "286\n");
  EXPECT_EQ(on_file("weight", "g.re", ".", "--total --semiring counting").code, 2);
  EXPECT_THAT(on_file("next", "g.re", "[a-c]", "'' --json").values("/next"),
              ElementsAre(R"({"a":"true","b":"true","c":"true"})"));
}

TEST(Text, ASymbolWithBlanksAtItsEndsReadsBack) {
  EXPECT_THAT(on_file("weight", "g.cfg", "S -> 'x' ' and ' 'y'", "'x \" and \" y' --json")
                  .values("/weight"),
              ElementsAre("true"));
}

TEST(Suites, ACoverUsesEachRuleAndItsNearMissesAreRejected) {
  const Outcome cover = on_file("words", "g.txt", "S -> aSb | c | d | U\nU -> U", "--cover 2");
  EXPECT_THAT(cover.err, HasSubstr("3 of the 5 rules (60%)"));
  EXPECT_THAT(lines_of(cover.out), ::testing::IsSupersetOf({"c", "d"}));
  EXPECT_THAT(cover.out,
              ::testing::AllOf(HasSubstr("a c b"), HasSubstr("a d b"), HasSubstr("a a")));
  const Strings weights =
      lines_of(shell("stomata words $T/g.txt --near-misses | stomata weight $T/g.txt").out);
  EXPECT_THAT(weights,
              ::testing::AllOf(::testing::Each("false"), ::testing::Not(::testing::IsEmpty())));
}

}  // namespace
}  // namespace stomata::testing

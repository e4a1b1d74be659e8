#include "formats/support.hpp"
#include "stomata/formats/export.hpp"
#include "stomata/formats/wsa/writer.hpp"

namespace stomata::formats {
namespace {

std::string file(const std::string& type, const std::string& body) {
  return "<structure><type>" + type + "</type>\n" + body + "</structure>";
}

const std::string kStates =
    "<state id='0' name='p'><initial/></state><state id='1'><final/></state>\n";

std::string transition(const std::string& labels) {
  return "<transition><from>0</from><to>1</to>" + labels + "</transition>";
}

std::string rule(const std::string& left, const std::string& right) {
  return "<production><left>" + left + "</left><right>" + right + "</right></production>";
}

std::vector<std::string> steps(const std::string& text) {
  std::vector<std::string> shown;
  for (const auto& t : read_as<AutomatonDescription>(text).transitions) {
    shown.push_back(t.from + " " + t.read.value_or("ε") + " " + show(t.predicate) + " " +
                    show(t.instruction) + " " + t.to);
  }
  return shown;
}

std::vector<std::string> warnings(const std::string& text) { return read_text(text, "f").warnings; }

TEST(Jflap, AMoveIsAChainThatStartsAtItsOwnNumber) {
  EXPECT_THAT(
      steps(file("pda", kStates + transition("<read>a</read><pop>xy</pop><push>uv</push>") +
                            transition("<read>&lt;</read><pop>Z</pop><push>xZ</push>"))),
      ElementsAre("p a any pop(x) t1.1", "p < top(Z) push(x) q1", "t1.1 ε top(y) stay(v) t1.2",
                  "t1.2 ε any push(u) q1", "start ε any push(Z) p"));
}

TEST(Jflap, OverlappingRangesStayTwoRuns) {
  EXPECT_THAT(
      steps(file("fa", kStates + transition("<read>[a-b]</read>") + transition("<read>b</read>"))),
      ElementsAre("p a any stay q1", "p b any stay q1", "p b any stay t3.1", "t3.1 ε any stay q1"));
}

TEST(Jflap, AllFormsOfAFileReadAlike) {
  const auto clean = read_as<Grammar>(file("grammar", rule("S", "éS") + rule("S", "")));
  for (const std::string& text : {
           file(" GRAMMAR ", rule("S", "e&#769;S") + "&#13;\n" + rule("S", "λ") + rule("", "")),
           file("grammar",
                "<PRODUCTION\u00a0><Left>S</Left><right>\u00e9<![CDATA[S]]></right>"
                "</PRODUCTION>\u00a0<production><left>S</left></production>"),
       }) {
    EXPECT_TRUE(read_as<Grammar>(text) == clean) << text;
  }
}

TEST(Jflap, WarnsOfSlips) {
  EXPECT_THAT(
      warnings(file("pda", kStates + transition("<pop>z</pop>"))),
      ElementsAre(HasSubstr("'z' is popped or tested but never pushed; did you mean 'Z'?")));
  EXPECT_THAT(warnings(file("pda", "<state id='0'><initial/></state>")),
              ElementsAre(HasSubstr("--accept empty-stack"), HasSubstr("no final state")));
  for (const auto& [label, cause] : std::map<std::string, std::string>{{"a,b", "not a choice"},
                                                                       {" ", "blank"},
                                                                       {"λ", "the empty word"},
                                                                       {"eps", "3 symbols"}}) {
    const std::string read = "<read>" + label + "</read>";
    EXPECT_THAT(warnings(file("fa", kStates + transition(read))),
                ElementsAre(testing::AllOf(StartsWith("f:3:"), HasSubstr(cause))));
  }
  EXPECT_THAT(warnings(file("fa", kStates + transition("") + transition("<read/>"))),
              ElementsAre(HasSubstr("counts once")));
  EXPECT_THAT(warnings(file("grammar", rule("S", "a|&#65;") + rule("B", "b"))),
              ElementsAre(HasSubstr("each alternative"), StartsWith("f:2:2: the nonterminal 'A'"),
                          HasSubstr("'B' is unreachable")));
}

TEST(Jflap, NamesFaults) {
  std::string nested;
  for (int i = 0; i < 200; ++i) nested.insert(0, "<a>").append("</a>");
  expect_faults({
      {file("turing", ""), "1:13", "a Turing machine"},
      {file("re", ""), "1:2", "no <expression>"},
      {"<?xml version='1.0'?><svg/>", "1:23", "no JFLAP file"},
      {"<structure type='editor'/>", "1:2", "is not supported"},
      {file("fa", "<state>"), "2:", "not well-formed"},
      {file("fa", nested), "2:", "limit of 100"},
      {file("fa", "<state id='0'/>"), "1:2", "no initial state"},
      {file("fa", kStates + "<state id='1'/>"), "3:2", "two states have the id 1"},
      {file("fa", kStates + "<state id='2'><initial/></state>"), "3:2", "both initial"},
      {file("fa", kStates + "<transition><from>p</from></transition>"), "3:14", "the id 'p'"},
      {file("fa", kStates + transition("<pop>Z</pop>")), "3:2", "no stack"},
      {file("fa", kStates + transition("<read>[ab]</read>")), "3:", "a range"},
      {file("fa", kStates + transition("<read>[b-a]</read>")), "3:", "upwards"},
      {file("fa", kStates + transition("<read>&lambda;</read>")), "3:", "unknown entity"},
      {file("fa", kStates + transition("<read>a</read><read>b</read>")), "3:", "a second <read>"},
      {file("grammar", rule("aS", "b")), "2:2", "not context-free"},
      {file("grammar", ""), " ", "no rules"},
  });
  const ReadOptions empty_stack{.accept = Acceptance::empty_stack};
  for (const std::string& text :
       {file("fa", kStates), file("grammar", rule("S", "")), std::string("S -> 'a'")}) {
    EXPECT_THAT(error_in(text, empty_stack), HasSubstr("does not apply"));
  }
}

TEST(Jflap, RefusesByNameWhatItCannotWrite) {
  const std::string ends = "\ninitial 1\nfinal 1\n";
  for (const auto& fault : std::map<std::string, std::string>{
           {"S -> 'a' [1/2]", "the weight 1/2"},
           {"S -> 'ab'", "the terminal 'ab'"},
           {"S -> 'λ'", "the terminal 'λ'"},
           {"S -> 'A'", "upper-case"},
           {"storage tree-stack a" + ends, "tree-stack"},
           {"storage count\nsemiring counting" + ends + "1 a any dec* 1", "dec* in counting"},
       }) {
    EXPECT_THAT(error_of([&] { return export_model("jff", read_text(fault.first, "f").model); }),
                testing::AllOf(HasSubstr("jff cannot express"), HasSubstr(fault.second)));
  }
}

}  // namespace
}  // namespace stomata::formats

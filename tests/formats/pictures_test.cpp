#include <cmath>
#include <pugixml.hpp>

#include "formats/support.hpp"
#include "stomata/formats/export.hpp"
#include "stomata/formats/pictures/graph.hpp"
#include "stomata/formats/pictures/graphviz.hpp"
#include "stomata/formats/pictures/layout.hpp"
#include "stomata/formats/pictures/tex.hpp"

namespace stomata::formats {
namespace {

using testing::Not;

AutomatonDescription weighted_counter() {
  return read_as<AutomatonDescription>(R"(storage count
semiring tropical
initial p
final q alone
p a any  inc  p 1/2
p ε zero stay q
p b any  dec  p 3
)");
}

AutomatonDescription loop_on(const State& state, const Symbol& symbol) {
  return {.storage = {"count"},
          .initial = {state},
          .transitions = {{.from = state, .read = symbol, .to = state}}};
}

/// The text or the attribute's value of each match in a well-formed document.
std::vector<std::string> select(const std::string& svg, const char* path) {
  pugi::xml_document document;
  EXPECT_TRUE(document.load_string(svg.c_str()));
  std::vector<std::string> values;
  for (const pugi::xpath_node& match : document.select_nodes(path)) {
    values.emplace_back(match.attribute().empty() ? match.node().child_value()
                                                  : match.attribute().value());
  }
  return values;
}

TEST(Pictures, DotStacksParallelTransitions) {
  EXPECT_EQ(export_model("dot", weighted_counter()).text, R"(digraph automaton {
  rankdir=LR
  node [shape=circle]
  q0 [label="p"]
  start0 [shape=point style=invis]
  start0 -> q0
  q1 [label="q" shape=doublecircle]
  q2 [label="alone" shape=doublecircle]
  q0 -> q0 [label="a, any, inc / 1/2\nb, any, dec / 3"]
  q0 -> q1 [label="ε, zero, stay"]
}
)");
}

TEST(Pictures, SvgLetsAPageFindEachPart) {
  const std::string svg = export_model("svg", weighted_counter()).text;
  EXPECT_THAT(select(svg, "//g[@class='state initial']/@data-state"), ElementsAre("p"));
  EXPECT_THAT(select(svg, "//g[count(circle)=2]/@data-state"), ElementsAre("q", "alone"));
  EXPECT_THAT(select(svg, "//g[@class='edge']/@data-transitions"), ElementsAre("1 3", "2"));
  EXPECT_THAT(select(svg, "//text[@data-transition=3]"), ElementsAre("b, any, dec / 3"));
  EXPECT_EQ(select(svg, "//g[@class='start']/path").size(), 1);
  EXPECT_THAT(select(svg, "//@fill|//@stroke"),
              testing::Each(testing::AnyOf("none", "currentColor")));
}

TEST(Pictures, TikzHasEachPart) {
  const std::string tikz = export_model("tikz", weighted_counter()).text;
  const auto count = [&](std::string_view part) {
    int found = 0;
    for (auto at = tikz.find(part); at != tikz.npos; at = tikz.find(part, at + 1)) ++found;
    return found;
  };
  EXPECT_EQ(count(" circle "), 5);
  EXPECT_EQ(count("\\draw[->]"), 3);
  EXPECT_EQ(count("{\\ensuremath{\\varepsilon}, zero, stay};"), 1);
}

TEST(Pictures, SymbolsStayText) {
  const AutomatonDescription markup = loop_on("<b a=\"1\">", "</text>&lt;");
  const std::string svg = write_svg(markup);
  EXPECT_THAT(select(svg, "//@data-state"), ElementsAre("<b a=\"1\">"));
  EXPECT_THAT(select(svg, "//text[@data-transition]"), ElementsAre("</text>&lt;, any, stay"));
  EXPECT_THAT(write_dot(markup), HasSubstr("</text>&amp;lt;"));
  EXPECT_THAT(write_dot(loop_on("q", "\\N")), HasSubstr(R"([label="\"\\\\N\", any, stay"])"));
  EXPECT_EQ(pictures::tex_text("\\x{%#}_$--Γé"),
            R"(\textbackslash{}x\{\%\#\}\_\$-{}-{}\ensuremath{\Gamma}é)");
  EXPECT_THAT(write_tikz(loop_on("}", "\\end")), Not(HasSubstr("\\end\"")));

  const std::string bytes = write_svg(loop_on("\x01\xff", "\uFFFF"));
  for (const char* illegal : {"\x01", "&#01;", "\xff", "\uFFFF"}) {
    EXPECT_THAT(bytes, Not(HasSubstr(illegal)));
  }
}

TEST(Pictures, GraphvizReadsTheDotOfAnyName) {
  for (const std::string& name : {std::string("\"]; x -> y [\\"), std::string(20000, 'i')}) {
    const std::string plain = pictures::run_dot(write_dot(loop_on("q", name)));
    EXPECT_THAT(plain, HasSubstr("edge q0 q0"));
    EXPECT_THAT(plain, Not(HasSubstr("node x")));
  }
}

TEST(Pictures, LabelsAndStatesKeepApartAndArrowsJoinTheirStates) {
  AutomatonDescription automaton{.storage = {"count"}, .initial = {"0", "2"}, .final = {"3"}};
  for (const std::string pair :
       {"00", "01", "01", "10", "11", "12", "22", "23", "33", "30", "13"}) {
    automaton.transitions.push_back(
        {.from = {pair[0]},
         .read = std::string(pair[0] == pair[1] ? 40 : automaton.transitions.size(), 'w'),
         .to = {pair[1]}});
  }
  const pictures::Diagram diagram = pictures::lay_out(automaton);
  EXPECT_EQ(diagram.starts.size(), 2);

  std::vector<std::pair<pictures::Point, pictures::Point>> boxes;  // Centre and half the size.
  for (const pictures::Node& node : diagram.nodes) {
    boxes.push_back({node.label.centre, {node.radius(), node.radius()}});
  }
  for (const pictures::Edge& edge : diagram.edges) {
    boxes.push_back({edge.label.centre, {edge.label.width() / 2, edge.label.height() / 2}});
    const auto gap = [&](pictures::Point point, std::size_t index) {
      const pictures::Node& node = diagram.nodes[index];
      return std::hypot(point.x - node.label.centre.x, point.y - node.label.centre.y) -
             node.radius();
    };
    EXPECT_NEAR(gap(edge.arrow.curve.front(), edge.from), 0, 2);
    EXPECT_NEAR(gap(edge.arrow.curve.back(), edge.to), pictures::kArrowLength, 4);
  }
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    const auto [a, reach] = boxes[i];
    EXPECT_TRUE(a.x > reach.x && a.x + reach.x < diagram.size.x) << i;
    EXPECT_TRUE(a.y > reach.y && a.y + reach.y < diagram.size.y) << i;
    for (std::size_t j = 0; j < i; ++j) {
      const auto [b, other] = boxes[j];
      EXPECT_TRUE(std::abs(a.x - b.x) > reach.x + other.x ||
                  std::abs(a.y - b.y) > reach.y + other.y)
          << i << " covers " << j;
    }
  }
}

TEST(Pictures, AnAutomatonWithoutStatesIsAnEmptyPicture) {
  EXPECT_THAT(select(write_svg({}), "/svg/*"), IsEmpty());
}

TEST(Pictures, OnlyDotTakesAHugeGraph) {
  AutomatonDescription automaton;
  for (int i = 0; i < 501; ++i) automaton.final.insert(std::to_string(i));
  EXPECT_THAT([&] { return write_svg(automaton); },
              testing::ThrowsMessage<GaveUp>(HasSubstr("501 states, only 500")));
  EXPECT_THAT(write_dot(automaton), HasSubstr("q500"));
}

TEST(Pictures, AMissingGraphvizIsNamed) {
  const char* found = std::getenv("PATH");
  const std::string path = found == nullptr ? "/usr/bin" : found;
  setenv("PATH", STOMATA_SOURCE_DIR "/examples", 1);
  const std::string error = error_of([] { return export_model("svg", weighted_counter()); });
  setenv("PATH", path.c_str(), 1);
  EXPECT_THAT(error, HasSubstr("install the package graphviz"));
}

}  // namespace
}  // namespace stomata::formats

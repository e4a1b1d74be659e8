#include "stomata/formats/page/page.hpp"

#include <fmt/core.h>

#include "page_sources.hpp"
#include "stomata/formats/pictures/graph.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::formats {
namespace {

/// A graph with more is cut down to what is near the runs.
constexpr std::size_t kWholeGraph = 40;
constexpr std::size_t kNearTransitions = 16;
/// Nobody can follow a run through a larger graph.
constexpr std::size_t kMostTransitions = 150;

std::string replacing(std::string_view text, const std::map<char, std::string_view>& escapes) {
  std::string result;
  for (const char c : text) result += escapes.contains(c) ? escapes.at(c) : std::string_view(&c, 1);
  return result;
}

std::string as_html(std::string_view text) {
  return replacing(text, {{'&', "&amp;"}, {'<', "&lt;"}});
}

std::string graph_of(const pictures::Sketch& whole, const std::set<std::size_t>& numbers) {
  const auto remark = [](std::string_view text) { return "<p>" + as_html(text) + "</p>"; };
  const pictures::Sketch part =
      whole.arcs.size() > kWholeGraph ? near(whole, numbers, kNearTransitions) : whole;
  if (part.arcs.size() > kMostTransitions) {
    return remark(fmt::format("The graph is left out: it has {} transitions, and the limit is {}.",
                              part.arcs.size(), kMostTransitions));
  }
  try {
    if (part.arcs.size() == whole.arcs.size()) return svg_of(whole);
    return svg_of(part) +
           remark(fmt::format("Only {} of {} transitions are drawn: those near the run.",
                              part.arcs.size(), whole.arcs.size()));
  } catch (const InputError& error) {
    return remark(error.what());
  } catch (const GaveUp& error) {
    return remark(error.what());
  }
}

}  // namespace

std::string graph_near(const AutomatonDescription& automaton,
                       const std::set<std::size_t>& numbers) {
  return graph_of(pictures::sketch_of(automaton), numbers);
}

std::string graph_near(const jflap::Machine& machine, const std::set<std::size_t>& numbers) {
  pictures::Sketch sketch{{machine.start},
                          machine.by_empty_stack ? std::set<State>{} : machine.final};
  for (const jflap::Move& move : machine.moves)
    sketch.arcs.push_back({move.from, move.to, label_of(machine, move), sketch.arcs.size() + 1});
  return graph_of(sketch, numbers);
}

std::string write_page(const Page& page) {
  const auto whole = [](const AutomatonDescription* automaton) {
    std::set<std::size_t> numbers;
    while (automaton != nullptr && numbers.size() < automaton->transitions.size())
      numbers.insert(numbers.size() + 1);
    return automaton == nullptr ? "" : graph_near(*automaton, numbers);
  };
  return write_page("explain", page.title, page.explanation, whole(page.fine), whole(page.coarse));
}

std::string write_page(std::string_view command, std::string_view title, std::string_view data,
                       const std::string& first_graph, const std::string& second_graph) {
  const std::map<std::string_view, std::string> parts{
      {"command", as_html(command)},
      {"title", as_html(title)},
      {"style", std::string(kPageStyle)},
      {"script", std::string(kPageScript)},
      // Without a `<`, no symbol can end the script element.
      {"data", replacing(data, {{'<', "\\u003c"}})},
      {"fine", first_graph},
      {"coarse", second_graph}};
  // One pass, so that a `{{name}}` in a part stays as it is.
  std::string html;
  std::string_view rest = kPageSkeleton;
  for (std::size_t open = 0; (open = rest.find("{{")) != std::string_view::npos;) {
    const std::size_t close = rest.find("}}", open);
    html.append(rest.substr(0, open)).append(parts.at(rest.substr(open + 2, close - open - 2)));
    rest.remove_prefix(close + 2);
  }
  return html.append(rest);
}

}  // namespace stomata::formats

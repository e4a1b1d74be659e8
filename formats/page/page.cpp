#include "stomata/formats/page/page.hpp"

#include <fmt/core.h>

#include "page_sources.hpp"
#include "stomata/formats/pictures/graph.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::formats {
namespace {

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

std::string graph_of(const AutomatonDescription* automaton) {
  if (automaton == nullptr) return "";
  const auto instead = [](std::string_view why) { return "<p>" + as_html(why) + "</p>"; };
  if (automaton->transitions.size() > kMostTransitions) {
    return instead(fmt::format("The graph is left out: it has {} transitions, and the limit is {}.",
                               automaton->transitions.size(), kMostTransitions));
  }
  try {
    return write_svg(*automaton);
  } catch (const InputError& error) {
    return instead(error.what());
  } catch (const GaveUp& error) {
    return instead(error.what());
  }
}

}  // namespace

std::string write_page(const Page& page) {
  const std::map<std::string_view, std::string> parts{
      {"title", as_html(page.title)},
      {"style", std::string(kPageStyle)},
      {"script", std::string(kPageScript)},
      // Without a `<`, no symbol can end the script element.
      {"data", replacing(page.explanation, {{'<', "\\u003c"}})},
      {"fine", graph_of(page.fine)},
      {"coarse", graph_of(page.coarse)}};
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

#include "stomata/analysis/reports/pages.hpp"

#include <algorithm>

#include "stomata/analysis/reports/explanation.hpp"
#include "stomata/formats/page/page.hpp"

namespace stomata::analysis {
namespace {

void note_transitions(const Track& track, std::set<std::size_t>& numbers) {
  for (const Moment& moment : track.moments) numbers.insert(moment.transition);
  numbers.insert(track.refused.begin(), track.refused.end());
}

/// The graph of M, unless every story is a derivation in the grammar's own terms.
std::string fine_graph(const Account& account) {
  std::set<std::size_t> shown;
  for (const Story& story : account.explained.explanation.stories) {
    if (!story.own || account.machine) note_transitions(story.own.value_or(story.fine), shown);
  }
  if (shown.empty() || !account.explained.automaton) return "";
  return account.machine ? formats::graph_near(*account.machine, shown)
                         : formats::graph_near(*account.explained.automaton, shown);
}

std::string coarse_graph(const Account& account) {
  std::set<std::size_t> shown;
  for (const Story& story : account.explained.explanation.stories) {
    if (story.coarse) note_transitions(*story.coarse, shown);
  }
  return shown.empty() ? "" : formats::graph_near(account.approximation.value(), shown);
}

void add_listing(json::Object& data, const PageSide& side) {
  constexpr std::size_t kLongestListing = 100'000;
  if (!side.listing.empty() && side.listing.size() <= kLongestListing)
    data.add("listing", json::Object().add("name", side.name).add("text", side.listing));
}

Account account_of(const PageSide& side, const Word& word, const Limits& limits) {
  Account account = inquire(*side.file, {.word = word, .limits = limits}, EngineChoice::optimized);
  Explanation& explanation = account.explained.explanation;
  std::string& sentence = explanation.findings[0].sentence;
  sentence.replace(sentence.find('M'), 1, side.name);
  const std::vector<std::string>& warnings = side.file->warnings;
  explanation.notes.insert(explanation.notes.end(), warnings.begin(), warnings.end());
  if (side.secret) explanation = {word, explanation.semiring, "", "", explanation.findings};
  return account;
}

}  // namespace

std::string page_of(const std::string& title, const Account& account) {
  return formats::write_page("explain", title,
                             explanation_json(account.explained.explanation).line(),
                             fine_graph(account), coarse_graph(account));
}

std::string comparison_page(const PageSide& left, const PageSide& right, const std::string& verdict,
                            const std::optional<Word>& witness, const Limits& limits) {
  json::Object data;
  data.add("verdict", verdict);
  if (left.secret) data.add("graded", true).add("finished", true);
  add_listing(data, right);
  std::vector<std::string> graphs;
  std::vector<json::Value> sides;
  for (const PageSide* side : {&left, &right}) {
    if (!witness) break;
    const Account account = account_of(*side, *witness, limits);
    graphs.push_back(fine_graph(account));
    sides.push_back(explanation_json(account.explained.explanation).add("name", side->name));
  }
  graphs.resize(2);
  data.add("sides", json::array(sides, std::identity()));
  return formats::write_page("compare", left.name + " and " + right.name, data.line(), graphs[0],
                             graphs[1]);
}

std::string ambiguity_page(const PageSide& side, const std::string& verdict,
                           const std::optional<Word>& witness, const Limits& limits,
                           const char* heading_without_witness) {
  std::vector<json::Value> sides;
  std::string graph;
  if (witness) {
    const Account account =
        inquire(*side.file, {.word = *witness, .n = 2, .limits = limits}, EngineChoice::optimized);
    graph = fine_graph(account);
    const Explanation& both = account.explained.explanation;
    for (std::size_t i = 0; i < 2; ++i) {
      Explanation one{both.word, both.semiring};
      if (i == 0)
        one.findings = {{"M", "ambiguous", "", true, side.name + " has two runs on this word."}};
      if (i == 0) one.notes = both.notes;
      if (i < both.stories.size()) one.stories = {both.stories[i]};
      sides.push_back(explanation_json(one).add("name", i == 0 ? "First run" : "Second run"));
    }
  }
  json::Object data;
  data.add("verdict", verdict).add("heading", heading_without_witness).add("finished", true);
  add_listing(data, side);
  return formats::write_page("decide", side.name,
                             data.add("sides", json::array(sides, std::identity())).line(), graph,
                             graph);
}

}  // namespace stomata::analysis

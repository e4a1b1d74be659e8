#include "stomata/formats/wsa/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <tuple>

#include "stomata/formats/reading/weights.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/wsa/storage.hpp"
#include "stomata/reference/descriptions/kinds.hpp"

namespace stomata::formats {
namespace {

using Line = StorageReader::Line;

constexpr std::size_t kLongerThanKeywords = 14;

bool is_keyword(std::string_view word) {
  return std::ranges::find(kKeywords, word) != kKeywords.end();
}

/// Tells a state called `Final` from the keyword in capitals, by the predicate in the third field.
bool is_transition(std::string_view line) {
  std::vector<std::string_view> fields;
  split_fields(line, fields);
  if (fields.size() < 5) return false;
  const std::string name = lower_case(fields[2].substr(0, fields[2].find('(')));
  const auto has_it = [&](const StorageSignature& storage) {
    return std::ranges::count(storage.predicates, name, &OperationSignature::name) > 0;
  };
  return name == "any" || std::ranges::any_of(storage_signatures(), has_it);
}

class WsaReader {
 public:
  WsaReader(const Source& source, const ReadOptions& options)
      : source_(source), options_(options) {}

  Loaded read() {
    sort_lines();
    if (!storage_line_) missing("storage", "storage pushdown a b");
    if (StorageReader::is_declared(*storage_line_)) take_variable_lines();
    const StorageReader storage(source_, *storage_line_, std::move(tables_));
    automaton_.storage = storage.description();
    if (options_.storage_only) return {std::move(automaton_)};
    read_semiring();
    for (Line& line : state_lines_) read_states(line, storage);
    WeightReader weights(source_, automaton_.semiring, options_.unweighted);
    for (const Line& line : transitions_) read_transition(line, storage, weights);
    const auto is_initial = [](const Line& line) { return line.first.text == "initial"; };
    if (std::ranges::none_of(state_lines_, is_initial)) missing("initial", "initial 1");
    check_distinct();
    warn_of_states();
    return {std::move(automaton_), {}, std::move(warnings_)};
  }

 private:
  /// Header lines may stand anywhere, so they are gathered before any line is read.
  void sort_lines() {
    for (std::string_view rest = source_.text; !rest.empty();) {
      const std::string_view whole = take_line(rest);
      Scanner scanner(source_, whole);
      if (scanner.at_end()) continue;
      Name first = scanner.name("a state");
      Line line{std::move(first), scanner};
      const std::string word = lower_case(line.first.text);
      if (line.first.quoted || !is_keyword(word) ||
          (word != line.first.text && is_transition(whole))) {
        transitions_.push_back(std::move(line));
        continue;
      }
      line.first.text = word;
      if (word == "storage" || word == "semiring") {
        set_once(word == "storage" ? storage_line_ : semiring_line_, line);
      } else {
        (word == "initial" || word == "final" ? state_lines_ : tables_).push_back(std::move(line));
      }
    }
  }

  void take_variable_lines() {
    for (Line& line : std::exchange(transitions_, {})) {
      const bool declares = line.first.is_bare(kVariableKeyword);
      if (declares) line.first.text = kVariableKeyword;
      (declares ? tables_ : transitions_).push_back(std::move(line));
    }
  }

  void set_once(std::optional<Line>& slot, const Line& line) const {
    if (slot) {
      source_.fail(line.first.place,
                   fmt::format("the {0} is already given on line {1}; a state of that name is "
                               "written \"{0}\"",
                               line.first.text, source_.line_of(slot->first.place)));
    }
    slot = line;
  }

  /// Fails if a line that is no transition starts like a keyword or another language's comment.
  void blame_first_field(const Name& first) const {
    if (first.quoted) return;
    if (first.is_bare(kVariableKeyword))
      source_.fail(first.place,
                   "this line is no transition, and only 'storage variables' has variables");
    std::vector<std::string> keywords(kKeywords.begin(), kKeywords.end());
    keywords.emplace_back(kVariableKeyword);
    const auto meant = near_miss(first.text, keywords);
    if (meant) {
      source_.fail(first.place, fmt::format("this line is no transition, and '{}' is no keyword; "
                                            "did you mean '{}'?",
                                            first.text, *meant));
    }
    if (first.text.starts_with('#') || first.text.starts_with("//")) {
      source_.fail(first.place, "this line is no transition; a comment starts with %");
    }
  }

  [[noreturn]] void missing(const std::string& keyword, std::string_view example) const {
    for (const Line& line : transitions_) {
      if (near_miss(line.first.text, {keyword})) blame_first_field(line.first);
    }
    std::string_view start = source_.text;
    source_.fail(transitions_.empty() ? take_field(start) : transitions_.front().first.place,
                 fmt::format("there is no '{}' line; add one such as \"{}\"", keyword, example));
  }

  void read_semiring() {
    if (semiring_line_) {
      Scanner& rest = semiring_line_->rest;
      const Name name = rest.name("the name of a semiring");
      const std::string fault = unknown_semiring(lower_case(name.text));
      if (!fault.empty()) source_.fail(name.place, fault);
      if (!rest.at_end()) rest.expected("the end of the line");
      automaton_.semiring = lower_case(name.text);
    }
    automaton_.semiring = options_.semiring.value_or(automaton_.semiring);
    semiring_is_default_ = !semiring_line_ && !options_.semiring;
  }

  void read_states(Line& line, const StorageReader& storage) {
    const std::string& keyword = line.first.text;
    const std::vector<Name> states = line.rest.items("a state");
    if ((states.size() == 4 || states.size() == 5) && !states[1].quoted &&
        storage.has_predicate(states[1].text.substr(0, states[1].text.find('(')))) {
      source_.fail(line.first.place,
                   fmt::format("this looks like a transition, but '{0}' is a keyword; write "
                               "\"{0}\" for the state, or else quote '{1}'",
                               keyword, states[1].text));
    }
    for (const Name& state : states) {
      (keyword == "initial" ? automaton_.initial : automaton_.final).insert(state.text);
      listed_states_.push_back(state);
    }
  }

  void read_transition(Line line, const StorageReader& storage, WeightReader& weights) {
    Scanner& rest = line.rest;
    TransitionDescription transition{.from = line.first.text};
    try {
      const Name read = rest.name("the symbol to read, or ε");
      if (read.quoted || !is_epsilon(read.text)) transition.read = read.text;
      const Call predicate = rest.call("a predicate");
      transition.predicate = storage.predicate(predicate);
      if (automaton_.storage.powerset && kind_of(transition.predicate) != OperationKind::any) {
        source_.fail(predicate.place, fmt::format("a det storage has only the predicate 'any'; "
                                                  "guard the instruction instead, as in {}?stay",
                                                  predicate.place));
      }
    } catch (const SourceError&) {
      if (!is_reached(line.first.text)) blame_first_field(line.first);
      throw;
    }
    Call action = rest.call("an instruction");
    if (rest.accept("?")) {
      transition.instruction.guard = storage.predicate(action);
      action = rest.call("an instruction after '?'");
    }
    transition.instruction.action = storage.instruction(action);
    transition.to = rest.name("the next state").text;
    if (!rest.at_end()) transition.weight = read_weight(rest.name("a weight").place, weights);
    if (!rest.at_end()) rest.expected("the end of the line after the weight");
    automaton_.transitions.push_back(std::move(transition));
  }

  [[nodiscard]] bool is_reached(const State& name) const {
    return automaton_.initial.contains(name) ||
           std::ranges::count(automaton_.transitions, name, &TransitionDescription::to) > 0;
  }

  std::string read_weight(std::string_view literal, WeightReader& weights) {
    std::string weight = weights.read(literal);
    const bool is_truth = weight.empty() || weight == "0" || weight == "1" ||
                          lower_case(weight) == "true" || lower_case(weight) == "false";
    if (semiring_is_default_ && !is_truth) {
      warnings_.push_back(source_.locate(
          literal, "with no 'semiring' line, weights are boolean: all but 0 mean true"));
      semiring_is_default_ = false;
    }
    return weight;
  }

  void check_distinct() const {
    const auto& all = automaton_.transitions;
    std::vector<std::size_t> order(all.size());
    std::iota(order.begin(), order.end(), 0);
    // The fields that tell transitions apart.
    const auto fields = [&](std::size_t i) {
      return std::tie(all[i].from, all[i].read, all[i].predicate, all[i].instruction, all[i].to);
    };
    std::ranges::stable_sort(order, {}, fields);
    const auto twin = std::ranges::adjacent_find(order, {}, fields);
    if (twin == order.end()) return;
    const std::string_view first = transitions_[twin[0]].first.place;
    const std::string_view second = transitions_[twin[1]].first.place;
    source_.fail(second, fmt::format("line {} repeats the transition of line {}; transitions are "
                                     "a set, so keep one, with the sum of their weights",
                                     source_.line_of(second), source_.line_of(first)));
  }

  void warn_of_states() {
    std::set<std::string_view> used;
    for (const auto& transition : automaton_.transitions)
      used.insert({transition.from, transition.to});
    for (const Name& state : listed_states_) {
      const State& name = state.text;
      if (used.contains(name)) continue;
      if (automaton_.initial.contains(name) && automaton_.final.contains(name)) continue;
      const std::string hint = suggest(name, {used.begin(), used.end()}, "states of transitions");
      warnings_.push_back(source_.locate(
          state.place, fmt::format("no transition has the state '{}'{}", name, hint)));
      return;
    }
  }

  Source source_;
  const ReadOptions& options_;
  std::optional<Line> storage_line_;
  std::optional<Line> semiring_line_;
  std::vector<Line> state_lines_;
  std::vector<Line> tables_;
  std::vector<Line> transitions_;
  std::vector<Name> listed_states_;
  bool semiring_is_default_ = false;
  AutomatonDescription automaton_;
  std::vector<std::string> warnings_;
};

}  // namespace

bool is_wsa(std::string_view text) {
  for (bool continued = false; !text.empty();) {
    std::string_view line = trim(take_line(text));
    if (std::exchange(continued, line.ends_with('\\') && !line.starts_with('%'))) continue;
    if (line.empty() || (line[0] >= '0' && line[0] <= '9')) continue;
    if (!says_nothing(line) && line.find("::=") != std::string_view::npos &&
        line.find("::=") < line.find_first_of("\"#"))
      return false;
    std::string_view start = line.substr(0, kLongerThanKeywords);
    const std::string_view first = take_field(start);
    if (first.size() == kLongerThanKeywords || !is_keyword(lower_case(first))) continue;
    line = skip_blanks(line.substr(first.size()));
    // A rule of a grammar may have such a name.
    if (arrow_size(line) > 0 || line.find_first_of(":=") == 0 || line.starts_with("<-")) continue;
    if (line != "\\") return true;
  }
  return false;
}

Loaded read_wsa(const Source& source, const ReadOptions& options) {
  return WsaReader(source, options).read();
}

}  // namespace stomata::formats

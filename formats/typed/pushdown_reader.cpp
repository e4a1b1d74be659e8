#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "stomata/formats/jflap/moves.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/typed/read.hpp"
#include "stomata/formats/typed/symbols.hpp"

namespace stomata::formats::typed {
namespace {

using Views = std::vector<std::string_view>;

Views between_commas(std::string_view text) {
  Views parts{trim(take(text, text.find(',')))};
  while (!take(text, 1).empty()) parts.push_back(trim(take(text, text.find(','))));
  return parts;
}

std::string_view without(char opening, std::string_view text, char closing) {
  const bool enclosed = text.size() > 1 && text.front() == opening && text.back() == closing;
  return enclosed ? trim(text.substr(1, text.size() - 2)) : text;
}

/// `p, a, X -> RESULTS` or `δ(p, a, X) = RESULTS`. A finite automaton has no X.
struct MoveLine {
  Views left;
  std::string_view results;
};

/// `q -a-> r`, or `q --a,b--> r`.
std::optional<MoveLine> labelled_arrow_in(std::string_view line) {
  const std::string_view from = take_field(line);
  line = skip_blanks(line);
  const std::size_t tip = line.rfind("->");
  const std::size_t label = line.find_first_not_of('-');
  if (word_size(from) != from.size() || label == 0 || tip == std::string_view::npos ||
      label >= tip || line[label] == '>')
    return std::nullopt;
  const std::string_view symbols =
      trim(line.substr(label, line.find_last_not_of('-', tip) + 1 - label));
  return MoveLine{{from, symbols}, trim(line.substr(tip + 2))};
}

std::optional<MoveLine> move_in(std::string_view whole) {
  const std::size_t name = word_size(whole);
  const bool is_function = skip_blanks(whole.substr(name)).starts_with('(');
  const std::string_view line = is_function ? skip_blanks(whole.substr(name)) : whole;
  const std::size_t first_comma = std::min(line.find(','), line.size());
  for (const std::size_t fields : {3, 2}) {
    for (std::size_t end = fields == 2 ? first_comma : line.find(',', first_comma + 1);
         end < line.size(); ++end) {
      const std::size_t arrow = any_arrow_size(line.substr(end), is_function);
      if (arrow == 0) continue;
      const Views left = between_commas(without('(', trim(line.substr(0, end)), ')'));
      if (left.size() != fields || left[0].empty() || word_size(left[0]) != left[0].size()) break;
      return MoveLine{left, trim(line.substr(end + arrow))};
    }
  }
  return labelled_arrow_in(whole);
}

/// The moves show the states and the alphabets, so a `declaration` of them says nothing.
enum class Heading { start, accept, stack, declaration };

/// Takes the heading off the line.
std::optional<Heading> take_heading(std::string_view& line) {
  constexpr auto kHeadings = std::to_array<std::pair<std::string_view, Heading>>({
      {"stack alphabet", Heading::declaration},
      {"input alphabet", Heading::declaration},
      {"alphabet", Heading::declaration},
      {"states", Heading::declaration},
      {"transitions", Heading::declaration},
      {"q", Heading::declaration},
      {"Σ", Heading::declaration},
      {"Γ", Heading::declaration},
      {"start symbol", Heading::stack},
      {"initial stack", Heading::stack},
      {"start stack", Heading::stack},
      {"stack", Heading::stack},
      {"bottom", Heading::stack},
      {"start", Heading::start},
      {"initial", Heading::start},
      {"accepting", Heading::accept},
      {"accept", Heading::accept},
      {"final", Heading::accept},
      {"f", Heading::accept},
  });
  const auto take_word = [&](std::string_view word) {
    if (lower_case(line.substr(0, word.size())) != word || word_size(line) > word.size())
      return false;
    line = skip_blanks(line.substr(word.size()));
    return true;
  };
  for (const auto& [word, heading] : kHeadings) {
    const std::string_view before = line;
    if (!take_word(word)) continue;
    // `q, a -> r` is a faulty move.
    if (heading == Heading::declaration &&
        (line.starts_with(',') || line.find("->") != std::string_view::npos)) {
      line = before;
      break;
    }
    for (const std::string_view filler : {"states", "state", "symbol", "by", ":", "="})
      take_word(filler);
    line = without('{', line, '}');
    return heading;
  }
  return std::nullopt;
}

class PushdownReader {
 public:
  explicit PushdownReader(const Source& source) : source_(source) {}

  Loaded read(const ReadOptions& options) {
    for (std::string_view rest = source_.text; !rest.empty();) {
      const std::string_view line = trim(take_line(rest));
      if (!says_nothing(line) && !line.starts_with("//")) read_line(line);
    }
    if (options.accept) by_empty_stack_ = options.accept == Acceptance::empty_stack;
    if (typed_.empty()) throw InputError(fmt::format("{}: there is no move", source_.name));
    if (finals_.empty() && !by_empty_stack_) {
      throw InputError(fmt::format(
          "{}: it does not say which states are final; add a line such as 'accept {}', or "
          "'accept empty stack'",
          source_.name, typed_.back().to));
    }
    jflap::Machine machine{.states = {states_.begin(), states_.end()},
                           .moves = make_moves(),
                           .pushdown = fields_ == 3,
                           .by_empty_stack = by_empty_stack_};
    machine.start = choose_start();
    for (const std::string_view state : finals_) machine.final.insert(State(known(state)));
    if (!machine.pushdown) warn_of_mistyped_state();
    if (machine.pushdown) machine.bottom = choose_bottom(machine.moves);
    if (!machine.pushdown && (by_empty_stack_ || !bottom_.empty()))
      source_.fail(typed_[0].from,
                   "a move of a pushdown automaton also pops, as in 'p, a, X -> q, YX'");
    Loaded loaded = expand(std::move(machine), options);
    loaded.warnings = std::move(warnings_);
    return loaded;
  }

 private:
  struct TypedMove {
    std::string_view from, read, pop, to, push;
  };

  void read_line(std::string_view line) {
    for (const std::string_view mark : {" // ", " # "}) {
      const std::size_t place = line.find(mark);
      if (place != std::string_view::npos && word_size(line.substr(place + mark.size())) > 2)
        line = trim(line.substr(0, place));
    }
    if (const std::optional<MoveLine> move = move_in(line)) return read_move(*move);
    const std::optional<Heading> heading = take_heading(line);
    if (!heading) {
      source_.fail(line,
                   "expected a move, as in 'p, a -> q', 'p, a, X -> q, YX' or 'δ(p, a, X) = {(q, "
                   "YX)}', or a "
                   "line 'start STATE', 'accept STATE…' or 'stack SYMBOL'");
    }
    if (heading == Heading::declaration) return;
    const std::string lower = lower_case(line);
    if (heading == Heading::accept && (lower == "empty stack" || lower == "empty-stack")) {
      by_empty_stack_ = true;
      return;
    }
    Views names;
    for (std::string_view part : between_commas(line)) {
      while (!trim(part).empty()) names.push_back(take_field(part));
    }
    if (heading == Heading::accept) {
      finals_.insert(finals_.end(), names.begin(), names.end());
      return;
    }
    if (heading == Heading::stack && names.size() > 1 && line.find(',') != std::string_view::npos) {
      warnings_.push_back(
          source_.locate(line, "this is taken for the stack's alphabet, not for its start"));
      return;
    }
    std::string_view& name = heading == Heading::start ? start_ : bottom_;
    if (names.size() != 1 || !name.empty()) {
      source_.fail(line, heading == Heading::start ? "there is one start state"
                                                   : "the stack starts with one symbol, or with ε");
    }
    name = names[0];
  }

  void read_move(const MoveLine& line) {
    if (fields_ == 0) fields_ = line.left.size();
    if (fields_ != line.left.size())
      source_.fail(line.left[0],
                   "expected a move like the first: all pop, as in 'p, a, X -> q, YX', or none "
                   "does, as in 'p, a -> q'");
    const bool has_stop = fields_ == 2 && line.results.ends_with(';');
    const std::string_view results =
        without('{', line.results.substr(0, line.results.size() - (has_stop ? 1 : 0)), '}');
    states_.insert(line.left[0]);
    if (results.empty() || results == "∅") return;
    const Views parts = between_commas(results);
    if (fields_ == 2) return read_finite_move(line.left[0], line.left[1], parts);
    for (std::size_t i = 0; i < parts.size(); i += 2) {
      std::string_view to = parts[i];
      if (i + 1 == parts.size()) source_.fail(to, "expected a state, a comma, and what is pushed");
      std::string_view push = parts[i + 1];
      if (to.starts_with('(')) {
        if (!push.ends_with(')')) source_.fail(to, "this bracket is never closed");
        to = trim(to.substr(1));
        push = trim(push.substr(0, push.size() - 1));
      }
      if (to.empty() || word_size(to) != to.size()) source_.fail(to, "expected a state");
      if (has_blank(line.left[1])) source_.fail(line.left[1], "a move reads one symbol, or ε");
      typed_.push_back({line.left[0], line.left[1], line.left[2], to, push});
      states_.insert({line.left[0], to});
      for (const std::string_view field : {line.left[1], line.left[2], push}) {
        // $ and # mark the bottom of the stack, or the middle of a word.
        if (!warnings_.empty() || !may_mean_empty_word(field) || field == "$" || field == "#")
          continue;
        warnings_.push_back(source_.locate(
            field, fmt::format("'{}' is not read as the empty word; for that, write ε", field)));
      }
    }
  }

  void read_finite_move(std::string_view from, std::string_view symbols, const Views& targets) {
    for (const std::string_view read : between_commas(symbols)) {
      if (read.empty() || has_blank(read)) source_.fail(read, "a move reads one symbol, or ε");
      if (const std::string doubt = doubt_about_label(read); warnings_.empty() && !doubt.empty())
        warnings_.push_back(source_.locate(read, doubt));
      for (const std::string_view to : targets) {
        if (to.empty() || word_size(to) != to.size()) source_.fail(to, "expected a state");
        typed_.push_back({from, read, {}, to, {}});
        states_.insert(to);
      }
    }
  }

  /// A state that is named once, and is not final, may be a slip for another.
  void warn_of_mistyped_state() {
    std::map<std::string_view, std::size_t> uses;
    for (const TypedMove& move : typed_) {
      ++uses[move.to];
      uses[move.from] += 2;
    }
    const auto lone = std::ranges::find_if(typed_, [&](const TypedMove& move) {
      return uses[move.to] == 1 && std::ranges::count(finals_, move.to) == 0;
    });
    if (lone != typed_.end())
      warnings_.push_back(source_.locate(
          lone->to, fmt::format("the state '{}' has no moves, and is not final", lone->to)));
  }

  std::vector<jflap::Move> make_moves() {
    // A name such as Z0 is one symbol if a move pops just that.
    Names long_names{bottom_};
    bool spaced = false;
    for (const TypedMove& move : typed_) {
      if (!move.pop.empty() && marked_size(move.pop) == move.pop.size() && !is_number(move.pop))
        long_names.insert(move.pop);
      spaced = spaced || has_blank(move.pop) || has_blank(move.push);
    }
    const auto symbols = [&](std::string_view text, bool by_fields) {
      Word word;
      while (!(text = skip_blanks(text)).empty() && !is_empty_word(text))
        word.emplace_back(by_fields ? take_field(text) : take_symbol(text, long_names));
      return word;
    };
    std::vector<jflap::Move> moves;
    std::set<jflap::Move> seen;
    for (const TypedMove& typed : typed_) {
      const jflap::Move move{State(typed.from), State(typed.to), symbols(typed.read, true),
                             symbols(typed.pop, spaced), symbols(typed.push, spaced)};
      if (seen.insert(move).second) moves.push_back(move);
    }
    if (moves.size() < typed_.size())
      warnings_.push_back(fmt::format("{}: a move that is repeated counts once", source_.name));
    return moves;
  }

  [[nodiscard]] std::string_view known(std::string_view state) const {
    if (states_.contains(state)) return state;
    source_.fail(state, fmt::format("no move has the state '{}'{}", state,
                                    suggest(state, {states_.begin(), states_.end()}, "states")));
  }

  std::string_view choose_start() {
    if (!start_.empty()) return known(start_);
    start_ = typed_.front().from;
    warnings_.push_back(source_.locate(
        start_,
        fmt::format("'{}' is taken for the start state; a line 'start STATE' names one", start_)));
    return start_;
  }

  /// The initial stack symbol. Unless the file names it, it is the one that moves pop but that no
  /// move can push first.
  Symbol choose_bottom(const std::vector<jflap::Move>& moves) {
    if (!bottom_.empty()) return Symbol(is_empty_word(bottom_) ? "" : bottom_);
    std::set<Symbol> needed;
    for (const jflap::Move& move : moves) needed.insert(move.pop.begin(), move.pop.end());
    bool can_start = false;
    for (const jflap::Move& move : moves) {
      can_start = can_start || (move.from == start_ && move.pop.empty());
      for (const Symbol& symbol : move.push) {
        if (std::ranges::count(move.pop, symbol) == 0) needed.erase(symbol);
      }
    }
    if (needed.empty() && can_start) return "";
    if (needed.size() != 1) {
      throw InputError(fmt::format(
          "{}: it does not say what the stack starts with; add a line such as 'stack Z'",
          source_.name));
    }
    warnings_.push_back(
        fmt::format("{}: the stack is taken to start with '{}'; a line 'stack SYMBOL' or 'stack ε' "
                    "says what it does",
                    source_.name, *needed.begin()));
    return *needed.begin();
  }

  const Source& source_;
  std::vector<TypedMove> typed_;
  Names states_;
  std::string_view start_;
  std::string_view bottom_;
  Views finals_;
  bool by_empty_stack_ = false;
  std::size_t fields_ = 0;  // Before the arrow of each move.
  std::vector<std::string> warnings_;
};

}  // namespace
}  // namespace stomata::formats::typed

namespace stomata::formats {

bool is_typed_pushdown(std::string_view text) {
  constexpr int kMostLines = 50;
  int moves = 0;
  int others = 0;
  for (int lines = 0; !text.empty() && lines < kMostLines;) {
    std::string_view line = trim(take_line(text));
    if (says_nothing(line) || line.starts_with("//")) continue;
    ++lines;
    if (typed::move_in(line)) {
      ++moves;
    } else if (!typed::take_heading(line)) {
      ++others;
    }
  }
  return moves > 0 && moves >= others;
}

Loaded read_typed_pushdown(const Source& source, const ReadOptions& options) {
  return typed::PushdownReader(source).read(options);
}

}  // namespace stomata::formats

#include "stomata/formats/att/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "stomata/formats/att/dialect.hpp"
#include "stomata/formats/att/labels.hpp"
#include "stomata/formats/disco/recognition.hpp"
#include "stomata/formats/reading/automaton_builder.hpp"
#include "stomata/formats/reading/weights.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/wsa/reader.hpp"
#include "stomata/reference/descriptions/kinds.hpp"
#include "stomata/reference/limits/budget.hpp"

namespace stomata::formats {
namespace {

using att::is_natural;
using Fields = std::vector<std::string_view>;

/// The three to five fields of an arc, as places in its line: a large file has millions.
class Arc {
 public:
  explicit Arc(const Fields& fields) : line_(fields[0].data()), size_(fields.size()) {
    for (std::size_t i = 0; i < size_; ++i)
      places_[i] = {fields[i].data() - line_, fields[i].size()};
  }
  [[nodiscard]] std::size_t size() const { return size_; }
  std::string_view operator[](std::size_t i) const {
    return {line_ + places_[i].first, places_[i].second};
  }

 private:
  const char* line_;
  std::size_t size_;
  std::array<std::pair<std::uint32_t, std::uint32_t>, 5> places_{};
};

constexpr const char* kEnd = "end";

bool is_infinity(std::string_view field) {
  const std::string lower = lower_case(field.substr(field.starts_with('+') ? 1 : 0));
  return lower == "infinity" || lower == "inf";
}

bool is_weight(std::string_view field) {
  return is_numeric(field) || is_infinity(field.substr(field.starts_with('-') ? 1 : 0));
}

bool is_line(const Fields& fields) {
  return is_natural(fields[0]) &&
         (fields.size() == 1 ||
          (fields.size() == 2 ? is_weight(fields[1]) : is_natural(fields[1])));
}

/// The file is to be read again, in a semiring that has such weights.
struct NegativeCost : std::exception {};

class AttReader {
 public:
  AttReader(const Source& source, const ReadOptions& options, const char* semiring)
      : source_(source),
        options_(options),
        semiring_(semiring_named(options.semiring.value_or(semiring))),
        weights_(source, semiring_.name(), options.unweighted) {}

  Loaded read() {
    if (options_.dialect == Dialect::k2 && weighs_costs(kind_of(semiring_))) {
      throw InputError(fmt::format("{}: k2's scores are no costs, as those of {} are; use arctic",
                                   source_.name, semiring_.name()));
    }
    read_lines();
    const bool two_labels = has_two_labels();
    Fields used;
    used.reserve(arcs_.size());
    builder_.automaton().transitions.reserve(arcs_.size() + finals_.size());
    for (const Arc& arc : arcs_) used.push_back(label_of(arc, two_labels));
    const bool writes_eps = two_labels && std::ranges::any_of(arcs_, [](const Arc& arc) {
                              return arc[2] == "<eps>" || arc[3] == "<eps>";
                            });
    const att::Labels labels(source_, options_, used, writes_eps, warnings_);
    check_dialect(used, labels, two_labels);

    AutomatonDescription& automaton = builder_.automaton();
    const bool is_pdt = !labels.stack_symbols().empty();
    automaton.storage = is_pdt ? StorageDescription{"pushdown", labels.stack_symbols()}
                               : StorageDescription{"finite", {"c"}};
    automaton.semiring = semiring_.name();
    add_arcs(used, labels, two_labels);
    add_finals(is_pdt);
    warn_if_zero_is_unreached();
    return {std::move(automaton), {}, std::move(warnings_)};
  }

 private:
  /// What a transition with that label reads and does.
  [[nodiscard]] TransitionDescription meaning_of(std::string_view label,
                                                 const att::Labels& labels) const {
    TransitionDescription transition;
    const auto symbol = labels.symbol(label);
    if (!symbol || (options_.dialect == Dialect::k2 && symbol == "-1")) return transition;
    if (const Operation* parenthesis = labels.parenthesis(*symbol)) {
      transition.instruction.action = *parenthesis;
    } else if (options_.dialect == Dialect::pyfoma && symbol == "\\.") {
      transition.read = ".";
    } else {
      transition.read = labels.may_be_special() ? att::unescaped(*symbol) : Symbol(*symbol);
    }
    return transition;
  }

  /// False if no two arcs have the same states and the same meaning.
  [[nodiscard]] bool may_have_twins(const std::vector<std::uint32_t>& meanings) const {
    std::vector<std::uint64_t> fingerprints;
    fingerprints.reserve(arcs_.size());
    for (std::size_t i = 0; i < arcs_.size(); ++i) {
      std::uint64_t fingerprint = meanings[i];
      for (const std::size_t field : {0, 1}) {
        std::uint64_t number = 0;
        for (const char digit : arcs_[i][field]) number = 10 * number + (digit - '0');
        fingerprint = fingerprint * 0x9e3779b97f4a7c15 + number;
      }
      fingerprints.push_back(fingerprint);
    }
    return HashSet<std::uint64_t>(fingerprints.begin(), fingerprints.end()).size() < arcs_.size();
  }

  /// A large file has few labels, and mostly no arc twice. Its transitions are then built in place.
  void add_arcs(const Fields& used, const att::Labels& labels, bool two_labels) {
    AutomatonDescription& automaton = builder_.automaton();
    HashMap<std::string_view, std::uint32_t> by_label;
    std::map<TransitionDescription, std::uint32_t> by_meaning;
    std::vector<const TransitionDescription*> meanings;
    std::vector<std::uint32_t> numbers;
    numbers.reserve(used.size());
    for (const std::string_view label : used) {
      const auto [number, is_new] = by_label.try_emplace(label);
      if (is_new) {
        const auto [meaning, added] =
            by_meaning.try_emplace(meaning_of(label, labels), meanings.size());
        if (added) meanings.push_back(&meaning->first);
        number->second = meaning->second;
      }
      numbers.push_back(number->second);
    }
    const bool has_twins = may_have_twins(numbers);
    for (std::size_t i = 0; i < arcs_.size(); ++i) {
      const Arc& arc = arcs_[i];

      TransitionDescription& transition = automaton.transitions.emplace_back();
      transition.read = meanings[numbers[i]]->read;
      if (!transition.read) transition.instruction = meanings[numbers[i]]->instruction;
      transition.from.append(state(arc[0]));
      transition.to.append(state(arc[1]));
      if (arc.size() == (two_labels ? 5 : 4)) transition.weight = weight(arc[arc.size() - 1]);
      charge(8);
      if (!has_twins) continue;
      TransitionDescription built = std::move(transition);
      automaton.transitions.pop_back();
      builder_.add(std::move(built));
    }
  }

  void read_lines() {
    Fields fields;
    arcs_.reserve(std::ranges::count(source_.text, '\n') + 1);
    const bool of_foma_kind = att::is_of_foma_kind(options_.dialect);
    const bool by_tabs = of_foma_kind || (!options_.dialect && att::needs_tabs(source_.text));
    if (of_foma_kind || options_.dialect == Dialect::k2) builder_.automaton().initial = {"0"};
    for (std::string_view rest = source_.text; !rest.empty();) {
      const std::string_view whole = take_line(rest);
      const std::string_view line = att::trim_separators(whole);
      if (says_nothing(line)) continue;
      if (line == "--") source_.fail(line, "the file has several machines; give each a file");
      if (by_tabs && line.find('\t') != std::string_view::npos) {
        att::split_at_tabs(whole, fields);
      } else {
        att::split_at_separators(line, fields);
      }
      if (fields.size() > 5) {
        source_.fail(line, fmt::format("an arc is FROM TO LABEL [LABEL] [WEIGHT], but this line "
                                       "has {} fields",
                                       fields.size()));
      }
      std::set<State>& initial = builder_.automaton().initial;
      if (initial.empty()) initial.emplace(state(fields[0]));
      if (fields.size() > 2) {
        arcs_.emplace_back(fields);
      } else {
        // As in OpenFst, the last line of a state holds.
        finals_[State(state(fields[0]))] = fields.size() == 2 ? fields[1] : "";
      }
    }
  }

  /// OpenFst is told by a flag whether a fourth field is a label or a weight.
  bool has_two_labels() {
    const auto any = [&](auto test) { return std::ranges::any_of(arcs_, test); };
    if (options_.dialect == Dialect::k2) return any([](const Arc& arc) { return arc.size() == 5; });
    if (arcs_.empty() || any([](const Arc& arc) { return arc.size() == 3; })) return false;
    if (any([](const Arc& arc) { return arc.size() == 5 || !is_weight(arc[3]); })) return true;
    const bool whole = !any([](const Arc& arc) { return !is_natural(arc[3]); });
    if (options_.dialect == Dialect::foma || options_.dialect == Dialect::hfst ||
        options_.dialect == Dialect::kaldi || (options_.project && whole))
      return true;
    if (any([](const Arc& arc) { return arc[2] != arc[3]; })) {
      if (whole &&
          (!any([](const Arc& arc) { return !is_natural(arc[2]); }) || may_be_from_foma())) {
        warnings_.push_back(source_.locate(arcs_[0][3],
                                           "the fourth field is read as a weight, not as a "
                                           "transducer's output; for that, give --project"));
      }
      return false;
    }
    warnings_.push_back(
        source_.locate(arcs_[0][3],
                       "the fourth field always repeats the label, and is read as a second label; "
                       "if it is a weight, write one as a decimal"));
    return true;
  }

  /// foma writes tabs, but no weights and no symbol table.
  [[nodiscard]] bool may_be_from_foma() const {
    const auto is_plain = [](const Arc& arc) {
      return arc.size() == 4 && *(arc[3].data() - 1) == '\t' && arc[2] != "<eps>";
    };
    return !options_.dialect && !options_.symbols && std::ranges::all_of(arcs_, is_plain) &&
           std::ranges::all_of(finals_, [](const auto& final) { return final.second.empty(); });
  }

  void check_dialect(const Fields& used, const att::Labels& labels, bool two_labels) {
    if (!labels.may_be_special()) return;
    for (const Arc& arc : arcs_) {
      if (options_.dialect == Dialect::pyfoma && arc[2] == ".")
        source_.fail(arc[2],
                     "to pyfoma, . is any symbol outside the alphabet, but an automaton here lists "
                     "all that it reads");
      if (options_.dialect == Dialect::pyfoma && arc[2].starts_with("[[$") &&
          arc[2].ends_with("]]"))
        source_.fail(arc[2],
                     "the flags of pyfoma are not read; its eliminate_flags compiles them away");
      att::refuse_special(source_, arc[2]);
      if (two_labels) att::refuse_special(source_, arc[3]);
    }
    if (options_.dialect || !std::ranges::all_of(used, att::is_numbered_label)) return;
    if (const auto last = std::ranges::find(used, "-1"); last != used.end()) {
      source_.fail(*last,
                   "the label -1 ends a path of k2, whose weights are scores; give --dialect k2");
    }
    if (const auto zero = std::ranges::find(used, "0"); zero != used.end() && two_labels) {
      warnings_.push_back(source_.locate(
          *zero,
          "the label 0 is read as ε, as in OpenFst; for a symbol, give --dialect foma or hfst"));
    }
  }

  std::string_view label_of(const Arc& arc, bool two_labels) const {
    if (!two_labels && arc.size() == 5) {
      source_.fail(arc[4], "this arc has two labels and a weight, but others have one label");
    }
    if (two_labels && options_.project) return arc[options_.project == Tape::input ? 2 : 3];
    if (two_labels && arc[2] != arc[3]) {
      source_.fail(
          arc[3],
          fmt::format("this arc reads '{}' and writes '{}', but a transducer is "
                      "read only if its labels are equal; --project input or output reads one side",
                      arc[2], arc[3]));
    }
    return arc[2];
  }

  [[nodiscard]] std::string_view state(std::string_view field) const {
    if (!is_natural(field))
      source_.fail(field, fmt::format("a state is a number, not '{}'", field));
    return att::canonical(field);
  }

  std::string weight(std::string_view literal) {
    if (is_numeric(literal.substr(0, literal.find(','))) &&
        literal.find(',') != std::string_view::npos) {
      source_.fail(
          literal,
          "a weight has a decimal point; if this is a lattice weight of Kaldi, lattice-to-fst "
          "makes it one cost");
    }
    const bool minus_infinity = literal.starts_with('-') && is_infinity(literal.substr(1));
    if (options_.dialect == Dialect::k2 ? minus_infinity : is_infinity(literal))
      return options_.unweighted ? "" : semiring_.zero().write();
    // OpenFst's one is 0, which as a truth value would be false.
    if (kind_of(semiring_) == SemiringKind::boolean && is_numeric(literal)) return "";
    if (minus_infinity &&
        (kind_of(semiring_) == SemiringKind::log || kind_of(semiring_) == SemiringKind::min_plus))
      return options_.unweighted ? "" : "-inf";
    try {
      return weights_.read(literal);
    } catch (const SourceError&) {
      if (kind_of(semiring_) != SemiringKind::tropical || !literal.starts_with('-')) throw;
      if (!options_.semiring) throw NegativeCost();
      source_.fail(literal, fmt::format("tropical has no negative weight such as {}; --semiring "
                                        "min-plus and log have, and {}",
                                        literal, kUnweightedHint));
    }
  }

  /// OpenFst starts in the state of the first line, but pyfoma in 0, wherever that stands.
  void warn_if_zero_is_unreached() {
    const std::set<State>& initial = builder_.automaton().initial;
    const auto leaving = std::ranges::find_if(arcs_, [](const Arc& arc) { return arc[0] == "0"; });
    if (options_.dialect || initial.contains("0") || leaving == arcs_.end()) return;
    // Following the arcs would take a third of the time of reading a large file.
    constexpr std::size_t kMostFollowed = 10'000;
    if (arcs_.size() > kMostFollowed &&
        std::ranges::any_of(arcs_, [](const Arc& arc) { return arc[1] == "0"; }))
      return;
    HashMap<std::string_view, Fields> successors;
    for (const Arc& arc : arcs_)
      successors[att::canonical(arc[0])].push_back(att::canonical(arc[1]));
    for (Fields open{*initial.begin()}; !open.empty();) {
      const Fields next = std::exchange(successors[open.back()], {});
      open.pop_back();
      open.insert(open.end(), next.begin(), next.end());
    }
    if (successors["0"].empty()) return;
    warnings_.push_back(source_.locate(
        (*leaving)[0], fmt::format("state 0 cannot be reached from {}, where the first line "
                                   "starts; if 0 is the start, give --dialect pyfoma",
                                   *initial.begin())));
  }

  /// A final weight, and a PDT's test for balance, need a transition.
  void add_finals(bool is_pdt) {
    std::set<State>& final = builder_.automaton().final;
    for (const auto& [name, literal] : finals_) {
      if (is_infinity(literal)) continue;
      const std::string last = literal.empty() ? "" : weight(literal);
      if (!is_pdt && semiring_.read(last) == semiring_.one()) {
        final.insert(name);
      } else {
        builder_.add({name, {}, {is_pdt ? "bottom" : "any"}, {}, kEnd, last});
        final.insert(kEnd);
      }
    }
  }

  Source source_;
  const ReadOptions& options_;
  const AnySemiring& semiring_;
  WeightReader weights_;
  AutomatonBuilder builder_{"twin"};
  std::vector<Arc> arcs_;
  std::map<State, std::string_view> finals_;
  std::vector<std::string> warnings_;
};

}  // namespace

bool is_att(std::string_view text) {
  constexpr int kMostLines = 50;
  int lines = 0;
  int fitting = 0;
  Fields fields;
  for (std::string_view rest = text; !rest.empty() && lines < kMostLines;) {
    const std::string_view line = trim(take_line(rest));
    if (says_nothing(line) || line == "--") continue;
    split_fields(line, fields);
    ++lines;
    if (is_line(fields)) ++fitting;
  }
  // A few faulty lines are for the reader to name.
  return 2 * fitting > lines && !is_wsa(text);
}

Loaded read_att(const Source& source, const ReadOptions& options) try {
  return AttReader(source, options, options.dialect == Dialect::k2 ? "arctic" : "tropical").read();
} catch (const NegativeCost&) {
  return AttReader(source, options, "min-plus").read();
}

}  // namespace stomata::formats

#include "stomata/formats/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>

#include "stomata/formats/att/reader.hpp"
#include "stomata/formats/disco/reader.hpp"
#include "stomata/formats/disco/recognition.hpp"
#include "stomata/formats/jflap/reader.hpp"
#include "stomata/formats/nltk/reader.hpp"
#include "stomata/formats/notations/reader.hpp"
#include "stomata/formats/reading/costs.hpp"
#include "stomata/formats/reading/text_models.hpp"
#include "stomata/formats/reading/unfit_flag.hpp"
#include "stomata/formats/reading/weights.hpp"
#include "stomata/formats/rustomata/read.hpp"
#include "stomata/formats/slips.hpp"
#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/typed/read.hpp"
#include "stomata/formats/unrecognised.hpp"
#include "stomata/formats/writing/exported.hpp"
#include "stomata/formats/wsa/reader.hpp"
#include "stomata/reference/descriptions/kinds.hpp"

namespace stomata::formats {
namespace {

struct Format {
  std::string_view name;
  std::string_view title;  ///< As messages call such a file.
  std::string_view mark;   ///< What it is recognised by.
  bool (*recognises)(std::string_view text);
  std::function<Loaded(const Source&, const ReadOptions&)> read;
  bool takes_start = false;
  bool takes_lexicon = false;
  bool takes_accept = false;
};

/// The first format that recognises a text reads it.
const std::array kFormats{
    Format{.name = "jff",
           .title = "a JFLAP file",
           .mark = "<structure>",
           .recognises = is_jflap,
           .read = read_jflap,
           .takes_start = true,
           .takes_accept = true},
    Format{"rustomata", "a rustomata grammar", "S -> [T a, Nt S]", is_rustomata_grammar,
           read_rustomata_grammar, true},
    Format{"rustomata", "a rustomata automaton", "Transition [a] (Push 0 x y)", is_tsa, read_tsa},
    Format{.name = "typed",
           .title = "a typed automaton",
           .mark = "p, a, X -> q, YX",
           .recognises = is_typed_pushdown,
           .read = read_typed_pushdown,
           .takes_accept = true},
    Format{"typed", "a table of moves", "->q0  q1  q0", is_typed_table, read_typed_table},
    Format{"att", "an OpenFst acceptor", "0 1 a 0.5", is_att, read_att},
    Format{"disco-dop", "a disco-dop grammar", "S NP VP 01 3", is_disco_dop, read_disco_dop, true,
           true},
    Format{"wsa", "a .wsa automaton", "storage pushdown a b", is_wsa, read_wsa},
    Format{"nltk", "an NLTK grammar", "S -> NP 'a'", is_nltk, read_nltk_or_typed, true},
    Format{"typed", "a grammar", "<s> ::= a <s> b", is_typed_grammar, read_typed_grammar, true},
    Format{"bitpar", "a BitPar grammar", "3 S NP VP", is_bitpar, read_bitpar, true, true},
};

std::string marks_of_formats() {
  std::string marks;
  for (const Format& format : kFormats) {
    marks += fmt::format("\n  {} has a line like \"{}\"", format.title, format.mark);
  }
  return marks + "\n  --from names a format, such as abnf, w3c or regex";
}

/// Throws if the flag is given.
template <auto Option>
void refuse(std::string_view flag, const ReadOptions& options, const std::string& name,
            const Format& format) {
  if (!(options.*Option)) return;
  throw UnfitFlag::of<Option>(flag,
                              fmt::format("{}: {} does not apply to {}", name, flag, format.title));
}

/// Probabilities that are taken for costs make the worst parse the best.
Loaded read_weighted(const Format& format, const Source& source, ReadOptions options) {
  const std::string name(source.name);
  const std::string semiring = options.semiring.value_or(options.as_costs ? "log" : "");
  const bool of_costs = weighs_costs(semiring_kind(semiring));
  if (options.as_costs) {
    if (!of_costs)
      throw InputError("--as-costs gives weights in log, tropical or min-plus, not in " + semiring);
    if (format.name == "att")
      throw UnfitFlag::of<&ReadOptions::as_costs>(
          "--as-costs", name + ": the weights of an OpenFst acceptor are costs already");
    options.semiring = "probability";
    Loaded loaded = format.read(source, options);
    turn_into_costs(loaded.model, semiring, name);
    return loaded;
  }
  Loaded loaded = format.read(source, options);
  if (!of_costs || format.name == "att" || !has_probabilities(loaded.model)) return loaded;
  if (format.name == "wsa") {
    try {
      options.semiring.reset();
      const Embedding own = semiring_of(format.read(source, options).model).laws().embedding;
      if (own != Embedding::reals && own != Embedding::products) return loaded;
    } catch (const InputError&) {
      return loaded;  // The weights are none of the semiring that the file names.
    }
  }
  loaded.warnings.push_back(
      fmt::format("{}: its weights look like probabilities, but {} takes them for costs, so the "
                  "least likely run wins; --as-costs reads each p as −ln p",
                  name, semiring));
  return loaded;
}

Loaded read_as(const Format& format, const Source& source, const ReadOptions& options) {
  const std::string name(source.name);
  if (!format.takes_start) refuse<&ReadOptions::start>("--start", options, name, format);
  if (!format.takes_lexicon) refuse<&ReadOptions::lexicon>("--lexicon", options, name, format);
  if (!format.takes_accept) refuse<&ReadOptions::accept>("--accept", options, name, format);
  if (format.name != "att") {
    refuse<&ReadOptions::symbols>("--symbols", options, name, format);
    refuse<&ReadOptions::parentheses>("--parentheses", options, name, format);
    refuse<&ReadOptions::dialect>("--dialect", options, name, format);
    refuse<&ReadOptions::project>("--project", options, name, format);
  }
  Loaded loaded = read_weighted(format, source, options);
  if (auto* grammar = std::get_if<Grammar>(&loaded.model); grammar && is_context_free(*grammar)) {
    grammar->automaton = options.automaton.value_or(PushdownKind::top_down);
  } else if (options.automaton) {
    throw UnfitFlag::of<&ReadOptions::automaton>(
        "--automaton", name + ": --automaton is for a context-free grammar");
  }
  if (loaded.format.empty()) loaded.format = format.name;
  // A notation tells the names of tokens from literals, and splits only those.
  if (options.chars && format.recognises != nullptr) split_literals(loaded.model);
  return loaded;
}

Loaded read_as(const Notation& notation, const Source& source, const ReadOptions& options) {
  return read_as({notation.name, notation.title, "", nullptr,
                  std::bind_front(&Notation::read, &notation), true},
                 source, options);
}

const Format* format_of(std::string_view text) {
  const auto* found =
      std::ranges::find_if(kFormats, [&](const Format& one) { return one.recognises(text); });
  return found == kFormats.end() ? nullptr : found;
}

/// A notation without a header is taken only for a text that the other formats refuse.
Loaded read_by_content(const Source& source, const ReadOptions& options) {
  const Format* format = format_of(source.text);
  const Notation* rival = nullptr;
  for (const Notation& notation : all_notations()) {
    if (format != nullptr && format->name != "typed" && format->name != "nltk" &&
        !notation.has_header)
      break;
    const auto [begins, whole, distinctly] = notation.fit(source);
    if (distinctly && notation.has_header &&
        (whole || format == nullptr || notation.name == "antlr"))
      return read_as(notation, source, options);
    if (whole && distinctly && rival == nullptr) rival = &notation;
  }
  try {
    if (!is_jflap(source.text) && is_lexicon(source.text)) {
      throw InputError(
          fmt::format("{}: this is a lexicon; give the file of rules, and this one with --lexicon",
                      source.name));
    }
    refuse_sections(source);
    if (format == nullptr) refuse_unrecognised(source, marks_of_formats());
    Loaded loaded = read_as(*format, source, options);
    if (rival != nullptr) {
      loaded.warnings.push_back(fmt::format(
          "{}: it is read as {}; if it is {}, give --from {}", source.name,
          loaded.format == "typed" ? "a typed grammar" : format->title, rival->title, rival->name));
    }
    return loaded;
  } catch (const SourceError&) {
    if (rival == nullptr || (rival->name == "regex" && format != nullptr)) throw;
  }
  Loaded loaded = read_as(*rival, source, options);
  loaded.warnings.push_back(fmt::format("{}: it is taken for {}; --from {} says so", source.name,
                                        rival->title, rival->name));
  return loaded;
}

Loaded read_by_name(const Source& source, const ReadOptions& options) {
  const std::string path = lower_case(
      source.name.substr(0, source.name.size() - (source.name.ends_with(".gz") ? 3 : 0)));
  for (const Notation& notation : all_notations()) {
    if (notation.extension.empty() || !path.ends_with(notation.extension) || is_jflap(source.text))
      continue;
    try {
      return read_as(notation, source, options);
    } catch (const SourceError& as_named) {
      // What has nothing of the notation may be a file of another format, under a borrowed name.
      if (notation.fit(source).begins) throw;
      try {
        Loaded loaded = read_by_content(source, options);
        const std::string_view why = as_named.what();
        loaded.warnings.push_back(fmt::format("{}; so the file is not read as {}, but as {}",
                                              why.substr(0, why.find('\n')), notation.title,
                                              loaded.format));
        return loaded;
      } catch (const SourceError&) {
        throw SourceError(as_named);
      }
    }
  }
  return read_by_content(source, options);
}

Loaded read_by_flag(const Source& source, const ReadOptions& options) try {
  const std::string_view name = options.from == "textbook" || options.from == "bnf"
                                    ? "typed"
                                    : std::string_view(options.from.value());
  if (is_jflap(source.text) && name != "jff")
    source.fail(source.text, "--from does not apply to a JFLAP file");
  for (const Notation& notation : all_notations()) {
    if (notation.name == name) return read_as(notation, source, options);
  }
  const Format* chosen = nullptr;
  for (const Format& format : kFormats) {
    if (format.name == name && (chosen == nullptr || !chosen->recognises(source.text)))
      chosen = &format;
  }
  if (chosen == nullptr)
    throw InputError(
        fmt::format("unknown format '{}'{}", name, suggest(name, format_names(), "formats")));
  if (!chosen->recognises(source.text))
    source.fail(source.text, fmt::format("this is not in the format {}", name));
  return read_as(*chosen, source, options);
} catch (const SourceError& error) {
  // Among several files, the flag is for those that need it.
  try {
    static_cast<void>(read_by_name(source, options));
  } catch (const InputError&) {
    throw SourceError(error);
  }
  throw UnfitFlag::of<&ReadOptions::from>("--from", error.what(), !is_jflap(source.text));
}

Loaded read_model(std::string bytes, const std::string& name, const ReadOptions& options) {
  if (options.semiring) {
    const std::string fault = unknown_semiring(*options.semiring);
    if (!fault.empty()) throw InputError(fault);
  }
  const Decoded decoded = decode_file(std::move(bytes), name);
  const Source source{name, decoded.text};
  Loaded loaded = (options.from ? read_by_flag : read_by_name)(source, options);
  // A sum over many words must count each character.
  if (!sums_each_character(loaded.model)) split_into_characters(loaded.model);
  warn_of_guess(source, decoded.guessed, loaded.warnings);
  for (const std::string& slip : find_slips(loaded.model, options))
    loaded.warnings.push_back(fmt::format("{}: {}", name, slip));
  return loaded;
}

Loaded read_as_fits(const std::string& path, ReadOptions options,
                    const std::function<void(const UnfitFlag&)>& on_unfit) {
  const std::string bytes = read_bytes(path);
  for (std::vector<std::string> dropped;;) {
    try {
      Loaded loaded = read_model(bytes, path, options);
      loaded.warnings.insert(loaded.warnings.begin(), dropped.begin(), dropped.end());
      return loaded;
    } catch (const UnfitFlag& unfit) {
      on_unfit(unfit);
      if (unfit.surprising) {
        dropped.push_back(fmt::format("{} (read without {})", unfit.what(), unfit.flag));
      }
      unfit.drop(options);
    }
  }
}

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const Notation& notation : all_notations()) names.emplace_back(notation.name);
  for (const Format& format : kFormats) {
    if (std::ranges::count(names, format.name) == 0) names.emplace_back(format.name);
  }
  names.insert(names.end(), {"textbook", "bnf"});
  return names;
}

Loaded read_file(const std::string& path, const ReadOptions& options) {
  return read_model(read_bytes(path), path, options);
}

Loaded read_file_as_fits(const std::string& path, const ReadOptions& options) {
  return read_as_fits(path, options, [](const UnfitFlag& /*unfit*/) {});
}

std::vector<Loaded> read_files(const std::vector<std::string>& paths, const ReadOptions& options) {
  std::vector<Loaded> files;
  if (paths.size() == 1) {
    // No flag can be dropped, so the bytes need not be kept for a second try.
    files.push_back(read_file(paths.front(), options));
    return files;
  }
  std::map<std::string_view, std::vector<std::string>> refusals;
  for (const std::string& path : paths) {
    files.push_back(read_as_fits(path, options, [&](const UnfitFlag& unfit) {
      std::vector<std::string>& reasons = refusals[unfit.flag];
      reasons.emplace_back(unfit.what());
      if (reasons.size() < paths.size()) return;
      throw InputError(
          fmt::format("{} fits neither file\n  {}", unfit.flag, fmt::join(reasons, "\n  ")));
    }));
  }
  std::vector<Model*> models;
  models.reserve(files.size());
  for (Loaded& file : files) models.push_back(&file.model);
  share_classes(models);
  return files;
}

bool takes_companion(const std::string& path, std::string_view suffix) try {
  const std::string text = decode_file(read_bytes(path), path).text;
  const Format* format = format_of(text);
  if (format == nullptr || is_lexicon(text)) return false;
  // A symbol table looks like an acceptor's final states, and parentheses do too.
  if (std::ranges::any_of(kCompanionSuffixes, [&](auto own) { return path.ends_with(own); }))
    return false;
  return suffix == ".lex" ? format->takes_lexicon : format->name == "att";
} catch (const InputError&) {
  return false;
}

Loaded read_text(std::string_view text, const std::string& name, const ReadOptions& options) {
  return read_model(std::string(text), name, options);
}

}  // namespace stomata::formats

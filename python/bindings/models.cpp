#include "stomata/analysis/grading/forms.hpp"
#include "stomata/analysis/models/conversion.hpp"
#include "stomata/analysis/models/sum.hpp"
#include "stomata/analysis/reports/explanation.hpp"
#include "stomata/analysis/reports/pages.hpp"
#include "stomata/formats/read.hpp"
#include "stomata/formats/reading/option_names.hpp"
#include "stomata/formats/reading/text_models.hpp"
#include "stomata/formats/wsa/writer.hpp"
#include "stomata/python/bindings/bindings.hpp"
#include "stomata/reference/limits/error.hpp"
#include "stomata/reference/notation/names.hpp"

namespace stomata::python {
namespace {

using Tokens = std::vector<std::pair<std::uint32_t, std::uint32_t>>;
using RuleFields =
    std::tuple<std::uint32_t, std::vector<Tokens>, std::vector<std::uint32_t>, std::string>;
using GrammarFields = std::tuple<Strings, Strings, std::vector<std::uint32_t>,
                                 std::vector<RuleFields>, std::string, int>;

formats::ReadOptions read_options(const py::dict& given) {
  const auto text = [&](const char* name) {
    return given.attr("get")(name).cast<std::optional<std::string>>();
  };
  const auto flag = [&](const char* name) { return given.attr("get")(name, false).cast<bool>(); };
  const auto choose = [&]<class Choice>(std::optional<Choice>& option, const char* name) {
    if (const auto value = text(name))
      option = static_cast<Choice>(choice_of(*value, formats::kOptionNames<Choice>, "choices"));
  };
  formats::ReadOptions options{text("semiring"), text("start"),       text("lexicon"),
                               text("symbols"),  text("parentheses"), flag("unweighted")};
  options.as_costs = flag("as_costs");
  options.from = text("from");
  options.chars = flag("chars");
  options.storage_only = flag("storage_only");
  choose(options.accept, "accept");
  choose(options.automaton, "automaton");
  choose(options.dialect, "dialect");
  choose(options.project, "project");
  return options;
}

File read(const std::string& name, const std::optional<std::string>& text, const py::dict& given) {
  const formats::ReadOptions options = read_options(given);
  File file;
  released([&] {
    file = std::make_shared<formats::Loaded>(text ? formats::read_text(*text, name, options)
                                                  : formats::read_file(name, options));
  });
  file->options = options;
  return file;
}

File grammar_from(const GrammarFields& fields) {
  const auto& [nonterminals, terminals, start, rules, semiring, automaton] = fields;
  Grammar grammar{nonterminals, terminals, start,
                  {},           semiring,  static_cast<PushdownKind>(automaton)};
  for (const auto& [head, components, children, weight] : rules) {
    Rule& rule = grammar.rules.emplace_back(Rule{head, {}, children, weight});
    static_cast<void>(semiring_named(semiring).read(weight));
    for (const Tokens& tokens : components) {
      auto& component = rule.components.emplace_back();
      for (const auto& [child, index] : tokens) component.push_back({child, index});
    }
  }
  validate(grammar);
  return file_of(std::move(grammar));
}

std::optional<GrammarFields> fields_of(const formats::Loaded& file) {
  const auto* grammar = std::get_if<Grammar>(&file.model);
  if (grammar == nullptr) return std::nullopt;
  std::vector<RuleFields> rules;
  for (const Rule& rule : grammar->rules) {
    std::vector<Tokens> components;
    for (const auto& component : rule.components) {
      Tokens& tokens = components.emplace_back();
      for (const Token& token : component) tokens.emplace_back(token.child, token.index);
    }
    rules.emplace_back(rule.head, std::move(components), rule.children, rule.weight);
  }
  return GrammarFields{grammar->nonterminals, grammar->terminals,
                       grammar->start,        std::move(rules),
                       grammar->semiring,     static_cast<int>(grammar->automaton)};
}

/// What the fields of a grammar lack: its classes of characters, and its labels.
using Ranges = std::vector<std::pair<std::uint32_t, std::uint32_t>>;
using NotationFields = std::pair<std::optional<std::vector<Ranges>>, std::map<Symbol, Symbol>>;

NotationFields notation_of(const formats::Loaded& file) {
  NotationFields fields;
  if (const auto* grammar = std::get_if<Grammar>(&file.model)) fields.second = grammar->labels;
  if (const auto& characters = characters_of(file.model)) {
    std::vector<Ranges>& classes = fields.first.emplace();
    for (const auto& entry : characters->members())
      classes.emplace_back(entry.second.ranges().begin(), entry.second.ranges().end());
  }
  return fields;
}

File with_notation(const formats::Loaded& file, const NotationFields& fields) {
  Model model = file.model;
  if (auto* grammar = std::get_if<Grammar>(&model)) grammar->labels = fields.second;
  if (const auto& classes = fields.first) {
    std::vector<CharacterSet> sets;
    for (const Ranges& ranges : *classes)
      sets.emplace_back(std::vector<CharacterSet::Range>(ranges.begin(), ranges.end()));
    std::visit([&](auto& either) { either.characters.emplace(sets); }, model);
  }
  return file_of(std::move(model));
}

std::vector<File> with_joint_classes(const std::vector<File>& files) {
  std::vector<File> copies;
  std::vector<Model*> models;
  models.reserve(files.size());
  for (const File& file : files)
    models.push_back(&copies.emplace_back(std::make_shared<formats::Loaded>(*file))->model);
  released([&] { formats::share_classes(models); });
  return copies;
}

/// The verdict, and unless it is `proved` the reason.
std::pair<std::string_view, std::string> form_of(const formats::Loaded& file, const Strings& names,
                                                 const Limits& limits) {
  std::vector<grading::Requirement> requirements;
  for (const std::string& name : names)
    requirements.push_back(
        static_cast<grading::Requirement>(choice_of(name, grading::kRequirementNames, "forms")));
  grading::FormFinding finding;
  released([&] { finding = check_form(file, requirements, limits); });
  return {deciding::kVerdictNames.at(static_cast<std::size_t>(finding.verdict)), finding.reason};
}

py::tuple convert(const formats::Loaded& file, const Strings& approx, const Strings& apply,
                  const std::string& format, const Limits& limits) {
  formats::Exported exported;
  Strings notes;
  released([&] {
    exported = analysis::convert(
        file.model, {analysis::read_chain(approx, file.model), apply, format, false, limits},
        [&](std::string_view /*kind*/, std::string_view text) { notes.emplace_back(text); });
  });
  notes.insert(notes.end(), exported.notes.begin(), exported.notes.end());
  py::dict companions;
  for (const formats::Companion& one : exported.companions)
    companions[py::str(one.suffix)] = one.text;
  return py::make_tuple(exported.text, companions, notes);
}

/// Unless the file has the `whole` storage, it shows nothing about other words.
py::tuple explain(const formats::Loaded& file, const Word& word, std::size_t n,
                  const Strings& approx, const Limits& limits, bool whole) {
  analysis::Account account;
  std::string page;
  released([&] {
    account = analysis::inquire(file, {word, n, analysis::read_chain(approx, file.model), limits},
                                analysis::EngineChoice::optimized);
    if (!whole) {
      analysis::Explanation& explanation = account.explained.explanation;
      explanation.prefix.reset();
      std::erase_if(explanation.notes,
                    [](const auto& note) { return note.starts_with("No word"); });
    }
    page = analysis::page_of("stomata", account);
  });
  return py::make_tuple(explanation_json(account.explained.explanation).line(), page,
                        account.partial);
}

File approximated(const formats::Loaded& file, const Strings& approx, const Limits& limits) {
  File coarse;
  released([&] {
    coarse = file_of(analysis::approximated(file.model, analysis::read_chain(approx, file.model),
                                            limits, [](auto /*kind*/, auto /*text*/) {}));
  });
  return coarse;
}

void require_applicable(const formats::Loaded& file, const Strings& approx, const Limits& limits) {
  released([&] {
    analysis::require_applicable(file.model, analysis::read_chain(approx, file.model), limits);
  });
}

py::tuple traits(const formats::Loaded& file, const Strings& approx, const Limits& limits) {
  optimized::Traits found;
  released([&] {
    found = analysis::traits_of(file.model, analysis::read_chain(approx, file.model), limits);
  });
  return py::make_tuple(found.total, found.injective, found.why_not_total, found.why_not_injective);
}

/// On a storage of the user's, the files' own tables mean nothing.
File sum(const formats::Loaded& first, const formats::Loaded& second, bool own_storage,
         const Limits& limits) {
  File whole;
  Model other = second.model;
  if (own_storage)
    std::get<AutomatonDescription>(other).storage =
        std::get<AutomatonDescription>(first.model).storage;
  released([&] { whole = file_of(analysis::sum(first.model, other, limits)); });
  return whole;
}

/// The weight of each rule or transition, in a form that Python reads exactly.
Strings literals(const formats::Loaded& file) {
  const AnySemiring& semiring = semiring_of(file.model);
  Strings all;
  const auto add = [&](const auto& steps) {
    for (const auto& step : steps) {
      const bool own =
          semiring.laws().embedding == Embedding::negative_logarithms && !step.weight.empty();
      all.push_back(own ? step.weight : semiring.read(step.weight).write());
    }
  };
  if (const auto* grammar = std::get_if<Grammar>(&file.model)) {
    add(grammar->rules);
  } else {
    add(std::get<AutomatonDescription>(file.model).transitions);
  }
  return all;
}

/// The operations are written as in a file, or with `raw` by their bare names.
py::tuple parts(const formats::Loaded& file, bool raw) {
  const auto& automaton = std::get<AutomatonDescription>(file.model);
  py::list transitions;
  for (const TransitionDescription& t : automaton.transitions) {
    transitions.append(py::make_tuple(
        t.from, t.read, raw ? reference::name_of(t.predicate) : formats::show(t.predicate),
        raw ? reference::name_of(t.instruction) : formats::show(t.instruction), t.to));
  }
  return py::make_tuple(formats::write_storage(automaton.storage), automaton.initial,
                        automaton.final, transitions);
}

File as_automaton(const formats::Loaded& file, const Limits& limits) {
  File automaton;
  released([&] { automaton = file_of(analysis::as_automaton(file.model, {}, limits).first); });
  return automaton;
}

}  // namespace

void bind_models(py::module_& module) {
  using formats::Loaded;
  py::class_<Loaded, File>(module, "Model")
      .def_static("read", read)
      .def_static("grammar", grammar_from)
      .def_readonly("warnings", &Loaded::warnings)
      .def("fields", fields_of)
      .def("notation", notation_of)
      .def("with_notation", with_notation)
      .def_static("with_joint_classes", with_joint_classes)
      .def_property_readonly(
          "is_text", [](const Loaded& file) { return characters_of(file.model).has_value(); })
      .def_property_readonly("chars", [](const Loaded& file) { return file.options.chars; })
      .def("form", form_of)
      .def("wsa",
           [](const Loaded& file) {
             return formats::write_wsa(std::get<AutomatonDescription>(file.model));
           })
      .def("summary",
           [](const Loaded& file) {
             const auto* grammar = std::get_if<Grammar>(&file.model);
             const auto* automaton = std::get_if<AutomatonDescription>(&file.model);
             return py::make_tuple(
                 grammar == nullptr          ? automaton->storage.kind
                 : is_context_free(*grammar) ? "cfg"
                                             : "mcfg",
                 semiring_of(file.model).name(),
                 grammar == nullptr ? automaton->transitions.size() : grammar->rules.size(),
                 grammar == nullptr ? analysis::alphabet_of(*automaton)
                                    : analysis::alphabet_of(*grammar));
           })
      .def("equals", [](const Loaded& a, const Loaded& b) { return a.model == b.model; })
      .def("require_applicable", require_applicable)
      .def("traits", traits)
      .def("sum", sum)
      .def("literals", literals)
      .def("parts", parts)
      .def("approximated", approximated)
      .def("as_automaton", as_automaton)
      .def("convert", convert)
      .def("explain", explain);

  using analysis::OpenStorage;
  py::class_<OpenStorage>(module, "Storage")
      .def(py::init([](Symbol initial, decltype(OpenStorage::predicates) predicates,
                       decltype(OpenStorage::instructions) instructions) {
        return OpenStorage{std::move(initial), std::move(predicates), std::move(instructions)};
      }))
      .def("name_of", [](const OpenStorage& storage,
                         const std::vector<Word>& named) { return storage.name_of(named); })
      .def_static("of", [](const Loaded& file) {
        return analysis::opened(std::get<AutomatonDescription>(file.model)).storage;
      });
  using analysis::OpenStrategy;
  py::class_<OpenStrategy>(module, "Strategy")
      .def(py::init([](std::string name, decltype(OpenStrategy::map) map,
                       decltype(OpenStrategy::preimages) preimages) {
        return OpenStrategy{std::move(name), std::move(map), std::move(preimages)};
      }));
}

}  // namespace stomata::python

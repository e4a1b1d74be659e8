#include "stomata/analysis/exploration/open_storage.hpp"

#include <algorithm>
#include <mutex>

#include "stomata/formats/json/json.hpp"
#include "stomata/formats/wsa/writer.hpp"
#include "stomata/reference/computable/automata/automaton.hpp"
#include "stomata/reference/computable/declared/valuation.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

/// Those of the variables themselves, and not of a strategy.
const reference::Valuation* variables_of(const reference::Configuration& c) {
  if (!c.is<reference::Valuation>()) return nullptr;
  const auto& valuation = c.as<reference::Valuation>();
  return valuation.of->applied.empty() ? &valuation : nullptr;
}

Symbol json_of(const reference::Valuation& c) {
  std::size_t place = 0;
  const auto symbol = [&](char32_t one) { return json::string(c.of->symbols[one]); };
  const auto value = [&](const Datum& datum) -> json::Value {
    const Sort sort = c.of->variables[place++].sort;
    if (sort == Sort::list) return json::array(datum.list, symbol);
    return {sort == Sort::number ? datum.number.get_str() : datum.number != 0 ? "true" : "false"};
  };
  return json::array(c.values, value).text;
}

std::optional<Datum> datum_with(const Word& part, const Variable& variable,
                                const std::vector<Symbol>& symbols) {
  Datum datum;
  if (variable.sort != Sort::list) {
    const bool fits = part.size() == 1 && datum.number.set_str(part[0], 10) == 0 &&
                      (variable.sort == Sort::truth ? datum.number == 0 || datum.number == 1
                                                    : !variable.natural || datum.number >= 0);
    return fits ? std::optional(datum) : std::nullopt;
  }
  for (const Symbol& symbol : part)
    datum.list += static_cast<char32_t>(std::ranges::find(symbols, symbol) - symbols.begin());
  const bool fits = datum.list.find_first_not_of(variable.alphabet) == std::u32string::npos;
  return fits ? std::optional(datum) : std::nullopt;
}

/// The configuration with those parts, of the same kind as `like`.
std::optional<reference::Configuration> configuration_with(const std::vector<Word>& parts,
                                                           const reference::Configuration& like,
                                                           const std::vector<Symbol>& symbols) {
  using reference::Configuration;
  if (const reference::Valuation* other = variables_of(like)) {
    reference::Valuation c{{}, other->of};
    for (std::size_t i = 0; i < parts.size() && parts.size() == other->values.size(); ++i) {
      if (const auto datum = datum_with(parts[i], c.of->variables[i], c.of->symbols))
        c.values.push_back(*datum);
    }
    return c.values.size() == other->values.size() ? std::optional(Configuration(c)) : std::nullopt;
  }
  if (like.is<reference::Natural>()) {
    const auto n = parts.size() == 1 ? datum_with(parts[0], {.natural = true}, {}) : std::nullopt;
    if (!n || !n->number.fits_ulong_p()) return std::nullopt;
    return Configuration(reference::Natural{n->number.get_ui()});
  }
  Word named;
  for (const Word& part : parts) {
    if (part.size() != 1 || std::ranges::count(symbols, part[0]) == 0) return std::nullopt;
    named.push_back(part[0]);
  }
  if (like.is<reference::Stack>()) return Configuration(reference::Stack{named});
  if (like.is<reference::Name>() && named.size() == 1)
    return Configuration(reference::Name{named[0]});
  return std::nullopt;
}

class ConfigurationNames {
 public:
  Symbol add(const reference::Configuration& c) {
    Symbol name = c.is<reference::Natural>()   ? c.show()
                  : variables_of(c) != nullptr ? json_of(*variables_of(c))
                  : c.is<reference::Stack>() ? json::strings(c.as<reference::Stack>().symbols).text
                                             : json::string(c.show()).text;
    const std::lock_guard lock(mutex_);
    known_.emplace(name, c);
    return name;
  }

  bool contains(const Symbol& name) {
    const std::lock_guard lock(mutex_);
    return known_.contains(name);
  }

  reference::Configuration operator[](const Symbol& name) {
    const std::lock_guard lock(mutex_);
    return known_.at(name);
  }

 private:
  std::mutex mutex_;
  std::map<Symbol, reference::Configuration> known_;
};

}  // namespace

OpenAutomaton opened(const AutomatonDescription& automaton) {
  if (automaton.storage.powerset) throw InputError("no strategy applies to a det storage");
  const reference::DataStorage storage = reference::interpret(automaton).storage;
  const auto names = std::make_shared<ConfigurationNames>();
  OpenAutomaton open{{names->add(storage.initial)}, automaton};
  open.storage.name_of = [names, like = storage.initial,
                          symbols = automaton.storage.symbols](const std::vector<Word>& parts) {
    if (const auto c = configuration_with(parts, like, symbols)) return names->add(*c);
    // A tree stack is known only by its text.
    Symbol text = parts.size() == 1 && parts[0].size() == 1 ? json::string(parts[0][0]).text : "";
    return names->contains(text) ? text : throw InputError("it is no configuration of the storage");
  };
  const auto flat = [](const Operation& operation) { return Operation{formats::show(operation)}; };
  for (const auto& [name, predicate] : storage.predicates) {
    if (name == Operation{"any"}) continue;
    open.storage.predicates[flat(name).name] = [names, holds = predicate](const Symbol& c) {
      return holds((*names)[c]);
    };
  }
  for (const auto& [name, relation] : storage.instructions) {
    if (name == InstructionDescription{}) continue;
    open.storage.instructions[formats::show(name)] = [names, after = relation](const Symbol& c) {
      std::vector<Symbol> next;
      for (const reference::Configuration& d : after((*names)[c])) next.push_back(names->add(d));
      return next;
    };
  }
  for (TransitionDescription& transition : open.control.transitions) {
    transition.predicate = flat(transition.predicate);
    transition.instruction = {{formats::show(transition.instruction)}};
  }
  return open;
}

}  // namespace stomata::analysis

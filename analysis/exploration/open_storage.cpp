#include "stomata/analysis/exploration/open_storage.hpp"

#include <mutex>

#include "stomata/formats/json/json.hpp"
#include "stomata/formats/wsa/writer.hpp"
#include "stomata/reference/computable/automata/automaton.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::analysis {
namespace {

class ConfigurationNames {
 public:
  Symbol add(const reference::Configuration& c) {
    Symbol name = c.is<reference::Natural>() ? c.show()
                  : c.is<reference::Stack>() ? json::strings(c.as<reference::Stack>().symbols).text
                                             : json::string(c.show()).text;
    const std::lock_guard lock(mutex_);
    known_.emplace(name, c);
    return name;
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
  const auto flat = [](const Operation& operation) { return Operation{formats::show(operation)}; };
  for (const auto& [name, predicate] : storage.predicates) {
    if (name == Operation{"any"}) continue;
    open.storage.predicates[flat(name).name] = [names, holds = predicate](const Symbol& c) {
      return holds((*names)[c]);
    };
  }
  for (const auto& [name, relation] : storage.instructions) {
    if (name.guard != Operation{"any"} || name.action == Operation{"stay"}) continue;
    open.storage.instructions[flat(name.action).name] = [names, after = relation](const Symbol& c) {
      std::vector<Symbol> next;
      for (const reference::Configuration& d : after((*names)[c])) next.push_back(names->add(d));
      return next;
    };
  }
  for (TransitionDescription& transition : open.control.transitions) {
    transition.predicate = flat(transition.predicate);
    transition.instruction = {flat(transition.instruction.action),
                              flat(transition.instruction.guard)};
  }
  return open;
}

}  // namespace stomata::analysis

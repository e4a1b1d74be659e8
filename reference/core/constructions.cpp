#include "stomata/reference/core/constructions.hpp"

#include "stomata/reference/limits/error.hpp"

namespace stomata::reference {

Image predicate_free(Automaton m) {
  const Operation any{"any"};
  DataStorage s{
      m.storage.configurations, {{any, m.storage.predicates.at(any)}}, {}, m.storage.initial};
  for (Transition& t : m.transitions) {
    const Relation restricted = behaviour(m.storage, t);
    Operation& guard = t.instruction.guard;
    // A new name: in A(S), p?r names A(p?r), which may be less than A(r) restricted to A(p).
    if (t.predicate != any) guard = {"and", {name_of(t.predicate), name_of(guard)}};
    t.predicate = any;
    s.instructions[t.instruction] = restricted;
  }
  m.storage = s;
  return merged(std::move(m));
}

DataStorage det(const DataStorage& s) {
  DataStorage result{subsets_of(s.configurations), {}, {}, Configuration(Subset{{s.initial}})};
  result.predicates[{"any"}] = [](const Configuration&) { return true; };
  for (const auto& [name, relation] : s.instructions) {
    result.instructions[name] = [r = relation](const Configuration& d) {
      const Subset next{image(r, d.as<Subset>().members)};
      return next.members.empty() ? Configurations{} : Configurations{Configuration(next)};
    };
  }
  return result;
}

Image determinize(Automaton m) {
  Image result = predicate_free(std::move(m));
  result.automaton.storage = det(result.automaton.storage);
  return result;
}

Automaton split(Automaton m) {
  const auto instructions = std::exchange(m.storage.instructions, {});
  for (const Transition& t : std::exchange(m.transitions, {})) {
    const Relation& r = instructions.at(t.instruction);
    const std::optional<std::size_t> k = nondeterminism(m.storage.configurations, r);
    if (!k)
      throw InputError("Prop. 10 needs bounded nondeterminism, but " + name_of(t.instruction) +
                       " has ever more results");
    for (std::size_t i = 0; i < *k; ++i) {
      InstructionDescription& name = m.transitions.emplace_back(t).instruction;
      name.action.arguments.push_back("#" + std::to_string(i + 1));
      m.storage.instructions[name] = [r, i](const Configuration& c) {
        const Configurations all = r(c);
        return i < all.size()
                   ? Configurations{*std::next(all.begin(), static_cast<std::ptrdiff_t>(i))}
                   : Configurations{};
      };
    }
  }
  return merged(std::move(m)).automaton;
}

Automaton to_fsa(const Automaton& m) {
  const Domain& domain = m.storage.configurations;
  if (!domain.largest)
    throw InputError("Prop. 12 needs a storage with finitely many configurations");
  std::map<Configuration, std::string> suffixes;
  for (const Configuration& c : domain.up_to(*domain.largest))
    suffixes.emplace(c, "/" + std::to_string(suffixes.size()));
  const Configuration only(Name{"none"});
  const DataStorage none{{{.largest = 0}, [=](std::size_t) { return Configurations{only}; }},
                         {{{"any"}, [](const Configuration&) { return true; }}},
                         {{{}, [](const Configuration& c) { return Configurations{c}; }}},
                         only};
  Automaton fsa{none, m.semiring, {}, {}};
  for (const State& q : m.initial) fsa.initial.insert(q + suffixes.at(m.storage.initial));
  for (const auto& [c, suffix] : suffixes) {
    for (const State& q : m.final) fsa.final.insert(q + suffix);
    for (const Transition& t : m.transitions) {
      for (const Configuration& next : behaviour(m.storage, t)(c)) {
        fsa.transitions.push_back(
            {t.from + suffix, t.read, {"any"}, {}, t.to + suffixes.at(next), t.weight});
      }
    }
  }
  return merged(std::move(fsa)).automaton;
}

}  // namespace stomata::reference

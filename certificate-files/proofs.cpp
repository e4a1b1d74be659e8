#include "stomata/certificate-files/proofs.hpp"

#include "stomata/certificate-files/fields.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::certificate_files {
namespace {

constexpr auto kAbstractionNames = std::to_array<std::string_view>({"none", "cf", "control"});

template <class Read>
auto each_of(const Json& value, Read read) {
  std::vector<decltype(read(value))> items;
  for (const Json& item : list(value)) items.push_back(read(item));
  return items;
}

std::uint32_t index_of(const Json& value) { return static_cast<std::uint32_t>(natural(value)); }

json::Value tuple_json(std::initializer_list<json::Value> parts) {
  return json::array(parts, std::identity());
}

json::Value dfa_json(const Nfa& dfa) {
  const auto arc = [](const Nfa::Transition& t) {
    return tuple_json({json::number(t.from), json::string(t.read.value()), json::number(t.to)});
  };
  return json::Object()
      .add("final", numbers(dfa.final))
      .add("arcs", json::array(dfa.transitions, arc));
}

Nfa dfa_of(const Json& value) {
  return {
      each_of(value.at("final"), [](const Json& flag) { return natural(flag, 1) == 1; }),
      each_of(value.at("arcs"), [](const Json& arc) {
        return Nfa::Transition{index_of(arc.at(0)), arc.at(1).get<Symbol>(), index_of(arc.at(2))};
      })};
}

json::Value disjointness_json(const DisjointnessProof& proof) {
  const auto cover = [](const DisjointnessProof::Cover& one) -> json::Value {
    return json::Object().add("grammar", one.grammar).add("automaton", dfa_json(one.automaton));
  };
  const auto costs = [](const std::vector<mpq_class>& own) {
    return json::array(own, [](const mpq_class& cost) { return json::string(cost.get_str()); });
  };
  const auto one_case = [&](const DisjointnessProof::Case& one) -> json::Value {
    return json::Object()
        .add("grammar", one.grammar)
        .add("rules", numbers(one.rules))
        .add("costs", json::array(one.costs, costs));
  };
  return json::Object()
      .add("covers", json::array(proof.covers, cover))
      .add("common", dfa_json(proof.common))
      .add("cases", json::array(proof.cases, one_case));
}

mpq_class cost_of_field(const Json& value) try {
  return read_number(value.get<std::string>()).value;
} catch (const InputError& error) {
  throw certificates::Rejected(error.what());
}

DisjointnessProof disjointness_of(const Json& value) {
  const auto cover = [](const Json& one) {
    return DisjointnessProof::Cover{natural(one.at("grammar")), dfa_of(one.at("automaton"))};
  };
  const auto one_case = [](const Json& one) {
    return DisjointnessProof::Case{
        natural(one.at("grammar")), naturals(one.at("rules")),
        each_of(one.at("costs"), [](const Json& own) { return each_of(own, cost_of_field); })};
  };
  return {each_of(value.at("covers"), cover), dfa_of(value.at("common")),
          each_of(value.at("cases"), one_case)};
}

json::Value unambiguity_json(const UnambiguityProof& proof) {
  const auto item = [](const LrAutomaton::Item& one) {
    return tuple_json(
        {json::number(one.production), json::number(one.dot), numbers(one.lookaheads)});
  };
  const auto move = [](const auto& one) {
    return tuple_json({json::number(one.first), json::number(one.second)});
  };
  const auto state = [&](const LrAutomaton::State& one) -> json::Value {
    return json::Object()
        .add("kernel", json::array(one.kernel, item))
        .add("moves", json::array(one.moves, move));
  };
  return json::Object()
      .add("roots", numbers(proof.deterministic.roots))
      .add("states", json::array(proof.deterministic.states, state))
      .add("overlaps", json::array(proof.overlaps, disjointness_json));
}

UnambiguityProof unambiguity_of(const Json& value) {
  const auto item = [](const Json& one) {
    return LrAutomaton::Item{index_of(one.at(0)), index_of(one.at(1)), naturals(one.at(2))};
  };
  const auto state = [&](const Json& one) {
    LrAutomaton::State read{each_of(one.at("kernel"), item)};
    for (const Json& move : list(one.at("moves")))
      read.moves[index_of(move.at(0))] = index_of(move.at(1));
    return read;
  };
  return {{naturals<Form>(value.at("roots")), each_of(value.at("states"), state)},
          each_of(value.at("overlaps"), disjointness_of)};
}

}  // namespace

json::Value inclusion_json(const InclusionProof& proof) {
  const auto step = [](const InclusionProof::Step& one) {
    return numbers(std::array{static_cast<std::uint32_t>(one.kind), one.position, one.number});
  };
  return json::array(proof.lemmas, [&](const InclusionProof::Lemma& lemma) -> json::Value {
    return json::Object()
        .add("left", numbers(lemma.left))
        .add("right", numbers(lemma.right))
        .add("by_last", lemma.by_last)
        .add("steps", json::array(lemma.steps, step));
  });
}

InclusionProof inclusion_of(const Json& value) {
  using Step = InclusionProof::Step;
  const auto step = [](const Json& one) {
    return Step{
        static_cast<Step::Kind>(natural(one.at(0), static_cast<std::size_t>(Step::Kind::close))),
        index_of(one.at(1)), index_of(one.at(2))};
  };
  return {each_of(value, [&](const Json& lemma) {
    return InclusionProof::Lemma{naturals<Form>(lemma.at("left")),
                                 naturals<Form>(lemma.at("right")), lemma.at("by_last").get<bool>(),
                                 each_of(lemma.at("steps"), step)};
  })};
}

json::Object decision_evidence_json(const deciding::Decision& decision) {
  json::Object object;
  if (decision.witness) {
    const auto run = [](const Run& one) -> json::Value {
      return json::Object().add("weight", one.weight).add("steps", numbers(one.steps));
    };
    object.add("runs", json::array(decision.witness->runs, run));
  } else if (const auto& proof = decision.proof) {
    const auto name = [](certificates::Abstraction one) {
      return json::string(kAbstractionNames.at(static_cast<std::size_t>(one)));
    };
    object.add("abstractions", json::array(proof->abstractions, name));
    if (proof->disjointness) object.add("disjointness", disjointness_json(*proof->disjointness));
    if (proof->unambiguity) object.add("unambiguity", unambiguity_json(*proof->unambiguity));
  }
  return object;
}

void read_decision_evidence(const Json& value, deciding::Decision& decision) {
  if (decision.witness) {
    decision.witness->runs = each_of(value.at("runs"), [](const Json& run) {
      return Run{run.at("weight").get<std::string>(), naturals(run.at("steps"))};
    });
    return;
  }
  deciding::Proof& proof = decision.proof.emplace();
  proof.abstractions = each_of(value.at("abstractions"), [](const Json& name) {
    return static_cast<certificates::Abstraction>(place_among(kAbstractionNames, name));
  });
  if (value.contains("disjointness"))
    proof.disjointness = disjointness_of(value.at("disjointness"));
  if (value.contains("unambiguity")) proof.unambiguity = unambiguity_of(value.at("unambiguity"));
}

}  // namespace stomata::certificate_files

#include "stomata/analysis/reports/explanation.hpp"

namespace stomata::analysis {
namespace {

json::Value node_json(const DrawnNode& node) {
  json::Object object;
  object.add("label", node.label).add("parent", node.parent);
  if (node.number) object.add("number", *node.number);
  return object;
}

json::Value storage_json(const StorageView& view) {
  json::Object object;
  object.add("kind", view.kind).add("text", view.text).add("size", view.size);
  if (view.kind == "stack") {
    object.add("symbols",
               json::array(view.nodes, [](const auto& cell) { return json::string(cell.label); }));
  } else if (view.kind == "tree") {
    object.add("nodes", json::array(view.nodes, node_json)).add("pointer", view.pointer);
  }
  return object;
}

json::Value moment_json(const Moment& moment) {
  json::Object object;
  if (moment.transition > 0) {
    object.add("transition", moment.transition).add("name", moment.name).add("tuple", moment.tuple);
  }
  if (moment.transition == 0 && !moment.tuple.empty()) object.add("tuple", moment.tuple);
  if (moment.node) object.add("node", *moment.node);
  return object.add("state", moment.state)
      .add("read", moment.read)
      .add("storage", storage_json(moment.storage))
      .add("weight", moment.weight);
}

json::Value track_json(const Track& track) {
  return json::Object()
      .add("steps", json::array(track.moments, moment_json))
      .add("accepts", track.accepts)
      .add("ending", track.ending)
      .add("refused", json::array(track.refused, json::number));
}

json::Value story_json(const Story& story) {
  json::Object object;
  object.add("kind", story.kind).add("title", story.title);
  if (!story.weight.empty()) object.add("weight", story.weight);
  if (!story.fine.moments.empty()) object.add("fine", track_json(story.fine));
  if (story.own) object.add("own", track_json(*story.own));
  if (story.coarse) object.add("coarse", track_json(*story.coarse));
  if (!story.derivation.empty()) object.add("tree", json::array(story.derivation, node_json));
  return object;
}

json::Value side_finding_json(const Finding& finding) {
  return json::Object()
      .add("automaton", finding.automaton)
      .add("outcome", finding.outcome)
      .add("weight", finding.weight)
      .add("status", finding.exact ? "exact" : "partial")
      .add("text", finding.sentence);
}

json::Value candidate_json(const Candidate& candidate) {
  json::Object object;
  object.add("automaton", candidate.automaton)
      .add("sequence", candidate.sequence)
      .add("survives", candidate.survives);
  if (candidate.survives) object.add("weight", candidate.weight);
  return object;
}

json::Value round_json(const LoopRound& round) {
  return json::Object()
      .add("number", round.number)
      .add("coarse", round.coarse)
      .add("weight", round.weight)
      .add("refinements", json::array(round.candidates, candidate_json))
      .add("omitted", round.omitted);
}

}  // namespace

json::Object explanation_json(const Explanation& explanation) {
  json::Object object;
  object.add("word", json::strings(explanation.word)).add("semiring", explanation.semiring);
  if (!explanation.strategy.empty()) object.add("strategy", explanation.strategy);
  if (!explanation.theorem.empty()) object.add("theorem", explanation.theorem);
  object.add("findings", json::array(explanation.findings, side_finding_json))
      .add("runs", json::array(explanation.stories, story_json));
  if (const auto& prefix = explanation.prefix) {
    json::Object viable;
    viable.add("length", prefix->length)
        .add("next", json::strings(prefix->next))
        .add("is_word", prefix->is_word);
    if (prefix->among != SIZE_MAX) viable.add("among", prefix->among);
    object.add("prefix", viable.add("text", prefix->sentence));
  }
  if (const auto& loop = explanation.loop) {
    object.add("loop", json::Object()
                           .add("n", loop->n)
                           .add("rounds", json::array(loop->rounds, round_json))
                           .add("omitted", loop->omitted)
                           .add("stop", loop->stop));
  }
  object.add("notes", json::strings(explanation.notes));
  return object;
}

}  // namespace stomata::analysis

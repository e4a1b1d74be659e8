const SYMBOLS_IN_A_ROW = 12;

const tracksOf = (run) => ["fine", "coarse"].filter((side) => run[side]).map((side) => [side, run[side]]);

/** A refusal is a step of its own, after the last one that is taken. */
const lastStepOf = (track) => track.steps.length - (track.refused.length > 0 ? 0 : 1);

function tableOf(headings, rows) {
  return html("table", {},
    html("thead", {}, html("tr", {}, headings.map((heading) => html("th", {}, heading)))),
    html("tbody", {}, rows));
}

/** The run in the paper's ⊢ notation, with a row for each step from 0 to `last`. */
function stepsTable(data, run, last) {
  const weighted = data.semiring !== "boolean";
  const cells = (side, track, i) => {
    const step = track.steps[i];
    const refused = !step && i === lastStepOf(track);
    const rest = step && wordText(data.word, step.read, SYMBOLS_IN_A_ROW);
    return [
      html("td", { class: `${side} turnstile${refused ? " refused" : ""}` },
        refused ? "⊬" : step?.name ? `⊢${step.name}` : ""),
      html("td", { class: side }, step ? `(${step.state}, ${step.storage.text}, ${rest})` : ""),
      ...(weighted ? [html("td", { class: side }, step?.weight ?? "")] : [])];
  };
  return tableOf(
    tracksOf(run).flatMap(([side]) => ["", side === "fine" ? "M" : "A(M)", ...(weighted ? ["weight"] : [])]),
    Array.from({ length: last + 1 }, (_, i) =>
      html("tr", {}, tracksOf(run).flatMap(([side, track]) => cells(side, track, i)))));
}

/** Lines may break between transitions, and not inside one. */
const breakable = (sequence) => sequence.split(/(?=τ)/).flatMap((name) => [name, html("wbr")]);

function refinementItem({ automaton, sequence, survives, weight }) {
  const where = automaton === "M" ? "" : ` at ${automaton}`;
  return html("li", { class: survives ? "survives" : "dies" }, breakable(sequence), " ",
    html("small", {}, survives ? `✓ survives${where}, weight ${weight}` : `✗ last step refused${where}`));
}

function loopParts(loop) {
  const rows = loop.rounds.map((round) => html("tr", {},
    html("td", {}, round.number),
    html("td", { class: "coarse" }, breakable(round.coarse)),
    html("td", {}, round.weight),
    html("td", {}, html("ul", {}, round.refinements.map(refinementItem)), moreOf(round.omitted, "not shown"))));
  return [
    html("h2", {}, "Coarse-to-fine ", html("small", {}, `Alg. 1 with n = ${loop.n}`)),
    ...(rows.length > 0 ? [tableOf(["", "coarse run", "weight", "refinements"], rows)] : []),
    ...moreOf(loop.omitted, "not shown"),
    html("p", { class: "stop" }, loop.stop)];
}


const SYMBOLS_IN_A_ROW = 12;
const LONG_STEP = 40;

function tableOf(headings, rows) {
  return html("table", {},
    html("thead", {}, html("tr", {}, headings.map((heading) => html("th", {}, heading)))),
    html("tbody", {}, rows));
}

/** The headings and the cells of one side: in the paper's ⊢ notation, or in the user's terms. */
function columnsOf({ name, track, own, hasStates }, colour, data) {
  const hasStack = track.steps[0].storage.kind !== "none";
  const rest = (step) => wordText(data.word, step.read, SYMBOLS_IN_A_ROW);
  const columns = own ? [
    [hasStates ? "move" : "step", (step) => step.tuple ?? ""],
    ...(hasStates ? [["state", (step) => step.state]] : []),
    ...(hasStack ? [["stack", (step) => step.storage.text]] : []),
    ["to read", rest],
  ] : [
    ["", (step) => (step.name ? `⊢${step.name}` : "")],
    [name, (step) => `(${step.state}, ${step.storage.text}, ${rest(step)})`],
  ];
  if (data.semiring !== "boolean" && track.steps[0].weight) columns.push(["weight", (step) => step.weight]);
  const cells = (i) => columns.map(([, text], k) => {
    const refused = k === 0 && i === track.steps.length && i === lastStepOf(track);
    const kind = k > 0 ? "" : `${own ? "move" : "turnstile"}${refused ? " refused" : ""}`;
    return html("td", { class: `${colour} ${kind}` }, refused ? "⊬" : track.steps[i] ? text(track.steps[i]) : "");
  });
  return { headings: columns.map(([heading]) => heading), cells };
}

/** A side that waits for the other has empty cells. */
function stepsTable(data, { sides, rows }) {
  const parts = sides.map((side, k) => side.track && columnsOf(side, k === 0 ? "fine" : "coarse", data));
  const long = sides.some(({ track, own }) => own && track.steps.some((step) => step.tuple?.length > LONG_STEP));
  return tableOf(parts.flatMap((part) => part?.headings ?? []), rows.map((row, i) =>
    html("tr", long ? { class: "long" } : {}, parts.flatMap((part, k) => part?.cells(rows[i - 1]?.[k] === row[k] ? -1 : row[k]) ?? []))));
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


// A view is what one button chooses. Its `sides` fill the two panels, and each of its `rows` has
// the step of each side.

/** A refusal is a step of its own, after the last one that is taken. */
const lastStepOf = (track) => track.steps.length - (track.refused.length > 0 ? 0 : 1);

function sideOf(run, name) {
  const track = run.own ?? run.fine;
  const hasStates = !run.own || run.own.steps[0].state !== "";
  const what = !run.own ? "the automaton" : hasStates ? "the machine" : "the grammar";
  return { name, what, track, own: Boolean(run.own), hasStates, tree: run.tree };
}

function explainedViews(data) {
  return data.runs.map((run) => {
    const sides = [sideOf(run, "M")];
    if (run.coarse) {
      sides.push({ name: "A(M)", what: `its approximation by ${data.strategy}`, track: run.coarse, hasStates: true });
    }
    const last = Math.max(...sides.map(({ track }) => (track ? lastStepOf(track) : -1)));
    const rows = Array.from({ length: last + 1 }, (_, i) => [i, i]);
    return { ...run, sides, rows, leader: run.kind === "spurious" ? 1 : 0 };
  });
}

/** Two machines take different steps, so each waits for the other to have read as much. */
function rowsByReading(tracks) {
  const at = tracks.map(() => 0);
  const rows = [[...at]];
  const nextRead = (track, i) =>
    (!track || at[i] >= lastStepOf(track) ? Infinity : (track.steps[at[i] + 1] ?? track.steps.at(-1)).read);
  for (let reads; Math.min(...(reads = tracks.map(nextRead))) < Infinity; rows.push([...at])) {
    reads.forEach((read, i) => { if (read === Math.min(...reads)) ++at[i]; });
  }
  return rows;
}

/** The first run of each side; or where both accept, each further pair too. */
function comparedViews({ sides: both }) {
  const count = Math.max(0, ...both.map((side) => side.runs.length));
  return Array.from({ length: count }, (_, i) => {
    const runs = both.map((side) => side.runs[i] ?? (side.runs[0]?.kind === "attempt" ? side.runs[0] : {}));
    const sides = runs.map((run, k) => sideOf(run, both[k].name));
    const rows = sides.some(({ track }) => track) ? rowsByReading(sides.map(({ track }) => track)) : [];
    const reach = sides.map(({ track }) => track?.steps.at(-1).read ?? -1);
    return { title: `Run ${i + 1}`, sides, rows, leader: reach[1] > reach[0] ? 1 : 0 };
  });
}


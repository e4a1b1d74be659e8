const SYMBOLS_IN_THE_TITLE = 24;
const SYMBOLS_THAT_WRAP = 40;
const page = JSON.parse(byId("data").textContent);
const parts = page.sides ?? [page];
const data = { word: [], ...parts[0], semiring: parts.find((part) => part.semiring !== "boolean")?.semiring ?? "boolean" };
const views = page.sides ? comparedViews(page) : explainedViews(page);
const panels = ["fine", "coarse"].map((id) => new Panel(byId(id)));
const stepsBox = byId("steps").querySelector(".scroller");
const now = { view: null, step: 0, last: -1 };

function showTape(read, readBefore) {
  const tape = byId("tape");
  tape.setAttribute("aria-label", `${read} of ${data.word.length} symbols are read`);
  if (data.word.length === 0) return;
  [...tape.children].forEach((cell, i) => {
    cell.className = i < readBefore ? "read" : i < read ? "read now" : i === read ? "ahead" : "";
  });
  reveal(tape, tape.children[Math.min(read, data.word.length - 1)]);
}

function goTo(wanted) {
  if (now.last < 0) return;
  const step = (now.step = Math.max(0, Math.min(now.last, wanted)));
  const { rows, sides, leader } = now.view;
  panels.forEach((panel, k) => panel.show(rows[step][k]));
  const { steps } = sides[leader].track;
  const readAt = (i) => steps[Math.min(rows[Math.max(0, i)][leader], steps.length - 1)].read;
  showTape(readAt(step), readAt(step - 1));

  byId("slider").value = step;
  byId("count").value = `${step} / ${now.last}`;
  for (const id of ["first", "back"]) byId(id).setAttribute("aria-disabled", step === 0);
  for (const id of ["next", "last"]) byId(id).setAttribute("aria-disabled", step === now.last);
  const row = stepsBox.querySelector("tbody").rows[step];
  stepsBox.querySelector("[aria-current]")?.removeAttribute("aria-current");
  row.setAttribute("aria-current", "step");
  reveal(stepsBox, row);
}

/** Two panels stand side by side, unless a long and flat graph needs the whole width. */
function arrangePanels() {
  const sides = now.view?.sides ?? [];
  const load = (layout) => {
    byId("panels").className = layout;
    panels.forEach((panel, k) => panel.load(sides[k]));
  };
  const both = sides.length === 2 && sides.every(({ track }) => track);
  load(both ? "" : "alone");
  const flat = panels.every(({ graph }) => graph.scrollHeight < window.innerHeight / 4);
  if (both && flat && !sides.some(({ tree }) => tree) && panels.some((panel) => panel.overflows())) load("rows");
}

function choose(index) {
  const view = (now.view = views[index]);
  [...byId("choices").children].forEach((button, i) => button.setAttribute("aria-pressed", i === index));
  now.last = (view?.rows.length ?? 0) - 1;
  for (const id of ["player", "steps"]) byId(id).hidden = now.last < 0;
  arrangePanels();
  if (now.last < 0) return;
  byId("slider").max = now.last;
  stepsBox.replaceChildren(stepsTable(data, view));
  goTo(page.finished ? now.last : 0);
}

function choiceButton(run, index) {
  const weighted = run.weight && run.weight !== "true";
  const button = html("button", { class: run.kind === "spurious" ? "coarse" : "" },
    run.title, weighted ? html("small", {}, `weight ${run.weight}`) : "");
  button.addEventListener("click", () => choose(index));
  return button;
}

const ofAllParts = (key) => parts.flatMap((part) => part[key] ?? []);
byId("setting").textContent = parts.length > 0 ? `· ${data.semiring}` : "";
byId("word").textContent = parts.length > 0 ? wordText(data.word, 0, SYMBOLS_IN_THE_TITLE)
  : page.heading ?? "No difference was found";
byId("theorem").textContent = page.verdict ?? data.theorem ?? "";
byId("prefix").textContent = parts.filter(({ prefix }) => prefix)
  .map(({ name, prefix }) => (name ? `${name}: ` : "") + prefix.text).join(" ");
filled(byId("findings"), {}, ofAllParts("findings").map(({ outcome, text }) => html("li", { class: outcome }, text)));
filled(byId("notes"), {}, ofAllParts("notes").map((note) => html("li", {}, note)));
filled(byId("choices"), {}, page.sides && views.length < 2 ? [] : views.map(choiceButton));
filled(byId("tape"), { role: "img" },
  (data.word.length > 0 ? data.word : ["ε"]).map((symbol) => html("span", {}, symbol)));
if (page.listing) {
  byId("listing").hidden = false;
  byId("listing").querySelector("h2").textContent = page.listing.name;
  byId("listing").querySelector("pre").textContent = page.listing.text.trimEnd();
}
document.body.classList.toggle("graded", Boolean(page.graded));
byId("tape").classList.toggle("short", data.word.length <= SYMBOLS_THAT_WRAP);
byId("loop").hidden = !data.loop;
if (data.loop) filled(byId("loop"), {}, loopParts(data.loop));

const moves = {
  first: () => goTo(0),
  back: () => goTo(now.step - 1),
  next: () => goTo(now.step + 1),
  last: () => goTo(now.last),
};
for (const [id, move] of Object.entries(moves)) byId(id).addEventListener("click", move);
byId("slider").addEventListener("input", (event) => goTo(Number(event.target.value)));
stepsBox.addEventListener("click", (event) => {
  const row = event.target.closest("tbody tr");
  if (row) goTo(row.sectionRowIndex);
});
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  // A box that was reached by Tab keeps the keys, so that the keyboard can scroll it.
  if (event.target.matches(":is(.graph, .storage, .scroller):focus-visible")) return;
  const move = { ArrowLeft: moves.back, ArrowRight: moves.next, Home: moves.first, End: moves.last }[event.key];
  if (move) {
    event.preventDefault();
    move();
  } else if (/^[1-9]$/.test(event.key) && event.key <= views.length) {
    choose(event.key - 1);
  }
});
window.addEventListener("resize", () => {
  arrangePanels();
  goTo(now.step);
});
choose(0);

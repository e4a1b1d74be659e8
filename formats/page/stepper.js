const SYMBOLS_IN_THE_TITLE = 24;
const data = JSON.parse(byId("data").textContent);
const panels = {
  fine: new Panel(byId("fine"), "M", "the automaton"),
  coarse: new Panel(byId("coarse"), "A(M)", `its approximation by ${data.strategy}`),
};
const [stepsBox, treeBox] = ["steps", "derivation"].map((id) => byId(id).querySelector(".scroller"));
const now = { run: null, step: 0, last: 0 };

function showTape(read, readBefore) {
  const tape = byId("tape");
  tape.setAttribute("aria-label", `${read} of ${data.word.length} symbols are read`);
  if (data.word.length === 0) return;
  [...tape.children].forEach((cell, i) => {
    cell.className = i < readBefore ? "read" : i < read ? "read now" : i === read ? "ahead" : "";
  });
  reveal(tape, tape.children[Math.min(read, data.word.length - 1)]);
  for (const leaf of treeBox.querySelectorAll("[data-position]")) {
    leaf.classList.toggle("lit", Number(leaf.dataset.position) < read);
  }
  reveal(treeBox, treeBox.querySelector(`[data-position="${read - 1}"]`));
}

function goTo(wanted) {
  if (!now.run?.fine) return;
  const step = (now.step = Math.max(0, Math.min(now.last, wanted)));
  for (const panel of Object.values(panels)) panel.show(step);
  const { steps } = now.run.kind === "spurious" ? now.run.coarse : now.run.fine;
  const readAt = (i) => steps[Math.max(0, Math.min(i, steps.length - 1))].read;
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
  const { run } = now;
  if (!run?.fine) return;
  const load = (layout) => {
    byId("panels").className = layout;
    for (const [side, panel] of Object.entries(panels)) panel.load(run[side]);
  };
  load(run.coarse ? "" : "alone");
  const all = Object.values(panels);
  const flat = all.every(({ graph }) => graph.scrollHeight < window.innerHeight / 4);
  if (run.coarse && flat && all.some((panel) => panel.overflows())) load("rows");
}

function choose(index) {
  const run = (now.run = data.runs[index]);
  [...byId("choices").children].forEach((button, i) => button.setAttribute("aria-pressed", i === index));
  for (const id of ["player", "panels", "steps"]) byId(id).hidden = !run?.fine;
  byId("derivation").hidden = !run?.tree;
  if (run?.tree) treeBox.replaceChildren(derivationPicture(run.tree));
  if (!run?.fine) return;
  arrangePanels();
  now.last = Math.max(...tracksOf(run).map(([, track]) => lastStepOf(track)));
  byId("slider").max = now.last;
  stepsBox.replaceChildren(stepsTable(data, run, now.last));
  goTo(0);
}

function choiceButton(run, index) {
  const weighted = run.weight && run.weight !== "true";
  const button = html("button", { class: run.kind === "spurious" ? "coarse" : "" },
    run.title, weighted ? html("small", {}, `weight ${run.weight}`) : "");
  button.addEventListener("click", () => choose(index));
  return button;
}

byId("setting").textContent = `· ${data.semiring}`;
byId("word").textContent = wordText(data.word, 0, SYMBOLS_IN_THE_TITLE);
byId("theorem").textContent = data.theorem ?? "";
filled(byId("findings"), {}, data.findings.map(({ outcome, text }) => html("li", { class: outcome }, text)));
filled(byId("notes"), {}, data.notes.map((note) => html("li", {}, note)));
filled(byId("choices"), {}, data.runs.map(choiceButton));
filled(byId("tape"), { role: "img" },
  (data.word.length > 0 ? data.word : ["ε"]).map((symbol) => html("span", {}, symbol)));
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
  } else if (/^[1-9]$/.test(event.key) && event.key <= data.runs.length) {
    choose(event.key - 1);
  }
});
window.addEventListener("resize", () => {
  arrangePanels();
  goTo(now.step);
});
choose(0);

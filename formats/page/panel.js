/** One side: its tree or graph, its storage, and where its track has got to. */
class Panel {
  constructor(root) {
    this.root = root;
    this.graph = root.querySelector(".graph");
    this.derivation = new Derivation(root.querySelector(".derivation"));
    this.title = html("span");
    this.storage = html("div", { class: "storage" });
    this.facts = html("dl", { class: "facts" });
    this.ending = html("p");
    this.zoom = html("button", { "aria-pressed": false, hidden: "" }, "Whole graph");
    this.zoom.addEventListener("click", () => {
      this.zoom.setAttribute("aria-pressed", this.graph.classList.toggle("whole"));
      reveal(this.graph, this.graph.querySelector(".state.lit"));
    });
    root.prepend(html("h2", {}, this.title, this.zoom));
    root.append(this.storage, this.facts, this.ending);

    // A graph shrinks only while its labels stay legible. After that, it scrolls.
    const picture = this.graph.querySelector("svg");
    if (!picture) return;
    this.caption = this.graph.querySelector("p");
    this.graph.after(this.caption ?? "");
    picture.append(...picture.querySelectorAll(".transition"));  // Above the edges that cross them.
    const rem = picture.viewBox.baseVal.width / 16;
    Object.assign(picture.style,
      { width: "100%", height: "auto", minWidth: `${0.78 * rem}rem`, maxWidth: `${1.35 * rem}rem` });
  }

  /** Makes room for the whole track, so that nothing jumps from step to step. */
  load(side) {
    const track = (this.track = side?.track);
    this.side = side;
    this.root.hidden = !track && !side?.tree;
    if (this.root.hidden) return;
    this.root.setAttribute("aria-label", side.name);
    this.title.replaceChildren(side.name, html("small", {}, side.what));
    this.graph.hidden = !track || !side.hasStates;
    if (this.caption) this.caption.hidden = this.graph.hidden;
    for (const part of [this.storage, this.facts, this.ending]) part.hidden = !track;
    this.derivation.load(side.tree);
    if (!track) return;
    const tallest = track.steps.map((step) => step.storage)
      .reduce((a, b) => (storageRows(b) > storageRows(a) ? b : a));
    // An attempt of a grammar has only its words to show.
    this.root.classList.toggle("bare", !side.tree && this.graph.hidden && tallest.kind === "none");
    this.storage.style.removeProperty("--tallest");
    this.storage.replaceChildren(storagePicture(tallest));
    this.storage.style.setProperty("--tallest", `${this.storage.offsetHeight + 2}px`);
    this.ending.textContent = track.ending;
  }

  overflows() {
    const { graph } = this;
    return graph.scrollWidth > graph.clientWidth || graph.scrollHeight > graph.clientHeight + 1;
  }

  show(index) {
    const { track, graph } = this;
    if (!track) return;
    const { own, hasStates } = this.side;
    const stopped = index >= track.steps.length;
    const step = stopped ? track.steps.at(-1) : track.steps[index];
    const taken = stopped || !step.transition ? [] : [step.transition];
    const refused = stopped ? track.refused : [];

    for (const state of graph.querySelectorAll(".state")) {
      state.classList.toggle("lit", state.dataset.state === step.state);
    }
    for (const part of graph.querySelectorAll(".edge, .transition")) {
      const numbers = (part.dataset.transitions ?? part.dataset.transition).split(" ").map(Number);
      part.classList.toggle("lit", numbers.some((number) => taken.includes(number)));
      part.classList.toggle("refused", numbers.some((number) => refused.includes(number)));
    }
    this.storage.replaceChildren(storagePicture(step.storage));
    const fact = (kind, name, value) => [html("dt", {}, name), html("dd", { class: kind }, value)];
    this.facts.replaceChildren(
      ...fact("transition", `${stopped ? "last " : ""}${!own ? "transition" : hasStates ? "move" : "step"}`,
        step.name ? `${step.name} = ${step.tuple}` : step.tuple ?? "none yet"),
      ...(hasStates ? fact("state", "state", step.state) : []),
      ...(own && ["true", ""].includes(step.weight) ? [] : fact("weight", "weight so far", step.weight)));
    this.derivation.show(track.steps, Math.min(index, track.steps.length - 1));
    const verdict = track.accepts ? "accepted" : track.refused.length > 0 ? "rejected" : "unknown";
    this.ending.className = `ending ${verdict}${index < lastStepOf(track) ? " early" : ""}`;

    this.zoom.hidden = !this.overflows() && !graph.classList.contains("whole");
    reveal(graph, graph.querySelector(".transition.lit, .transition.refused"));
    reveal(graph, graph.querySelector(".state.lit"));
    reveal(this.storage, this.storage.querySelector(".lit"));
  }
}


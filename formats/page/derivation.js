const LEAST_TREE_SCALE = 0.8;

/** One node to a line. An only child stands right below its parent, so that chains stay narrow. */
function derivationOutline(tree) {
  const children = tree.map(() => 0);
  for (const node of tree.slice(1)) ++children[node.parent];
  const lists = [];
  const root = html("ul", { class: "outline", "aria-label": "Derivation tree" });
  tree.forEach((node, index) => {
    const isLeaf = node.number !== undefined;
    const only = index > 0 && children[node.parent] === 1;
    const line = html("span", { class: `node${isLeaf ? " leaf" : ""}${only ? " only" : ""}`, "data-node": index },
      node.label, isLeaf ? html("small", {}, node.number) : children[index] === 0 ? " → ε" : "");
    if (isLeaf) line.dataset.position = node.number;
    if (index > 0) line.dataset.parent = node.parent;
    const item = only ? lists[node.parent] : html("li");
    item.append(line);
    if (!only) (index === 0 ? root : lists[node.parent]).append(item);
    lists[index] = children[index] > 1 ? item.appendChild(html("ul")) : item;
  });
  return root;
}

/** The tree of a run, which grows with its steps. */
class Derivation {
  constructor(box) {
    this.box = box;
  }

  /** As a picture if that fits at a legible size. */
  load(tree) {
    this.box.hidden = !tree;
    if (!tree) return;
    const picture = derivationPicture(tree);
    this.box.replaceChildren(picture);
    const fits = picture.getBoundingClientRect().width * LEAST_TREE_SCALE <= this.box.clientWidth;
    picture.style.maxWidth = "100%";
    if (!fits) this.box.replaceChildren(derivationOutline(tree));
  }

  /** Before the first step it is whole. */
  show(steps, index) {
    if (this.box.hidden) return;
    const step = steps[index];
    const grows = index > 0 && step.node !== undefined;
    const expanded = new Set(steps.slice(0, index + 1).map(({ node }) => String(node)));
    for (const part of this.box.querySelectorAll("[data-parent]")) {
      part.classList.toggle("future", grows && !expanded.has(part.dataset.parent));
    }
    for (const node of this.box.querySelectorAll("[data-node]")) {
      node.classList.toggle("lit", Number(node.dataset.position) < step.read);
      node.classList.toggle("now", Number(node.dataset.node) === step.node);
    }
    reveal(this.box, this.box.querySelector(grows ? ".now" : `[data-position="${step.read - 1}"]`));
  }
}


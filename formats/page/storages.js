const MOST_BEADS = 24;
const moreOf = (count, what) => (count > 0 ? [html("div", { class: "remark" }, `${count} more ${what}`)] : []);

/** For each kind of configuration, its picture. */
const STORAGE_PICTURES = {
  counter: ({ size }) => html("div", { class: "counter" },
    html("b", {}, size),
    html("div", { class: "beads" }, Array.from({ length: size > MOST_BEADS ? 0 : size }, () => html("i")))),
  stack: ({ symbols, size }) => html("div", { class: "stack" },
    symbols.map((symbol) => html("div", { class: "cell" }, symbol)),
    size === 0 ? html("div", { class: "remark" }, "empty") : moreOf(size - symbols.length, "below")),
  tree: (storage) => html("div", { class: "tree-stack" },
    treeStackPicture(storage), moreOf(storage.size + 1 - storage.nodes.length, "out of sight")),
  name: ({ text }) => html("div", { class: "name" }, html("b", {}, text)),
  none: () => "",
};

const storagePicture = (storage) => STORAGE_PICTURES[storage.kind](storage);

/** Roughly how tall the picture is, to find the tallest of a run. */
function storageRows({ nodes, size }) {
  if (!nodes) return Math.min(size, MOST_BEADS);
  const depths = [0];
  for (const node of nodes.slice(1)) depths.push(depths[node.parent] + 1);
  return Math.max(...depths) + (size >= nodes.length ? 0.5 : 0);
}


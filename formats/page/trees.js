// Trees come as lists of {label, parent, number}, with parents first and the root at 0.
const NODE_HEIGHT = 24;
const NODE_GAP = 14;
const LONGEST_LABEL = 24;
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `600 15px ${getComputedStyle(document.documentElement).getPropertyValue("--mono")}`;

function measured(nodes, longest = LONGEST_LABEL) {
  const all = nodes.map((node, index) => {
    const letters = [...node.label];
    const text = letters.length > longest ? letters.slice(0, longest).join("") + "…" : node.label;
    return { ...node, index, text, width: Math.max(26, ruler.measureText(text).width + 14), children: [] };
  });
  for (const node of all.slice(1)) all[node.parent].children.push(node);
  return all;
}

function nodeShape(node, kind) {
  const { x, y, width } = node;
  return svg("g", { class: kind },
    svg("title", {}, node.label),
    svg("rect", { x: x - width / 2, y: y - NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx: 7 }),
    svg("text", { x, y, class: "label" }, node.text));
}

/** In rem, so that it grows with the page's text. */
function treeCanvas(width, height, label, shapes) {
  const canvas = svg("svg",
    { class: "tree", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label }, shapes);
  canvas.style.width = `${width / 16}rem`;
  return canvas;
}

/** A tree stack grows upwards from its root, so that `up` goes up. */
function treeStackPicture(storage) {
  const [LEVEL, MARGIN] = [38, 20];
  const nodes = measured(storage.nodes);
  const widthOf = (children) => children.reduce((sum, child) => sum + child.span, 0);
  for (const node of [...nodes].reverse()) {
    node.span = Math.max(node.width + 2 * MARGIN, widthOf(node.children));
  }
  Object.assign(nodes[0], { x: nodes[0].span / 2, depth: 0 });
  for (const node of nodes) {
    let left = node.x - widthOf(node.children) / 2;
    for (const child of node.children) {
      Object.assign(child, { x: left + child.span / 2, depth: node.depth + 1 });
      left += child.span;
    }
  }
  const height = LEVEL * Math.max(...nodes.map((node) => node.depth)) + NODE_HEIGHT + 4;
  for (const node of nodes) node.y = height - NODE_HEIGHT / 2 - 2 - LEVEL * node.depth;

  const branches = nodes.slice(1).map(({ x, y, parent }) => svg("path", {
    d: `M${x} ${y + NODE_HEIGHT / 2}L${nodes[parent].x} ${nodes[parent].y - NODE_HEIGHT / 2}` }));
  const numbers = nodes.filter((node) => node.number).map(({ x, y, width, number }) =>
    svg("text", { class: "number", x: x + width / 2 + 9, y }, number));
  const at = nodes[storage.pointer];
  const pointer = svg("path", { class: "pointer", d: `M${at.x - at.width / 2 - 4} ${at.y}l-11 -7v14z` });
  const shapes = nodes.map((node) => nodeShape(node, node === at ? "node lit" : "node"));
  return treeCanvas(nodes[0].span, height, storage.text, [...branches, ...shapes, ...numbers, pointer]);
}

/**
 * Leaves stand in the order of the word, so the branches of a discontinuous node cross others.
 * Every leaf has a column of its own, and a node stands in the column of one of its children.
 * So no branch runs through a label. Nodes whose bars would meet get different rows.
 */
function derivationPicture(tree) {
  const ROW = 46;
  const nodes = measured(tree, Infinity);
  for (const node of [...nodes]) {
    if (node.number !== undefined || node.children.length > 0) continue;
    node.children = [{ ...measured([{ label: "ε", parent: node.index }])[0], index: -1 }];
    nodes.splice(nodes.indexOf(node) + 1, 0, ...node.children);
  }
  const leaves = nodes.filter((node) => node.children.length === 0);
  const columns = leaves.map(() => 0);
  leaves.forEach((leaf, column) => Object.assign(leaf, { column, row: 0 }));
  const bars = [];
  for (const node of [...nodes].reverse()) {
    if (node.children.length > 0) {
      const below = node.children.map((child) => child.column).sort((a, b) => a - b);
      Object.assign(node, { column: below[(below.length - 1) >> 1], from: below[0], to: below.at(-1) });
      node.row = 1 + Math.max(...node.children.map((child) => child.row));
      const meets = (bar) => bar.row === node.row && bar.from <= node.to && node.from <= bar.to;
      while (bars.some(meets)) ++node.row;
      bars.push(node);
    }
    columns[node.column] = Math.max(columns[node.column], node.width + NODE_GAP);
  }
  let width = 0;
  const middles = columns.map((column) => (width += column) - column / 2);
  for (const node of nodes) {
    Object.assign(node, { x: middles[node.column], y: ROW * (nodes[0].row - node.row) + 14 });
  }
  const barOf = (node) => node.y + ROW / 2;
  const across = bars.map((node) =>
    svg("path", { "data-parent": node.index, d: `M${middles[node.from]} ${barOf(node)}H${middles[node.to]}` }));
  // A gap in the bar below shows that two branches cross and do not join.
  const down = bars.flatMap((node) => node.children.flatMap((child) => [
    svg("path", { class: "gap", d: `M${child.x} ${barOf(node) + 4}V${child.y}` }),
    svg("path", { "data-parent": node.index, d: `M${child.x} ${child.x === node.x ? node.y : barOf(node)}V${child.y}` })]));
  const shapes = nodes.map((node) => {
    const shape = nodeShape(node, node.children.length > 0 ? "node" : "node leaf");
    filled(shape, { "data-node": node.index, ...(node === nodes[0] ? {} : { "data-parent": node.parent }) }, []);
    if (node.number === undefined) return shape;
    return filled(shape, { "data-position": node.number },
      [svg("text", { class: "number", x: node.x, y: node.y + 23 }, node.number)]);
  });
  return treeCanvas(width, ROW * nodes[0].row + 46, "Derivation tree", [...across, ...down, ...shapes]);
}


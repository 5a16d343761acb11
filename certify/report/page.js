"use strict";

// Picking a cycle lights up its arcs in the figure beside it. Picking it again clears them.
function pick(choice) {
  const explorer = choice.closest(".explorer");
  const wanted = choice.classList.contains("picked") ? "" : choice.dataset.arcs;
  const arcs = new Set(wanted.split(" "));
  explorer.classList.toggle("picking", wanted !== "");
  for (const other of explorer.querySelectorAll("[data-arcs]")) {
    other.classList.toggle("picked", other.dataset.arcs === wanted);
  }
  for (const shape of explorer.querySelectorAll(".stage [data-arc]")) {
    shape.classList.toggle("lit", arcs.has(shape.dataset.arc));
  }
  if (wanted) explorer.querySelector(".stage").scrollIntoView({ block: "nearest" });
}

for (const choice of document.querySelectorAll(".explorer [data-arcs]")) {
  choice.addEventListener("click", () => pick(choice));
  choice.addEventListener("keydown", (event) => {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      pick(choice);
    }
  });
}

function element(parent, name, text = "") {
  const made = parent.appendChild(document.createElement(name));
  made.textContent = text;
  return made;
}

function shape(parent, name, attributes) {
  const made = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", name));
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  return made;
}

// A graph6 string of at most 62 vertices, drawn on a circle.
function sketch(parent, code) {
  const count = code.charCodeAt(0) - 63;
  const at = (vertex, radius) => {
    const angle = (2 * Math.PI * vertex) / count;
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  };
  const svg = shape(parent, "svg", { viewBox: "-50 -50 100 100", "aria-hidden": true });
  let path = "";
  let bit = 0;
  for (let v = 0; v < count; v++) {
    for (let u = 0; u < v; u++, bit++) {
      const six = code.charCodeAt(1 + Math.floor(bit / 6)) - 63;
      if (six & (32 >> bit % 6)) path += `M${at(u, 34)}L${at(v, 34)}`;
    }
  }
  shape(svg, "path", { d: path });
  for (let v = 0; v < count; v++) {
    const [cx, cy] = at(v, 34);
    const [x, y] = at(v, 43);
    shape(svg, "circle", { cx, cy, r: 2 });
    shape(svg, "text", { x, y: y + 3.5 }).textContent = v;
  }
}

// Equal subtrees are stored once, and a node's children are built when it is first opened.
function branch(parent, nodes, words, key) {
  const [text, code, children] = nodes[key];
  const node = element(parent, children.length ? "details" : "div");
  const row = element(node, children.length ? "summary" : "div");
  row.className = "row";
  if (code) sketch(row, code);
  const label = element(row, "span");
  if (words) element(label, "b", words);
  element(label, "span", text);
  const unfold = () => {
    for (const child of children) branch(node, nodes, ...child);
  };
  node.addEventListener("toggle", unfold, { once: true });
  return node;
}

for (const tree of document.querySelectorAll(".tree")) {
  branch(tree, JSON.parse(tree.querySelector("script").textContent), "", 0).open = true;
}

// A link to a folded part opens it.
for (const link of document.querySelectorAll("a[href^='#']")) {
  link.addEventListener("click", () => {
    document.getElementById(link.hash.slice(1)).open = true;
  });
}

// ENDS has the two vertices of each edge, and CROSSINGS the pairs of edges that cross, all by index.
const svg = document.querySelector("svg");
const search = document.getElementById("search");
const statusLine = document.getElementById("status");
const hint = statusLine.textContent;
const edges = [...svg.querySelectorAll(".edge")];
const vertices = [...svg.querySelectorAll(".vertex")];
const count = (number, one, many) => `${number} ${number === 1 ? one : many}`;
const textOf = (group) => [...group.querySelectorAll("text")].map((line) => line.textContent).join(" ");
const idOf = (group) => group.querySelector("title")?.textContent ?? "";
const nameOf = (vertex) => textOf(vertices[vertex]) || idOf(vertices[vertex]);

// Pan and zoom. The view is the point of the picture in the middle of the window, and a scale.

const page = { width: svg.viewBox.baseVal.width, height: svg.viewBox.baseVal.height };
let view;

function show(x, y, scale) {
  const [width, height] = [svg.clientWidth / scale, svg.clientHeight / scale];
  view = { x, y, scale };
  svg.setAttribute("viewBox", `${x - width / 2} ${y - height / 2} ${width} ${height}`);
}

const fittingScale = () => Math.min(svg.clientWidth / page.width, svg.clientHeight / page.height, 2) || 1;
const fit = () => show(page.width / 2, page.height / 2, fittingScale());
const pan = (right, down) => show(view.x - right / view.scale, view.y - down / view.scale, view.scale);

// The point under `fixed`, a place in the window, stays where it is.
function zoom(factor, fixed) {
  const box = svg.getBoundingClientRect();
  const [x, y] = fixed ? [fixed.clientX - box.x - box.width / 2, fixed.clientY - box.y - box.height / 2] : [0, 0];
  const scale = Math.min(Math.max(view.scale * factor, fittingScale() / 4), 20);
  const shift = 1 / view.scale - 1 / scale;
  show(view.x + x * shift, view.y + y * shift, scale);
}

const pressed = new Map();
const distance = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) || 1;
svg.addEventListener("pointerdown", (event) => event.button === 0 && pressed.set(event.pointerId, event));
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, (event) => pressed.delete(event.pointerId));
addEventListener("pointermove", (event) => {
  const last = pressed.get(event.pointerId);
  if (!last) return;
  const otherFinger = [...pressed.values()].find((other) => other !== last);
  if (otherFinger) zoom(distance(event, otherFinger) / distance(last, otherFinger), otherFinger);
  else pan(event.clientX - last.clientX, event.clientY - last.clientY);
  pressed.set(event.pointerId, event);
});
svg.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.002 : 0.05)), event);
}, { passive: false });
// A browser would drag a link away in place of the picture.
svg.addEventListener("dragstart", (event) => event.preventDefault());
addEventListener("resize", () => pan(0, 0));

const keys = {
  "+": () => zoom(1.4),
  "-": () => zoom(1 / 1.4),
  "0": fit,
  "/": () => search.focus(),
  ArrowLeft: () => pan(80, 0),
  ArrowRight: () => pan(-80, 0),
  ArrowUp: () => pan(0, 80),
  ArrowDown: () => pan(0, -80),
};
addEventListener("keydown", (event) => {
  if (event.target === search || event.ctrlKey || event.metaKey || event.altKey || !keys[event.key]) return;
  event.preventDefault();
  keys[event.key]();
});
for (const [id, key] of [["zoom-in", "+"], ["zoom-out", "-"], ["fit", "0"]]) {
  document.getElementById(id).addEventListener("click", keys[key]);
}
fit();

// Search.

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
let searchable;
let found = [];
let current = 0;

function visit(number) {
  current = (number + found.length) % found.length;
  const box = found[current].getBBox();
  show(box.x + box.width / 2, box.y + box.height / 2, Math.max(view.scale, 1));
  statusLine.textContent = `Match ${current + 1} of ${found.length}. Enter goes to the next.`;
}

search.addEventListener("input", () => {
  searchable ??= vertices.map((group) => folded(`${idOf(group)}\n${textOf(group)}`));
  const wanted = folded(search.value.trim());
  for (const group of found) group.classList.remove("found");
  found = wanted ? vertices.filter((_, vertex) => searchable[vertex].includes(wanted)) : [];
  for (const group of found) group.classList.add("found");
  if (found.length) visit(0);
  else statusLine.textContent = wanted ? "No vertex matches." : hint;
});
search.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && found.length) visit(current + (event.shiftKey ? -1 : 1));
});

// Pointing.

const numberOf = new Map([...edges.entries(), ...vertices.entries()].map(([number, group]) => [group, number]));
const crossers = edges.map(() => []);
for (const [a, b] of CROSSINGS) {
  crossers[a].push(b);
  crossers[b].push(a);
}
// A thin line is hard to hit, so each gets a wide invisible twin.
for (const group of edges) {
  const path = group.querySelector("path");
  if (!path) continue;
  const twin = path.cloneNode();
  twin.classList.add("target");
  path.parentNode.append(twin);
}

let lit = [];
function light(groups, numbers, role) {
  for (const number of numbers) {
    groups[number].classList.add(role);
    lit.push([groups[number], role]);
  }
}

function pointAtEdge(edge) {
  const fan = crossers[edge];
  const centres = fan.length ? ENDS[fan[0]].filter((end) => fan.every((other) => ENDS[other].includes(end))) : [];
  light(edges, [edge], "pointed");
  light(vertices, ENDS[edge], "end");
  light(edges, fan, "fan");
  light(vertices, fan.flatMap((other) => ENDS[other]), "end");
  light(vertices, centres, "centre");
  const name = `The edge ${ENDS[edge].map(nameOf).join(" – ")}`;
  if (edges[edge].classList.contains("misfit")) return `${name} is a misfit: the rules do not bind it.`;
  const centre = centres.length ? `, from ${centres.map(nameOf).join(" or ")}` : "";
  return `${name} is crossed by ${count(fan.length, "edge", "edges")}${centre}.`;
}

function pointAtVertex(vertex) {
  const own = [...ENDS.keys()].filter((edge) => ENDS[edge].includes(vertex) && edges[edge].firstChild);
  light(vertices, [vertex], "pointed");
  light(edges, own, "pointed");
  light(vertices, own.flatMap((edge) => ENDS[edge]), "end");
  return `${nameOf(vertex)} has ${count(own.length, "edge", "edges")}.`;
}

function pointAt(group) {
  if (!group && !lit.length) return;
  for (const [other, role] of lit) other.classList.remove(role);
  lit = [];
  svg.classList.toggle("dimmed", Boolean(group));
  const describe = group?.classList.contains("edge") ? pointAtEdge : pointAtVertex;
  statusLine.textContent = group ? describe(numberOf.get(group)) : hint;
}

svg.addEventListener("pointerover", (event) => pointAt(event.target.closest(".edge, .vertex")));
// A finger leaves as soon as it is lifted, and what it tapped should stay lit.
svg.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && pointAt(null));

"use strict";
const chooser = document.getElementById("failures");
const map = document.querySelector(".map");
const width = 960, height = Number(map?.dataset.height), mostZoom = 250, mostNames = 80;

// The map's point (x, y) is drawn at (zoom * x + left, zoom * y + top).
const view = { zoom: 1, left: 0, top: 0 };
const absolutePoint = /([ML])(-?[\d.]+) (-?[\d.]+)/g;
const originals = new Map();

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const onShow = selector =>
  [...map.querySelectorAll(selector)].filter(part => part.closest("[data-scene]")?.style.display !== "none");
const placed = (x, y) => [view.zoom * x + view.left, view.zoom * y + view.top];

function original(part, ...names) {
  if (!originals.has(part)) originals.set(part, names.map(name => part.getAttribute(name)));
  return originals.get(part);
}

// Marks are made of relative steps, so they keep their size when only the absolute points move.
function draw() {
  for (const path of onShow("path")) {
    const move = (_, command, x, y) => command + placed(x, y).map(value => value.toFixed(2)).join(" ");
    path.setAttribute("d", original(path, "d")[0].replace(absolutePoint, move));
  }
  drawLabels();
  drawScale();
  map.ownerSVGElement.classList.toggle("zoomed", view.zoom > 1);
}

// As in Labels.cs: each goes on the first free side of its place. Every name is tried once few are in view.
function drawLabels() {
  const sides = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];
  const inView = selector => onShow(selector).flatMap(text => {
    const [x, y] = placed(...original(text, "x", "y"));
    text.setAttribute("display", "none");
    const isStrong = text.hasAttribute("font-weight");
    return x >= 0 && x <= width && y >= 0 && y <= height ? [{ text, x, y, isStrong }] : [];
  });
  const labels = inView(".labels text"), names = inView(".names text"), seen = new Set();
  const taken = labels.filter(label => label.isStrong).map(({ x, y }) => ({ x, y, wide: 16 }));
  const overlap = (a, b) => Math.abs(a.y - b.y) < 15 && 2 * Math.abs(a.x - b.x) < a.wide + b.wide;
  const isFree = box =>
    box.x >= box.wide / 2 && box.x <= width - box.wide / 2 && box.y > 7 && !taken.some(other => overlap(box, other));
  for (const { text, x, y, isStrong } of labels.concat(names.length <= mostNames ? names : [])) {
    const key = [x, y, text.textContent].join();
    const wide = (isStrong ? 7.8 : 7) * text.textContent.length;
    const box = sides.slice(0, isStrong ? sides.length : 4)
      .map(([right, down]) => ({ x: x + right * (wide / 2 + 11), y: y + down * 16, wide }))
      .find(isFree);
    if (!box || seen.has(key)) continue;
    seen.add(key);
    taken.push(box);
    for (const [name, value] of Object.entries({ x, y, dx: box.x - x, dy: box.y - y + 4, display: "inline" }))
      text.setAttribute(name, value);
  }
}

// As in ScaleBar.cs.
function drawScale() {
  const scale = document.querySelector(".scale");
  if (!scale) return;
  const { length, latitude, degrees } = scale.dataset;
  const belowMiddle = (height / 2 - view.top) / view.zoom - height / 2;
  const parallel = degrees ? clamp(latitude - belowMiddle * degrees, -89, 89) : 0;
  const pixel = length * Math.cos(parallel * Math.PI / 180) / view.zoom;
  const power = 10 ** Math.floor(Math.log10(160 * pixel));
  const round = power * ([5, 2].find(digit => digit * power <= 160 * pixel) ?? 1);
  const figure = round >= 1e-4 && round < 1e7
    ? round.toLocaleString("en", { maximumFractionDigits: 6 })
    : round.toExponential(0);
  const unit = degrees ? ` km at ${Math.abs(parallel).toFixed(0)}°${parallel < 0 ? "S" : "N"}` : "";
  const [bar, text] = scale.children;
  bar.setAttribute("d", bar.getAttribute("d").replace(/h[\d.]+/, "h" + (round / pixel).toFixed(1)));
  text.textContent = figure + unit;
}

function look(zoom, left, top) {
  view.zoom = zoom;
  view.left = clamp(left, width * (1 - zoom), 0);
  view.top = clamp(top, height * (1 - zoom), 0);
  draw();
}

const pan = (right, down) => look(view.zoom, view.left + right, view.top + down);

// The point (x, y) of the view stays where it is.
function zoomBy(factor, x = width / 2, y = height / 2) {
  const zoom = clamp(view.zoom * factor, 1, mostZoom), ratio = zoom / view.zoom;
  look(zoom, x - ratio * (x - view.left), y - ratio * (y - view.top));
}

// A disk may cut very long links, so it is framed alone. Anything else keeps some surroundings.
function zoomToOutage() {
  const disks = onShow(".disks");
  const points = (disks.length > 0 ? disks : onShow(".outage path, .band-0 path"))
    .flatMap(path => [...original(path, "d")[0].matchAll(absolutePoint)]);
  if (points.length === 0) return;
  const [[left, right], [top, bottom]] = [2, 3].map(axis =>
    [Math.min, Math.max].map(extreme => points.map(point => Number(point[axis])).reduce((a, b) => extreme(a, b))));
  const fit = 0.5 * Math.min(width / (right - left), height / (bottom - top));
  const zoom = clamp(fit, 1, disks.length > 0 ? mostZoom : 10);
  look(zoom, (width - zoom * (left + right)) / 2, (height - zoom * (top + bottom)) / 2);
}

function listenToMap(svg) {
  const at = event => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  const actions = { in: () => zoomBy(2), out: () => zoomBy(0.5), outage: zoomToOutage, whole: () => look(1, 0, 0) };
  const keys = {
    "+": actions.in, "=": actions.in, "-": actions.out, "0": actions.whole,
    ArrowLeft: () => pan(80, 0), ArrowRight: () => pan(-80, 0), ArrowUp: () => pan(0, 80), ArrowDown: () => pan(0, -80),
  };
  let held;
  svg.tabIndex = 0;
  for (const button of document.querySelectorAll("[data-zoom]"))
    button.addEventListener("click", actions[button.dataset.zoom]);
  svg.closest("figure").addEventListener("keydown", event => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  svg.addEventListener("wheel", event => {
    // Where there is no farther out to go, the page scrolls.
    if (view.zoom === 1 && event.deltaY >= 0) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    zoomBy(2 ** (-pixels / 240), at(event).x, at(event).y);
  }, { passive: false });
  svg.addEventListener("pointerdown", event => {
    held = at(event);
    svg.setPointerCapture(event.pointerId);
  });
  svg.addEventListener("pointermove", event => {
    if (!svg.hasPointerCapture(event.pointerId)) return;
    pan(at(event).x - held.x, at(event).y - held.y);
    held = at(event);
  });
}

function show(scene) {
  chooser.value = scene;
  for (const part of document.querySelectorAll("[data-scene]"))
    part.style.display = part.dataset.scene === scene ? "" : "none";
  for (const point of document.querySelectorAll("[data-choose]"))
    point.classList.toggle("chosen", point.dataset.choose === scene);
  if (map) draw();
}

function choose(choice) {
  show(choice.dataset.choose);
  if (!choice.matches("tr")) return;
  if (map) look(1, 0, 0);
  document.getElementById("network").scrollIntoView({ block: "nearest" });
}

// Only what is on show goes into the file.
function save(figure) {
  const copy = figure.querySelector("svg").cloneNode(true);
  for (const part of copy.querySelectorAll("[data-scene], text"))
    if (part.style.display === "none" || part.getAttribute("display") === "none") part.remove();
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" }));
  link.download = figure.id + ".svg";
  link.click();
}

for (const control of document.querySelectorAll("[hidden]"))
  control.hidden = false;
for (const button of document.querySelectorAll("figcaption > button"))
  button.addEventListener("click", () => save(button.closest("figure")));
if (map) {
  listenToMap(map.ownerSVGElement);
  draw();
}
if (chooser) {
  chooser.addEventListener("change", () => show(chooser.value));
  for (const choice of document.querySelectorAll("[data-choose]"))
    choice.addEventListener("click", () => choose(choice));
  show(chooser.value);
}

"use strict";
const chooser = document.getElementById("failures");

function show(scene) {
  chooser.value = scene;
  for (const part of document.querySelectorAll("[data-scene]"))
    part.style.display = part.dataset.scene === scene ? "" : "none";
  for (const point of document.querySelectorAll("[data-choose]"))
    point.classList.toggle("chosen", point.dataset.choose === scene);
}

// Only what is on show goes into the file.
function save(figure) {
  const copy = figure.querySelector("svg").cloneNode(true);
  for (const part of copy.querySelectorAll("[data-scene]"))
    if (part.style.display === "none") part.remove();
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" }));
  link.download = figure.id + ".svg";
  link.click();
}

for (const button of document.querySelectorAll("figure button"))
  button.addEventListener("click", () => save(button.closest("figure")));
if (chooser) {
  chooser.addEventListener("change", () => show(chooser.value));
  for (const point of document.querySelectorAll("[data-choose]"))
    point.addEventListener("click", () => show(point.dataset.choose));
  show(chooser.value);
}

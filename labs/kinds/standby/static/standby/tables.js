// Puts readings into the worksheet, and plots the student's own curves under their tables.
import { byId, drawn, written } from "./drawing.js";

export const cell = (id) => byId(`step-${id}`);
const numberIn = (input) => Number.parseFloat(input.value.replace(",", "."));
const TABLES = { curve: ["U", "f"], dips: ["reaction", "dip", "shift"] };
const rowsOf = (table) => [...cell(`${TABLES[table][0]}.1`).closest("tbody").rows].map((row) => [...row.querySelectorAll("input")]);

const undo = byId("unrecord");

export function tell(message, details = {}) {
  byId("recorded").textContent = byId("recorded").dataset[message].replace(/{(\w+)}/g, (_, name) => details[name]);
  undo.hidden = true;
}

function fill(inputs, texts) {
  inputs.forEach((input, index) => {
    input.value = texts[index];
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
}

export function put(inputs, texts) {
  const before = inputs.map((input) => input.value);
  const what = byId("record-into").selectedOptions[0].text;
  fill(inputs, texts);
  const replaces = before.some((old, index) => old.trim() && old !== texts[index]);
  tell(replaces ? "replaced" : "done", { what, reading: texts.join("; "), old: before.join("; ") });
  undo.hidden = false;
  undo.onclick = () => {
    fill(inputs, inputs.map((input, index) => (input.value === texts[index] ? before[index] : input.value)));
    tell("undone");
    byId("record").focus();
  };
}

export function addRow(table, texts) {
  const rows = rowsOf(table);
  const free = rows.find((inputs) => inputs.every((input) => !input.value.trim()));
  const at = numberIn({ value: texts[0] });
  if (!free) tell("full");
  else if (rows.some(([input]) => Math.abs(numberIn(input) - at) < Number(input.dataset.spacing) - 1e-9)) tell("close");
  else put(free, texts);
}

function plot(svg, table, column) {
  const headers = [...svg.closest("section").querySelectorAll("th")].slice(1).map((th) => th.innerText.replace(th.querySelector(".wanted").innerText, "").replace(/\s/g, "").normalize("NFKC"));
  const points = rowsOf(table).map((inputs) => [numberIn(inputs[0]), numberIn(inputs[column])]).filter((point) => point.every(Number.isFinite));
  svg.replaceChildren();
  svg.style.display = points.length ? "" : "none";
  if (!points.length) return;
  points.sort((one, other) => one[0] - other[0]);
  const [toX, toY] = [[56, 400], [150, 22]].map(([from, to], axis) => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const place = (value) => from + (to - from) * (high > low ? (value - low) / (high - low) : 0.5);
    for (const value of new Set([low, (low + high) / 2, high])) {
      const at = place(value);
      drawn(svg, "line", { class: "grid", ...(axis ? { x1: 56, x2: 400, y1: at, y2: at } : { x1: at, x2: at, y1: 22, y2: 150 }) });
      const label = written(value, Math.abs(high) < 50 ? 2 : 0);
      drawn(svg, "text", axis ? { x: 50, y: at + 4, "text-anchor": "end" } : { x: at, y: 168, "text-anchor": "middle" }, label);
    }
    return place;
  });
  drawn(svg, "text", { x: 56, y: 12 }, headers[column]);
  drawn(svg, "text", { x: 410, y: 154 }, headers[0]);
  drawn(svg, "polyline", { points: points.map(([x, y]) => `${toX(x)},${toY(y)}`).join(" ") });
  for (const [x, y] of points) drawn(svg, "circle", { cx: toX(x), cy: toY(y), r: 4 });
}

for (const [table, names] of Object.entries(TABLES)) {
  const section = cell(`${names[0]}.1`).closest("section");
  for (let column = 1; column < names.length; column += 1) {
    const svg = drawn(section, "svg", { class: "own-curve", viewBox: "0 0 460 176", "aria-hidden": true });
    for (const event of ["input", "restored"]) section.addEventListener(event, () => plot(svg, table, column));
    plot(svg, table, column);
  }
}

// A storage oscilloscope with two channels and two cursors.
import { byId, drawn, written } from "./drawing.js";

export let trace = null;
const screen = byId("screen");
export const cursors = [byId("cursor-1"), byId("cursor-2")];
const SCREEN = { left: 44, right: 432, top: 12, bottom: 150 };
const across = (sample) => SCREEN.left + ((SCREEN.right - SCREEN.left) * sample) / (trace.load.length - 1);
const heights = {};
const SNAP_SAMPLES = 8;
const timeOf = (sample) => trace.start + sample * trace.step;

export function hold(captured) {
  trace = captured;
  byId("scope-idle").hidden = true;
  screen.replaceChildren();
  for (let sample = 0; sample < trace.load.length; sample += 40) {
    drawn(screen, "line", { class: "grid", x1: across(sample), x2: across(sample), y1: SCREEN.top, y2: SCREEN.bottom });
    if (sample % 80) drawn(screen, "text", { x: across(sample), y: 165, "text-anchor": "middle" }, timeOf(sample));
  }
  for (const [channel, unit, x, anchor] of [["load", 1, SCREEN.left - 5, "end"], ["frequency", 100, SCREEN.right + 5, "start"]]) {
    const values = trace[channel];
    const division = unit * Math.ceil((Math.max(...values) - Math.min(...values)) / unit / 3 + 0.01);
    const low = Math.floor(Math.min(...values) / division) * division;
    const up = (value) => SCREEN.bottom - ((SCREEN.bottom - SCREEN.top) * (value - low)) / (4 * division);
    heights[channel] = up;
    for (let level = low; level <= low + 4 * division; level += division) {
      drawn(screen, "line", { class: "grid", x1: SCREEN.left, x2: SCREEN.right, y1: up(level), y2: up(level) });
      drawn(screen, "text", { x, y: up(level) + 4, "text-anchor": anchor }, level);
    }
    drawn(screen, "polyline", { class: `channel-${channel}`, points: values.map((value, sample) => `${across(sample)},${up(value)}`).join(" ") });
  }
  drawn(screen, "g", { id: "cursor-lines" });
  showCursors();
}

export function cursorRows() {
  const rows = cursors.map(({ valueAsNumber: sample }) => [timeOf(sample), trace.load[sample], trace.frequency[sample]]);
  return [...rows, rows[0].map((value, column) => Math.abs(value - rows[1][column]))].map((row) =>
    row.map((value, column) => written(value, [1, 2, 0][column])),
  );
}

export function showCursors() {
  if (!trace) return;
  const lines = byId("cursor-lines");
  const rows = cursorRows();
  lines.replaceChildren();
  cursors.forEach((cursor, index) => {
    const x = across(cursor.valueAsNumber);
    drawn(lines, "line", { class: "cursor", x1: x, x2: x, y1: SCREEN.top, y2: SCREEN.bottom });
    drawn(lines, "text", { x, y: 10, "text-anchor": "middle" }, index + 1);
    for (const [channel, up] of Object.entries(heights)) {
      drawn(lines, "circle", { class: `channel-${channel}`, cx: x, cy: up(trace[channel][cursor.valueAsNumber]), r: 4 });
    }
    cursor.setAttribute("aria-valuetext", rows[index].join("; "));
  });
  rows.forEach((row, index) => row.forEach((text, column) => {
    byId("cursors").tBodies[0].rows[index].cells[column + 1].textContent = text;
  }));
}

// A finger or the mouse on the screen drags the nearer cursor.
let dragged = null;
function drag(event) {
  if (!trace || !event.buttons) return;
  const { x } = new DOMPoint(event.clientX, event.clientY).matrixTransform(screen.getScreenCTM().inverse());
  const distance = (cursor) => Math.abs(across(cursor.valueAsNumber) - x);
  if (event.type === "pointerdown") dragged = distance(cursors[0]) < distance(cursors[1]) ? cursors[0] : cursors[1];
  const sample = ((x - SCREEN.left) / (SCREEN.right - SCREEN.left)) * (trace.load.length - 1);
  // The dip's tip is narrower than a pixel, so the cursor snaps to it as an instrument's peak search would.
  const bottom = trace.load.indexOf(Math.min(...trace.load));
  if (dragged) dragged.value = Math.abs(sample - bottom) < SNAP_SAMPLES ? bottom : sample;
  showCursors();
}
screen.addEventListener("pointerdown", drag);
screen.addEventListener("pointermove", drag);

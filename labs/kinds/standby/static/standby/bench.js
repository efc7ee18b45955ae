// The bench's controls and meters. All physics is on the server; this asks it for readings, one request at a time.
import { byId, written } from "./drawing.js";
import "./nudging.js";
import { cursorRows, cursors, hold, showCursors, trace } from "./oscilloscope.js";
import { addRow, cell, put, tell } from "./tables.js";

const LEAST_GAP_MS = 100;
const RETRY_MS = 3000;

const panel = document.getElementById("instruments");
const [knob, reaction] = [byId("knob"), byId("reaction")];
const switches = { main: byId("switch-main"), spare: byId("switch-spare") };
const mode = () => panel.querySelector("[name='mode']:checked").value;
const target = byId("record-into");

const waiting = [];
let relay = "main";
let readings = null;
let running = null;

const controls = () => ({
  mode: mode(),
  knob: Number(knob.value),
  reaction: Number(reaction.value),
  main: Number(switches.main.checked),
  spare: Number(switches.spare.checked),
});
let lastKnob = Number(knob.value);

// Turns of the knob merge into one request, which keeps the furthest point reached, for the comparator's sake.
function turned() {
  const last = waiting.at(-1);
  const now = controls();
  if (last?.from === undefined) {
    waiting.push({ ...now, from: lastKnob });
  } else {
    const start = last.turned_at ?? last.from;
    const reversed = (last.knob - start) * (now.knob - last.knob) < 0;
    if (reversed && last.turned_at !== undefined) waiting.push({ ...now, from: last.knob });
    else Object.assign(last, reversed ? { turned_at: last.knob } : {}, now);
  }
  lastKnob = now.knob;
  ask();
}

function switched(more = {}) {
  waiting.push({ ...controls(), ...more });
  ask();
}

function ask() {
  panel.setAttribute("aria-busy", true);
  running ??= drain();
}

async function drain() {
  while (waiting.length) {
    const { from, ...query } = waiting.shift();
    const gap = new Promise((resolve) => setTimeout(resolve, LEAST_GAP_MS));
    const address = `${panel.dataset.url}?${new URLSearchParams({ ...query, relay })}`;
    readings = await fetch(address, { headers: { "X-Requested-With": "fetch" } })
      .then((response) => (response.ok ? response.json() : null))
      .catch(() => null);
    showReadings(query);
    if (!readings) {
      waiting.length = 0;
      setTimeout(switched, RETRY_MS);
    }
    await gap;
  }
  running = null;
  panel.setAttribute("aria-busy", false);
}

function showReadings(query) {
  const feed = readings?.feed ?? "lost";
  relay = readings?.relay ?? relay;
  Object.assign(panel.dataset, { mode: query.mode, feed, relay });
  for (const line of panel.querySelectorAll(".feed > *")) line.classList.toggle("current", line.dataset.feed === feed);
  for (const [name, decimals] of [["main", 2], ["load", 2], ["frequency", 0]]) {
    byId(`meter-${name}`).value = readings ? written(readings[name], decimals) : "—";
  }
  if (readings?.trace) {
    hold({ ...readings.trace, mode: query.mode, reaction: query.reaction });
    // On a low screen the panel scrolls, and the cursors' readings are at its end.
    byId("bench").scrollTop = byId("bench").scrollHeight;
  }
  try {
    sessionStorage.setItem(`bench:${panel.dataset.storageKey}`, JSON.stringify({ ...query, relay }));
  } catch {
    // The controls then start afresh after a reload.
  }
}

async function record() {
  await running;
  const what = target.value;
  if (what === "dips" || what === "loaded.sudden") {
    if (trace?.mode !== mode()) return tell("noTrace");
    const [, step, shift] = cursorRows()[2];
    return what === "dips" ? addRow(what, [String(trace.reaction), step, shift]) : put([cell(what)], [step]);
  }
  if (!readings) return;
  if (["curve", "threshold"].includes(what) && !readings.frequency) return tell("stopped");
  if (what.startsWith("switch") && !switches.main.checked) return tell("mainOff");
  if (what !== "curve") return put([cell(what)], [written(readings[what.startsWith("switch") ? "main" : "load"], 2)]);
  return addRow(what, [written(readings.load, 2), String(readings.frequency)]);
}

function offerTargets() {
  for (const option of target.options) option.hidden = option.disabled = option.dataset.mode !== mode();
  if (target.selectedOptions[0].disabled) target.value = [...target.options].find((option) => !option.disabled).value;
}

panel.addEventListener("input", ({ target: control }) => {
  byId("reaction-shown").textContent = reaction.value;
  const supply = Object.keys(switches).find((name) => switches[name] === control);
  if (control === knob) turned();
  else if (cursors.includes(control)) showCursors();
  else if (supply) switched(control.checked ? {} : { opened: supply });
  else if (control.name === "mode") {
    offerTargets();
    switched();
  }
});

byId("record").addEventListener("click", record);

try {
  const kept = JSON.parse(sessionStorage.getItem(`bench:${panel.dataset.storageKey}`));
  if (kept) {
    panel.querySelector(`[name='mode'][value='${kept.mode}']`).checked = true;
    [knob.value, reaction.value, relay, lastKnob] = [kept.knob, kept.reaction, kept.relay, kept.knob];
    [switches.main.checked, switches.spare.checked] = [kept.main, kept.spare];
  }
} catch {
  // Storage is off.
}
byId("reaction-shown").textContent = reaction.value;
offerTargets();
switched();

// Autosave. A field is sent with the text it had when this tab last heard from the server, so the server can tell an
// edit from a stale copy. Until the server has it, an edit also stays in localStorage under this account's own key.
const PAUSE_MS = 500;
const LONGEST_WAIT_MS = 1500;
const RETRY_MS = 3000;
const TIMEOUT_MS = 10000;

const form = document.getElementById("worksheet");
const indicator = document.getElementById("save-state");
// A field is an input, or a group of radio buttons, which has a value too.
const fields = new Map([...form.querySelectorAll("[name^='a:']")].map(({ name }) => [name.slice(2), form.elements[name]]));
const base = JSON.parse(form.elements.base.value);
// Texts sent without a reply. Finding one of them on the server is not a conflict.
const unanswered = {};
const blocked = new Set();
let timer = null;
let waitingSince = null;
let queue = Promise.resolve();

const isEdited = (id) => fields.get(id).value !== (base[id] ?? "");
const elementOf = (id) => document.getElementById(`step-${id}`);
const noteOf = (id) => document.getElementById(`note-${id}`);
// Each tab has its own keys, so that two offline tabs do not overwrite each other.
const tab = Math.random().toString(36).slice(2);
const storageKey = (id, owner = tab) => `reliab:${form.dataset.storageKey}:${id}:${owner}`;

function withStorage(action) {
  try {
    return action(localStorage);
  } catch {
    return null; // Storage is off or full. The warning on leaving the page still applies.
  }
}

function remember(id) {
  const entry = { text: fields.get(id).value, base: base[id] ?? "", unanswered: unanswered[id] ?? [] };
  withStorage((storage) => storage.setItem(storageKey(id), JSON.stringify(entry)));
}

const isRemembered = (id) => withStorage((storage) => storage.getItem(storageKey(id)));
const forget = (id) => withStorage((storage) => storage.removeItem(storageKey(id)));

// Takes over text that another tab, or this one before a reload, left unsent. Any more waits for the next visit.
function adopt(id, storage) {
  for (const key of Object.keys(storage).filter((name) => name.startsWith(storageKey(id, "")))) {
    const entry = JSON.parse(storage.getItem(key));
    storage.removeItem(key);
    if (entry.text === fields.get(id).value || (entry.text === entry.base && !entry.unanswered.length)) continue;
    if (!entry.unanswered.includes(base[id] ?? "")) base[id] = entry.base;
    setText(id, entry.text);
    remember(id);
    return true;
  }
  return false;
}

function setText(id, text) {
  const field = fields.get(id);
  if (field.value === text) return;
  field.value = text;
  elementOf(id).dispatchEvent(new Event("restored", { bubbles: true }));
}

function show(state) {
  indicator.dataset.state = state;
  for (const message of indicator.children) message.classList.toggle("current", message.dataset.when === state);
  return state;
}

function schedule(delay) {
  clearTimeout(timer);
  timer = setTimeout(save, delay);
}

function save() {
  clearTimeout(timer);
  waitingSince = null;
  queue = queue.then(exchange);
  return queue;
}

async function exchange() {
  const sent = new Map([...fields].map(([id, field]) => [id, field.value]));
  const edited = [...fields.keys()].filter((id) => isEdited(id) || unanswered[id]);
  const body = new URLSearchParams({ base: JSON.stringify(Object.fromEntries(edited.map((id) => [id, base[id] ?? ""]))) });
  for (const id of edited) {
    body.set(`a:${id}`, sent.get(id));
    unanswered[id] = [...new Set([...(unanswered[id] ?? []), sent.get(id)])].slice(-50);
    remember(id);
  }
  // Read afresh, because signing in again in another tab renews the token.
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "";
  const headers = { "X-CSRFToken": token, "X-Requested-With": "fetch" };
  let reply;
  try {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const response = await fetch(form.dataset.autosave, { method: "POST", body, headers, signal });
    if (response.status === 404) return show("foreign");
    if (response.status === 401) return retryLater("signed-out");
    if (response.status === 413) return show("attention");
    reply = await response.json();
  } catch {
    return retryLater("offline");
  }
  return absorb(reply, sent);
}

function retryLater(state) {
  schedule(RETRY_MS);
  return show(state);
}

function absorb(reply, sent) {
  for (const [id, field] of fields) {
    const stored = reply.draft[id] ?? "";
    const storedIsOurs = unanswered[id]?.includes(stored);
    delete unanswered[id];
    if (blocked.delete(id)) noteOf(id).replaceChildren();
    if (id in reply.refused) {
      blocked.add(id);
      noteOf(id).textContent = `⚠ ${reply.refused[id]}`;
    } else if (reply.conflicts.includes(id) && !storedIsOurs) {
      offerChoice(id, stored);
    } else if (storedIsOurs) {
      base[id] = stored;
    } else if (field.value === sent.get(id)) {
      base[id] = stored;
      setText(id, stored);
    }
    if (isEdited(id)) remember(id);
    else forget(id);
    if (field.value === sent.get(id) || !isEdited(id)) showReadout(id, reply.readouts[id]);
  }
  for (const [section, total] of Object.entries(reply.totals)) document.getElementById(`total-${section}`).value = total;
  if (String(reply.variant) !== form.dataset.variant) return show("new-variant");
  if ([...fields.keys()].some((id) => isEdited(id) && !blocked.has(id))) {
    schedule(PAUSE_MS);
    return show("saving");
  }
  return show(blocked.size ? "attention" : "saved");
}

function showReadout(id, [text, readable] = ["", true]) {
  const readout = document.getElementById(`read-${id}`);
  if (!readout) return;
  readout.textContent = text;
  elementOf(id).setAttribute("aria-invalid", !readable);
}

function offerChoice(id, stored) {
  const choice = document.getElementById("conflict").content.firstElementChild.cloneNode(true);
  choice.querySelector("q").textContent = stored;
  choice.addEventListener("click", ({ target }) => {
    if (!target.dataset.keep) return;
    base[id] = stored;
    if (target.dataset.keep === "theirs") setText(id, stored);
    elementOf(id).focus();
    save();
  });
  blocked.add(id);
  noteOf(id).replaceChildren(choice);
}

form.addEventListener("input", ({ target }) => {
  const id = target.name?.slice(2);
  if (!fields.has(id)) return;
  remember(id);
  showReadout(id);
  if (!blocked.has(id)) noteOf(id).replaceChildren();
  if (["saved", ""].includes(indicator.dataset.state)) show("saving");
  waitingSince ??= Date.now();
  schedule(Math.min(PAUSE_MS, waitingSince + LONGEST_WAIT_MS - Date.now()));
});

// The page is left only once the server has everything.
let cleared = false;
form.addEventListener("submit", async (event) => {
  if (cleared) {
    cleared = false;
    return;
  }
  event.preventDefault();
  let state = await save();
  if (state === "saving") state = await save();
  if (state === "attention") elementOf([...blocked][0])?.focus();
  if (state !== "saved") return;
  if (event.submitter?.dataset.leadsTo) return location.assign(event.submitter.dataset.leadsTo);
  form.elements.base.value = JSON.stringify(base);
  cleared = true;
  form.requestSubmit(event.submitter);
});

addEventListener("online", save);
document.addEventListener("visibilitychange", save);
addEventListener("beforeunload", (event) => {
  const unsafe = (id) => isEdited(id) && (indicator.dataset.state !== "saving" || !isRemembered(id));
  if ([...fields.keys()].some(unsafe)) event.preventDefault();
});

const restored = [...fields.keys()].filter((id) => withStorage((storage) => adopt(id, storage))).length > 0;
show(restored ? "saving" : "saved");
if (restored) save();

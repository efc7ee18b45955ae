// Conveniences for ordinary forms. Every form also works without them.
document.documentElement.classList.add("scripted");

// A number field shows how the server reads it.
const pendingReads = new WeakMap();

async function showReading(input) {
  const typed = input.value;
  let readout = input.parentElement.querySelector(".readout");
  if (!readout) {
    readout = Object.assign(document.createElement("span"), { className: "readout", role: "status" });
    input.after(readout);
  }
  readout.textContent = "";
  if (!typed.trim()) return;
  const query = new URLSearchParams({ text: typed.slice(0, 200), unit: input.dataset.number });
  const reading = await fetch(`${document.body.dataset.readNumber}?${query}`)
    .then((response) => response.json())
    .catch(() => null);
  if (!reading || input.value !== typed) return;
  readout.textContent = reading.text;
  readout.classList.toggle("unreadable", !reading.readable);
}

document.addEventListener("input", ({ target }) => {
  if (!target.matches("[data-number]")) return;
  clearTimeout(pendingReads.get(target));
  pendingReads.set(target, setTimeout(showReading, 400, target));
});

// Rows of a table field.
function emptied(row) {
  for (const control of row.querySelectorAll("input, select")) control.value = "";
  for (const readout of row.querySelectorAll(".readout")) readout.remove();
  return row;
}

document.addEventListener("click", ({ target }) => {
  const field = target.closest(".rows-field");
  if (!field || !target.matches("[data-add-row], [data-remove-row]")) return;
  const body = field.querySelector("tbody");
  if (target.matches("[data-remove-row]")) {
    if (body.rows.length > 1) target.closest("tr").remove();
    else emptied(body.rows[0]);
    field.querySelector("[data-add-row]").focus();
  } else if (body.rows.length < Number(field.dataset.most)) {
    body.appendChild(emptied(body.rows[0].cloneNode(true))).querySelector("input, select").focus();
  }
  field.querySelector("[data-add-row]").hidden = body.rows.length >= Number(field.dataset.most);
  field.dispatchEvent(new Event("input", { bubbles: true }));
});

// A new course starts in this computer's time zone.
for (const select of document.querySelectorAll("[data-local-zone]")) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...select.options].some((option) => option.value === zone)) select.value = zone;
}

// A drawing that follows the form as it is typed.
for (const form of document.querySelectorAll("form[data-preview]")) {
  let timer;
  let latest = 0;
  const redraw = async () => {
    const request = ++latest;
    const fields = new URLSearchParams(new FormData(form));
    const sent = form.method === "post"
      ? fetch(form.dataset.preview, { method: "POST", body: fields })
      : fetch(`${form.dataset.preview}?${fields}`);
    const html = await sent.then((response) => response.ok && !response.redirected && response.text()).catch(() => false);
    if (html !== false && request === latest) document.getElementById("preview").innerHTML = html;
  };
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(redraw, 300);
  });
}

// Leaving a page asks first if text was typed and not sent. The worksheet saves itself, and a sign-in is soon retyped.
const unsent = new Set();

document.addEventListener("input", ({ target }) => {
  const { form, type } = target;
  if (form?.method !== "post" || form.id === "worksheet" || form.querySelector("[type=password]")) return;
  const editsRecord = form.elements.seen !== undefined;
  if (editsRecord || ["text", "textarea", "number", "email", "datetime-local"].includes(type)) unsent.add(form);
});

document.addEventListener("submit", ({ target }) => unsent.delete(target));

addEventListener("beforeunload", (event) => {
  if (unsent.size) event.preventDefault();
});

// A calculator keeps its input in the address, so the other language gets it as it now stands.
const calculator = document.querySelector("form[data-in-address]");
calculator?.addEventListener("input", () => {
  const query = new URLSearchParams(new FormData(calculator));
  document.querySelector(".site-account [name=next]").value = `${location.pathname}?${query}`;
});

addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll("details[data-printed]")) details.open = true;
});

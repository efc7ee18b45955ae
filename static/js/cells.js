// Makes the worksheet's fields behave like a spreadsheet's cells: Enter, the arrow keys, and pasting a block.
const form = document.getElementById("worksheet");
const note = document.getElementById("paste-note");
const CELL = "input[type='text']";
let beforePaste = [];

// The cells of a table as rows, or of a plain section as one column.
function gridAround(input) {
  const table = input.closest("tbody");
  const rows = table
    ? [...table.rows].map((row) => [...row.querySelectorAll(CELL)])
    : [...input.closest("section").querySelectorAll(CELL)].map((cell) => [cell]);
  const row = rows.findIndex((cells) => cells.includes(input));
  return { rows, row, column: rows[row].indexOf(input) };
}

// Down each column in turn, then on into the next section.
function alongColumns(input, direction) {
  const { rows } = gridAround(input);
  const order = rows[0].flatMap((_, column) => rows.map((cells) => cells[column])).filter(Boolean);
  const all = [...form.querySelectorAll(`${CELL}, textarea, [name^='a:']:checked`)];
  const edge = direction > 0 ? rows.at(-1).at(-1) : rows[0][0];
  return order[order.indexOf(input) + direction] ?? all[all.indexOf(edge) + direction];
}

function destination(input, { key, shiftKey }) {
  if (key === "Enter") return alongColumns(input, shiftKey ? -1 : 1);
  if (shiftKey) return null;
  if (key === "ArrowDown" || key === "ArrowUp") return alongColumns(input, key === "ArrowDown" ? 1 : -1);
  const { rows, row, column } = gridAround(input);
  if (key === "ArrowLeft" && input.selectionStart === 0) return rows[row][column - 1];
  if (key === "ArrowRight" && input.selectionEnd === input.value.length) return rows[row][column + 1];
  return null;
}

form.addEventListener("keydown", (event) => {
  if (!event.target.matches(CELL) || event.isComposing || event.altKey || event.ctrlKey || event.metaKey) return;
  const next = destination(event.target, event);
  if (next || event.key === "Enter") event.preventDefault();
  next?.focus();
  if (next?.matches(CELL)) next.select();
});

function fill(input, text) {
  input.value = text;
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

function pastedBlock(text, input) {
  let block = text.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/).map((line) => line.split("\t"));
  const isHeader = block.length > 1 && block[0].some((cell) => /\p{L}/u.test(cell)) && !/\d/.test(block[0].join(""));
  if (isHeader) block = block.slice(1);
  // Columns that only label the rows are left out: names, states, and the table's own row numbers.
  const { rows, row, column } = gridAround(input);
  const room = rows[row].length - column;
  const labels = (cell, down) => !/\d/.test(cell) || /^[01]{3,}$/.test(cell) || cell === rowNumber(rows[row + down]);
  const startsWithLabels = () => block.some(([cell]) => cell?.trim()) && block.every(([cell = ""], down) => labels(cell.trim(), down));
  while (block[0].length > room && startsWithLabels()) block = block.map((cells) => cells.slice(1));
  return !input.closest("tr") && block.length === 1 ? block[0].map((cell) => [cell]) : block;
}

const rowNumber = (cells) => cells?.[0].closest("tr")?.cells[0].textContent;

form.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!event.target.matches(CELL) || !/[\t\r\n]/.test(text.trim())) return;
  // A number copied out of a formula arrives cut into lines, and is still one number.
  if (/[⋅·×]\s*\n\s*10\s*\n/.test(text)) return;
  event.preventDefault();
  const { rows, row, column } = gridAround(event.target);
  let leftOver = 0;
  beforePaste = [];
  pastedBlock(text, event.target).forEach((cells, down) => {
    cells.forEach((cell, across) => {
      const input = rows[row + down]?.[column + across];
      if (input) {
        beforePaste.push([input, input.value, cell.trim()]);
        fill(input, cell.trim());
      } else if (cell.trim()) {
        leftOver += 1;
      }
    });
  });
  const message = note.querySelector("span");
  const overflow = leftOver ? ` ${message.dataset.leftOver.replace("{count}", leftOver)}` : "";
  message.textContent = message.dataset.filled.replace("{filled}", beforePaste.length) + overflow;
  note.hidden = false;
});

note.querySelector("button").addEventListener("click", () => {
  for (const [input, before, pasted] of beforePaste) if (input.value === pasted) fill(input, before);
  note.hidden = true;
  beforePaste[0]?.[0].focus();
});

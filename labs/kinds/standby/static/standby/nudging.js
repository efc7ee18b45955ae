// The buttons beside a slider move it one step, and go on while they are held.
import { byId } from "./drawing.js";

const FIRST_REPEAT_MS = 450;
const REPEAT_MS = 100;

for (const button of document.querySelectorAll("[data-nudge]")) {
  const slider = byId(button.dataset.nudge);
  let timer;
  let repeated = false;
  const step = () => {
    slider.stepUp(Number(button.value));
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const repeat = () => {
    repeated = true;
    step();
    timer = setTimeout(repeat, REPEAT_MS);
  };
  button.addEventListener("pointerdown", (event) => {
    repeated = false;
    clearTimeout(timer);
    if (event.button === 0) timer = setTimeout(repeat, FIRST_REPEAT_MS);
  });
  for (const end of ["pointerup", "pointerleave", "pointercancel"]) button.addEventListener(end, () => clearTimeout(timer));
  // The click that ends a hold is no further step. One from the keyboard has no detail.
  button.addEventListener("click", ({ detail }) => (repeated && detail) || step());
}

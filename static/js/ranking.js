// Buttons that write a ranking into its text field: press the items from best to worst, and again to take one out.
for (const picker of document.querySelectorAll(".ranking-picker")) {
  const input = document.getElementById(picker.dataset.for);
  const buttons = [...picker.querySelectorAll("button")];
  const listed = () => input.value.match(/[^\s,;>→]+/g) ?? [];

  const showPlaces = () => {
    for (const button of buttons) {
      const place = listed().indexOf(button.value) + 1;
      button.setAttribute("aria-pressed", place > 0);
      button.firstElementChild.textContent = place ? `${place}. ` : "";
    }
  };

  picker.addEventListener("click", ({ target }) => {
    const item = target.closest("button")?.value;
    if (!item) return;
    const others = listed().filter((other) => other !== item);
    input.value = (listed().includes(item) ? others : [...others, item]).join(" > ");
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
  input.addEventListener("input", showPlaces);
  input.addEventListener("restored", showPlaces);
  showPlaces();
}

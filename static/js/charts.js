const config = {
  responsive: true,
  displaylogo: false,
  displayModeBar: false,
  showSendToCloud: false,
};

for (const element of document.querySelectorAll(".chart")) {
  const { data, layout } = JSON.parse(element.dataset.figure);
  layout.font = { family: getComputedStyle(element).fontFamily, size: 13 };
  Plotly.newPlot(element, data, layout, config);
}

// Plotly draws at a fixed width, which would run off the paper.
function redraw(width) {
  for (const element of document.querySelectorAll(".chart")) Plotly.relayout(element, { width, autosize: !width });
}
addEventListener("beforeprint", () => redraw(620));
addEventListener("afterprint", () => redraw(null));

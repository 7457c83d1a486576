// The report's table picks the result that the network, the lists and the plots show.

const data = JSON.parse(document.getElementById("data").textContent);
const rows = [...document.querySelectorAll("#results tr[tabindex]")];
const viewButtons = [...document.querySelectorAll("#views button")];
const view = new NetworkView(document.getElementById("network"), pickNextWith);
const state = { index: 0, view: rows.length ? "closeUp" : "map" };

function drawNetwork() {
  const scene = data.results[state.index]?.[state.view] ?? data.overview;
  viewButtons.forEach((button) => (button.ariaPressed = button.value === state.view));
  view.show(scene, scene.backdrop ?? data.backdrop);
}

function drawPlots(parent, plots, headingTag) {
  const { ink, paper, font } = view.theme;
  for (const { title, caption, figure } of plots) {
    addElement(parent, headingTag, "", title);
    const holder = addElement(parent, "figure", "");
    const { data: traces, layout } = JSON.parse(figure);
    Object.assign(layout.font, { color: ink, family: font });
    layout.hoverlabel = { align: "left", bgcolor: paper, font: { color: ink } };
    Plotly.newPlot(addElement(holder, "div", ""), traces, layout, { displayModeBar: false, responsive: true });
    addElement(holder, "figcaption", "", caption);
  }
}

function clear(section) {
  section.querySelectorAll(".js-plotly-plot").forEach((plot) => Plotly.purge(plot));
  section.replaceChildren();
  return section;
}

function pick(index) {
  const result = data.results[index];
  if (!result) return;
  state.index = index;
  rows.forEach((row, each) => (row.ariaCurrent = each === index));
  drawNetwork();
  const section = clear(document.getElementById("selected"));
  addElement(section, "h2", "", `Result ${data.first + index}`);
  const lists = addElement(section, "div", "lists");
  for (const [title, entries] of result.lists) {
    const part = addElement(lists, "div", "");
    addElement(part, "h3", "", title);
    const list = addElement(part, "dl", "");
    for (const [name, description] of entries) {
      addElement(list, "dt", "", name);
      addElement(list, "dd", "", description);
    }
  }
  drawPlots(section, result.plots, "h3");
  addElement(section, "p", "faint", result.remark);
}

function pickNextWith(vertex, name) {
  const holders = data.results.flatMap((result, index) => (result.vertices.includes(vertex) ? [index] : []));
  const numbers = holders.map((index) => data.first + index).join(", ");
  const where = numbers ? `result ${numbers}` : "none of these results";
  document.getElementById("holders").textContent = `${name} is in ${where}`;
  pick(holders.find((index) => index > state.index) ?? holders[0]);
}

function drawAll() {
  drawNetwork();
  pick(state.index);
  drawPlots(clear(document.getElementById("summary")), data.plots, "h2");
}

rows.forEach((row, index) => {
  row.onfocus = () => {
    if (state.view === "overview") state.view = "map";
    pick(index);
  };
  row.onkeydown = (event) => {
    const next = { ArrowDown: rows[index + 1], ArrowUp: rows[index - 1] }[event.key];
    if (next) event.preventDefault();
    next?.focus();
  };
});
for (const button of viewButtons) {
  button.onclick = () => {
    state.view = button.value;
    drawNetwork();
  };
}
matchMedia("(prefers-color-scheme: dark)").onchange = drawAll;
drawAll();

// The ranked table. Every text is set with textContent, so a name is never taken for HTML.

function element(tag, className, text, title) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  if (text !== undefined) made.textContent = text;
  if (title) made.title = title;
  return made;
}

// Each name after the first is a box, which an ellipsis hides whole: "HXT1…" would pass for another gene.
function drawNames(names, lead) {
  const [first, ...others] = names.map((name, place) => (place < names.length - 1 ? `${name}, ` : name));
  const line = element("div", "names", lead + first);
  line.append(...others.map((name) => element("span", "", name)));
  return line;
}

// So are the numbers after a label, as "(4…" would pass for 4 of them.
function drawLabel(label) {
  const [, words, numbers] = label.match(/^(.*?)( \([\d,]+ of [\d,]+\))?$/s);
  const line = element("div", "label", words);
  line.append(element("span", "", numbers));
  return line;
}

function drawRow(row, columns, open) {
  const line = element("tr", row.variant ? "variant" : "");
  line.dataset.id = row.id;
  const inFull = [row.label, ...row.groups.map((names) => names.join(", "))].filter(Boolean).join("\n");
  const what = element("td", "what", undefined, inFull);
  if (row.label) what.append(drawLabel(row.label));
  const groups = element("div", row.label ? "groups" : "groups alone");
  groups.append(...row.groups.map((names, place) => drawNames(names, place ? `${row.joint} ` : "")));
  what.append(groups);
  line.append(element("td", "rank", row.rank), what);
  for (const [main, detail] of row.cells) {
    const cell = element("td", "figure");
    cell.append(element("div", "", main), element("div", "detail", detail));
    line.append(cell);
  }
  if (columns.at(-1).style === "variants") {
    const cell = element("td", "figure");
    if (row.variants) {
      const button = element("button", "", `${row.variants} ${row.open ? "▾" : "▸"}`);
      button.setAttribute("aria-label", `Variants of result ${row.rank}`);
      button.setAttribute("aria-expanded", row.open);
      button.onclick = (event) => {
        event.stopPropagation();
        open(row.id);
      };
      cell.append(button);
    }
    line.append(cell);
  }
  if (!row.after) return [line];
  const after = element("tr", "variant after");
  after.append(Object.assign(element("td", "what detail", row.after), { colSpan: columns.length }));
  return [line, after];
}

function mark(frame, id) {
  for (const line of frame.querySelectorAll("tr[data-id]")) {
    const chosen = line.dataset.id === id;
    line.setAttribute("aria-selected", chosen);
    if (!chosen || frame.marked === id) continue;
    // Not scrollIntoView, which would also scroll the page away from a chart below.
    const above = line.offsetTop - frame.querySelector("thead").offsetHeight;
    const below = line.offsetTop + line.offsetHeight - frame.clientHeight;
    frame.scrollTop = Math.min(Math.max(frame.scrollTop, below), above);
  }
  frame.marked = id;
}

// A slider or a radio button keeps the focus after a click, but only one reached with Tab keeps the arrows.
let tabbed = false;
addEventListener("pointerdown", () => (tabbed = false), true);
addEventListener("keydown", (event) => (tabbed ||= event.key === "Tab"), true);

function usesArrowKeys(event) {
  const within = (selector) => event.composedPath().some((target) => target.matches?.(selector));
  if (within("[role=dialog], [role=listbox], [role=menu], [role=grid]")) return true;
  if (within("[role=slider], input:is([type=range], [type=radio], [type=checkbox])")) return tabbed;
  return within("input, textarea, select");
}

export default function ({ data: [data], parentElement, setTriggerValue }) {
  const frame = parentElement.querySelector(".frame");
  if (frame.sentAt > data.sentAt) return; // calls that waited for this script to load come in any order
  frame.sentAt = data.sentAt;
  const pick = (id) => {
    frame.awaited = { id, since: Date.now() };
    mark(frame, id);
    setTriggerValue("pick", id);
  };

  const content = JSON.stringify([data.columns, data.rows, data.note]);
  if (frame.content !== content) {
    frame.content = content;
    const heads = data.columns.map((column) => element("th", column.style, column.name, column.help));
    const lines = data.rows.flatMap((row) => drawRow(row, data.columns, (id) => setTriggerValue("open", id)));
    frame.querySelector("thead tr").replaceChildren(...(lines.length ? heads : []));
    frame.querySelector("tbody").replaceChildren(...lines);
    frame.querySelector(".note").textContent = data.note;
    frame.awaited = null;
  }
  // While keys are pressed faster than the server answers, its answers are to earlier presses.
  const { awaited } = frame;
  if (!awaited || awaited.id === data.picked || Date.now() - awaited.since > 1000) {
    frame.awaited = null;
    mark(frame, data.picked);
  }

  frame.onclick = (event) => {
    const line = event.target.closest("tr[data-id]");
    if (line) pick(line.dataset.id);
  };
  document.removeEventListener("keydown", frame.onArrow, true);
  frame.onArrow = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.altKey || event.ctrlKey || event.metaKey || usesArrowKeys(event)) return;
    const ids = [...frame.querySelectorAll("tr[data-id]")].map((line) => line.dataset.id);
    if (!ids.length) return;
    const next = ids[ids.indexOf(frame.marked) + step];
    event.preventDefault();
    event.stopPropagation(); // or a button group that was clicked last would move too
    if (next) pick(next);
  };
  const { onArrow } = frame; // this call's own, as it may be cleaned up after a newer one
  document.addEventListener("keydown", onArrow, true);
  return () => document.removeEventListener("keydown", onArrow, true);
}

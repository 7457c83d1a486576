// Joins NetworkView to Streamlit, which calls this for each view at every change of its data or the theme.

const MOST_BACKDROPS = 8;
const PATIENCE_MS = 250;
const backdrops = new Map(); // these outlive a view, which is destroyed whenever it is hidden
const waiting = new Map(); // views that lack something, which may come with another view's data

function receive({ library, backdrop }) {
  if (library && !window.vis) addElement(document.head, "script", "", library);
  if (!backdrop) return;
  backdrops.delete(backdrop.key);
  backdrops.set(backdrop.key, backdrop);
  if (backdrops.size > MOST_BACKDROPS) backdrops.delete(backdrops.keys().next().value);
}

function drawWaiting() {
  for (const [frame, data] of waiting) {
    const { scene } = data;
    const backdrop = scene.backdrop ?? backdrops.get(scene.backdropKey);
    if (frame.isConnected && !(window.vis && backdrop)) continue;
    waiting.delete(frame);
    if (!frame.isConnected) continue;
    if (!frame.view) {
      frame.view = new NetworkView(frame, (vertex, name) => frame.send("clicked", { vertex, name }));
      frame.parts = [new Saver(frame), new Presenter(frame)];
    }
    frame.parts.forEach((part) => part.update(data));
    frame.view.show(scene, backdrop);
  }
}

// Another rerun can overtake the question or its answer, so one asking is not enough.
function askWhileWaiting(frame, data, delay) {
  setTimeout(() => {
    if (waiting.get(frame) !== data || !frame.isConnected) return;
    frame.send("lacks", { library: !window.vis });
    askWhileWaiting(frame, data, delay * 3);
  }, delay);
}

// Sends the view's state to the server, and hands the file that comes back to the browser.
class Saver {
  constructor(frame) {
    this.frame = frame;
    this.buttons = addElement(frame.view.footer, "span", "save");
    for (const format of ["svg", "pdf", "png"]) {
      const button = addElement(this.buttons, "button", "", format.toUpperCase());
      Object.assign(button, { title: `Save as ${format.toUpperCase()}`, onclick: () => this.ask(format) });
    }
    this.onClick = ({ target }) => {
      const button = target.closest?.(`[class*="st-key-save-${this.key}-"] button`);
      if (button) this.ask(button.closest("[class*=st-key-save-]").className.match(/st-key-save-\S+-(\w+)/)[1]);
    };
    document.addEventListener("click", this.onClick, true);
  }

  ask(format) {
    this.asked = `${Date.now()}`;
    this.frame.send("save", { id: this.asked, format, seen: this.frame.view.viewpoint });
  }

  update({ key, file, ownButtons, slide }) {
    this.key = key;
    this.buttons.hidden = !ownButtons && !slide;
    if (!file) return;
    if (file.id === this.asked) {
      this.asked = null;
      const bytes = Uint8Array.from(atob(file.base64), (letter) => letter.charCodeAt(0));
      const href = URL.createObjectURL(new Blob([bytes], { type: file.mime }));
      Object.assign(document.createElement("a"), { href, download: file.name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    }
    this.frame.send("saved", file.id);
  }

  destroy() {
    document.removeEventListener("click", this.onClick, true);
  }
}

// While there is a slide, the view fills the window, and keys step through the results.
class Presenter {
  static STEPS = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };

  constructor(frame) {
    const { view } = frame;
    this.frame = frame;
    this.bar = addElement(view.element, "header", "slide");
    view.element.prepend(this.bar);
    this.title = addElement(this.bar, "h1", "");
    this.position = addElement(this.bar, "span", "");
    this.previous = view.addButton("Previous (←)", "M10 3L5 8l5 5", () => this.step(-1), this.bar);
    this.next = view.addButton("Next (→)", "M6 3l5 5l-5 5", () => this.step(1), this.bar);
    view.addButton("End presenting (Esc)", "M3 3l10 10M13 3L3 13", () => this.end(), this.bar);
    this.onKey = (event) => {
      const step = Presenter.STEPS[event.key];
      if (!this.slide || event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.key === "Escape") return this.end();
      if (!step || (event.key === " " && event.composedPath()[0].matches(".network-view button"))) return;
      event.preventDefault();
      event.stopPropagation();
      this.step(step);
    };
    addEventListener("keydown", this.onKey, true);
  }

  // While keys are pressed faster than the server answers, steps count from the row that was last asked for.
  step(by) {
    const from = this.asked && Date.now() - this.asked.at < 3000 ? this.asked.row : this.slide.row;
    this.asked = { row: clamp(from + by, 0, this.slide.rows - 1), at: Date.now() };
    this.frame.send("stepped", { row: this.asked.row });
  }

  end() {
    this.frame.send("ended", true);
  }

  update({ slide }) {
    const { frame } = this;
    if (slide && !this.slide) {
      Object.assign(frame, { popover: "manual", tabIndex: -1 }).showPopover();
      frame.focus();
    }
    if (!slide) Object.assign(frame, { popover: null });
    this.slide = slide;
    this.bar.hidden = !slide;
    if (!slide) return;
    this.title.textContent = slide.title;
    this.position.textContent = slide.position;
    [this.previous.disabled, this.next.disabled] = [slide.row <= 0, slide.row >= slide.rows - 1];
  }

  destroy() {
    removeEventListener("keydown", this.onKey, true);
  }
}

export default function ({ parentElement, data: [data], setTriggerValue }) {
  const frame = parentElement.querySelector(".frame");
  receive(data);
  // Calls that waited for this script to load come in any order.
  if (!(frame.sentAt > data.sentAt)) {
    Object.assign(frame, { sentAt: data.sentAt, send: setTriggerValue });
    frame.style.height = data.height;
    waiting.set(frame, data);
  }
  drawWaiting();
  askWhileWaiting(frame, data, PATIENCE_MS);
  // Streamlit also cleans up after a call that a newer one has overtaken, when the view must stay.
  const destroy = () => [frame.view, ...(frame.parts ?? [])].forEach((part) => part?.destroy());
  return () => setTimeout(() => frame.isConnected || destroy());
}

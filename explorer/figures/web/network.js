// The network view of the page and of the report. It needs the global `vis`.
//
// Its element tells its state: data-view ("close-up" or "map"), data-highlighted (names, as JSON), data-zoom,
// data-centre, and element.view.locate(name) for a vertex's place in the window.

function addElement(parent, tag, className, text = "") {
  const element = Object.assign(document.createElement(tag), { className, textContent: text });
  parent.append(element);
  return element;
}

function sharpContext(canvas, width, height) {
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

// Marks travel as short arrays, as there can be thousands.
function unpacked(scene, dots) {
  const known = new Map([...dots, ...scene.named].map((each) => [each.vertex, each]));
  const mark = ([vertex, x, y, look]) => {
    const { name, about, size: dotSize = 0 } = known.get(vertex);
    return { vertex, x, y, look, name, about, dotSize, ...scene.looks[look] };
  };
  return { ...scene, marks: scene.marks.map(mark) };
}

class NetworkView {
  constructor(parent, onClick = () => {}) {
    this.element = addElement(parent, "div", "network-view");
    this.element.view = this;
    this.area = addElement(this.element, "div", "area");
    this.stages = { closeUp: new Stage(this.area), map: new Stage(this.area) };
    this.canvas = addElement(this.area, "canvas", "overlay");
    this.canvas.role = "img";
    this.tooltip = addElement(this.area, "div", "tooltip");
    this.legend = addElement(this.element, "div", "legend");
    const footer = addElement(this.element, "div", "footer");
    this.note = addElement(footer, "div", "note");
    this.addButtons(footer);
    for (const stage of Object.values(this.stages)) {
      stage.network.on("afterDrawing", () => stage === this.stage && this.draw());
      stage.network.on("click", ({ pointer }) => {
        const found = this.overlay?.find(pointer.DOM, stage.dots);
        if (found) onClick(found.vertex, found.name);
      });
      stage.element.addEventListener("pointermove", (event) => this.hover(event.buttons ? null : event));
      stage.element.addEventListener("pointerleave", () => this.hover(null));
    }
    this.sizeWatcher = new ResizeObserver(() => this.stage && this.resize());
    this.sizeWatcher.observe(this.area);
  }

  show(scene, backdrop) {
    const { backdrop: _, ...result } = scene;
    const signature = JSON.stringify(result);
    if (signature !== this.signature) {
      const stage = scene.mapKey ? this.stages.map : this.stages.closeUp;
      Object.assign(this, { scene: unpacked(scene, backdrop.nodes), signature, stage, hovered: null });
      for (const each of Object.values(this.stages)) each.element.classList.toggle("idle", each !== stage);
      stage.isFitted ||= !scene.mapKey || scene.mapKey !== stage.mapKey;
      stage.mapKey = scene.mapKey;
      if (!backdrop.key || backdrop.key !== stage.key) stage.load(backdrop);
      this.tooltip.hidden = true;
      this.focusButton.hidden = !scene.mapKey || !scene.marks.length;
      this.resize();
      if (scene.mapKey) this.bringIntoView();
    }
    this.drawLegend();
    this.draw();
  }

  destroy() {
    this.sizeWatcher.disconnect();
    Object.values(this.stages).forEach((stage) => stage.network.destroy());
    this.element.remove();
  }

  locate(name) {
    const point = [...this.scene.marks, ...this.stage.dots].find((each) => each.name === name);
    if (!point) return null;
    const [{ x, y }, corner] = [this.stage.camera.toScreen(point), this.area.getBoundingClientRect()];
    return { x: corner.left + x, y: corner.top + y };
  }

  get size() {
    return { width: this.area.clientWidth, height: this.area.clientHeight };
  }

  get theme() {
    const style = getComputedStyle(this.element);
    return { ink: style.color, paper: style.backgroundColor, font: style.fontFamily };
  }

  addButtons(footer) {
    const add = (title, drawing, onclick) => {
      const button = Object.assign(addElement(footer, "button", ""), { title, ariaLabel: title, onclick });
      button.innerHTML = `<svg viewBox="0 0 16 16"><path d="${drawing}"/></svg>`;
      return button;
    };
    this.focusButton = add("Zoom to the result", "M4 8a4 4 0 1 0 8 0a4 4 0 1 0-8 0M8 1v3M8 12v3M1 8h3M12 8h3", () =>
      this.move(this.framing(this.resultBox, 70, 2)),
    );
    add("Zoom in", "M3 8h10M8 3v10", () => this.move({ scale: this.stage.network.getScale() * 1.6 }));
    add("Zoom out", "M3 8h10", () => this.move({ scale: this.stage.network.getScale() / 1.6 }));
    add("Fit everything", "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4", () => this.fit());
  }

  get resultBox() {
    const [xs, ys] = ["x", "y"].map((axis) => this.scene.marks.map((mark) => mark[axis]));
    return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  }

  framing([left, top, right, bottom], margin, largest) {
    const { width, height } = this.size;
    const scale = Math.min((width - 2 * margin) / (right - left), (height - 2 * margin) / (bottom - top), largest);
    return { position: { x: (left + right) / 2, y: (top + bottom) / 2 }, scale: Math.max(scale, 0.001) };
  }

  move(view, isFitted = false) {
    const { network } = this.stage;
    const [now, position] = [network.getViewPosition(), view.position ?? network.getViewPosition()];
    this.stage.isFitted = isFitted;
    // Redrawing a large network takes a while, so it is not done for nothing.
    const isThere = Math.hypot(now.x - position.x, now.y - position.y) < 0.01 && view.scale === network.getScale();
    if (!isThere) network.moveTo({ position, scale: view.scale });
  }

  fit() {
    this.move(this.scene.mapKey ? this.framing(this.scene.box, 14, 2) : this.framing(this.scene.box, 0, 2), true);
  }

  // The zoom is the user's. But a result that is wholly out of sight is moved to the middle.
  bringIntoView() {
    const [{ marks }, { toScreen }, { size }] = [this.scene, this.stage.camera, this];
    if (this.stage.isFitted || !marks.length || marks.some((mark) => isWithin(toScreen(mark), size))) return;
    const [{ x, y }] = marks;
    this.move({ position: { x, y }, scale: this.stage.network.getScale() });
  }

  resize() {
    const [{ width, height }, { stage }] = [this.size, this];
    if (!width || !height) return;
    if (stage.width !== width || stage.height !== height) {
      const view = { position: stage.network.getViewPosition(), scale: stage.network.getScale() };
      Object.assign(stage, { width, height });
      stage.network.setSize(`${width}px`, `${height}px`);
      stage.network.moveTo(view);
    }
    if (stage.isFitted) this.fit();
  }

  draw() {
    const { size, scene, stage } = this;
    const context = sharpContext(this.canvas, size.width, size.height);
    this.overlay = new Overlay(context, scene, stage.camera, this.theme, size);
    this.overlay.draw(stage, this.hovered);
    const names = scene.marks.filter((mark) => !mark.hollow && !mark.faint).map((mark) => mark.name);
    const centre = stage.network.getViewPosition();
    this.canvas.ariaLabel = `Network, with these highlighted: ${names.slice(0, 40).join(", ") || "none"}`;
    Object.assign(this.element.dataset, {
      view: scene.mapKey ? "map" : "close-up",
      highlighted: JSON.stringify(names),
      zoom: stage.network.getScale().toFixed(4),
      centre: `${Math.round(centre.x)},${Math.round(centre.y)}`,
    });
  }

  drawLegend() {
    this.legend.replaceChildren();
    for (const entry of this.scene.legend) {
      const key = addElement(this.legend, "span", "");
      const context = sharpContext(addElement(key, "canvas", ""), 16, 14);
      drawSymbol(context, { ...entry, x: 8, y: 7, radius: entry.ringed ? 3.5 : 5 }, this.theme);
      addElement(key, "span", "", entry.label).title = entry.label;
    }
    this.note.textContent = this.scene.note;
  }

  hover(event) {
    const corner = this.area.getBoundingClientRect();
    const point = event && { x: event.clientX - corner.left, y: event.clientY - corner.top };
    const found = point && this.overlay?.find(point, this.stage.dots);
    const vertex = found?.vertex ?? null;
    if (vertex === this.hovered || !this.scene) return;
    this.hovered = vertex;
    this.area.classList.toggle("pointing", Boolean(found));
    this.tooltip.hidden = !found;
    if (found) {
      this.tooltip.replaceChildren();
      addElement(this.tooltip, "strong", "", found.name);
      addElement(this.tooltip, "div", "", found.about);
      const { offsetWidth: width, offsetHeight: height } = this.tooltip;
      this.tooltip.style.left = `${Math.max(0, Math.min(point.x - width / 2, corner.width - width))}px`;
      this.tooltip.style.top = `${point.y > height + 16 ? point.y - height - 16 : point.y + 20}px`;
    }
    this.draw();
  }
}

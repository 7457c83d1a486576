// The network view of the page and of the report. It needs the global `vis`.
//
// Its element tells its state: data-view ("close-up" or "map"), data-highlighted (names, as JSON), data-zoom,
// data-centre, and element.view.locate(name) for a vertex's place in the window.

const FOLDING_ZOOM = 2.5; // from this many times the whole map, an opened result gives way to its surroundings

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
  const known = new Map([...scene.named, ...dots].map((each) => [each.vertex, each]));
  const mark = ([vertex, x, y, look]) => {
    const { name, ownId, about, size: dotSize = 0 } = known.get(vertex);
    return { vertex, x, y, look, name, ownId, about, dotSize, ...scene.looks[look] };
  };
  const marks = scene.marks.map(mark);
  const texts = scene.texts.map((text) => ({ ...text, vertex: marks[text.mark]?.vertex ?? text.vertex }));
  const folded = scene.inset && unpacked(scene.inset.folded, dots);
  const key = scene.mapKey && !folded ? scene.mapKey : JSON.stringify(scene.marks.map((each) => each.slice(0, 3)));
  return { ...scene, marks, texts, folded, key, homes: folded?.marks.filter((each) => !each.hollow) ?? [] };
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
    this.colourLegend = addElement(this.element, "div", "legend colours");
    this.footer = addElement(this.element, "div", "footer");
    this.note = addElement(this.footer, "div", "note");
    this.addButtons();
    enableDragging(this, onClick);
    for (const stage of Object.values(this.stages)) {
      stage.network.on("afterDrawing", () => stage === this.stage && this.draw());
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
      Object.assign(this, { given: unpacked(scene, backdrop.nodes), signature, stage, hovered: null });
      for (const each of Object.values(this.stages)) each.element.classList.toggle("idle", each !== stage);
      stage.isFitted ||= !scene.mapKey || scene.mapKey !== stage.mapKey;
      stage.mapKey = scene.mapKey;
      if (!backdrop.key || backdrop.key !== stage.key) stage.load(backdrop);
      this.use(this.given);
      stage.colour(scene.colouring);
      this.tooltip.hidden = true;
      this.focusButton.hidden = !scene.mapKey || !this.marksOnMap.length;
      this.resize();
      if (scene.mapKey) this.bringIntoView();
    }
    this.drawLegend();
    this.draw();
  }

  // The scene as it was given, or its folded form.
  use(scene) {
    this.scene = scene;
    this.stage.element.style.opacity = scene.opacity;
    this.markShifts = shiftsOf(scene.key);
    this.dotShifts = scene.mapKey ? shiftsOf(scene.mapKey) : this.markShifts;
    this.followShifts();
    this.drawLegend(); // before the picture is fitted, as it may take another line
  }

  followShifts() {
    const { scene, stage } = this;
    shift([...scene.marks, ...scene.texts], this.markShifts);
    shift(scene.homes, this.dotShifts);
    for (const { id, x, y } of shift(stage.nodes, this.dotShifts)) stage.network.moveNode(id, x, y);
    this.undoButton.hidden = !this.markShifts.size && !this.dotShifts.size;
  }

  // What the user has made of the scene, from which the server draws the same picture as a file.
  get viewpoint() {
    const { camera, markCamera, ofMap } = this.overlay;
    const plain = ({ scale, origin }) => [scale, origin.x, origin.y];
    return {
      isFolded: this.scene !== this.given,
      size: [this.size.width, this.size.height],
      camera: plain(camera),
      markCamera: plain(markCamera),
      dotShifts: [...this.dotShifts],
      markShifts: [...this.markShifts],
      labels: ofMap.labels.map(({ text, x, y, size, tone, badge }) => [text, x, y, size, tone, badge ?? ""]),
      leaders: ofMap.leaders,
    };
  }

  get marksOnMap() {
    return this.scene.inset ? this.scene.homes : this.scene.marks;
  }

  destroy() {
    this.sizeWatcher.disconnect();
    Object.values(this.stages).forEach((stage) => stage.network.destroy());
    this.element.remove();
  }

  locate(name) {
    const isNamed = (each) => each.name === name;
    const dot = this.stage.dots.find(isNamed);
    const point = this.overlay.marks.find(isNamed) ?? (dot && this.stage.camera.toScreen(dot));
    if (!point) return null;
    const [{ x, y }, corner] = [point, this.area.getBoundingClientRect()];
    return { x: corner.left + x, y: corner.top + y };
  }

  get size() {
    return { width: this.area.clientWidth, height: this.area.clientHeight };
  }

  get theme() {
    const style = getComputedStyle(this.element);
    return { ink: style.color, paper: style.backgroundColor, font: style.fontFamily };
  }

  addButton(title, drawing, onclick, parent = this.footer) {
    const button = Object.assign(addElement(parent, "button", ""), { title, ariaLabel: title, onclick });
    button.innerHTML = `<svg viewBox="0 0 16 16"><path d="${drawing}"/></svg>`;
    return button;
  }

  addButtons() {
    const add = this.addButton.bind(this);
    this.undoButton = add("Put dragged members back", "M5 3L2 6l3 3M2 6h8a4 4 0 0 1 0 8H6", () => {
      [this.markShifts, this.dotShifts].forEach((shifts) => shifts.clear());
      this.followShifts();
      this.draw();
    });
    this.focusButton = add("Zoom to the result", "M4 8a4 4 0 1 0 8 0a4 4 0 1 0-8 0M8 1v3M8 12v3M1 8h3M12 8h3", () =>
      this.move(this.framing(this.resultBox, 70, 2)),
    );
    add("Zoom in", "M3 8h10M8 3v10", () => this.move({ scale: this.stage.network.getScale() * 1.6 }));
    add("Zoom out", "M3 8h10", () => this.move({ scale: this.stage.network.getScale() / 1.6 }));
    add("Fit everything", "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4", () => this.fit());
  }

  get resultBox() {
    const [xs, ys] = ["x", "y"].map((axis) => this.marksOnMap.map((mark) => mark[axis]));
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
    this.move(this.scene.mapKey ? this.framing(this.scene.box, 14, 2) : this.framing(this.scene.box, 0, 3), true);
  }

  // Keeps the user's zoom, but moves a result that is wholly out of sight to the middle.
  bringIntoView() {
    const [{ marksOnMap: marks, size }, { toScreen }] = [this, this.stage.camera];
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
    this.wholeScale = this.framing(this.scene.box, 14, 2).scale;
    if (stage.isFitted) this.fit();
  }

  draw() {
    const { given } = this;
    const isFolded = given.folded && this.stage.camera.scale > FOLDING_ZOOM * this.wholeScale;
    const wanted = isFolded ? given.folded : given;
    if (wanted !== this.scene) this.use(wanted);
    const { size, scene, stage } = this;
    const context = sharpContext(this.canvas, size.width, size.height);
    this.overlay = new Overlay(context, scene, stage.camera, this.theme, size);
    this.overlay.draw(stage, this.hovered);
    const names = (scene.folded ?? scene).marks.filter((mark) => !mark.hollow && !mark.faint).map((mark) => mark.name);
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
    const { legend, colouring, note } = this.given;
    const fill = (line, entries) => {
      for (const entry of entries) {
        const key = addElement(line, "span", "");
        const context = sharpContext(addElement(key, "canvas", ""), 16, 14);
        drawSymbol(context, { ...entry, x: 8, y: 7, radius: entry.ringed ? 3.5 : 5 }, this.theme);
        addElement(key, "span", "", entry.label).title = entry.label;
      }
    };
    [this.legend, this.colourLegend].forEach((line) => line.replaceChildren());
    fill(this.legend, legend);
    this.colourLegend.hidden = !colouring;
    if (colouring) addElement(addElement(this.colourLegend, "span", ""), "strong", "", `${colouring.title}:`);
    fill(this.colourLegend, colouring?.legend ?? []);
    this.note.textContent = note;
  }

  // The vertex under the pointer.
  find(event) {
    const corner = this.area.getBoundingClientRect();
    return this.overlay?.find({ x: event.clientX - corner.left, y: event.clientY - corner.top }, this.stage.dots);
  }

  hover(event) {
    const corner = this.area.getBoundingClientRect();
    const point = event && { x: event.clientX - corner.left, y: event.clientY - corner.top };
    const found = event && this.find(event);
    const vertex = found?.vertex ?? null;
    if (vertex === this.hovered || !this.scene) return;
    this.hovered = vertex;
    this.area.classList.toggle("pointing", Boolean(found));
    this.tooltip.hidden = !found;
    if (found) {
      this.tooltip.replaceChildren();
      addElement(this.tooltip, "strong", "", found.name);
      if (found.ownId) addElement(this.tooltip, "span", "", ` (${found.ownId})`);
      addElement(this.tooltip, "div", "", found.about);
      const { offsetWidth: width, offsetHeight: height } = this.tooltip;
      this.tooltip.style.left = `${Math.max(0, Math.min(point.x - width / 2, corner.width - width))}px`;
      this.tooltip.style.top = `${point.y > height + 16 ? point.y - height - 16 : point.y + 20}px`;
    }
    this.draw();
  }
}

// Draws a scene's result on a canvas above vis-network's, so that a new highlight leaves the network alone.
// explorer/exports/scene_drawing.py draws saved pictures in the same way.

const MOST_GLOWING = 300; // more marks need no glow to be found, and their glows would blend
const LEADER_GREY = "#8a93a0";
const FONT_STYLES = { bold: "700", plain: "600", faint: "400", landmark: "italic 400" };
const INSET_OPACITY = 0.78;
const MOST_TETHERS = 60;

// Where an inset stands on the screen: over its place on the map, and whole while that place is in view.
function frameOf({ x, y, box: [left, top, right, bottom] }, camera, size) {
  const fitting = Math.min((size.width - 4) / (right - left), (size.height - 4) / (bottom - top));
  const scale = Math.min(fitting, clamp(Math.min(size.width / 500, size.height / 440), 1, 2));
  const [width, height, anchor] = [(right - left) * scale, (bottom - top) * scale, camera.toScreen({ x, y })];
  const middle = (at, half, room) => clamp(clamp(at, half + 2, room - half - 2), at - half, at + half);
  const centre = { x: middle(anchor.x, width / 2, size.width), y: middle(anchor.y, height / 2, size.height) };
  const origin = { x: centre.x - width / 2 - left * scale, y: centre.y - height / 2 - top * scale };
  const toScreen = (point) => ({ x: origin.x + point.x * scale, y: origin.y + point.y * scale });
  return { ...centre, width, height, camera: { scale, origin, toScreen } };
}

class Overlay {
  // A camera has a scale, and turns a scene's point into a point on the screen. An inset has its own.
  constructor(context, scene, camera, theme, size) {
    Object.assign(this, { context, scene, camera, theme, size });
    this.frame = scene.inset && frameOf(scene.inset, camera, size);
    this.markCamera = this.frame?.camera ?? camera;
    const areOnMap = scene.mapKey && !scene.inset;
    this.growth = areOnMap ? 1 : this.markCamera.scale;
    // On a map, a mark is never smaller than the backdrop's dot beneath it.
    const onMap = (mark) => ({
      ...mark,
      ...camera.toScreen(mark),
      radius: Math.max(mark.radius * Math.min(1, 0.55 + camera.scale), mark.dotSize * camera.scale),
    });
    const closeUp = (mark) => ({ ...mark, ...this.markCamera.toScreen(mark), radius: mark.radius * this.growth });
    this.marks = scene.marks.map(areOnMap ? onMap : closeUp);
    this.homes = scene.homes.map(onMap);
    this.labels = [];
    this.leaders = [];
  }

  draw(stage, hovered) {
    const { scene } = this;
    if (hovered !== null) this.drawEdges(stage.edgesOf(hovered));
    if (this.frame) this.drawInset();
    const focus = this.marks.findIndex((mark) => mark.vertex === hovered);
    for (const region of scene.regions) {
      if (region.is_band) this.drawBand(region);
      else if (this.marks.length <= MOST_GLOWING) this.drawGlow(region);
    }
    for (const links of scene.links) {
      const opacity = focus < 0 ? links.opacity : links.opacity * 0.3;
      if (links.trunk) this.drawBundle(links, opacity);
      else this.drawLinks(links, opacity);
    }
    for (const links of focus < 0 ? [] : scene.links) {
      this.drawLinks({ ...links, pairs: links.pairs.filter((pair) => pair.includes(focus)), stub: 0 }, 0.95);
    }
    if (scene.mapKey) new MapNames(this).place(stage.landmarks);
    this.ofMap = { labels: [...this.labels], leaders: [...this.leaders] };
    scene.texts.forEach((text) => this.placeText(text));
    this.leaders.forEach((leader) => this.drawLeader(leader));
    // On a map the first marks matter most, so they go on top.
    [...this.marks].reverse().forEach((mark) => drawSymbol(this.context, mark, this.theme));
    this.labels.forEach((label) => this.drawLabel(label));
  }

  isInFrame({ x, y }) {
    const { frame } = this;
    return Boolean(frame) && Math.abs(x - frame.x) < frame.width / 2 && Math.abs(y - frame.y) < frame.height / 2;
  }

  // The members' places on the map, a veil over them, and a line to each member that lies further off.
  drawInset() {
    const { context, frame, homes } = this;
    homes.forEach((home) => drawSymbol(context, home, this.theme));
    context.save();
    context.beginPath();
    context.roundRect(frame.x - frame.width / 2, frame.y - frame.height / 2, frame.width, frame.height, 14);
    Object.assign(context, { globalAlpha: INSET_OPACITY, fillStyle: this.theme.paper, strokeStyle: LEADER_GREY });
    context.fill();
    context.stroke();
    context.restore();
    for (const { x, y, colour } of homes.filter((home) => !this.isInFrame(home)).slice(0, MOST_TETHERS)) {
      const share = Math.min(frame.width / 2 / Math.abs(x - frame.x), frame.height / 2 / Math.abs(y - frame.y));
      const edge = { x: frame.x + share * (x - frame.x), y: frame.y + share * (y - frame.y) };
      this.addLeader(edge, x, y, colour, 1, true);
    }
  }

  drawBand({ marks, colour }) {
    const { context } = this;
    const points = marks.map((index) => this.marks[index]);
    context.save();
    context.beginPath();
    context.moveTo(points[0].x - 0.01, points[0].y);
    points.forEach(({ x, y }) => context.lineTo(x, y));
    Object.assign(context, { strokeStyle: `${colour}66`, lineCap: "round", lineJoin: "round" });
    context.lineWidth = 2 * points[0].radius + 9 * this.growth;
    context.stroke();
    context.restore();
  }

  drawBundle({ pairs, colour, width, trunk: [left, right, level] }, opacity) {
    const { context } = this;
    const ends = [left, right].map((x) => this.markCamera.toScreen({ x, y: level }));
    context.save();
    Object.assign(context, { globalAlpha: opacity, strokeStyle: colour, lineWidth: width * this.growth });
    ends.forEach((end, side) => {
      for (const index of new Set(pairs.map((pair) => pair[side]))) {
        const { x, y } = this.marks[index];
        context.beginPath();
        context.moveTo(x, y);
        context.bezierCurveTo((x + end.x) / 2, y, (2 * x + end.x) / 3, end.y, end.x, end.y);
        context.stroke();
      }
    });
    context.restore();
  }

  // Those of the backdrop's vertex under the pointer.
  drawEdges(edges) {
    const { context, camera } = this;
    context.save();
    context.beginPath();
    for (const [from, to] of edges.map((ends) => ends.map(camera.toScreen))) {
      context.moveTo(from.x, from.y);
      context.lineTo(to.x, to.y);
    }
    context.strokeStyle = this.theme.ink;
    context.globalAlpha = Math.max(0.15, Math.min(0.7, 3 / Math.sqrt(edges.length)));
    context.stroke();
    context.restore();
  }

  drawGlow({ marks, colour }) {
    const { context } = this;
    context.beginPath();
    for (const { x, y, radius } of marks.map((index) => this.marks[index])) {
      context.moveTo(x + radius + 9, y);
      context.arc(x, y, radius + 9, 0, 2 * Math.PI);
    }
    context.fillStyle = `${colour}38`;
    context.fill();
  }

  drawLinks({ pairs, colour, width, dashed, bulge, stub }, opacity) {
    const { context } = this;
    context.save();
    context.globalAlpha = opacity;
    context.strokeStyle = colour;
    context.lineWidth = width * Math.min(this.growth, 1.6);
    context.setLineDash(dashed ? [5, 4] : []);
    for (const [from, to] of pairs.map((pair) => pair.map((index) => this.marks[index]))) {
      if (stub) {
        this.drawStub(from, to, stub);
        this.drawStub(to, from, stub);
        continue;
      }
      const aside = bulge * Math.sqrt(Math.abs(to.y - from.y) * this.growth);
      context.beginPath();
      context.moveTo(from.x, from.y);
      if (bulge) context.quadraticCurveTo(from.x + aside, (from.y + to.y) / 2, to.x, to.y);
      else context.lineTo(to.x, to.y);
      context.stroke();
    }
    context.restore();
  }

  drawStub(from, to, length) {
    const { context } = this;
    const share = Math.min((from.radius + length * this.growth) / distance(from, to), 0.5);
    context.beginPath();
    context.moveTo(from.x, from.y);
    context.lineTo(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y));
    context.stroke();
  }

  addLeader(from, x, y, colour, width = 0.8, dotted = false) {
    this.leaders.push({ ends: [from.x, from.y, x, y], colour, width, dotted });
  }

  drawLeader({ ends: [x, y, endX, endY], colour, width, dotted }) {
    const { context } = this;
    context.save();
    context.setLineDash(dotted ? [1, 3] : []);
    context.beginPath();
    context.moveTo(x, y);
    context.lineTo(endX, endY);
    context.strokeStyle = `${colour}99`;
    context.lineWidth = width;
    context.stroke();
    context.restore();
  }

  measure(text, size, tone) {
    this.context.font = `${FONT_STYLES[tone]} ${size}px ${this.theme.font}`;
    return this.context.measureText(text).width;
  }

  placeText(text) {
    const [{ x, y }, size, mark] = [this.markCamera.toScreen(text), text.size * this.growth, this.marks[text.mark]];
    // In a font that is wider than the layout allows for, the text is narrowed.
    const natural = this.measure(text.text, size, text.tone);
    const width = text.badge ? natural + 14 : Math.min(natural, (1.04 * text.room + 3) * this.growth);
    const inward = { left: 1, center: 0, right: -1 }[text.align];
    if (text.leader) this.addLeader(mark, x - 3 * inward, y, LEADER_GREY, 1, true); // dotted, unlike a link
    this.labels.push({ ...text, x: x + (inward * width) / 2, y, size, width, owner: mark, bare: inward !== 0 });
  }

  drawLabel({ text, x, y, size, width, tone, badge, bare }) {
    const { context, theme } = this;
    context.save();
    this.measure(text, size, tone);
    Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    Object.assign(context, { strokeStyle: badge || theme.paper, fillStyle: theme.paper, lineWidth: badge ? 2 : 4 });
    if (badge) {
      context.beginPath();
      context.roundRect(x - width / 2, y - size / 2 - 4, width, size + 8, size);
      context.fill();
      context.stroke();
    } else if (!bare) {
      context.strokeText(text, x, y + 0.5, width);
    }
    context.globalAlpha = tone === "faint" || tone === "landmark" ? 0.78 : 1;
    context.fillStyle = theme.ink;
    context.fillText(text, x, y + 0.5, width);
    context.restore();
  }

  // The mark, name or backdrop vertex under a point of the screen.
  find(point, dots) {
    const nearest = (candidates) => {
      let [best, least] = [null, 5];
      for (const [candidate, { x, y }, radius] of candidates) {
        const gap = Math.hypot(x - point.x, y - point.y) - radius;
        if (gap < least) [best, least] = [candidate, gap];
      }
      return best;
    };
    const isUnder = ({ x, y, width, size }) => Math.abs(x - point.x) < width / 2 && Math.abs(y - point.y) < size / 2;
    return (
      nearest(this.marks.map((mark) => [mark, mark, mark.radius])) ??
      this.labels.find((label) => label.owner && isUnder(label))?.owner ??
      (this.isInFrame(point) ? null : nearest(dots.map((dot) => [dot, this.camera.toScreen(dot), dot.size * this.camera.scale])))
    );
  }
}

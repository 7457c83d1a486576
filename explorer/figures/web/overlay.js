// Draws a scene's result on a canvas above vis-network's, so that a new highlight leaves the network alone.
// explorer/exports/picture.py draws close-ups in the same way.

const MOST_GLOWING = 300; // more marks need no glow to be found, and their glows would blend
const LEADER_GREY = "#8a93a0";
const FONT_STYLES = { bold: "700", plain: "600", faint: "400", landmark: "italic 400" };

function drawSymbol(context, { x, y, radius, shape, colour, hollow, faint, ringed }, { paper, ink }) {
  context.save();
  if (ringed) {
    context.beginPath();
    context.arc(x, y, 1.3 * radius + 1.5, 0, 2 * Math.PI);
    Object.assign(context, { strokeStyle: ink, lineWidth: Math.max(1.5, radius / 5) }).stroke();
  }
  context.beginPath();
  if (shape === "line" || shape === "dashes") {
    context.moveTo(x - 1.6 * radius, y);
    context.lineTo(x + 1.6 * radius, y);
  } else if (shape === "circle") {
    context.arc(x, y, radius, 0, 2 * Math.PI);
  } else {
    context.translate(x, y);
    context.rotate(shape === "diamond" ? Math.PI / 4 : 0);
    context.roundRect(-0.9 * radius, -0.9 * radius, 1.8 * radius, 1.8 * radius, radius / 5);
  }
  const outlined = hollow || shape === "line" || shape === "dashes";
  context.globalAlpha = faint ? 0.55 : 1;
  context.fillStyle = outlined ? paper : colour;
  context.strokeStyle = outlined ? colour : paper;
  context.lineWidth = outlined ? 1.6 : Math.min(1, radius / 6);
  context.setLineDash(shape === "dashes" || (hollow && radius > 6) ? [3, 2] : []);
  context.fill();
  context.stroke();
  context.restore();
}

class Overlay {
  // `camera` has the scale, and turns a scene's point into a point on the screen.
  constructor(context, scene, camera, theme, size) {
    Object.assign(this, { context, scene, camera, theme, size });
    this.growth = scene.mapKey ? 1 : camera.scale;
    const shrinking = Math.min(1, 0.55 + camera.scale);
    this.marks = scene.marks.map((mark) => ({
      ...mark,
      ...camera.toScreen(mark),
      // On a map, a mark is never smaller than the backdrop's dot beneath it.
      radius: scene.mapKey ? Math.max(mark.radius * shrinking, mark.dotSize * camera.scale) : mark.radius * camera.scale,
    }));
    this.labels = [];
  }

  draw(stage, hovered) {
    if (hovered !== null) this.drawEdges(stage.edgesOf(hovered));
    const focus = this.marks.findIndex((mark) => mark.vertex === hovered);
    if (this.marks.length <= MOST_GLOWING) this.scene.regions.forEach((region) => this.drawGlow(region));
    this.scene.links.forEach((links) => this.drawLinks(links, focus < 0 ? links.opacity : links.opacity * 0.35));
    for (const links of focus < 0 ? [] : this.scene.links) {
      this.drawLinks({ ...links, pairs: links.pairs.filter((pair) => pair.includes(focus)) }, 0.95);
    }
    if (this.scene.mapKey) new MapNames(this).place(stage.landmarks);
    else this.scene.texts.forEach((text) => this.placeText(text));
    // On a map the first marks matter most, so they go on top.
    [...this.marks].reverse().forEach((mark) => drawSymbol(this.context, mark, this.theme));
    this.labels.forEach((label) => this.drawLabel(label));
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
    for (const { x, y, radius } of marks.map((place) => this.marks[place])) {
      context.moveTo(x + radius + 9, y);
      context.arc(x, y, radius + 9, 0, 2 * Math.PI);
    }
    context.fillStyle = `${colour}38`;
    context.fill();
  }

  drawLinks({ pairs, colour, width, dashed, bulge }, opacity) {
    const { context } = this;
    context.save();
    context.globalAlpha = opacity;
    context.strokeStyle = colour;
    context.lineWidth = width * Math.min(this.growth, 1.6);
    context.setLineDash(dashed ? [5, 4] : []);
    for (const [from, to] of pairs.map((pair) => pair.map((place) => this.marks[place]))) {
      const aside = bulge * Math.sqrt(Math.abs(to.y - from.y) * this.growth);
      context.beginPath();
      context.moveTo(from.x, from.y);
      if (bulge) context.quadraticCurveTo(from.x + aside, (from.y + to.y) / 2, to.x, to.y);
      else context.lineTo(to.x, to.y);
      context.stroke();
    }
    context.restore();
  }

  drawLeader(from, x, y, colour, width = 0.8, dashes = []) {
    const { context } = this;
    context.save();
    context.setLineDash(dashes);
    context.beginPath();
    context.moveTo(from.x, from.y);
    context.lineTo(x, y);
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
    const [{ x, y }, size, mark] = [this.camera.toScreen(text), text.size * this.growth, this.marks[text.mark]];
    const width = this.measure(text.text, size, text.tone);
    const inward = { left: 1, center: 0, right: -1 }[text.align];
    if (text.leader) this.drawLeader(mark, x - 3 * inward, y, LEADER_GREY, 1, [1, 3]); // dotted, unlike a link
    this.labels.push({ ...text, x: x + (inward * width) / 2, y, size, width, owner: mark, bare: inward !== 0 });
  }

  drawLabel({ text, x, y, size, width, tone, badge, bare }) {
    const { context, theme } = this;
    context.save();
    this.measure(text, size, tone);
    Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    Object.assign(context, { strokeStyle: badge ?? theme.paper, fillStyle: theme.paper, lineWidth: badge ? 2 : 4 });
    if (badge) {
      context.beginPath();
      context.roundRect(x - width / 2, y - size / 2 - 4, width, size + 8, size);
      context.fill();
      context.stroke();
    } else if (!bare) {
      context.strokeText(text, x, y + 0.5);
    }
    context.globalAlpha = tone === "faint" || tone === "landmark" ? 0.78 : 1;
    context.fillStyle = theme.ink;
    context.fillText(text, x, y + 0.5);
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
      nearest(dots.map((dot) => [dot, this.camera.toScreen(dot), dot.size * this.camera.scale]))
    );
  }
}

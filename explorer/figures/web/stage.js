// One vis-network with its backdrop. The view has two, so that the map keeps its zoom during a close-up.
class Stage {
  constructor(parent) {
    this.element = addElement(parent, "div", "stage");
    this.network = new vis.Network(this.element, {}, { autoResize: false, physics: false });
    this.dots = [];
    this.landmarks = [];
    this.thicket = [];
    this.allEdges = [];
    this.isFitted = true;
    for (const event of ["zoom", "dragging"]) this.network.on(event, () => (this.isFitted = false));
    this.network.on("dragStart", () => (this.isDragged = true));
    this.network.on("dragEnd", () => {
      this.isDragged = false;
      this.network.redraw();
    });
    this.network.on("beforeDrawing", (context) => this.isDragged || this.drawThicket(context));
  }

  drawThicket(context) {
    context.strokeStyle = this.edgeOptions?.color.color;
    context.lineWidth = Math.max(this.edgeOptions?.width, 0.3 / this.network.getScale());
    for (const [from, to] of this.thicket) {
      context.beginPath();
      context.moveTo(from.x, from.y);
      context.lineTo(to.x, to.y);
      context.stroke();
    }
  }

  load({ key, nodes, edges, thicket, hiddenEdges, landmarks, options, opacity }) {
    const view = { position: this.network.getViewPosition(), scale: this.network.getScale() };
    this.key = key;
    this.element.style.opacity = opacity;
    this.dots = nodes.filter((node) => node.size > 0);
    this.landmarks = landmarks.map((place) => nodes[place]);
    this.thicket = [];
    this.network.setOptions(options); // which draws at once
    const withNodes = (pairs) => pairs.map((ends) => ends.map((place) => nodes[place]));
    this.thicket = withNodes(thicket);
    this.allEdges = [...this.thicket, ...withNodes([...edges.map(({ from, to }) => [from, to]), ...hiddenEdges])];
    this.edgeOptions = options.edges;
    const anchor = { size: 0.01, color: "rgba(0,0,0,0)" };
    this.network.setData({ nodes: nodes.map((node) => (node.size ? node : { ...node, ...anchor })), edges });
    this.network.moveTo(view);
  }

  edgesOf(vertex) {
    return this.allEdges.filter(([from, to]) => from.vertex === vertex || to.vertex === vertex);
  }

  get camera() {
    const [scale, origin] = [this.network.getScale(), this.network.canvasToDOM({ x: 0, y: 0 })];
    const toScreen = ({ x, y }) => ({ x: origin.x + x * scale, y: origin.y + y * scale });
    return { scale, toScreen };
  }
}

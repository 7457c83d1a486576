const SMALLEST_COLOURED = 2.2; // a radius in pixels, below which a colour cannot be told

// One vis-network with its backdrop. The view has two, so that the map keeps its zoom during a close-up.
class Stage {
  constructor(parent) {
    this.element = addElement(parent, "div", "stage");
    this.network = new vis.Network(this.element, {}, { autoResize: false, physics: false });
    this.dots = [];
    this.landmarks = [];
    this.bareEdges = [];
    this.allEdges = [];
    this.colouring = null;
    this.isFitted = true;
    for (const event of ["zoom", "dragging"]) this.network.on(event, () => (this.isFitted = false));
    this.network.on("dragStart", () => (this.isDragged = true));
    this.network.on("dragEnd", () => {
      this.isDragged = false;
      this.network.redraw();
    });
    this.network.on("beforeDrawing", (context) => this.isDragged || this.drawBareEdges(context));
    this.network.on("afterDrawing", (context) => this.drawColours(context));
  }

  // Over vis-network's grey dots, since changing their colours would load the whole network again.
  drawColours(context) {
    const smallest = SMALLEST_COLOURED / this.network.getScale();
    this.colouring?.dots.forEach((colour, index) => {
      const { x, y, size, shape } = this.nodes[index];
      if (!size || colour === this.colouring.palette.length - 1) return; // the last colour is their own grey
      const look = { x, y, radius: Math.max(1.15 * size, smallest), shape: shape === "dot" ? "circle" : shape };
      context.save();
      traceShape(context, look);
      context.fillStyle = this.colouring.palette[colour];
      context.fill();
      context.restore();
    });
  }

  colour(colouring) {
    const isSame = JSON.stringify(colouring) === JSON.stringify(this.colouring);
    this.colouring = colouring;
    if (!isSame) this.network.redraw();
  }

  drawBareEdges(context) {
    context.strokeStyle = this.edgeOptions?.color.color;
    context.lineWidth = Math.max(this.edgeOptions?.width, 0.3 / this.network.getScale());
    for (const [from, to] of this.bareEdges) {
      context.beginPath();
      context.moveTo(from.x, from.y);
      context.lineTo(to.x, to.y);
      context.stroke();
    }
  }

  load({ key, nodes, edges, bareEdges, hiddenEdges, landmarks, options }) {
    const view = { position: this.network.getViewPosition(), scale: this.network.getScale() };
    this.key = key;
    this.colouring = null;
    this.nodes = nodes;
    this.dots = nodes.filter((node) => node.size > 0);
    this.landmarks = landmarks.map((index) => nodes[index]);
    this.bareEdges = [];
    this.network.setOptions(options); // which draws at once
    const withNodes = (pairs) => pairs.map((ends) => ends.map((index) => nodes[index]));
    this.bareEdges = withNodes(bareEdges);
    this.allEdges = [...this.bareEdges, ...withNodes([...edges.map(({ from, to }) => [from, to]), ...hiddenEdges])];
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
    return { scale, origin, toScreen };
  }
}

// The symbols of the marks and of the legend.

function traceShape(context, { x, y, radius, shape }) {
  context.beginPath();
  if (shape === "line" || shape === "dashes") {
    context.moveTo(x - 1.6 * radius, y);
    context.lineTo(x + 1.6 * radius, y);
  } else if (shape === "circle" || shape === "band") {
    context.arc(x, y, radius, 0, 2 * Math.PI);
  } else {
    context.translate(x, y);
    context.rotate(shape === "diamond" ? Math.PI / 4 : 0);
    context.roundRect(-0.9 * radius, -0.9 * radius, 1.8 * radius, 1.8 * radius, radius / 5);
  }
}

function drawSymbol(context, symbol, { paper, ink }) {
  const { x, y, radius, shape, colour, hollow, faint, ringed, pierced } = symbol;
  context.save();
  if (ringed) {
    context.beginPath();
    context.arc(x, y, 1.3 * radius + 1.5, 0, 2 * Math.PI);
    Object.assign(context, { strokeStyle: ink, lineWidth: Math.max(1.5, radius / 5) }).stroke();
  }
  if (shape === "band") {
    context.fillStyle = `${colour}66`;
    context.fillRect(x - 2 * radius, y - 1.5 * radius, 4 * radius, 3 * radius);
  }
  traceShape(context, symbol);
  const outlined = hollow || shape === "line" || shape === "dashes";
  context.globalAlpha = faint ? 0.55 : 1;
  context.fillStyle = outlined ? paper : colour;
  context.strokeStyle = outlined ? colour : paper;
  context.lineWidth = outlined ? 1.6 : Math.min(1, radius / 6);
  context.setLineDash(shape === "dashes" || (hollow && radius > 4) ? [3, 2] : []);
  context.fill();
  context.stroke();
  context.restore();
  if (!pierced) return;
  traceShape(context, { x, y, radius: 0.45 * radius, shape: "circle" });
  context.fillStyle = paper;
  context.fill();
}

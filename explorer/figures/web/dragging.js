// Vertices that the user has dragged. They stay where they were put, also after a look at another result.

const MOST_REMEMBERED = 200;
const LEAST_DRAG = 4; // pixels: anything less is a click
const shiftsByLayout = new Map();

// How far each vertex of this layout has been moved.
function shiftsOf(layoutKey) {
  const shifts = shiftsByLayout.get(layoutKey) ?? new Map();
  shiftsByLayout.delete(layoutKey);
  shiftsByLayout.set(layoutKey, shifts);
  if (shiftsByLayout.size > MOST_REMEMBERED) {
    const untouched = [...shiftsByLayout].find(([, each]) => !each.size && each !== shifts);
    shiftsByLayout.delete(untouched?.[0]);
  }
  return shifts;
}

// Puts marks, texts or nodes where their vertices have been dragged to, and returns those that moved.
function shift(parts, shifts) {
  return parts.filter((part) => {
    const [x, y] = shifts.get(part.vertex) ?? [0, 0];
    const [oldX, oldY] = part.shift ?? [0, 0];
    if (x === oldX && y === oldY) return false;
    return Object.assign(part, { x: part.x + x - oldX, y: part.y + y - oldY, shift: [x, y] });
  });
}

// A press on a vertex is taken before vis-network sees it, or the whole picture would move.
function enableDragging(view, onClick) {
  const { area } = view;
  const press = (event) => {
    const found = event.button === 0 && view.find(event);
    if (!found) return;
    event.stopPropagation();
    const isOpened = view.scene.inset && view.overlay.marks.includes(found);
    const shifts = isOpened ? view.markShifts : view.dotShifts;
    const { scale } = isOpened ? view.overlay.markCamera : view.stage.camera;
    const [startX, startY] = shifts.get(found.vertex) ?? [0, 0];
    let isDragged = false;
    area.setPointerCapture(event.pointerId);
    area.onpointermove = (move) => {
      const { left, right, top, bottom } = area.getBoundingClientRect();
      const x = clamp(move.clientX, left + 4, right - 4) - event.clientX;
      const y = clamp(move.clientY, top + 4, bottom - 4) - event.clientY;
      isDragged ||= Math.hypot(x, y) > LEAST_DRAG;
      if (!isDragged) return;
      shifts.set(found.vertex, [startX + x / scale, startY + y / scale]);
      view.followShifts();
      view.draw();
    };
    area.onpointerup = area.onpointercancel = ({ type }) => {
      area.onpointermove = area.onpointerup = area.onpointercancel = null;
      if (!isDragged && type === "pointerup") onClick(found.vertex, found.name);
    };
  };
  area.addEventListener("pointerdown", press, true);
}

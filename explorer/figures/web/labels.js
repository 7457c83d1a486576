// Finds room on the screen for the names on a map, so that none covers another.

const TURNS = [0, 0.3, -0.3, 0.6, -0.6, 1, -1, 1.5, -1.5, 2.2, -2.2, Math.PI];

const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

class LabelRoom {
  constructor(width, height) {
    Object.assign(this, { width, height, labels: [], marks: [] });
  }

  avoid(x, y, radius) {
    this.marks.push([x, y, radius, radius]);
  }

  isFree([x, y, halfWidth, halfHeight], overMarks) {
    const inside = x >= halfWidth && y >= halfHeight && x + halfWidth <= this.width && y + halfHeight <= this.height;
    const clashes = ([otherX, otherY, otherWidth, otherHeight]) =>
      Math.abs(x - otherX) < halfWidth + otherWidth && Math.abs(y - otherY) < halfHeight + otherHeight;
    return inside && !this.labels.some(clashes) && (overMarks || !this.marks.some(clashes));
  }

  // Takes the nearest free place around `point`, within `reach`, and as close to `direction` as can be.
  // (x, y) is the label's centre, and (endX, endY) where a line from the point would meet it.
  find(point, width, height, direction, reach, overMarks = false) {
    const [halfWidth, halfHeight] = [width / 2 + 3, height / 2 + 1];
    for (let gap = 0; gap <= reach; gap += 9) {
      for (const turn of TURNS) {
        const [across, down, away] = [Math.cos(direction + turn), Math.sin(direction + turn), point.radius + 2 + gap];
        const [endX, endY] = [point.x + across * away, point.y + down * away];
        const x = clamp(endX + clamp(2.5 * across, -1, 1) * halfWidth, halfWidth, this.width - halfWidth);
        const y = endY + clamp(1.5 * down, -1, 1) * halfHeight;
        const box = [x, y, halfWidth, halfHeight];
        if (this.isFree(box, overMarks)) {
          this.labels.push(box);
          return { x, y, endX, endY, isFar: gap > 0 };
        }
      }
    }
    return null;
  }
}

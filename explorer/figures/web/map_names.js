// Chooses what a map names: the families or the result's members, and then the places around them.

const CLOSE_SCALE = 1.1; // from here on, there is room between the dots for most of their names
const FROM_AFAR = { wholeGroup: 24, ofLargeGroup: 5, landmarks: 11, clearance: 3, spacing: 5 };
const FROM_NEARBY = { wholeGroup: 140, ofLargeGroup: 70, landmarks: 70, clearance: -2, spacing: 0 };
const ALWAYS_NAMED = 8; // the names of so small a group may cover other marks
const MOST_TRIED_LANDMARKS = 400;
const LONGEST_NAME = 32;

function centreOf(points) {
  const mean = (axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean("x"), y: mean("y") };
}

function isWithin({ x, y }, { width, height }) {
  return x >= 0 && y >= 0 && x <= width && y <= height;
}

const distance = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);
const bearing = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);

class MapNames {
  constructor(overlay) {
    const { size, camera, marks } = overlay;
    this.overlay = overlay;
    this.room = new LabelRoom(size.width, size.height);
    this.isClose = camera.scale > CLOSE_SCALE;
    this.limits = this.isClose ? FROM_NEARBY : FROM_AFAR;
    this.fontSize = clamp(size.width / 46, 13, 20);
    this.marks = marks.filter((mark) => isWithin(mark, size));
  }

  place(landmarks) {
    const { clearance } = this.limits;
    const { frame } = this.overlay;
    if (frame) {
      this.room.labels.push([frame.x, frame.y, frame.width / 2, frame.height / 2]);
      return this.nameLandmarks(landmarks);
    }
    // Thousands of marks may share a few pixels, and each taken place slows every later search.
    const distinct = new Map(this.marks.map((mark) => [`${mark.x >> 2},${mark.y >> 2}`, mark]));
    distinct.forEach(({ x, y, radius }) => this.room.avoid(x, y, radius + clearance));
    const families = this.overlay.scene.regions.filter((region) => region.label);
    const namesMembers = this.isClose || !families.length;
    if (namesMembers) this.nameMembers();
    // Once the members are named, a family shows only its rank, which takes less room.
    families.forEach((family, index) => this.nameFamily(namesMembers ? { ...family, label: `${index + 1}` } : family));
    if (namesMembers) this.nameLandmarks(landmarks);
  }

  nameFamily({ marks, colour, label }) {
    const { overlay } = this;
    const points = marks.map((index) => overlay.marks[index]).filter((mark) => isWithin(mark, overlay.size));
    if (!points.length) return;
    const centre = centreOf(points);
    const middle = points.reduce((best, point) => (distance(point, centre) < distance(best, centre) ? point : best));
    const size = this.fontSize - 1;
    const width = overlay.measure(label, size, "bold") + 14;
    const outward = bearing({ x: overlay.size.width / 2, y: overlay.size.height / 2 }, centre);
    const find = (overMarks) => this.room.find(middle, width, size + 10, outward, 12 * size, overMarks);
    const spot = find(false) ?? find(true);
    if (!spot) return;
    overlay.addLeader(middle, spot.x, spot.y, colour, 2);
    overlay.labels.push({ ...spot, text: label, size, width, tone: "bold", badge: colour });
  }

  // A small group is named whole. All the names of a large one would hide the map, so it gets a sample.
  nameMembers() {
    const { wholeGroup, ofLargeGroup } = this.limits;
    const [groups, centre, named] = [[], centreOf(this.marks), new Set()];
    for (const mark of this.marks) (groups[mark.look] ??= []).push(mark);
    groups.forEach((group) => {
      const stride = group.length <= wholeGroup ? 1 : Math.ceil(group.length / ofLargeGroup);
      const reach = (stride === 1 ? 8 : 3) * this.fontSize;
      for (const mark of group.filter(({ vertex }, index) => index % stride === 0 && !named.has(vertex))) {
        named.add(mark.vertex);
        const [tone, outward] = [mark.hollow ? "faint" : "plain", bearing(centre, mark)];
        const isNamed = this.name(mark, tone, outward, reach);
        if (!isNamed && group.length <= ALWAYS_NAMED) this.name(mark, tone, outward, reach, true);
      }
    });
  }

  nameLandmarks(landmarks) {
    const { camera, size, marks } = this.overlay;
    const [marked, named] = [new Set(marks.map((mark) => mark.vertex)), []];
    const candidates = landmarks.filter((dot) => !marked.has(dot.vertex) && isWithin(camera.toScreen(dot), size));
    for (const dot of candidates.slice(0, MOST_TRIED_LANDMARKS)) {
      const point = { ...dot, ...camera.toScreen(dot), radius: dot.size * camera.scale };
      const isNear = (share) => (other) => distance(point, other) < share * this.limits.spacing * this.fontSize;
      if (named.some(isNear(1)) || this.marks.some(isNear(0.5))) continue; // or it is taken for a member
      if (this.name(point, "landmark", Math.PI / 2, 0)) named.push(point);
      if (named.length === this.limits.landmarks) break;
    }
  }

  name(point, tone, direction, reach, overMarks = false) {
    const { overlay, fontSize: size } = this;
    const letters = [...point.name];
    const text = letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : point.name;
    const width = overlay.measure(text, size, tone);
    const spot = this.room.find(point, width, size, direction, reach, overMarks);
    if (!spot) return false;
    if (spot.isFar) overlay.addLeader(point, spot.endX, spot.endY, point.colour);
    overlay.labels.push({ ...spot, text, size, width, tone, owner: point });
    return true;
  }
}

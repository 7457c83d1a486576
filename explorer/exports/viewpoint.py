"""How a scene is seen: its zoom, its dragged vertices, and the names that a map has found room for."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from explorer.figures.network import content_box
from explorer.figures.scene import Backdrop, Box, Mark, Scene, Text
from explorer.figures.style import text_width
from explorer.figures.subgraph import NamePlacer

Shifts = Mapping[int, Sequence[float]]
_MAP_SIZE, _MAP_MARGIN, _BADGE_SIZE = (760, 640), 14, 13


class Camera(NamedTuple):
    """Turns a scene's points into pixels."""

    scale: float = 1.0
    x: float = 0.0
    y: float = 0.0

    def __call__(self, x: float, y: float, shift: Sequence[float] | None = None) -> tuple[float, float]:
        right, down = shift or (0, 0)
        return self.x + (x + right) * self.scale, self.y + (y + down) * self.scale

    def box(self, box: Box) -> Box:
        return (*self(*box[:2]), *self(*box[2:]))


class Leader(NamedTuple):
    """A thin line from a label to what it names."""

    ends: Sequence[float]
    colour: str
    width: float
    dotted: bool


@dataclass(frozen=True)
class Viewpoint:
    """The backdrop has a camera and shifts. So have the marks, and theirs differ from those in an inset."""

    size: Sequence[float]
    camera: Camera
    mark_camera: Camera
    dot_shifts: Shifts = field(default_factory=dict)
    mark_shifts: Shifts = field(default_factory=dict)
    labels: Sequence[Text] = ()
    leaders: Sequence[Leader] = ()

    @classmethod
    def from_browser(cls, seen: Mapping[str, Any]) -> Viewpoint:
        """From `NetworkView.viewpoint` in network.js."""
        labels = [
            Text(text, x, y, size, "center", "faint" if tone == "landmark" else tone, badge=badge)
            for text, x, y, size, tone, badge in seen["labels"]
        ]
        cameras = Camera(*seen["camera"]), Camera(*seen["markCamera"])
        shifts = dict(seen["dotShifts"]), dict(seen["markShifts"])
        return cls(seen["size"], *cameras, *shifts, labels, [Leader(**each) for each in seen["leaders"]])

    @classmethod
    def fitting(cls, scene: Scene) -> Viewpoint:
        """All of the scene, for when no browser has shown it."""
        if not scene.map_key:
            left, top, right, bottom = content_box(scene, 12)
            return cls((right - left, bottom - top), Camera(1, -left, -top), Camera(1, -left, -top))
        size, corners = np.array(_MAP_SIZE), np.reshape(scene.box, (2, 2))
        scale = min(float(((size - 2 * _MAP_MARGIN) / (corners[1] - corners[0])).min()), 2)
        camera = Camera(scale, *(size / 2 - scale * corners.mean(axis=0)))
        if inset := scene.inset:
            corners = np.reshape(inset.box, (2, 2))
            half = (corners[1] - corners[0]) / 2 + 2
            centre = np.clip(camera(inset.x, inset.y), half, size - half)
            return cls(_MAP_SIZE, camera, Camera(1, *(centre - corners.mean(axis=0))))
        return _with_badges(scene, cls(_MAP_SIZE, camera, camera))

    def of(self, scene: Scene) -> Scene:
        """The scene in pixels, within the box of the screen."""
        camera, close = self.camera, self.mark_camera

        def on_map(mark: Mark) -> Mark:
            x, y = camera(mark.x, mark.y, self.dot_shifts.get(mark.vertex))
            radius = max(mark.radius * min(1, 0.55 + camera.scale), 4.5 * camera.scale)
            return replace(mark, x=x, y=y, radius=radius)

        def close_up(mark: Mark) -> Mark:
            x, y = close(mark.x, mark.y, self.mark_shifts.get(mark.vertex))
            return replace(mark, x=x, y=y, radius=mark.radius * close.scale)

        def placed(text: Text) -> Text:
            vertex = text.vertex if text.mark is None else scene.marks[text.mark].vertex
            x, y = close(text.x, text.y, None if vertex is None else self.mark_shifts.get(vertex))
            return replace(text, x=x, y=y, size=text.size * close.scale)

        def trunk(left: float, right: float, y: float) -> tuple[float, float, float]:
            return close(left, y)[0], *close(right, y)

        inset = scene.inset
        return replace(
            scene,
            backdrop=self._backdrop(scene.backdrop),
            box=(0, 0, self.size[0], self.size[1]),
            marks=list(map(on_map if scene.map_key and not inset else close_up, scene.marks)),
            links=[
                replace(each, trunk=each.trunk and trunk(*each.trunk), stub=each.stub * close.scale)
                for each in scene.links
            ],
            texts=[*map(placed, scene.texts), *self.labels],
            inset=inset
            and replace(
                inset,
                box=close.box(inset.box),
                folded=replace(inset.folded, marks=list(map(on_map, inset.homes))),
            ),
        )

    def _backdrop(self, backdrop: Backdrop) -> Backdrop:
        points, (scale, *origin) = backdrop.points.astype(float), self.camera
        for vertex, shift in self.dot_shifts.items():
            points[backdrop.vertices == vertex] += shift
        return replace(backdrop, points=origin + scale * points, radii=scale * backdrop.radii)


def _with_badges(scene: Scene, viewpoint: Viewpoint) -> Viewpoint:
    """Each labelled region gets its label near its middle, clear of the other labels."""
    marks = viewpoint.of(scene).marks
    regions = [region for region in scene.regions if region.label and region.marks]
    if not regions:
        return viewpoint
    middles = np.array(
        [np.median([(marks[i].x, marks[i].y) for i in each.marks], axis=0) for each in regions]
    )
    placer = NamePlacer(middles, np.full(len(regions), 8.0), np.empty((0, 2), int), *viewpoint.size)
    labels, leaders = [], []
    for index, region in enumerate(regions):
        width = text_width(region.label, _BADGE_SIZE) + 16
        tries = (placer.room_for(index, width, _BADGE_SIZE + 10, gap) for gap in range(10, 300, 15))
        if spot := next(filter(None, tries), None):
            labels.append(Text(region.label, *spot, _BADGE_SIZE, "center", "bold", badge=region.colour))
            leaders.append(Leader([*middles[index], *spot], region.colour, 2, False))
    return replace(viewpoint, labels=labels, leaders=leaders)

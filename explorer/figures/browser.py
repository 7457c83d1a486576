"""What a browser needs to draw a scene: the script, and the scene as JSON values."""

from __future__ import annotations

import json
from functools import cache
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from explorer.figures.scene import BACKDROP_OPACITY, Scene
from explorer.figures.style import GREY, Symbol, translucent

_WEB = files("explorer.figures") / "web"
_SCRIPTS = ("labels", "map_names", "overlay", "stage", "network")
_LONGEST_DESCRIPTION = 240
# vis-network makes a large object of each edge, and the page stands still meanwhile.
# Beyond this many, they are drawn as a thicket of bare lines.
_MOST_VIS_EDGES = 5000
_EDGE_GREY = "#929292"  # thousands of faint lines would magnify any tint
_VIS_SHAPES = {"circle": "dot", "square": "square", "diamond": "diamond"}


@cache
def library() -> str:
    """vis-network, from inside the pyvis package. Finding it spares the second that importing pyvis takes."""
    package = find_spec("pyvis")
    assert package and package.origin
    return (Path(package.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js").read_text("utf-8")


@cache
def script() -> str:
    """Defines the class NetworkView."""
    return "\n".join((_WEB / f"{name}.js").read_text("utf-8") for name in _SCRIPTS)


@cache
def stylesheet() -> str:
    return (_WEB / "network.css").read_text("utf-8")


def scene_data(scene: Scene) -> dict[str, Any]:
    """A backdrop with a key is left out, so that it can be sent once. It has the names of a map's marks."""
    looks: dict[tuple[Symbol, float, bool], int] = {}
    marks = [
        [m.vertex, round(m.x, 1), round(m.y, 1), looks.setdefault((m.symbol, m.radius, m.faint), len(looks))]
        for m in scene.marks
    ]
    return {
        "box": [round(float(edge), 1) for edge in scene.box],
        "marks": marks,
        "looks": [_fields(symbol) | {"radius": radius, "faint": faint} for symbol, radius, faint in looks],
        "named": [] if scene.backdrop.key else [_about(scene, mark.vertex) for mark in scene.marks],
        "links": [_fields(links) for links in scene.links if links.pairs],
        "texts": [_fields(text) for text in scene.texts],
        "regions": [_fields(region) for region in scene.regions],
        "legend": [{"label": label} | _fields(symbol) for label, symbol in scene.legend],
        "note": scene.note,
        "mapKey": scene.map_key,
        "backdropKey": scene.backdrop.key,
        "backdrop": None if scene.backdrop.key else backdrop_data(scene),
    }


def backdrop_data(scene: Scene) -> dict[str, Any]:
    """The nodes, edges and options for vis-network."""
    from pyvis.edge import Edge
    from pyvis.network import Network
    from pyvis.node import Node

    backdrop, network = scene.backdrop, Network()
    network.toggle_physics(False)
    network.toggle_drag_nodes(False)
    network.inherit_edge_colors(False)
    # Appended directly, as add_node and add_edge search all earlier ones each time.
    dots = zip(
        backdrop.vertices.tolist(),
        backdrop.points.round().astype(int).tolist(),
        backdrop.radii.round(1).tolist(),
        backdrop.shapes,
        strict=True,
    )
    for place, (vertex, (x, y), radius, shape) in enumerate(dots):
        node = Node(place, _VIS_SHAPES[shape], "", x=x, y=y, size=radius, **_about(scene, vertex))
        network.nodes.append(node.options)
    is_thicket = len(backdrop.edges) > _MOST_VIS_EDGES
    if not is_thicket:
        network.edges.extend(Edge(*ends).options for ends in backdrop.edges.tolist())

    nodes, edges, *_, options_text = network.get_network_data()
    options = json.loads(options_text)
    options["nodes"] = {"color": GREY, "borderWidth": 0, "chosen": False}
    options["edges"] |= {"smooth": False, "width": 1, "chosen": False}
    options["edges"]["color"]["color"] = translucent(_EDGE_GREY, backdrop.edge_opacity)
    # Over a close-up the wheel scrolls the page, as it does everywhere else.
    options["interaction"] |= {"selectable": False, "zoomView": bool(scene.map_key)}
    options |= {"autoResize": False, "layout": {"improvedLayout": False}}
    return {
        "key": backdrop.key,
        "nodes": nodes,
        "edges": edges,
        "options": options,
        "opacity": BACKDROP_OPACITY,
        "thicket": backdrop.edges.tolist() if is_thicket else [],
        "hiddenEdges": backdrop.hidden_edges.tolist(),
        "landmarks": list(backdrop.landmarks),
    }


def _fields(part: Any) -> dict[str, Any]:
    return {
        name: round(value, 2) if isinstance(value, float) else value for name, value in vars(part).items()
    }


def _about(scene: Scene, vertex: int) -> dict[str, Any]:
    description = scene.dataset.descriptions[vertex]
    if len(description) > _LONGEST_DESCRIPTION:
        description = description[:_LONGEST_DESCRIPTION] + "…"
    return {"vertex": vertex, "name": scene.dataset.network.names[vertex], "about": description}

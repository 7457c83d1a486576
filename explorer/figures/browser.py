"""What a browser needs to draw a scene: the script, and the scene as JSON values."""

from __future__ import annotations

import json
from functools import cache
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from explorer.figures.scene import Scene
from explorer.figures.style import GREY, Symbol, other_id, translucent

_WEB = files("explorer.figures") / "web"
_SCRIPTS = ("symbols", "labels", "map_names", "overlay", "stage", "dragging", "network")
_LONGEST_DESCRIPTION = 240
# vis-network makes a large object of each edge, and the page stands still meanwhile.
# Beyond this many, they are drawn as bare lines.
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
    inset, colouring = scene.inset, scene.colouring
    is_named_by_backdrop = scene.backdrop.key and not inset
    return {
        "box": [round(float(edge), 1) for edge in scene.box],
        "marks": marks,
        "looks": [_fields(symbol) | {"radius": radius, "faint": faint} for symbol, radius, faint in looks],
        "named": [] if is_named_by_backdrop else [_about(scene, mark.vertex) for mark in scene.marks],
        "links": [_fields(links) for links in scene.links if links.pairs],
        "texts": [_fields(text) | {"room": round(text.span[1] - text.span[0])} for text in scene.texts],
        "regions": [_fields(region) for region in scene.regions],
        "legend": _legend(scene.legend),
        "inset": inset and {"x": inset.x, "y": inset.y, "box": inset.box, "folded": scene_data(inset.folded)},
        "colouring": colouring
        and {
            "title": colouring.title,
            "legend": _legend(colouring.legend),
            "palette": list(colouring.palette),
            "dots": colouring.indices[scene.backdrop.vertices].tolist(),
        },
        "opacity": scene.backdrop_opacity,
        "note": scene.note,
        "mapKey": scene.map_key,
        "backdropKey": scene.backdrop.key,
        "backdrop": None if scene.backdrop.key else backdrop_data(scene),
    }


def backdrop_data(scene: Scene) -> dict[str, Any]:
    """The nodes, edges and options for vis-network."""
    from pyvis.edge import Edge
    from pyvis.node import Node

    backdrop, nodes = scene.backdrop, []
    dots = zip(
        backdrop.vertices.tolist(),
        backdrop.points.round().astype(int).tolist(),
        backdrop.radii.round(1).tolist(),
        backdrop.shapes,
        strict=True,
    )
    for index, (vertex, (x, y), radius, shape) in enumerate(dots):
        node = Node(index, _VIS_SHAPES[shape], "", x=x, y=y, size=radius, **_about(scene, vertex))
        nodes.append(node.options)
    are_many = len(backdrop.edges) > _MOST_VIS_EDGES
    edges = [] if are_many else [Edge(*ends).options for ends in backdrop.edges.tolist()]
    options = json.loads(_still_options())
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
        "bareEdges": backdrop.edges.tolist() if are_many else [],
        "hiddenEdges": backdrop.hidden_edges.tolist(),
        "landmarks": list(backdrop.landmarks),
    }


@cache
def _still_options() -> str:
    """pyvis's options for a network whose vertices stay where the layout has put them."""
    from pyvis.network import Network

    network = Network()
    network.toggle_physics(False)
    network.toggle_drag_nodes(False)  # dragging.js does that
    network.inherit_edge_colors(False)
    return str(network.get_network_data()[-1])


def _legend(entries: list[tuple[str, Symbol]]) -> list[dict[str, Any]]:
    return [{"label": label} | _fields(symbol) for label, symbol in entries]


def _fields(part: Any) -> dict[str, Any]:
    return {
        name: round(value, 2) if isinstance(value, float) else value for name, value in vars(part).items()
    }


def _about(scene: Scene, vertex: int) -> dict[str, Any]:
    description = scene.dataset.descriptions[vertex]
    if len(description) > _LONGEST_DESCRIPTION:
        description = description[:_LONGEST_DESCRIPTION] + "…"
    network = scene.dataset.network
    about = {"vertex": vertex, "name": network.names[vertex], "about": description}
    return about | {"ownId": own_id} if (own_id := other_id(network, vertex)) else about

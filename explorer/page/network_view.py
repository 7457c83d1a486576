"""The two-way network view, as a Streamlit component."""

from __future__ import annotations

import base64
import time
from collections.abc import Callable
from importlib.resources import files
from typing import Any, NamedTuple

import streamlit as st

from explorer.exports.formats import PICTURE_FORMATS
from explorer.figures import browser
from explorer.figures.scene import PANEL_HEIGHT, Scene
from explorer.page.widgets.displays import results_are_complete
from explorer.page.widgets.events import event_callbacks
from explorer.page.widgets.text import guarded

_SCRIPT = browser.script() + (files("explorer.page") / "network_view.js").read_text("utf-8")
_STYLE = browser.stylesheet() + (files("explorer.page") / "network_view.css").read_text("utf-8")
_SENT, _LIBRARY = "network_view_sent", "library"


class Slide(NamedTuple):
    """With this the view fills the window. The user can `go_to` any of the `rows`, or `end` it."""

    title: str
    position: str
    row: int
    rows: int
    go_to: Callable[[int], None]
    end: Callable[[], None]


def network_view(
    scene: Scene,
    *,
    key: str,
    height: str = f"{PANEL_HEIGHT}px",
    on_click: Callable[[int], None] | None = None,
    slide: Slide | None = None,
    own_buttons: bool = True,
) -> None:
    """Draw a scene, as high as a CSS length. `on_click` is a callback that gets the vertex number.

    Without its `own_buttons` for saving, it needs `save_buttons` elsewhere on the page. The library and a
    large backdrop are sent once. If the browser turns out to lack one, it asks again.
    """
    sent: set[str] = st.session_state.setdefault(_SENT, set())
    file_key, complete = f"{key}.file", results_are_complete()
    data: dict[str, Any] = {"scene": browser.scene_data(scene), "height": height, "key": key}
    data |= {"ownButtons": own_buttons, "file": st.session_state.get(file_key), "sentAt": time.time()}
    data["slide"] = slide and {name: getattr(slide, name) for name in ("title", "position", "row", "rows")}
    if _LIBRARY not in sent:
        data["library"] = browser.library()
    if scene.backdrop.key and scene.backdrop.key not in sent:
        data["backdrop"] = browser.backdrop_data(scene)

    def clicked(click: dict[str, Any]) -> None:
        # The browser may still have shown other data, whose vertices have other numbers.
        vertex, names = int(click["vertex"]), scene.dataset.network.names
        if on_click and vertex < len(names) and names[vertex] == click["name"]:
            on_click(vertex)

    def save(asked: dict[str, Any]) -> None:
        with guarded():
            st.session_state[file_key] = _file(scene, asked, slide.title if slide else "", complete)

    def saved(file_id: str) -> None:
        if st.session_state.get(file_key, {}).get("id") == file_id:
            del st.session_state[file_key]

    handlers: dict[str, Callable[[Any], object]] = {
        "clicked": clicked,
        "lacks": lambda lack: sent.intersection_update([] if lack["library"] else [_LIBRARY]),
        "stepped": lambda step: slide and slide.go_to(int(step["row"])),
        "ended": lambda _: slide and slide.end(),
        "save": save,
        "saved": saved,
    }
    # Registered at every call: the registry belongs to Streamlit's runtime, which this module may outlive.
    component = st.components.v2.component(
        "network_view", html='<div class="frame"></div>', css=_STYLE, js=_SCRIPT
    )
    callbacks = event_callbacks(key, handlers)
    component(key=key, data=[data], **callbacks)  # Streamlit would import pandas for a bare dict
    sent.update((_LIBRARY, scene.backdrop.key))


def save_buttons(view_key: str, scene: Scene, location: str) -> None:
    """Buttons that save a view as it is seen. The view listens for them, as only it knows its zoom."""
    is_blank = not (scene.marks or scene.map_key)
    with st.container(horizontal=True):
        for format in PICTURE_FORMATS:
            key = f"save-{view_key}-{location}-{format}"
            st.button(format.upper(), key=key, icon=":material/download:", disabled=is_blank)


def _file(scene: Scene, asked: dict[str, Any], title: str, complete: bool) -> dict[str, str]:
    from explorer.exports.picture import scene_file  # matplotlib's first import takes many seconds
    from explorer.exports.viewpoint import Viewpoint

    format, seen = asked["format"], Viewpoint.from_browser(asked["seen"])
    scene = scene.inset.folded if scene.inset and asked["seen"]["isFolded"] else scene
    content = scene_file(scene, format, seen, title=title, complete=complete)
    return {
        "id": asked["id"],
        "name": f"{'network' if scene.map_key else 'close-up'}{'' if complete else '-partial'}.{format}",
        "mime": PICTURE_FORMATS[format],
        "base64": base64.b64encode(content).decode(),
    }

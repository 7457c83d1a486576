"""Settings, results and pins as JSON, by name instead of by number."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from explorer.dataset import Dataset
from explorer.exports.export import Pin
from explorer.readers import ReadError
from explorer.settings import Settings
from miners import ISS, Pattern


def checked(value: Any, kinds: Any) -> Any:
    if not isinstance(value, kinds):
        raise TypeError(value)
    return value


class Names:
    """A vertex is saved as [name, side]. The side is 1 for the columns of a two-sided graph, and else 0."""

    def __init__(self, dataset: Dataset) -> None:
        self._dataset, graph = dataset, dataset.graph
        first_column = graph.vertex_count if graph.row_count is None else graph.row_count
        self._vertices = [(name, int(vertex >= first_column)) for vertex, name in enumerate(graph.names)]
        self._number_of = {key: vertex for vertex, key in enumerate(self._vertices)}

    def dump_settings(self, settings: Settings) -> dict[str, Any]:
        return {
            "algorithm": settings.algorithm_key,
            "parameters": settings.parameters,
            "containing": self._named(settings.containing),
            "separate": settings.separate,
        }

    def load_settings(self, saved: Any) -> Settings:
        containing, separate = tuple(self._numbered(saved["containing"])), checked(saved["separate"], bool)
        return Settings.of(saved["algorithm"], saved["parameters"], containing, separate)

    def dump_pin(self, pin: Pin) -> dict[str, Any]:
        return {
            "settings": self.dump_settings(pin.settings),
            "result": self.dump_pattern(pin.pattern),
            "complete": pin.complete,
            "note": pin.note,
        }

    def load_pin(self, saved: Any) -> Pin:
        settings = self.load_settings(saved["settings"])
        pattern = self.load_pattern(saved["result"], settings)
        return Pin(settings, pattern, checked(saved["complete"], bool), checked(saved["note"], str))

    def dump_pattern(self, pattern: Any) -> dict[str, Any]:
        if isinstance(pattern, ISS):
            return {"vertices": self._named(pattern.vertex_numbers), "items": pattern.items}
        return {
            "rows": self._named(pattern.row_numbers),
            "columns": self._named(pattern.column_numbers),
            "layers": pattern.layers,
            "cluster": self._named(pattern.trace.cluster if pattern.trace else ()),
        }

    def load_pattern(self, saved: Any, settings: Settings) -> Pattern:
        """A result that the network does not bear out is refused."""
        graph, search = self._dataset.graph, settings.search(self._dataset)
        if settings.algorithm.needs == "items":
            itemsets = settings.itemsets(self._dataset)
            vertices, items = self._numbered(saved["vertices"]), _places(saved["items"], itemsets.names)
            score = sum(int(np.isin(graph.neighbours(vertex), vertices).sum()) for vertex in vertices) // 2
            holds = all(np.isin(items, itemsets.of(vertex)).all() for vertex in vertices)
            lists = [vertices, [], items]
        else:
            rows, columns = self._numbered(saved["rows"]), self._numbered(saved["columns"])
            layers = _places(saved["layers"], graph.layer_names)
            score = len(rows) * len(columns)
            holds = all(graph.matrix(rows, columns, layer).all() for layer in layers or (None,))
            in_3d = settings.algorithm.needs == "layers"
            lists = [rows, columns, layers if in_3d else self._numbered(saved["cluster"])]
        if not (holds and score):
            raise ReadError("It is damaged: one of its results is not in its network.")
        return search.restore(lists, score)

    def _named(self, vertices: Iterable[int]) -> list[tuple[Hashable, int]]:
        return [self._vertices[vertex] for vertex in vertices]

    def _numbered(self, saved: Any) -> list[int]:
        return sorted({self._number_of[name, side] for name, side in saved})


def _places(saved: Any, names: Sequence[Hashable]) -> list[int]:
    return sorted({names.index(name) for name in saved})

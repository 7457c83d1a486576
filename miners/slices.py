"""3D bicliques by slices: the ordinary search, on the edges that each closed set of layers shares."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from miners.arrays import Array
from miners.biclique_search import warmup_graph
from miners.kernels.layers import arcs_in_layer, arcs_near_gaps, common_layers
from miners.minelmbc import MineLMBC, Start, Subproblem
from miners.patterns import Biclique
from miners.search import Search
from miners.steps import StepLimits, StepResult, Task


@dataclass(frozen=True, eq=False)
class Extend(Task):
    """Add each layer from `layer` on to a closed set of layers, or to none at all."""

    part: Subproblem | None
    layer: int


class Slices(MineLMBC):
    """A set of layers is closed if no other layer has the whole core of their shared edges. Only such a
    set can be the layers of a result. As in LCM, each is reached once: by the extension that adds no
    layer below the one it adds on purpose.
    """

    method = "slices"
    layered = True

    def tasks(self) -> Sequence[Task]:
        return [Extend(1.0, None, 0)]

    def warmup_search(self) -> Search[Biclique]:
        return Slices(warmup_graph(), 1, 1)

    def step(self, task: Any, demand: StepLimits) -> StepResult:
        if not isinstance(task, Extend):
            return super().step(task, demand)
        if task.part is None:
            part = self._close(self._core())
            return StepResult(soon=[] if part is None else self._visit(part, 0, task.share))

        deadline, layer_count = time.perf_counter() + demand.seconds, len(self.graph.layer_names)
        own, share = _as_number(task.part.layers), task.share
        tasks: list[Task] = []
        for layer in range(task.layer, layer_count):
            below = (1 << layer) - 1
            if (own & below).bit_count() + layer_count - layer < self.min_h:
                break
            if own >> layer & 1:
                continue
            part = self._close(self._narrow(task.part, layer, excluded=below & ~own))
            if part is not None and _as_number(part.layers) & below == own & below:
                portion = min(2 * share / (layer_count - layer + 1), share)  # early layers lead to more sets
                tasks += self._visit(part, layer + 1, portion)
                share -= portion
            if time.perf_counter() > deadline:
                tasks.append(replace(task, layer=layer + 1, share=share))
                break
        return StepResult(soon=tasks)

    def _narrow(self, part: Subproblem, layer: int, excluded: int) -> Array:
        """The core that is left with one more layer, for results that none of the `excluded` ones holds.

        Without that last condition, nearly equal layers would lead to every subset of them.
        """
        graph, bits = self.graph, self._layer_bits()
        core = self._core(arcs_in_layer(bits, part.core, layer))
        if not (excluded and len(core)):
            return core
        words = np.frombuffer(excluded.to_bytes(8 * len(part.layers), "little"), "<i8")
        near = arcs_near_gaps(self._arc_sources(), graph.indices, bits, core, words, graph.vertex_count)
        return near if len(near) == len(core) else self._core(near)

    def _close(self, core: Array) -> Subproblem | None:
        if len(core) == 0 or (self.required and not np.isin(self.required, self._arc_sources()[core]).all()):
            return None
        # not a view of a larger array
        return Subproblem(common_layers(self._layer_bits(), core), core.copy())

    def _visit(self, part: Subproblem, next_layer: int, share: float) -> list[Task]:
        if _as_number(part.layers).bit_count() < self.min_h:
            return [Extend(share, part, next_layer)]
        return [Start(share / 2, part), Extend(share / 2, part, next_layer)]


def _as_number(layers: Array) -> int:
    return int.from_bytes(layers.astype("<i8").tobytes(), "little")

"""Results as named columns, made straight from their arrays. Every format is written from these."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from explorer.analysis import Enrichment
from explorer.exports.command import options_of
from explorer.exports.export import NOT_TESTED, Export, Piece
from miners.arrays import Array
from miners.batch import Batch
from miners.patterns import Biclique, Pattern

LISTS = ("rows", "columns", "layers", "vertices", "items")
TEXTS = ("kind", "label", "label_fit", "status", "settings", "note")
SEPARATOR = "|"
_MEMBERS_AT_ONCE = 200_000

Block = dict[str, Sequence[Any]]


def in_list(name: str) -> str:
    """A name as it stands between the bars of a list."""
    return name.replace(SEPARATOR, "\\" + SEPARATOR)


class Columns:
    """Iterate for blocks of results. A block lacks the columns that its algorithm does not have.

    In the columns that are LISTS, each name has been through `spell`, and `separator` stands between them.
    """

    def __init__(
        self, export: Export, spell: Callable[[str], str] = in_list, separator: str = SEPARATOR
    ) -> None:
        self._export, self._separator = export, separator
        dataset, needs = export.dataset, {settings.algorithm.needs for settings in export.settings}

        def spelled(names: Sequence[Hashable]) -> Array:
            return np.array([spell(str(name)) for name in names], dtype=object)

        self._vertices, self._layers = spelled(dataset.graph.names), spelled(dataset.graph.layer_names)
        self._items = spelled(dataset.items.itemsets().names if dataset.items and "items" in needs else ())
        self._enrichment = Enrichment(dataset) if export.details and dataset.gene_sets else None
        bicliques = needs != {"items"}
        wanted = {
            "result edges": True,
            "row_count column_count": bicliques,
            "vertex_count item_count": "items" in needs,
            "density kind": bicliques and export.details and not dataset.graph.two_sided,
            "label": self._enrichment is not None,
            "rows columns": bicliques,
            "layers": "layers" in needs,
            "vertices items": "items" in needs,
            "status": True,
            "settings note": export.pinned,
            "label_fit": self._enrichment is not None,  # last, as programs may read the others by place
        }
        self.header = [name for names, present in wanted.items() if present for name in names.split()]

    def spellings(self) -> str:
        """Every name that can be in a list, run together."""
        return "".join([*self._vertices, *self._layers, *self._items])

    def __iter__(self) -> Iterator[Block]:
        written = self._export.first_number - 1
        for piece in self._export.pieces:
            batch = piece.batch
            # Text takes many times the memory of the arrays, so a large piece is cut up.
            steps = np.flatnonzero(np.diff(batch.ends[:-1:3] // _MEMBERS_AT_ONCE, prepend=-1))
            for start, stop in pairwise([*steps.tolist(), len(batch)]):
                block = self._members(piece, batch.span(start, stop))
                block["result"] = range(written + start + 1, written + stop + 1)
                if self._export.details and piece.in_time:
                    block |= self._details(list(piece.results[start:stop]))
                elif self._enrichment:
                    block["label"] = [NOT_TESTED] * (stop - start)
                    block["label_fit"] = [""] * (stop - start)
                block |= {name: [text] * (stop - start) for name, text in self._of_run(piece).items()}
                yield {name: block[name] for name in self.header if name in block}
            written += len(batch)

    def _members(self, piece: Piece, batch: Batch) -> Block:
        sizes, needs = batch.sizes, piece.settings.algorithm.needs
        # For each member, which of its result's three lists it is in.
        which = np.repeat(np.tile(np.arange(3, dtype=np.int8), len(batch)), sizes.ravel())

        def joined(place: int, names: Array) -> list[str]:
            words, ends = names[batch.members[which == place]].tolist(), np.cumsum(sizes[:, place]).tolist()
            return [self._separator.join(words[start:stop]) for start, stop in pairwise([0, *ends])]

        if needs == "items":
            return {
                "edges": batch.scores.tolist(),
                "vertex_count": sizes[:, 0].tolist(),
                "item_count": sizes[:, 2].tolist(),
                "vertices": joined(0, self._vertices),
                "items": joined(2, self._items),
            }
        return {
            "edges": (sizes[:, 0] * sizes[:, 1]).tolist(),
            "row_count": sizes[:, 0].tolist(),
            "column_count": sizes[:, 1].tolist(),
            "rows": joined(0, self._vertices),
            "columns": joined(1, self._vertices),
            **({"layers": joined(2, self._layers)} if needs == "layers" else {}),
        }

    def _details(self, patterns: list[Pattern]) -> Block:
        block: Block = {}
        if bicliques := [each for each in patterns if isinstance(each, Biclique)]:
            block["density"] = [round(each.density, 3) for each in bicliques]
            block["kind"] = [each.kind for each in bicliques]
        if self._enrichment:
            fits = [self._enrichment.fit(each) for each in patterns]
            block["label"] = [name for name, _, _ in fits]
            block["label_fit"] = [f"{hits} of {members}" if name else "" for name, hits, members in fits]
        return block

    def _of_run(self, piece: Piece) -> dict[str, str]:
        settings = f"{piece.settings.algorithm_key} {options_of(self._export.dataset, piece.settings)}"
        return {"status": piece.status, "settings": settings, "note": piece.note}

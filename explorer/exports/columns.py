"""Results as named columns, made straight from their arrays. Every format is written from these."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import chain, pairwise
from typing import Any

import numpy as np

from explorer.algorithms import ALGORITHMS
from explorer.analysis import Enrichment
from explorer.exports.command import options_of
from explorer.exports.export import NOT_TESTED, Export, Piece
from miners import Batch
from miners.arrays import Array

SEPARATOR = "|"
_MEMBERS_AT_ONCE = 200_000

Block = dict[str, Sequence[Any]]


def in_list(name: str) -> str:
    """A name as it stands between the bars of a list."""
    return name.replace(SEPARATOR, "\\" + SEPARATOR)


def _ids_of(title: str) -> str:
    return f"{'vertex' if title == 'vertices' else title.removesuffix('s')}_ids"


class Columns:
    """Iterate for blocks of results. A block lacks the columns that its algorithm does not have.

    In the columns that are `lists`, each name has been through `spell`, and `separator` stands between them.
    """

    def __init__(
        self, export: Export, spell: Callable[[str], str] = in_list, separator: str = SEPARATOR
    ) -> None:
        self._export, self._separator = export, separator
        dataset, used = export.dataset, {settings.algorithm_key for settings in export.settings}
        tables = {key: algorithm.table for key, algorithm in ALGORITHMS.items() if key in used}

        def spelled(names: Sequence[Hashable]) -> Array:
            return np.array([spell(str(name)) for name in names], dtype=object)

        self._vertices = spelled(dataset.graph.names)
        self._third_names = {key: spelled(table.third_names(dataset)) for key, table in tables.items()}
        self._enrichment = Enrichment(dataset) if export.details and dataset.gene_sets else None
        declared = [column for table in tables.values() for column in table.columns]
        inner = [each.name for each in declared if each.about_inner_links]
        self.lists = [name for table in tables.values() for name in table.lists if name]
        self.vertex_lists = [name for table in tables.values() for name in table.lists[:2] if name]
        # Where symbols are shown, each list of vertices comes again under the user's own ids.
        self._ids = spelled(dataset.network.ids or ())
        id_lists = [_ids_of(name) for name in self.vertex_lists if len(self._ids)]
        header = [
            "result",
            *(each.name for each in declared if not each.about_inner_links),
            *(inner if export.details and not dataset.graph.two_sided else ()),
            *(["label"] if self._enrichment else ()),
            *self.lists,
            "status",
            *(["settings", "note"] if export.pinned else ()),
            *(["label_fit"] if self._enrichment else ()),  # last, as programs may read the others by position
            *id_lists,
        ]
        self.lists += id_lists
        self.header = list(dict.fromkeys(header))

    def spellings(self) -> str:
        """Every name that can be in a list, run together."""
        return "".join(chain(self._vertices, self._ids, *self._third_names.values()))

    def __iter__(self) -> Iterator[Block]:
        written = self._export.first_number - 1
        for piece in self._export.pieces:
            batch = piece.batch
            # Text takes many times the memory of the arrays, so a large piece is cut up.
            steps = np.flatnonzero(np.diff(batch.ends[:-1:3] // _MEMBERS_AT_ONCE, prepend=-1))
            for start, stop in pairwise([*steps.tolist(), len(batch)]):
                block = self._members(piece, batch.span(start, stop))
                block["result"] = range(written + start + 1, written + stop + 1)
                block |= self._properties(piece, start, stop)
                block |= {name: [text] * (stop - start) for name, text in self._of_run(piece).items()}
                yield {name: block[name] for name in self.header if name in block}
            written += len(batch)

    def _members(self, piece: Piece, batch: Batch) -> Block:
        table, third = piece.settings.algorithm.table, self._third_names[piece.settings.algorithm_key]
        block: Block = {each.name: each.of_batch(batch).tolist() for each in table.columns if each.of_batch}
        for index, names in enumerate((self._vertices, self._vertices, third)):
            if title := table.lists[index]:
                block[title] = self._lists(batch, index, names)
                if names is self._vertices and len(self._ids):
                    block[_ids_of(title)] = self._lists(batch, index, self._ids)
        return block

    def _lists(self, batch: Batch, index: int, names: Array) -> list[str]:
        words, ends = names[batch.members_of(index)].tolist(), np.cumsum(batch.sizes[:, index]).tolist()
        return [self._separator.join(words[a:b]) for a, b in pairwise([0, *ends])]

    def _properties(self, piece: Piece, start: int, stop: int) -> Block:
        """The columns for which each result must be made a pattern, which is slow."""
        detailed = self._export.details and piece.with_details
        declared = piece.settings.algorithm.table.columns
        names = [
            each.name for each in declared if not each.of_batch and (detailed or not each.about_inner_links)
        ]
        patterns = list(piece.results[start:stop]) if names or detailed else []
        block: Block = {name: [each.properties[name] for each in patterns] for name in names}
        if self._enrichment:
            fits = (
                [*map(self._enrichment.fit, patterns)] if detailed else [(NOT_TESTED, 0, 0)] * (stop - start)
            )
            block["label"] = [name for name, _, _ in fits]
            block["label_fit"] = [f"{hits} of {members}" if hits else "" for _, hits, members in fits]
        return block

    def _of_run(self, piece: Piece) -> dict[str, str]:
        settings = f"{piece.settings.algorithm_key} {options_of(self._export.dataset, piece.settings)}"
        return {"status": piece.status, "settings": settings, "note": piece.note}

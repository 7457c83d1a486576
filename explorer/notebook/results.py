"""Results in a notebook: they draw themselves, become a DataFrame, and save as any export."""

from __future__ import annotations

import json
import math
import os
from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass, replace
from html import escape
from pathlib import Path
from typing import Any, overload

import pandas as pd

from explorer.commands.destination import destination
from explorer.dataset import Dataset
from explorer.exports import FORMATS, SUFFIX, Exploration, Export, ExportError, View, save_exploration, write
from explorer.exports.columns import Columns
from explorer.exports.export import PARTIAL
from explorer.exports.picture import PICTURE_FORMATS, picture
from explorer.exports.text import as_json
from explorer.listing import Listing
from explorer.notebook.server import PageServer
from explorer.phrases import counted
from explorer.settings import Settings
from miners import Results, Status

_ROWS_SHOWN, _NAMES_SHOWN = 10, 6
_MOST_WITH_DETAILS = 2_000  # of all results; a label takes up to a millisecond


@dataclass(frozen=True, eq=False, repr=False)
class ResultList(Sequence[Any]):
    """Patterns, best first. A slice is such a list again, so `results[2:3]` draws the third."""

    dataset: Dataset
    settings: Settings
    listing: Listing
    _results: Results[Any]
    _status: Status
    _first_number: int = 1

    @property
    def complete(self) -> bool:
        """False if a time limit or an interrupt stopped the search."""
        return self._status.complete

    def to_frame(self) -> pd.DataFrame:
        """The results as a table.

        Returns
        -------
        pandas.DataFrame
            A row for each result, with the columns of the exports. Lists of names are lists.

        Examples
        --------
        >>> import explorer
        >>> explorer.read("example_bicliques").bicliques(ms=3).to_frame().rows[0]
        ['1', '3', '5']
        """
        columns = Columns(self._export(), as_json, ",")
        cells: dict[str, list[Any]] = {name: [] for name in columns.header}
        for block in columns:
            for name, values in block.items():
                cells[name] += (
                    [json.loads(f"[{names}]") for names in values] if name in columns.lists else values
                )
        return pd.DataFrame(cells)

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write the results to a file, which is replaced only once the new one is whole.

        Parameters
        ----------
        path
            Its ending chooses the format: any of the command line's, or `.biclique` for an exploration.
            A picture shows the first result.

        Returns
        -------
        pathlib.Path

        Examples
        --------
        >>> import explorer, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     explorer.read("example_bicliques").bicliques().save(f"{folder}/best.gmt").read_text().split()
        ['result_1', '9', 'edges;', 'complete', '1', '3', '5', '2', '4', '6']
        """
        formats = [*FORMATS, "html", *PICTURE_FORMATS, SUFFIX.removeprefix(".")]
        fitting = [each for each in formats if Path(path).name.lower().endswith(f".{each}")]
        if not fitting:
            raise ExportError(f"The file's name must end in one of: {', '.join(formats)}.")
        with destination(os.fspath(path), ()) as out:
            if (format := max(fitting, key=len)) in FORMATS:
                write(self._export(), format, out)
            else:
                out.write(self._whole_file(format))
        return Path(path)

    def explore(self, browser: bool = True) -> PageServer:
        """Open the page on the same data and settings, with the first of these results picked.

        Parameters
        ----------
        browser
            Whether to open its address in a browser.

        Returns
        -------
        PageServer
            With its `url`. It serves until `stop()`, or until Python ends.

        Examples
        --------
        >>> import explorer
        >>> explorer.read("example_bicliques").bicliques(ms=2).explore(browser=False).stop()
        """
        return PageServer(self._exploration(), browser)

    def __len__(self) -> int:
        return len(self._results)

    @overload
    def __getitem__(self, index: int) -> Any: ...
    @overload
    def __getitem__(self, index: slice) -> ResultList: ...
    def __getitem__(self, index: int | slice) -> Any:
        if not isinstance(index, slice):
            return self._results[index]
        first = self._first_number + index.indices(len(self))[0]
        return replace(self, _results=self._results[index], _first_number=first)

    def __repr__(self) -> str:
        return f"<{self._headline()}>"

    def _repr_html_(self) -> str:
        parts = [f"<p><b>{escape(self._headline())}</b>{'' if self.complete else f'. {PARTIAL}'}</p>"]
        if len(self):
            parts.append(self[:_ROWS_SHOWN].to_frame().map(_abridged).to_html(index=False))
            parts.append(f"<p>Result {self._first_number}:</p>{_inline(self._whole_file('svg'))}")
        return "".join(parts)

    def _headline(self) -> str:
        count = counted(len(self), *self.settings.algorithm.nouns)
        return f"{count}, {'complete' if self.complete else 'partial'}"

    def _export(self) -> Export:
        seconds = math.ceil(self._status.seconds)
        export = Export.of_results(self.dataset, self.settings, self._results, self.complete, seconds)
        details = self.listing.is_ranked or len(self) <= _MOST_WITH_DETAILS
        return replace(export, listing=self.listing, details=details, first_number=self._first_number)

    def _exploration(self) -> Exploration:
        return Exploration(self.dataset, self.settings, View.of(self.listing, self[0] if len(self) else None))

    def _whole_file(self, format: str) -> bytes:
        if format == "html":
            from explorer.exports.report import report

            return report(self._export())
        if format not in PICTURE_FORMATS:
            return save_exploration(self._exploration())
        if not len(self):
            raise ExportError("There is no result to draw.")
        return picture(self.dataset, self[0], format, complete=self.complete)


def _abridged(cell: object) -> object:
    if not isinstance(cell, list):
        return cell
    more = f" and {len(cell) - _NAMES_SHOWN:,} more" if len(cell) > _NAMES_SHOWN else ""
    return ", ".join(cell[:_NAMES_SHOWN]) + more


def _inline(svg: bytes) -> str:
    """As an image, since notebooks strip SVG markup from HTML that they do not trust."""
    return f'<img alt="Close-up of the result" src="data:image/svg+xml;base64,{b64encode(svg).decode()}">'

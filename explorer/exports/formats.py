"""The formats in which results can be written."""

from __future__ import annotations

import io
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import BinaryIO

from explorer.exports import cx2, graphml, text
from explorer.exports.export import Export, ExportError


@dataclass(frozen=True)
class Format:
    """Its key in FORMATS is also its file extension."""

    title: str
    mime: str
    write: Callable[[Export, BinaryIO], None]


def _write_xlsx(export: Export, out: BinaryIO) -> None:
    from explorer.exports.workbook import write_xlsx

    write_xlsx(export, out)


XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
PICTURE_FORMATS = {"svg": "image/svg+xml", "pdf": "application/pdf", "png": "image/png"}
FORMATS = {
    "csv": Format("CSV", "text/csv", partial(text.write_delimited, delimiter=",")),
    "tsv": Format("TSV", "text/tab-separated-values", partial(text.write_delimited, delimiter="\t")),
    "xlsx": Format("Excel workbook", XLSX, _write_xlsx),
    "jsonl": Format("JSON lines", "application/jsonl", text.write_jsonl),
    "gmt": Format("Gene sets (GMT)", "text/plain", text.write_gmt),
    "sides.gmt": Format(
        "Gene sets (GMT), one for each group", "text/plain", partial(text.write_gmt, by_side=True)
    ),
    "graphml": Format("GraphML, for Cytoscape", "application/graphml+xml", graphml.write_graphml),
    "cx2": Format("CX2, for Cytoscape and NDEx", "application/json", cx2.write_cx2),
}


def write(export: Export, format: str, out: BinaryIO) -> None:
    """Write an export. Raises ExportError if there are more results than the format can hold.

    Parameters
    ----------
    export
        The results.
    format
        A key of `FORMATS`.
    out
        A file that is open for writing bytes.

    Examples
    --------
    >>> import explorer
    >>> from explorer.exports import Export
    >>> results = explorer.read("example_bicliques").bicliques(ms=3)
    >>> export = Export.of_results(results.dataset, results.settings, results, complete=True)
    >>> write(export, "csv", out := io.BytesIO())
    >>> out.getvalue()[:12]
    b'result,edges'
    """
    if format not in FORMATS:
        raise ExportError(f"There is no format {format!r}. Choose from: {', '.join(FORMATS)}.")
    FORMATS[format].write(export, out)


def to_bytes(export: Export, format: str) -> bytes:
    """An export as a file in memory. Raises ExportError as `write` does.

    Parameters
    ----------
    export
        The results.
    format
        A key of `FORMATS`.

    Returns
    -------
    The file's bytes.

    Examples
    --------
    >>> import explorer
    >>> from explorer.exports import Export
    >>> results = explorer.read("example_bicliques").bicliques(ms=3)
    >>> export = Export.of_results(results.dataset, results.settings, results, complete=True)
    >>> to_bytes(export, "csv")[:12]
    b'result,edges'
    """
    out = io.BytesIO()
    write(export, format, out)
    return out.getvalue()

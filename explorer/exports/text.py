"""The formats of one line a result, which are written as the results come: TSV, CSV, JSON lines and GMT."""

from __future__ import annotations

import codecs
import json
import re
from collections.abc import Iterable, Sequence
from functools import cache, partial
from typing import Any, BinaryIO

from explorer.exports.columns import Columns
from explorer.exports.export import Export

_FORMULA = re.compile(r"(?![-+][0-9.]+$)\s*[-+=@]")
_FORMULA_SIGNS = "-+=@ \t\r\n"
_BREAKS = re.compile(r"[\t\n\v\f\r\x1c-\x1e\x85\u2028\u2029]")


def as_json(value: Any) -> str:
    """On one line, even to a reader that takes Unicode's own separators for line ends."""
    return _BREAKS.sub(lambda found: f"\\u{ord(found[0]):04x}", json.dumps(value, ensure_ascii=False))


def write_delimited(export: Export, out: BinaryIO, delimiter: str) -> None:
    columns = Columns(export)
    spellings = columns.spellings()
    labels = (each.name for each in export.dataset.gene_sets or () if export.details)
    notes = (piece.note for piece in export.pieces) if export.pinned else ()
    out.write(_mark_for_excel("".join([spellings, *labels, *notes]), delimiter))
    write_lines(out, [delimiter.join(columns.header)])
    need_quotes = _quoted(spellings, delimiter) != spellings
    guarded = cache(partial(_cell, delimiter=delimiter))
    for block in columns:
        cells: list[Iterable[str]] = []
        for name in columns.header:
            values = block.get(name, [""] * len(block["result"]))
            if name not in columns.lists:
                cells.append(map(guarded if isinstance(values[0], str) else str, values))
            elif need_quotes:
                cells.append([_cell(text, delimiter) for text in values])
            else:  # the usual case, which the csv module would take five times as long over
                cells.append(
                    [_cell(text, delimiter) if text[:1] in _FORMULA_SIGNS else text for text in values]
                )
        write_lines(out, map(delimiter.join, zip(*cells, strict=True)))


def write_jsonl(export: Export, out: BinaryIO) -> None:
    encoded = cache(as_json)
    columns = Columns(export, as_json, ", ")
    for block in columns:
        fields = (f'"{name}": [%s]' if name in columns.lists else f'"{name}": %s' for name in block)
        line = "{" + ", ".join(fields) + "}"
        cells = (
            map(encoded, values) if name not in columns.lists and isinstance(values[0], str) else values
            for name, values in block.items()
        )
        write_lines(out, map(line.__mod__, zip(*cells, strict=True)))


def write_gmt(export: Export, out: BinaryIO, by_side: bool = False) -> None:
    """A gene set for each result or, `by_side`, for each of its groups.

    Its description has the size, the label, the note and the status.
    """
    columns = Columns(export, _on_one_line, "\t")
    sides = export.dataset.network.side_names or ("", "")
    first, second = (re.sub(r"\s+", "_", side) for side in sides)
    endings = (first, second) if first and second and first != second else ("first_group", "second_group")
    for block in columns:
        lines = []
        for values in zip(*block.values(), strict=True):
            row = dict(zip(block, values, strict=True))
            about = [f"{row['edges']} edges", row.get("label"), row.get("note"), row["status"]]
            description, name = _on_one_line("; ".join(filter(None, about))), f"result_{row['result']}"
            groups = list(filter(None, map(row.get, dict.fromkeys(columns.vertex_lists))))
            sets = {name: "\t".join(groups)}
            if by_side and len(groups) == 2:
                sets = {f"{name}_{ending}": group for ending, group in zip(endings, groups, strict=True)}
            for title, members in sets.items():
                lines.append("\t".join([title, description, *dict.fromkeys(members.split("\t"))]))
        write_lines(out, lines)


def write_rows(out: BinaryIO, rows: Iterable[Sequence[Any]], delimiter: str) -> None:
    """A small table, whose texts are guarded like those of the results."""
    cells = ([_cell(each, delimiter) if isinstance(each, str) else str(each) for each in row] for row in rows)
    lines = list(map(delimiter.join, cells))
    out.write(_mark_for_excel("".join(lines), delimiter))
    write_lines(out, lines)


def write_lines(out: BinaryIO, lines: Iterable[str]) -> None:
    out.write("\n".join([*lines, ""]).encode(errors="replace"))
    out.flush()


def _cell(text: str, delimiter: str) -> str:
    """An apostrophe keeps a spreadsheet from running a text as a formula."""
    return _quoted("'" + text if _FORMULA.match(text) else text, delimiter)


def _quoted(text: str, delimiter: str) -> str:
    # A semicolon too, as it is the separator of Excel in much of Europe.
    plain = not any(sign in text for sign in (delimiter, '"', "\n", "\r", ";"))
    return text if plain else '"' + text.replace('"', '""') + '"'


def _mark_for_excel(text: str, delimiter: str) -> bytes:
    """Excel takes a CSV file for UTF-8 only if it has this mark, which other programs can trip over."""
    return codecs.BOM_UTF8 if delimiter == "," and not text.isascii() else b""


def _on_one_line(text: str) -> str:
    return _BREAKS.sub(" ", text)

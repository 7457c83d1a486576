"""Parquet and Feather files, and tables in memory, as text with commas. One set of rules then reads all."""

from __future__ import annotations

import io
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from explorer.readers.errors import EmptyError, ReadError
from explorer.readers.files.text import DecodedText
from explorer.readers.limits import MAX_BYTES, MAX_CELLS, check_limit

if TYPE_CHECKING:
    import pyarrow as pa

_PARQUET = b"PAR1\x15"
_FEATHER = (b"ARROW1\0\0", b"FEA1\0\0\0\0")


def is_columnar(data: bytes) -> bool:
    return data.startswith((_PARQUET, *_FEATHER))


def open_columnar(data: bytes) -> pa.Table:
    import pyarrow as pa
    from pyarrow import feather, parquet

    try:
        if not data.startswith(_PARQUET):
            return feather.read_table(pa.BufferReader(data))
        file = parquet.ParquetFile(pa.BufferReader(data))
        check_limit(file.metadata.num_rows * file.metadata.num_columns, MAX_CELLS, "cells")
        return file.read()
    except (pa.ArrowException, OSError, UnicodeError):
        raise ReadError("It is a Parquet or Feather file that is damaged or cut short.") from None


def as_feather(table: Any) -> bytes:
    """The bytes of a pandas DataFrame, or of any table that pyarrow can take."""
    import pyarrow as pa
    from pyarrow import feather

    saved = io.BytesIO()
    try:
        if hasattr(table, "select_dtypes"):  # In pandas, one column may mix numbers and text.
            table = table.rename(columns=str)
            mixed = [
                name
                for name, kind in table.dtypes.items()
                if kind == "object" and len(set(map(type, table[name].dropna()))) > 1
            ]
            table = pa.Table.from_pandas(table.astype(dict.fromkeys(mixed, "string")))
        feather.write_feather(pa.table(table), saved)
    except (pa.ArrowException, TypeError, ValueError) as error:
        raise ReadError(f"It cannot be read as a table ({error}).") from None
    return saved.getvalue()


def text_of(table: pa.Table) -> DecodedText:
    """A table in memory, with its header on the first line. Lists are joined by bars."""
    import pyarrow as pa
    from pyarrow import csv

    check_limit(table.num_rows * table.num_columns, MAX_CELLS, "cells")
    if not table.num_rows or not table.num_columns:
        raise EmptyError
    saved = io.BytesIO()
    try:
        # pandas puts the names of the rows last, under a made-up header if they have none.
        indexes = (table.schema.pandas_metadata or {}).get("index_columns", [])
        named = sorted(
            zip(table.column_names, table.columns, strict=True), key=lambda each: each[0] not in indexes
        )
        titles = ["" if title.startswith("__index_level_") else title for title, _ in named]
        csv.write_csv(pa.table([_plain(column) for _, column in named], names=titles), saved)
    except (pa.ArrowException, ValueError) as error:
        raise ReadError(f"Its columns cannot be read as text ({error}).") from None
    check_limit(saved.tell(), MAX_BYTES, "bytes as text")
    return DecodedText(saved.getvalue(), "utf-8")


def _plain(column: pa.ChunkedArray) -> pa.ChunkedArray:
    import pyarrow as pa

    kind = column.type
    if pa.types.is_dictionary(kind):
        return _plain(column.cast(kind.value_type))
    if pa.types.is_nested(kind):
        cells = (
            "|".join(map(str, cell)) if isinstance(cell, list) else cell and str(cell)
            for cell in column.to_pylist()
        )
        return pa.chunked_array([[cell or None for cell in cells]], pa.string())
    if pa.types.is_floating(kind):
        from pyarrow import compute

        # Ids with a gap are floats, and long ones would be written with an exponent.
        column = compute.if_else(compute.is_nan(column), None, column)
        with suppress(pa.ArrowInvalid):
            return column.cast(pa.int64())
    return column.cast(pa.string()) if str(kind) == "string_view" else column

"""Turn a column into layers: one for each value, or one for each span of time."""

from __future__ import annotations

import math
from datetime import UTC, datetime

import numpy as np

from explorer.phrases import quoted
from explorer.readers.errors import ReadError
from explorer.readers.formats.parsed import Vertices
from explorer.readers.limits import MAX_LAYERS
from explorer.readers.messages import Message
from explorer.readers.names import UNNAMED, numbered_apart
from explorer.readers.options import ReadOptions
from explorer.readers.tables.cells import is_missing, is_numeric, number
from explorer.readers.tables.column import TextColumn
from miners.arrays import natural_key

_USUAL_BINS = 10
_MOST_UNBINNED_TIMES = 100


def layers_of(
    column: TextColumn, labels: Vertices, options: ReadOptions, is_time: bool
) -> tuple[TextColumn | None, int | None]:
    """The layers, with their values in order, and the number of time bins if any."""
    count, bins = len(column.values), options.time_bins
    too_many = count > (_MOST_UNBINNED_TIMES if is_time and options.layer_column is None else MAX_LAYERS)
    known = (cell for cell in column.values if not is_missing(cell))
    if bins is None and too_many and not any(math.isnan(_time(cell)) for cell in known):
        bins = _USUAL_BINS
    if bins is not None:
        return _binned(column, bins), bins
    if count > MAX_LAYERS:
        if options.layer_column is None and options.layers_from is None:
            return None, None
        raise ReadError(f"The layer column has {count:,} values, and the limit is {MAX_LAYERS:,} layers.")
    numeric = is_numeric(column.values)
    order = sorted(
        range(count),
        key=lambda code: (
            np.nan_to_num(number(column.values[code])) if numeric else 0,
            natural_key(column.values[code][:200]),
        ),
    )
    names = [column.values[code] for code in order]
    names = numbered_apart(
        [(labels[name].label if name in labels else "") or name or UNNAMED for name in names]
    )
    return TextColumn(names, np.argsort(order).astype(np.int32)[column.codes]) if count else None, None


def _time(cell: str) -> float:
    """A number, or an ISO date as a Unix time; else NaN."""
    if math.isfinite(value := number(cell)):
        return value if abs(value) < 1e100 else math.nan
    try:
        moment = datetime.fromisoformat(cell)
    except ValueError:
        return math.nan
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()


def _binned(column: TextColumn, bins: int) -> TextColumn:
    if not 1 <= bins <= MAX_LAYERS:
        raise ReadError(Message("{time_bins} must be from 1 to {most:,}.", most=MAX_LAYERS))
    times = np.array([_time(cell) for cell in column.values])
    for cell, time in zip(column.values, times, strict=True):
        if not is_missing(cell) and math.isnan(time):
            raise ReadError(f"Only numbers and dates like 2024-03-31 can be binned, not {quoted(cell)}.")
    known = times[~np.isnan(times)]
    if not len(known):
        raise ReadError("The layer column holds no times to bin.")
    bounds = np.linspace(known.min(), known.max(), bins + 1)
    spans = np.where(np.isnan(times), bins, np.searchsorted(bounds[1:-1], times, side="right"))
    as_dates = bounds[0] > 1e8 and bounds[-1] < 1e10
    shown = [f"{datetime.fromtimestamp(b, UTC):%Y-%m-%d %H:%M}" if as_dates else f"{b:.6g}" for b in bounds]
    names = [f"t{span + 1}: {shown[span]} to {shown[span + 1]}" for span in range(bins)]
    return TextColumn([*names, UNNAMED], spans).take(column.codes)

"""For `info`: the other networks that a file holds, and the thresholds for a dense matrix."""

from __future__ import annotations

import shlex
from typing import Any

from explorer.phrases import counted
from explorer.readers import Network, ReadOptions, describe_options
from explorer.readers.edges.histogram import Histogram, histogram_of
from explorer.readers.messages import setting
from explorer.readers.options import THRESHOLDS

_BAR = 30


def reading_lines(network: Network) -> list[str]:
    readings = network.report.readings
    lines = ["It can be read in several ways:"] if readings else []
    for number, reading in enumerate(readings, 1):
        used = " (used)" if reading.matches(network.report.options) else ""
        examples = "; ".join(" - ".join(pair) for pair in reading.examples)
        lines += [
            f"  {number}. {reading.title}: {reading.size}, {counted(reading.edge_count, 'edge')}{used}",
            f"     such as {examples}",
            f"     {shlex.join(_arguments(reading.options))}",
        ]
    if histogram := _histogram(network):
        flag, tallest = setting(ReadOptions, THRESHOLDS[histogram.kind]), max(histogram.counts)
        lines.append(f"{flag:>17}  Edges left")
        for stop, left, count in zip(histogram.stops, histogram.left, histogram.counts, strict=True):
            lines.append(f"{stop:>17g}  {left:>10,}  {'#' * -(-_BAR * count // tallest)}".rstrip())
    return lines


def reading_facts(network: Network) -> dict[str, Any]:
    report = network.report
    facts: dict[str, Any] = {
        "readings": [
            {
                "sides": reading.sides,
                "sizes": reading.sizes,
                "edges": reading.edge_count,
                "examples": reading.examples,
                "arguments": _arguments(reading.options),
                "used": reading.matches(report.options),
            }
            for reading in report.readings
        ]
    }
    if report.score_range:
        facts["scores"] = {"range": report.score_range, "keep": report.score_kind}
    if histogram := _histogram(network):
        facts["scores"]["edges_left"] = list(zip(histogram.stops, histogram.left, strict=True))
    return facts


def _histogram(network: Network) -> Histogram | None:
    if not network.report.dense or network.edge_scores is None:
        return None
    return histogram_of(network.edge_scores, network.report.score_kind, 12)


def _arguments(options: ReadOptions) -> list[str]:
    arguments = []
    for option in describe_options(ReadOptions):
        value = getattr(options, option.name)
        if isinstance(value, bool):
            arguments.append(option.flag if value else option.off_flag)
        elif value is not None:
            for each in value if isinstance(value, tuple) else (value,):
                arguments += [option.flag, str(each)]
    return arguments

"""`info`: how a file was read."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from explorer.commands import genes
from explorer.commands.destination import show
from explorer.commands.inputs import dataset_of, how_read
from explorer.commands.readings import reading_facts, reading_lines
from explorer.commands.terminal import COMPLETE, note
from explorer.dataset import Dataset
from miners import InputError


def run(given: Mapping[str, Any]) -> int:
    if given["format"] not in ("text", "json"):
        raise InputError(f"--format must be text or json, not {given['format']!r}.")
    dataset = dataset_of(given, patient=True)
    show([json.dumps(_facts(dataset))] if given["format"] == "json" else _lines(dataset))
    note(*genes.hints(dataset))
    return COMPLETE


def _lines(dataset: Dataset) -> list[str]:
    return _sizes(dataset) + how_read(dataset) + reading_lines(dataset.network) + genes.match_lines(dataset)


def _facts(dataset: Dataset) -> dict[str, Any]:
    graph, report = dataset.graph, dataset.network.report
    facts: dict[str, Any] = {
        "vertices": graph.vertex_count,
        "edges": graph.edge_count,
        "layers": max(len(graph.layer_names), 1),
        "two_sided": graph.two_sided,
        "layer_names": graph.layer_names,
        "read": report.sentence,
        "options": {name: value for name, value in asdict(report.options).items() if value is not None},
        "dropped": [asdict(rows) for rows in report.dropped],
        "warnings": report.warnings,
    }
    if graph.row_count is not None:
        facts |= {"rows": graph.row_count, "columns": graph.vertex_count - graph.row_count}
    if dataset.items is not None:
        items = dataset.items.report
        facts["items"] = {"read": items.sentence, "matched": items.matched, "warnings": items.warnings}
        facts["items"]["names"] = items.names and asdict(items.names)
    return facts | reading_facts(dataset.network) | genes.match_facts(dataset)


def _sizes(dataset: Dataset) -> list[str]:
    graph = dataset.graph
    sides = "no"
    if graph.row_count is not None:
        sides = f"yes, {graph.row_count:,} rows and {graph.vertex_count - graph.row_count:,} columns"
    names = ", ".join(map(str, graph.layer_names[:12])) + (", ..." if len(graph.layer_names) > 12 else "")
    return [
        f"Vertices:  {graph.vertex_count:,}",
        f"Edges:     {graph.edge_count:,}",
        f"Layers:    {len(graph.layer_names)} ({names})" if names else "Layers:    1",
        f"Two-sided: {sides}",
    ]

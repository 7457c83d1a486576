"""`mine`: results, their number, or what can be said of them."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any, BinaryIO

from explorer.algorithms import Algorithm
from explorer.commands.destination import destination
from explorer.commands.findings import answer
from explorer.commands.genes import hints
from explorer.commands.inputs import dataset_of, how_read, paths_of
from explorer.commands.mining import InterruptibleStream, Miner
from explorer.commands.request import Request
from explorer.commands.terminal import COMPLETE, PARTIAL, note
from explorer.dataset import Dataset
from explorer.exports import Export, write
from explorer.exports.command import COLUMN_PREFIX
from explorer.exports.export import NOT_TESTED
from explorer.settings import Settings
from miners import Count, InputError


def run(algorithm: Algorithm, given: Mapping[str, Any]) -> int:
    request = Request.of(given)
    parameters = {p.key: given[p.key] for p in algorithm.parameters if given[p.key] != []}
    Settings.of(algorithm.key, parameters)  # a wrong value is reported before a large file is read
    with destination(given["out"], paths_of(given)) as out:
        if request.format in ("xlsx", "png", "pdf") and out.isatty():
            raise InputError(f"A terminal cannot show {request.format}. Give --out FILE.")
        dataset = dataset_of(given)
        note(*how_read(dataset, with_items=algorithm.uses_items), *hints(dataset))
        if (need := algorithm.need) and not need.is_met(dataset):
            raise InputError(f"{need.message} {need.options}")
        containing = tuple(vertex_named(dataset, name) for name in given["containing"] or ())
        settings = Settings.of(algorithm.key, parameters, containing, given.get("separate", False))
        miner = Miner(dataset, settings, request)
        labelled = bool(dataset.gene_sets and (given["gene_sets"] or given["organism"]))
        if request.answer == "count":
            complete = _count(miner, out)
        elif request.answer == "results" and not request.listing.is_ranked:
            complete = _stream(miner, out, details=labelled)
        else:
            complete = answer(miner, out)
    return COMPLETE if complete else PARTIAL


def vertex_named(dataset: Dataset, name: str) -> int:
    """Where a row and a column share a name, the prefix picks the column."""
    if dataset.find(name) or not name.startswith(COLUMN_PREFIX):
        return dataset.vertex(name)
    meant = dataset.network.names[dataset.vertex(name.removeprefix(COLUMN_PREFIX))]
    return max(dataset.find(meant))


def _count(miner: Miner, out: BinaryIO) -> bool:
    listed = None
    if miner.request.listing.is_ranked:
        ranking, status = miner.ranking()
        listed = len(ranking.heads())
        count = max(listed - miner.request.first + 1, 0)
    else:
        status = miner.finish(miner.start(Count()))
        count = status.count
    facts = {"count": count, "complete": status.complete, "mine_seconds": round(status.seconds, 6)}
    out.write(json.dumps(facts if miner.request.format.startswith("json") else count).encode() + b"\n")
    out.flush()
    miner.conclude(status, listed)
    return status.complete


def _stream(miner: Miner, out: BinaryIO, details: bool) -> bool:
    stream = InterruptibleStream()
    with miner.running(miner.start(stream), onto_terminal=out.isatty()) as run:
        write(Export.of_run(miner.dataset, miner.settings, run, stream, details), miner.request.format, out)
    miner.conclude(status := run.wait())
    if details and not status.complete:
        note(f"Where time ran out, the label is {NOT_TESTED}. With --top, every result gets one.")
    return status.complete

"""What `mine` writes of a ranking: the results, their gene sets or near misses; or the test of chance."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import BinaryIO

from explorer.analysis import Chance, ChanceTest, Enrichment, near_misses
from explorer.commands.mining import POLL_SECONDS, Miner
from explorer.commands.request import PICTURES, Request
from explorer.commands.terminal import note, progress_bar
from explorer.exports import Export, Pin, Table, chance_table, enrichment_table, near_miss_table, write
from explorer.exports.export import STATUS
from explorer.exports.methods import methods
from explorer.exports.tables import prediction_table
from explorer.listing import Ranking, community_of
from miners import InputError, predicted_links


def answer(miner: Miner, out: BinaryIO) -> bool:
    """Returns whether every search ran to its end."""
    request = miner.request
    if request.answer == "enrichment" and not miner.dataset.gene_sets:
        raise InputError("--enrichment needs gene sets. Give --gene-sets FILE, or --organism.")
    chance = _chance(miner, request.chance) if request.chance else None
    if chance and request.format in PICTURES:
        from explorer.commands.pictures import chance_picture

        out.write(chance_picture(chance, request.format))
        return chance.is_exact
    if chance and request.format != "html":
        listed = miner.ranking() if request.listing.is_ranked else None
        table = chance_table(chance, listed[0].heads()[request.first - 1 :] if listed else None)
        out.write(table.to_bytes("jsonl" if request.format == "json" else request.format))
        return chance.is_exact and (not listed or listed[1].complete)
    ranking, status = miner.ranking()
    results = ranking.heads()
    miner.conclude(status, len(results))
    if request.answer == "predictions":
        out.write(_predictions(miner, ranking, status.complete).to_bytes(request.format))
        return status.complete
    first = request.first
    if len(results) < first and (request.result or request.format in PICTURES):
        raise InputError(f"There is no result {first}: the ranking has {len(results):,}.")
    first = 1 if request.format in PICTURES else first  # a picture may show the rest of the ranking too
    export = Export.of_results(
        miner.dataset, miner.settings, results[first - 1 :], status.complete, request.running["time_limit"]
    )
    export = replace(export, first_number=first, listing=request.listing)
    with progress_bar(lambda: ("Writing", None), shown=not out.isatty()):
        _write(request, export, chance, out)
    return status.complete and (chance is None or chance.is_exact)


def _write(request: Request, export: Export, chance: Chance | None, out: BinaryIO) -> None:
    if request.format == "html":
        from explorer.exports.report import report

        out.write(report(export, chance=chance))
    elif request.format in PICTURES:
        from explorer.commands.pictures import picture_of

        out.write(picture_of(request, export))
    elif request.format == "methods":
        out.write(f"{methods(export)}\n".encode(errors="replace"))
    elif request.answer == "results":
        write(export, request.format, out)
    else:
        table = _enrichment(export) if request.answer == "enrichment" else _near_misses(export)
        out.write(table.to_bytes(request.format))


def _enrichment(export: Export) -> Table:
    enrichment = Enrichment(export.dataset)
    note(f"The background is {enrichment.against}.", *enrichment.caveats)
    table = partial(enrichment_table, stating=export.dataset.inputs.background != "annotated")
    return _of_each(export, table({}), lambda pin: table(enrichment.of(pin.pattern)))


def _near_misses(export: Export) -> Table:
    def table_of(pin: Pin) -> Table:
        return near_miss_table(near_misses(export.dataset, pin.settings, pin.pattern))

    return _of_each(export, near_miss_table([]), table_of)


def _predictions(miner: Miner, ranking: Ranking, complete: bool) -> Table:
    first = miner.request.first
    found = {
        n: each for n, row in enumerate(ranking.rows()[first - 1 :], first) if (each := community_of(row))
    }
    table = prediction_table(predicted_links(miner.dataset.graph, list(found.values())), list(found))
    note("These links are predictions: they are not in the network.")
    return Table((*table.header, "status"), [(*row, STATUS[complete]) for row in table.rows])


def _of_each(export: Export, empty: Table, table_of: Callable[[Pin], Table]) -> Table:
    """The results' tables as one, in which each row names its result and how its run ended."""
    rows = [
        (number, *row, STATUS[pin.complete])
        for number, pin in enumerate(export.pins(), export.first_number)
        for row in table_of(pin).rows
    ]
    return Table(("result", *empty.header, "status"), rows)


def _chance(miner: Miner, runs: int) -> Chance:
    running = {name: value for name, value in miner.request.running.items() if value is not None}
    with (
        ChanceTest(
            miner.dataset,
            miner.settings,
            runs=runs,
            seed=miner.request.seed,
            null_model=miner.request.null_model,
            **running,
        ) as test,
        progress_bar(lambda: (f"Randomised networks: {len(test.result.sizes):,} of {runs:,}", test.progress)),
    ):
        while test.running:
            test.wait(POLL_SECONDS)
    note(*test.wait().sentences)
    return test.result

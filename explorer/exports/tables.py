"""The answers about one result as small tables, to show or to download."""

from __future__ import annotations

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from explorer.exports.columns import SEPARATOR, in_list
from explorer.exports.export import STATUS, ExportError
from explorer.exports.text import as_json, write_lines, write_rows

if TYPE_CHECKING:
    from explorer.analysis import Chance, NearMiss, Term
    from miners import Pattern, Prediction


@dataclass(frozen=True)
class Table:
    """A cell is a text, a number, or a tuple of names."""

    header: Sequence[str]
    rows: Sequence[Sequence[Any]]

    def to_bytes(self, format: str) -> bytes:
        """As tsv, csv, xlsx or jsonl."""
        out = io.BytesIO()
        flat = [self.header, *([_flat(value) for value in row] for row in self.rows)]
        if format == "jsonl":
            write_lines(out, (as_json(dict(zip(self.header, row, strict=True))) for row in self.rows))
        elif format in ("tsv", "csv"):
            write_rows(out, flat, "\t" if format == "tsv" else ",")
        elif format == "xlsx":
            from explorer.exports.workbook import write_sheets

            write_sheets(out, {"Table": flat})
        else:
            raise ExportError(f"This table can be written as tsv, csv, xlsx or jsonl; not as {format}.")
        return out.getvalue()


def enrichment_table(groups: Mapping[str, Sequence[Term]], stating: bool = False) -> Table:
    """A row for each term of each group.

    Parameters
    ----------
    groups
        What `Enrichment.of` gives.
    stating
        Add a last column that says what the background is.

    Returns
    -------
    A `Table`, with a header and rows.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("yeast_interactions").bicliques(ms=3, top=1)
    >>> from explorer.analysis import Enrichment
    >>> enrichment_table(Enrichment(results.dataset).of(results[0])).rows[0][:2]
    ('result', 'carbohydrate transport')
    """
    header = "group term description p_value q_value fold gene_count group_size term_size background genes"
    rows = [
        (
            *(group, term.name, term.description, term.p_value, term.q_value, round(term.fold, 2)),
            *(len(term.genes), term.group_size, term.term_size, term.background, term.genes),
            *([str(term.against)] if stating else []),
        )
        for group, terms in groups.items()
        for term in terms
    ]
    return Table(header.split() + (["tested_against"] if stating else []), rows)


def near_miss_table(misses: Sequence[NearMiss]) -> Table:
    """A row for each missing edge, which is a candidate interaction; or for each missing item of an ISS.

    Parameters
    ----------
    misses
        What `near_misses` gives.

    Returns
    -------
    A `Table`, with a header and rows.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("yeast_interactions").bicliques(ms=3, top=1)
    >>> from explorer.analysis import near_misses
    >>> near_miss_table(near_misses(results.dataset, results.settings, results[0])).rows[0][:2]
    ('MAN2', 'HXT11')
    """
    rows = [
        (miss.name, lack.name, lack.layers, miss.joins, len(miss.lacks))
        for miss in misses
        for lack in miss.lacks
    ]
    return Table(("vertex", "lacks", "in_layers", "would_join", "lacks_in_all"), rows)


def prediction_table(predictions: Sequence[Prediction], results: Sequence[int]) -> Table:
    """A row for each missing link, likeliest first. `results` gives each community's rank."""
    rows = [
        (rank, str(each.source), str(each.target), round(each.score, 3), results[each.community])
        for rank, each in enumerate(predictions, 1)
    ]
    return Table(("prediction", "source", "target", "score", "result"), rows)


def chance_table(chance: Chance, results: Sequence[Pattern] | None = None) -> Table:
    """One row: the test's answer, the largest size in each randomised network, and each result's p-value.

    Parameters
    ----------
    chance
        The answer of a `ChanceTest`.
    results
        Those to give a p-value each.

    Returns
    -------
    A `Table`, with a header and rows.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=2)
    >>> from explorer.analysis import ChanceTest
    >>> chance = ChanceTest(results.dataset, results.settings, runs=3).wait()
    >>> chance_table(chance).rows[0][:2]
    (9, 'complete')
    """
    row: dict[str, Any] = {
        "observed": chance.observed,
        "observed_status": STATUS[chance.observed_is_proven],
        "p_value": chance.p_value,
        "networks": len(chance.sizes),
        "as_large": chance.as_large,
        "cut_short": sum(chance.cut_short),
        "seed": chance.seed,
        "sizes": chance.sizes,
        "status": STATUS[chance.is_exact],
    }
    if results is not None:
        row["row_p_values"] = tuple(chance.p_value_of(each.score) for each in results)
    return Table(tuple(row), [tuple(row.values())])


def _flat(value: Any) -> Any:
    return SEPARATOR.join(in_list(str(each)) for each in value) if isinstance(value, tuple) else value

"""GMT files: on each line a set's name, its description and its members, between tabs."""

from __future__ import annotations

from typing import NamedTuple

from explorer.readers.errors import ReadError, reading
from explorer.readers.formats.parsed import Parsed, Vertex
from explorer.readers.options import ReadOptions
from explorer.readers.source import Source
from explorer.readers.tables.cells import clean
from explorer.readers.tables.column import Column
from explorer.readers.tables.parts import Part, choose_part, parts_of
from explorer.readers.tables.table import Table


class GeneSet(NamedTuple):
    name: str
    description: str
    members: tuple[str, ...]


def read_gene_sets(source: Source, *, literal: bool | None = None) -> tuple[GeneSet, ...]:
    """The sets of a GMT file, with their members as the file spells them."""
    with reading(source.name):
        parts = parts_of(source, ReadOptions(literal=literal))
        return choose_part(parts, gene_sets_in, lambda sets: (len(sets),))[1]


def read_gmt(part: Part, options: ReadOptions) -> Parsed:
    sets = gene_sets_in(part)
    return Parsed(
        "gmt",
        membership_table(sets),
        two_sided=True,
        column_vertices={each.name: Vertex(attributes={"description": each.description}) for each in sets},
        side_names=("gene", "gene set"),
    )


def is_gmt(part: Part) -> bool:
    if part.source.suffix == ".gmt":
        return True
    rows = part.grid.data_head
    described = all(len(row.cells) > 2 and row.cells[1].startswith(("http://", "https://")) for row in rows)
    return described and len({len(row.cells) for row in rows}) > 1


def gene_sets_in(part: Part) -> tuple[GeneSet, ...]:
    grid = part.split_at("\t") if part.workbook or b"\t" in part.text.data else part.grid
    sets = []
    for _, cells in grid.raw_rows():
        if len(cells) > 2 and (name := clean(cells[0])) and not grid.is_remark(cells):
            # Enrichr writes a weight after each gene.
            members = dict.fromkeys(clean(cell).removesuffix(",1.0") for cell in cells[2:])
            members.pop("", None)
            if members:
                sets.append(GeneSet(name, clean(cells[1]), tuple(members)))
    if not sets or grid.delimiter == " " or grid.header_line:
        raise ReadError(
            "It is not a GMT file, which has a name, a description and genes on each line, between tabs."
        )
    return tuple(sets)


def membership_table(sets: tuple[GeneSet, ...]) -> Table:
    genes = Column.of(member for each in sets for member in each.members)
    return Table.of_columns(
        {"gene": genes, "gene set": Column.of(each.name for each in sets for _ in each.members)}
    )

"""GMT files: on each line a set's name, its description and its members, between tabs."""

from __future__ import annotations

from typing import NamedTuple

from explorer.saved.old_rules.formats.parsed import Parsed, Vertex
from explorer.saved.old_rules.limits import Unreadable
from explorer.saved.old_rules.options import ReadOptions, Source
from explorer.saved.old_rules.tables.cells import clean
from explorer.saved.old_rules.tables.column import Column
from explorer.saved.old_rules.tables.parts import Part, choose_part, parts_of
from explorer.saved.old_rules.tables.table import Table


class NamedSet(NamedTuple):
    name: str
    description: str
    members: tuple[str, ...]


def read_gene_sets(source: Source, *, literal: bool | None = None) -> tuple[NamedSet, ...]:
    """The sets of a GMT file, with their members as the file spells them."""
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


def gene_sets_in(part: Part) -> tuple[NamedSet, ...]:
    grid = part.split_at("\t") if part.workbook or b"\t" in part.text.data else part.grid
    sets = []
    for _, cells in grid.raw_rows():
        if len(cells) > 2 and (name := clean(cells[0])) and not grid.is_remark(cells):
            # Enrichr writes a weight after each gene.
            members = dict.fromkeys(clean(cell).removesuffix(",1.0") for cell in cells[2:])
            members.pop("", None)
            if members:
                sets.append(NamedSet(name, clean(cells[1]), tuple(members)))
    if not sets or grid.delimiter == " " or grid.header_line:
        raise Unreadable
    return tuple(sets)


def membership_table(sets: tuple[NamedSet, ...]) -> Table:
    genes = Column.of(member for each in sets for member in each.members)
    return Table.of_columns(
        {"gene": genes, "gene set": Column.of(each.name for each in sets for _ in each.members)}
    )

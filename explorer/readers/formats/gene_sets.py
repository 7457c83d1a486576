"""GMT files: on each line a set's name, its description and its members, between tabs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from explorer.readers.errors import ReadError
from explorer.readers.formats.parsed import Parsed, Vertex
from explorer.readers.options import ReadOptions
from explorer.readers.tables.cells import clean, is_missing, needs_cleaning
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.parts import FilePart
from explorer.readers.tables.table import InputTable


class GeneSet(NamedTuple):
    name: str
    description: str
    members: tuple[str, ...]


def read_gmt(part: FilePart, options: ReadOptions) -> Parsed:
    sets = gene_sets_in(part)
    return Parsed(
        "gmt",
        membership_table(sets),
        two_sided=True,
        column_vertices={each.name: Vertex(attributes={"description": each.description}) for each in sets},
        side_names=("gene", "gene set"),
    )


def is_gmt(part: FilePart) -> bool:
    if part.source.suffix == ".gmt":
        return True
    rows = part.grid.data_head
    described = all(len(row.cells) > 2 and row.cells[1].startswith(("http://", "https://")) for row in rows)
    return described and len({len(row.cells) for row in rows}) > 1


def gene_sets_in(part: FilePart, is_known: Callable[[str], object] = lambda _: False) -> tuple[GeneSet, ...]:
    return gmt_in(part, is_known)[0]


def gmt_in(part: FilePart, is_known: Callable[[str], object]) -> tuple[tuple[GeneSet, ...], bool]:
    """The sets, and whether the file has descriptions. Known genes help to tell that."""
    grid = part.split_at("\t") if part.workbook or b"\t" in part.text.data else part.grid
    rows = [
        cells
        for _, cells in grid.raw_rows()
        if len(cells) > 1 and clean(cells[0]) and not grid.is_remark(cells)
    ]
    lines = [GeneSet(clean(cells[0]), clean(cells[1]), _members(cells[2:])) for cells in rows]
    described = not _start_with_genes(lines, is_known)
    if not described:
        lines = [GeneSet(name, "", _members([first, *others])) for name, first, others in lines]
    sets = tuple(each for each in lines if each.members)
    if not sets or grid.delimiter == " " or grid.header_line:
        raise ReadError(
            "It is not a GMT file, which has a name, a description and genes on each line, between tabs."
        )
    return sets, described


def _members(cells: Sequence[str]) -> tuple[str, ...]:
    if needs_cleaning(cells) or "," in "".join(cells):
        cells = [clean(cell).removesuffix(",1.0") for cell in cells]  # Enrichr writes a weight after a gene.
    members = dict.fromkeys(cells)
    members.pop("", None)
    return tuple(members)


def _start_with_genes(lines: Sequence[GeneSet], is_known: Callable[[str], object]) -> bool:
    """Whether the second cells are members: like the other members, they recur or are known."""
    if not any(each.members for each in lines):
        return False
    if any(
        is_missing(each.description) or each.description in (each.name, *each.members) for each in lines[:200]
    ):
        return False
    uses = Counter(member for each in lines for member in each.members)
    firsts = [each.description for each in lines[:200]]
    others = [each.members[0] for each in lines[:200] if each.members]
    genes = sum(bool(uses[cell] or is_known(cell)) for cell in firsts) / len(firsts)
    usual = sum(bool(uses[cell] > 1 or is_known(cell)) for cell in others) / len(others)
    return genes > 0.5 * usual and genes > 0.1


def membership_table(sets: tuple[GeneSet, ...]) -> InputTable:
    genes = TextColumn.of(member for each in sets for member in each.members)
    return InputTable.of_columns(
        {"gene": genes, "gene set": TextColumn.of(each.name for each in sets for _ in each.members)}
    )

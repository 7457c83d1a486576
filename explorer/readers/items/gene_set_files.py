"""Gene sets as they are handed out: GMT in its variants, GAF, and tables of terms and genes."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

from explorer.phrases import counted, quoted
from explorer.readers.errors import ReadError, reading
from explorer.readers.formats.gene_sets import GeneSet, gmt_in
from explorer.readers.items.matching import NAME_WORDS
from explorer.readers.options import ReadOptions
from explorer.readers.source import Source
from explorer.readers.tables.cells import is_measured, is_missing
from explorer.readers.tables.parts import FilePart, choose_part, parts_of
from explorer.readers.tables.table import InputTable, open_table

IsKnown = Callable[[str], object]

_TERM_ID = re.compile(r"[A-Za-z]+:[\w:.-]+")
_TERM_WORDS = {
    "term",
    "terms",
    "set",
    "geneset",
    "gs",
    "pathway",
    "go",
    "category",
    "class",
    "complex",
    "module",
}
_GENE_WORDS = {"gene", "genes", "symbol", "member", "members", "protein", "entrez", "orf"}
_ASPECTS = {"P": "biological_process", "F": "molecular_function", "C": "cellular_component"}


class GeneSetFile(NamedTuple):
    sets: tuple[GeneSet, ...]
    kind: str  # what it was read as, in words


def read_gene_sets(source: Source, *, literal: bool | None = None) -> tuple[GeneSet, ...]:
    """Read gene sets, with their members as the file spells them. Raises ReadError.

    Parameters
    ----------
    source
        A GMT or GAF file, or a table with a term and a gene on each row.
    literal
        Whether notes and totals under a table are data.

    Returns
    -------
    The sets.

    Examples
    --------
    >>> read_gene_sets(Source.from_text("term,gene\\nrepair,ATM\\nrepair,TP53\\n"))
    (GeneSet(name='repair', description='', members=('ATM', 'TP53')),)
    """
    return read_gene_set_file(source, lambda _: False, literal).sets


def read_gene_set_file(source: Source, is_known: IsKnown, literal: bool | None = None) -> GeneSetFile:
    """`is_known` says whether a name is in the network, which tells genes from terms and descriptions."""
    with reading(source.name):
        parts = parts_of(source, ReadOptions(literal=literal))
        return choose_part(parts, lambda part: sets_in(part, is_known), lambda each: (len(each.sets),))[1]


def sets_in(part: FilePart, is_known: IsKnown) -> GeneSetFile:
    if is_gaf(part):
        return _gaf(part, is_known)
    if _is_table(part):
        return _pairs(open_table(part.grid, part.options, is_known), is_known)
    sets, described = gmt_in(part, is_known)
    if not described:
        return GeneSetFile(sets, "a GMT file without descriptions")
    named = [each for each in sets if _TERM_ID.fullmatch(each.name) and _is_title(each.description)]
    if 2 * len(named) <= len(sets) or 2 * len({each.description for each in named}) <= len(named):
        return GeneSetFile(sets, "a GMT file")
    turned = (
        GeneSet(each.description, each.name, each.members) if _is_title(each.description) else each
        for each in sets
    )
    return GeneSetFile(tuple(turned), "a GMT file with ids first and names second")


def _is_title(text: str) -> bool:
    return not is_missing(text) and not text.startswith(("http://", "https://"))


def is_gaf(part: FilePart) -> bool:
    if part.workbook is not None:
        return False
    data = part.text.data
    first = re.search(rb"^[^!\n].*", data, re.MULTILINE)
    cells = first[0].split(b"\t") if first else []
    is_row = (
        len(cells) > 12 and bool(re.fullmatch(rb"[A-Z]+:\d+", cells[4])) and b"taxon" in cells[12].lower()
    )
    return is_row or data.lstrip().startswith(b"!gaf-version")


def _gaf(part: FilePart, is_known: IsKnown) -> GeneSetFile:
    """A gene goes by its symbol; or by its id or a synonym, if only that is known."""
    rows, denied = [], 0
    for number, line in enumerate(part.text.lines(), 1):
        if line.strip() and not line.startswith("!"):
            cells = [cell.strip() for cell in line.split("\t", 11)[:11]]
            if len(cells) < 11 or not cells[4]:
                raise ReadError(f"Line {number} lacks the columns of a GAF file, which may be cut short.")
            if "NOT" in cells[3].upper().split("|"):
                denied += 1
            else:
                rows.append((cells[4], cells[8], (cells[2], cells[1], cells[10])))
    genes = {gene: [name for name in gene[2].split("|") if name] for _, _, gene in rows}
    gene_counts = Counter(
        name for _, name in {(gene[0], name) for gene in genes for name in (gene[0], *genes[gene])}
    )
    name_of = {}
    for gene, synonyms in genes.items():
        names = (gene[0], gene[1], *(name for name in synonyms if gene_counts[name] == 1))
        name_of[gene] = next(filter(is_known, names), gene[0] or gene[1])
    about = {term: _ASPECTS.get(aspect, "") for term, aspect, _ in rows}
    sets = _gathered(((term, name_of[gene]) for term, _, gene in rows), about)
    without = f", without {counted(denied, 'row')} marked NOT" if denied else ""
    return GeneSetFile(sets, f"a GAF file{without}")


def _is_table(part: FilePart) -> bool:
    """As against GMT, whose lines differ in length and each start with another name."""
    rows = [row.cells for row in part.grid.data_head if row.filled > 1]
    if not rows:
        return False
    widest = max(len(list(filter(None, cells))) for cells in rows)
    if widest == 2:
        return all(cells[1] for cells in rows) or len(rows[0]) == 2
    repeats = 2 * len({cells[0] for cells in rows}) <= len(rows)
    titles = [set(re.findall("[a-z]+", cell.lower())) for cell in rows[0]]
    headed = any(each & _GENE_WORDS for each in titles) and any(each & _TERM_WORDS for each in titles)
    even = len({len(cells) for cells in rows}) == 1
    return even and part.source.suffix != ".gmt" and (repeats or (headed and len(rows) > 1))


def _pairs(table: InputTable, is_known: IsKnown) -> GeneSetFile:
    indices = [
        index for index in table.indexes[:20] if (cells := table.sample(index)) and not is_measured(cells)
    ]
    if len(indices) < 2:
        raise ReadError("It holds no gene sets. Give a GMT or GAF file, or a table of terms and genes.")
    columns = table.load(indices).columns

    def gene_merit(index: int) -> tuple[int, ...]:
        cells = {name for cell in columns[index].values for name in _listed(cell)}
        is_term = table.says(index, _TERM_WORDS) or all(re.fullmatch(r"GO:\d+", cell) for cell in cells)
        known = sum(bool(is_known(cell)) for cell in cells)
        return not is_term, known, table.says(index, _GENE_WORDS), len(cells), index

    def term_merit(index: int) -> tuple[int, ...]:
        titled = table.says(index, _TERM_WORDS)
        is_gene = table.says(index, NAME_WORDS - {"name", "id"}) and not titled
        return not is_gene, len(columns[index].values) > 1, titled, table.says(index, {"name"}), -index

    gene = max(indices, key=gene_merit)
    term = max((index for index in indices if index != gene), key=term_merit)
    rows = zip(columns[term].texts(), columns[gene].texts(), strict=True)
    split = {cell: [cell] if is_known(cell) else _listed(cell) for cell in columns[gene].values}
    sets = _gathered(((name, member) for name, cell in rows if name for member in split[cell]), {})
    terms, genes = quoted(table.names[term]), quoted(table.names[gene])
    return GeneSetFile(sets, f"a table of terms ({terms}) and genes ({genes})")


def _listed(cell: str) -> list[str]:
    return [name for name in re.split(r"\s*[,;|]\s*", cell) if name]


def _gathered(pairs: Iterable[tuple[str, str]], about: dict[str, str]) -> tuple[GeneSet, ...]:
    """In alphabetical order, so that the order of the rows breaks no tie between terms."""
    members: dict[str, set[str]] = {}
    for term, gene in pairs:
        members.setdefault(term, set()).add(gene)
    if not members:
        raise ReadError("It has no row with both a term and a gene.")
    return tuple(GeneSet(term, about.get(term, ""), tuple(sorted(members[term]))) for term in sorted(members))

"""The built-in genes and GO terms of an organism. Each index is built when it is first needed."""

from __future__ import annotations

import gzip
import re
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from importlib.resources import files

from explorer.genes.records import ORGANISMS
from explorer.readers.identifiers import UNIPROT, bare_id

SHARED = ""  # in place of a symbol, for a name that several genes have

_ID_COLUMNS = {"Entrez": "entrez", "Ensembl": "ensembl", "UniProt": "uniprot", "ORF": "orf", "SGD": "sgd_id"}
_ID_KINDS = re.compile(
    rf"(?P<Entrez>[1-9]\d*)|(?P<Ensembl>ENS[A-Z]*[GPT]\d{{11}})|(?P<UniProt>{UNIPROT})"
    r"|(?P<ORF>Y[A-P][LR]\d{3}[WC](?:-?[A-Z])?|Q0\d{3})|(?P<SGD>S\d{9})",
    re.IGNORECASE | re.ASCII,
)


def id_kind(name: str) -> str:
    """The database whose ids look like this; empty for anything else, such as a symbol."""
    found = _ID_KINDS.fullmatch(bare_id(name))
    return (found and found.lastgroup) or ""


@cache
def gene_table(organism: str) -> GeneTable:
    return GeneTable(organism)


class GeneTable:
    """Genes go by their official symbols."""

    def __init__(self, organism: str) -> None:
        self.organism = organism
        header, *lines = _text(ORGANISMS[organism].genes_file).splitlines()
        self._titles = header.split("\t")
        self._lines = {line[: line.index("\t")]: line for line in lines}
        self._by_id: dict[str, dict[str, str]] = {}

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._lines

    def __iter__(self) -> Iterator[str]:
        return iter(self._lines)

    def row(self, symbol: str) -> dict[str, str]:
        return dict(zip(self._titles, self._lines[symbol].split("\t"), strict=False))

    def ids(self, kind: str) -> dict[str, str]:
        """The symbol for each id of this kind, in upper case."""
        if kind not in self._by_id:
            self._by_id[kind] = self._index(_ID_COLUMNS[kind])
        return self._by_id[kind]

    def by_id(self, name: str) -> str | None:
        kind = id_kind(name)
        return self.ids(kind).get(bare_id(name).upper()) if kind else None

    def by_symbol(self, name: str) -> str | None:
        """In any letter case."""
        return name if name in self._lines else self._upper.get(name.upper())

    def by_synonym(self, name: str) -> str | None:
        return self._synonyms.get(name.upper())

    def find(self, name: str) -> str | None:
        """The gene of a symbol, or else of an id, or else of a synonym. SHARED if it has several."""
        for search in (self.by_symbol, self.by_id, self.by_synonym):
            if (found := search(name)) is not None:
                return found
        return None

    def other_names(self, symbol: str) -> tuple[list[str], list[str]]:
        """A gene's synonyms and ids: those that can only mean it, and those that other genes have too."""
        row = self.row(symbol)
        own: list[str] = []
        shared: list[str] = []
        for kind, title in (("", "synonyms"), *_ID_COLUMNS.items()):
            if cell := row.get(title):
                index = self.ids(kind) if kind else self._synonyms
                for name in cell.split("|"):
                    key = name.upper()
                    if self._upper.get(key, symbol) != symbol or (not kind and key.isdigit()):
                        continue  # It is another gene's symbol, or would pass for an Entrez id.
                    (own if index[key] == symbol else shared).append(name)
        return own, shared

    def terms(self) -> Iterator[tuple[str, str, list[str]]]:
        """The name, the id with its branch, and the symbols of each GO term."""
        for line in _text(ORGANISMS[self.organism].terms_file).splitlines():
            name, about, *members = line.split("\t")
            yield name, about, members

    @cached_property
    def _upper(self) -> dict[str, str]:
        return _unique((symbol, symbol) for symbol in self._lines)

    @cached_property
    def _synonyms(self) -> dict[str, str]:
        return self._index("synonyms")

    def _index(self, title: str) -> dict[str, str]:
        if title not in self._titles:
            return {}
        column = self._titles.index(title)
        cells = ((symbol, line.split("\t", column + 1)[column]) for symbol, line in self._lines.items())
        return _unique((name, symbol) for symbol, cell in cells if cell for name in cell.split("|"))


def _unique(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    index: dict[str, str] = {}
    for name, symbol in pairs:
        if index.setdefault(key := name.upper(), symbol) != symbol:
            index[key] = SHARED
    return index


def _text(name: str) -> str:
    data = (files("sample_data") / name).read_bytes()
    return (gzip.decompress(data) if name.endswith(".gz") else data).decode()

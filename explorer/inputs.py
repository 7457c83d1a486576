"""The files of one exploration, with how to read them, and their checksums."""

from __future__ import annotations

import hashlib
import json
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cached_property
from typing import Any

from explorer.genes.records import BACKGROUNDS, ORGANISM_CHOICES
from explorer.readers import ItemOptions, ReadError, ReadOptions, Source


@dataclass(frozen=True)
class Inputs:
    """The files and how to read them.

    Parameters
    ----------
    network, options
        The network's files, and what overrules the readers' guesses.
    items, item_options
        The same for the items.
    attribute_items
        Use the network's own attributes as the items.
    annotations, gene_sets
        Files that describe the vertices, and that group them for enrichment.
    organism
        "auto", "human", "mouse", "yeast" or "none". With one, its genes and GO terms are used.
    symbols
        Whether symbols are shown in place of ids, which by default they are with an organism.
    background, background_list
        What enrichment tests against: the "annotated" vertices, "all" vertices, the "genome", or the "list"
        in `background_list`.

    Examples
    --------
    >>> from explorer.dataset import load
    >>> load(Inputs((Source.from_text("a,b"),))).network.names
    ['a', 'b']
    """

    network: tuple[Source, ...]
    options: ReadOptions = field(default_factory=ReadOptions)
    items: Source | None = None
    item_options: ItemOptions = field(default_factory=ItemOptions)
    attribute_items: bool = False
    annotations: Source | None = None
    gene_sets: Source | None = None
    organism: str | None = None
    symbols: bool | None = None
    background: str = "annotated"
    background_list: Source | None = None

    def __post_init__(self) -> None:
        if self.organism not in (None, *ORGANISM_CHOICES):
            raise ReadError(
                f"The organism must be one of {', '.join(ORGANISM_CHOICES)}; not {self.organism!r}."
            )
        if self.background not in BACKGROUNDS:
            raise ReadError(
                f"The background must be one of {', '.join(BACKGROUNDS)}; not {self.background!r}."
            )
        if (self.background == "list") != (self.background_list is not None):
            raise ReadError('The background "list" and a file for it go together.')

    @property
    def shows_symbols(self) -> bool:
        return self.organism not in (None, "none") if self.symbols is None else self.symbols

    @property
    def files(self) -> tuple[Source, ...]:
        """Every file, the network's first."""
        others = (getattr(self, each.name) for each in fields(self))
        return (*self.network, *(each for each in others if isinstance(each, Source)))

    @cached_property
    def sha256sums(self) -> str:
        """Each file's own SHA-256 and name, as `sha256sum` prints them and `sha256sum -c` checks them."""
        return "\n".join(dict.fromkeys(map(_sha256sum, self.files)))

    @cached_property
    def checksum(self) -> str:
        """One SHA-256 of the files' names, bytes and roles, and of the options that are set."""
        return hashlib.sha256(json.dumps(_stated(self), sort_keys=True).encode()).hexdigest()


def _sha256sum(source: Source) -> str:
    name = source.name.translate({ord("\\"): r"\\", ord("\n"): r"\n", ord("\r"): r"\r"})
    mark = "" if name == source.name else "\\"  # tells sha256sum that the name has escapes
    return f"{mark}{hashlib.sha256(source.data).hexdigest()}  {name}"


def _stated(value: Any) -> Any:
    """As JSON, without the fields that have their defaults, so that a new option changes no checksum."""
    if isinstance(value, Source):
        return _sha256sum(value)
    if isinstance(value, tuple):
        return list(map(_stated, value))
    if is_dataclass(value):
        pairs = ((each, getattr(value, each.name)) for each in fields(value))
        stated = {each.name: _stated(given) for each, given in pairs if given != each.default}
        return {name: given for name, given in stated.items() if given != {}}
    return value

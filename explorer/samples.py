"""The bundled samples, as `sample_data/catalogue.toml` lists them."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from explorer.dataset import Inputs
from explorer.readers import ReadError, Source

__all__ = ["Sample", "catalogue", "sample"]

_FOLDER = files("sample_data")


@dataclass(frozen=True, eq=False)
class Sample:
    """It opens with `algorithm`; `parameters[key]` are starting values for each algorithm that fits it.

    With `from_go`, its links derive from the Gene Ontology's annotations, as its gene sets do.
    """

    key: str
    title: str
    look_for: str
    credit: str
    algorithm: str
    parameters: Mapping[str, Mapping[str, float]]
    files: Mapping[str, str]
    from_go: bool = False
    organism: str | None = None

    def has(self, role: str, source: Source | None) -> bool:
        """Whether this is the sample's own file, under whatever name."""
        name = self.files.get(role)
        return source is not None and name is not None and source.data == (_FOLDER / name).read_bytes()

    def inputs(self) -> Inputs:
        sources = {role: Source(name, (_FOLDER / name).read_bytes()) for role, name in self.files.items()}
        return Inputs(
            (sources["network"],),
            items=sources.get("items"),
            annotations=sources.get("annotations"),
            gene_sets=sources.get("gene_sets"),
            organism=self.organism,
        )


@cache
def catalogue() -> tuple[Sample, ...]:
    """Every sample. The first is the one that the page opens on.

    Returns
    -------
    A tuple of `Sample`.

    Examples
    --------
    >>> catalogue()[0].key
    'yeast_interactions'
    """
    entries = tomllib.loads((_FOLDER / "catalogue.toml").read_text(encoding="utf-8"))
    return tuple(Sample(key, **entry) for key, entry in entries.items())


def sample(key: str) -> Sample:
    """One of the samples. Raises ReadError if there is none with this key.

    Parameters
    ----------
    key
        As in `catalogue()`.

    Returns
    -------
    The `Sample`, whose `inputs()` can be loaded.

    Examples
    --------
    >>> sample("example_bicliques").algorithm
    'bicliques'
    """
    by_key = {each.key: each for each in catalogue()}
    if key not in by_key:
        raise ReadError(f"There is no sample {key!r}. The samples are: {', '.join(by_key)}.")
    return by_key[key]

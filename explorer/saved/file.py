"""An exploration as one file. docs/saved-work.md describes the format."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from explorer.dataset import Dataset
from explorer.readers import ReadError, Source
from explorer.readers.errors import reading
from explorer.saved.archive import Archive, pack
from explorer.saved.checks import check_dataset
from explorer.saved.encoding import Decoder, Encoder
from explorer.saved.errors import DamagedError
from explorer.saved.exploration import Exploration
from explorer.saved.rereading import read_by
from explorer.saved.results import dump_work, load_work
from miners import InputError

SUFFIX = ".biclique"
VERSION = 3
_KIND = "biclique-explorer exploration"


def save_exploration(exploration: Exploration) -> bytes:
    """Make a `.biclique` file: the data as it was read, the original files, the settings and the pins.

    Parameters
    ----------
    exploration
        What to save.

    Returns
    -------
    bytes
        The file's content, which is the same for the same exploration.

    Examples
    --------
    >>> from explorer.dataset import Inputs, load
    >>> from explorer.settings import Settings
    >>> dataset = load(Inputs((Source.from_text("source,target\\na,b\\nb,c\\n"),)))
    >>> save_exploration(Exploration(dataset, Settings.of("bicliques")))[:2]
    b'PK'
    """
    encoder = Encoder()
    manifest = {
        "format": _KIND,
        "version": VERSION,
        **dump_work(exploration, encoder),
        "dataset": encoder.encode(replace(exploration.dataset, read_by=read_by(exploration.dataset))),
    }
    return pack(manifest, encoder.members)


def open_exploration(source: Source) -> Exploration:
    """Open a `.biclique` file of any release, with the very data that was saved.

    Parameters
    ----------
    source
        The file.

    Returns
    -------
    Exploration
        All of it has been checked. A damaged file raises ReadError.

    Examples
    --------
    >>> from explorer.dataset import Inputs, load
    >>> from explorer.settings import Settings
    >>> dataset = load(Inputs((Source.from_text("source,target\\na,b\\nb,c\\n"),)))
    >>> saved = save_exploration(Exploration(dataset, Settings.of("bicliques")))
    >>> open_exploration(Source("work.biclique", saved)).dataset.graph
    <Graph of 3 vertices and 2 edges>
    """
    with reading(source.name):
        archive = Archive(source.data)
        manifest, decoder = archive.manifest(), Decoder(archive.read)
        try:
            if _version(manifest) < 3:
                from explorer.saved.migration import migrate  # Few files need the old rules.

                return migrate(manifest, decoder)
            return load_work(manifest, _dataset(manifest, decoder), decoder)
        except ReadError:
            raise
        except InputError as error:  # from a graph or from settings, which check themselves
            raise ReadError(f"It is damaged, or was saved by a newer release. {str(error)[:200]}") from None


def _version(manifest: Any) -> int:
    version = manifest.get("version") if type(manifest) is dict and manifest.get("format") == _KIND else None
    if type(version) is not int or version < 1:
        raise DamagedError
    if version > VERSION:
        raise ReadError(
            f"It was saved by a newer Biclique Explorer (format version {version}; this one "
            f"reads up to {VERSION}). Update Biclique Explorer to open it."
        )
    return version


def _dataset(manifest: dict[str, Any], decoder: Decoder) -> Dataset:
    dataset: Dataset = decoder.decode(manifest.get("dataset"), Dataset, "dataset")
    check_dataset(dataset)
    return dataset

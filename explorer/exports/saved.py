"""An exploration as one file: a zip archive of `exploration.json` and the original files' bytes.

Vertices, layers and items are saved by name, so that a file outlives any change in how they are numbered.
"""

from __future__ import annotations

import io
import json
import lzma
import zipfile
import zlib
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from explorer.dataset import Dataset, Inputs
from explorer.exports.export import Pin
from explorer.exports.saved_reading import (
    dump_options,
    guesses_of,
    load_as_before,
    load_options,
    load_version_1,
)
from explorer.exports.saved_results import Names, checked
from explorer.readers import ItemOptions, ReadError, ReadOptions, Source
from explorer.readers.errors import reading
from explorer.readers.limits import MAX_ARCHIVE_FILES, MAX_BYTES, check_limit
from explorer.settings import Settings
from miners.patterns import Pattern

SUFFIX = ".biclique"
VERSION = 2
_KIND = "biclique-explorer exploration"
_MANIFEST = "exploration.json"
_MOST_MANIFEST_BYTES = 100_000_000
_EXTRA_FILES = ("items", "annotations", "gene_sets")
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError),
    *(ValueError, LookupError, TypeError, AttributeError, OverflowError),
)


@dataclass(frozen=True)
class View:
    """How the results were listed, and which of them was being looked at."""

    families: bool = True
    overlap: float = 0.5
    top: int = 50
    selected: Pattern | None = None


@dataclass(frozen=True)
class Exploration:
    dataset: Dataset
    settings: Settings
    view: View = field(default_factory=View)
    pins: tuple[Pin, ...] = ()


def save_exploration(exploration: Exploration) -> bytes:
    inputs, view, names = exploration.dataset.inputs, exploration.view, Names(exploration.dataset)
    files: dict[str, bytes] = {}

    def stored(source: Source | None) -> dict[str, str] | None:
        if source is None:
            return None
        path = f"files/{len(files) + 1}"
        files[path] = source.data
        return {"name": source.name, "path": path}

    manifest = {
        "format": _KIND,
        "version": VERSION,
        "inputs": {
            "network": [stored(source) for source in inputs.network],
            **{role: stored(getattr(inputs, role)) for role in _EXTRA_FILES},
            "options": dump_options(inputs.options),
            "item_options": dump_options(inputs.item_options),
            "attribute_items": inputs.attribute_items,
        },
        "as_read": guesses_of(exploration.dataset),
        "settings": names.dump_settings(exploration.settings),
        "view": {
            "families": view.families,
            "overlap": view.overlap,
            "top": view.top,
            "selected": view.selected and _selection(names, view.selected, exploration.settings),
        },
        "pins": [names.dump_pin(pin) for pin in exploration.pins],
    }
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for path, data in {_MANIFEST: json.dumps(manifest, indent=1).encode(), **files}.items():
            # A bare ZipInfo has a fixed date, so the same exploration gives the same bytes.
            archive.writestr(zipfile.ZipInfo(path), data, zipfile.ZIP_DEFLATED, compresslevel=1)
    return out.getvalue()


def open_exploration(source: Source) -> Exploration:
    """Reads and checks all of it before anything is handed over. Raises ReadError."""
    with reading(source.name):
        try:
            with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
                manifest = _manifest(archive)
                inputs = _inputs(archive, manifest["inputs"])
            load = load_version_1 if manifest["version"] == 1 else load_as_before
            return _exploration(load(inputs, manifest["as_read"]), manifest)
        except ReadError:
            raise
        except _DAMAGE:
            raise ReadError("It is damaged, or is not a saved exploration.") from None


def _selection(names: Names, pattern: Pattern, settings: Settings) -> dict[str, Any] | None:
    """One that is left over from other settings is dropped, or the file would not open."""
    saved = names.dump_pattern(pattern)
    with suppress(*_DAMAGE):
        if names.load_pattern(saved, settings) == pattern:
            return saved
    return None


def _manifest(archive: zipfile.ZipFile) -> Any:
    check_limit(archive.getinfo(_MANIFEST).file_size, _MOST_MANIFEST_BYTES, "bytes of settings and pins")
    manifest = json.loads(_unpacked(archive, _MANIFEST))
    if manifest["format"] != _KIND or checked(manifest["version"], int) < 1:
        raise ValueError
    if manifest["version"] > VERSION:
        raise ReadError(
            f"It was saved by a newer Biclique Explorer (format version {manifest['version']}; this one "
            f"reads up to {VERSION}). Update Biclique Explorer to open it."
        )
    return manifest


def _unpacked(archive: zipfile.ZipFile, path: str) -> bytes:
    """Unpacks no more than the declared size, which the caller has checked."""
    entry = archive.getinfo(path)
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # the others cannot be bounded
        raise ValueError
    with archive.open(entry) as stream:
        return stream.read(entry.file_size + 1)


def _inputs(archive: zipfile.ZipFile, saved: Any) -> Inputs:
    entries = [*saved["network"], *filter(None, (saved[role] for role in _EXTRA_FILES))]
    check_limit(len(entries), MAX_ARCHIVE_FILES, "files")
    check_limit(sum(archive.getinfo(entry["path"]).file_size for entry in entries), MAX_BYTES, "bytes")

    def source(entry: Any) -> Source:
        return Source(checked(entry["name"], str), _unpacked(archive, entry["path"]))

    return Inputs(
        network=tuple(map(source, saved["network"])),
        options=load_options(ReadOptions, saved["options"]),
        item_options=load_options(ItemOptions, saved["item_options"]),
        attribute_items=checked(saved["attribute_items"], bool),
        **{role: source(saved[role]) for role in _EXTRA_FILES if saved[role] is not None},
    )


def _exploration(dataset: Dataset, manifest: Any) -> Exploration:
    names, saved = Names(dataset), manifest["view"]
    settings = names.load_settings(manifest["settings"])
    selected = None if saved["selected"] is None else names.load_pattern(saved["selected"], settings)
    view = View(
        checked(saved["families"], bool), float(saved["overlap"]), checked(saved["top"], int), selected
    )
    if not (0 <= view.overlap <= 1 and view.top >= 1):
        raise ValueError
    return Exploration(dataset, settings, view, tuple(map(names.load_pin, checked(manifest["pins"], list))))

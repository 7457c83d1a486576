"""The command line's part in genes: its options as inputs, and what it says of how names matched."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from explorer.dataset import Dataset
from explorer.genes.records import Reading
from explorer.readers import Source
from miners import InputError

_NAMED_BACKGROUNDS = ("annotated", "all", "genome")


def background_path(given: Mapping[str, Any]) -> str | None:
    return None if given.get("background") in _NAMED_BACKGROUNDS else given.get("background")


def gene_inputs(given: Mapping[str, Any]) -> dict[str, Any]:
    """The fields of Inputs that --organism, --symbols and --background set."""
    fields = {name: given[name] for name in ("organism", "symbols") if given.get(name) is not None}
    if path := background_path(given):
        if path.isidentifier() and not Path(path).exists():
            raise InputError(f"--background must be {', '.join(_NAMED_BACKGROUNDS)} or a file; not {path!r}.")
        return fields | {"background": "list", "background_list": Source.from_path(path)}
    if given.get("background"):
        return fields | {"background": given["background"], "background_list": None}
    return fields


def reading_lines(dataset: Dataset) -> list[str]:
    """The organism, and every warning about names."""
    organism = [each.sentence for each in dataset.readings if each.role == "organism" and each.sentence]
    return organism + [f"Warning: {warning}" for each in dataset.readings for warning in each.warnings]


def match_lines(dataset: Dataset) -> list[str]:
    """For `info`: how many names of each file matched, and by what."""
    items = dataset.items.report.names if dataset.items else None
    return [
        *([f"Items: {items}"] if items else []),
        *(_line(each) for each in dataset.readings if each.names),
    ]


def match_facts(dataset: Dataset) -> dict[str, Any]:
    """The same for JSON, by the file's role."""
    facts: dict[str, Any] = {
        each.role: {
            "read": each.sentence,
            "matched": each.names.count if each.names else 0,
            "names": each.names and asdict(each.names),
            "warnings": each.warnings,
        }
        for each in dataset.readings
    }
    if "organism" in facts:
        facts["organism"] |= {"name": dataset.genes.organism or None, "ids": dataset.genes.id_kind or None}
    return facts


def hints(dataset: Dataset) -> list[str]:
    """What --organism or --symbols would add, if neither was given."""
    from explorer.genes.naming import Naming
    from explorer.genes.recognise import recognise

    if dataset.inputs.organism is not None or dataset.inputs.symbols is not None:
        return []
    naming = Naming(dataset.network, dataset.descriptions, dataset.aliases, dataset.genes)
    has_symbols = naming.with_symbols_shown() is not naming
    found = recognise(naming.witness())
    gains = ["symbols"] if found and (has_symbols or found.id_kind != "symbol") else []
    gains += ["GO labels"] if dataset.gene_sets is None else []
    if found and gains:
        return [
            f"Hint: These look like {found.organism} genes. For {' and '.join(gains)}, add --organism auto."
        ]
    return ["Hint: To show symbols in place of the ids, add --symbols."] if has_symbols else []


def _line(reading: Reading) -> str:
    return f"Genes: {reading.names}" if reading.role == "organism" else f"{reading.sentence} {reading.names}"

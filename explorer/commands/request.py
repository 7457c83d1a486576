"""What one `mine` command asks for, checked before any file is read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from explorer.commands.options import FORMATS, flag_of
from explorer.exports import View

PICTURES = ("svg", "png")
_TABLES = ("tsv", "csv", "xlsx", "jsonl")
# Endings that promise something other than a text table, and which no format here keeps.
_NOT_TEXT = (
    "biclique", "cx", "cyjs", "docx", "eps", "gexf", "gml", "gz", "htm", "jpeg", "jpg", "ods", "pdf", "sif",
    "tif", "tiff", "xgmml", "xls", "xml", "zip",
)  # fmt: skip
_FORMATS_OF = {
    "results": tuple(each for each in FORMATS if each != "json"),
    "count": ("tsv", "csv", "json", "jsonl"),
    "enrichment": _TABLES,
    "near_misses": (*_TABLES, *PICTURES),
    "chance": (*_TABLES, "json", "html"),
}


@dataclass(frozen=True)
class Request:
    answer: str  # "results", or the option that asks for something in their place
    format: str
    top: int | None
    overlap: float | None  # None unless results are grouped into families
    result: int | None  # the one place of the ranking that is wanted
    chance: int | None  # the number of randomised networks
    seed: int
    running: Mapping[str, Any]  # the arguments of a Run

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> Request:
        answer, *others = [name for name in _FORMATS_OF if given.get(name)] or ["results"]
        if others:
            raise ValueError(f"Give {flag_of(answer)} or {flag_of(others[0])}, not both.")
        if given["time_limit"] is not None and not given["time_limit"] > 0:
            raise ValueError(f"--time-limit must be more than 0 seconds, not {given['time_limit']:g}.")
        format = _format(answer, given)
        running = {name: given[name] for name in ("workers", "time_limit", "scheduler")}
        top, overlap = _top(answer, format, given), _overlap(given)
        return cls(answer, format, top, overlap, given["result"], given["chance"], given["seed"], running)

    @property
    def ranked(self) -> bool:
        return self.top is not None or self.overlap is not None

    @property
    def first(self) -> int:
        """The first place of the ranking that is wanted."""
        return self.result or 1


def _format(answer: str, given: Mapping[str, Any]) -> str:
    extension = Path(given["out"] or "").suffix.lower().removeprefix(".")
    format = (given["format"] or (extension if extension in (*FORMATS, *_NOT_TEXT) else "tsv")).lower()
    if format not in _FORMATS_OF[answer]:
        what = "Results" if answer == "results" else flag_of(answer)
        raise ValueError(
            f"{what} cannot be written as {format!r}. Choose a --format: {', '.join(_FORMATS_OF[answer])}."
        )
    return format


def _top(answer: str, format: str, given: Mapping[str, Any]) -> int | None:
    if given["result"] and given["top"] and given["result"] > given["top"]:
        raise ValueError(f"--result {given['result']} is not among the --top {given['top']}.")
    if format in PICTURES and not given["result"] and (given["top"] or 1) > 1:
        raise ValueError("A picture shows one result. Choose it with --result K, or ask for html.")
    if given["result"] or given["top"]:
        return int(given["result"] or given["top"])
    if format == "html":
        return View.top
    return 1 if format in PICTURES or answer in ("enrichment", "near_misses") else None


def _overlap(given: Mapping[str, Any]) -> float | None:
    if given["overlap"] is None:
        return View.overlap if given["distinct"] else None
    if not given["distinct"]:
        raise ValueError("--overlap says what counts as one family, so it needs --distinct.")
    if not 0 <= given["overlap"] <= 1:
        raise ValueError(f"--overlap must be between 0 and 1, not {given['overlap']:g}.")
    return float(given["overlap"])

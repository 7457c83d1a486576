"""What one `mine` command asks for, checked before any file is read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from explorer.commands.options import FORMATS, NETWORK_PICTURES, PICTURE_KINDS, flag_of
from explorer.listing import Listing
from miners import InputError

PICTURES = ("svg", "pdf", "png")
_OF_ONE_RESULT = ("close-up", "network", "matrix", "chart")
_TABLES = ("tsv", "csv", "xlsx", "jsonl")
# Endings that promise something other than a text table, and which no format here keeps.
_NOT_TEXT = (
    "biclique", "cx", "cyjs", "docx", "eps", "gexf", "gml", "gz", "htm", "jpeg", "jpg", "ods", "sif",
    "tif", "tiff", "xgmml", "xls", "xml", "zip",
)  # fmt: skip
_FORMATS_OF = {
    "results": tuple(each for each in FORMATS if each != "json"),
    "count": ("tsv", "csv", "json", "jsonl"),
    "enrichment": (*_TABLES, *PICTURES),
    "near_misses": (*_TABLES, *PICTURES),
    "chance": (*_TABLES, "json", "html", *PICTURES),
    "predictions": _TABLES,
}


@dataclass(frozen=True)
class Request:
    answer: str  # "results", or the option that asks for something in their place
    format: str
    listing: Listing
    result: int | None  # the one rank that is wanted
    chance: int | None  # the number of randomised networks
    null_model: str | None
    seed: int
    running: Mapping[str, Any]  # the arguments of a Run
    picture: str = PICTURE_KINDS[0]
    colour_by: str | None = None

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> Request:
        answer, *others = [name for name in _FORMATS_OF if given.get(name)] or ["results"]
        if others:
            raise InputError(f"Give {flag_of(answer)} or {flag_of(others[0])}, not both.")
        if given["time_limit"] is not None and not given["time_limit"] > 0:
            raise InputError(f"--time-limit must be more than 0 seconds, not {given['time_limit']:g}.")
        format = _format(answer, given)
        running = {name: given[name] for name in ("workers", "time_limit", "scheduler")}
        listing = replace(
            Listing.of(_top(answer, format, given), _overlap(given)), count_all=given["count_all"]
        )
        if given.get("by_community") or (answer == "predictions" and "by_community" in given):
            if given["distinct"]:
                raise InputError("--distinct lists families, not communities. Leave it out.")
            listing = replace(listing, group_by="community")
        chance = given["chance"], given.get("null_model"), given["seed"]
        return cls(
            answer, format, listing, given["result"], *chance, running, *_picture(answer, format, given)
        )

    @property
    def first(self) -> int:
        """The first rank that is wanted."""
        return self.result or 1


def _format(answer: str, given: Mapping[str, Any]) -> str:
    extension = Path(given["out"] or "").suffix.lower().removeprefix(".")
    extension = "sides.gmt" if (given["out"] or "").lower().endswith(".sides.gmt") else extension
    format = (given["format"] or (extension if extension in (*FORMATS, *_NOT_TEXT) else "tsv")).lower()
    if format not in _FORMATS_OF[answer]:
        what = "Results" if answer == "results" else flag_of(answer)
        raise InputError(
            f"{what} cannot be written as {format!r}. Choose a --format: {', '.join(_FORMATS_OF[answer])}."
        )
    return format


def _picture(answer: str, format: str, given: Mapping[str, Any]) -> tuple[str, str | None]:
    kind, colour_by = given.get("picture") or PICTURE_KINDS[0], given.get("colour_by")
    for name in ("picture", "colour_by"):
        if given.get(name) and format not in PICTURES:
            raise InputError(f"{flag_of(name)} needs the format of a picture: {', '.join(PICTURES)}.")
        if given.get(name) and answer in ("enrichment", "chance"):
            raise InputError(f"{flag_of(answer)} has a chart of its own, so it takes no {flag_of(name)}.")
    if kind not in PICTURE_KINDS:
        raise InputError(f"There is no --picture {kind!r}. Choose from: {', '.join(PICTURE_KINDS)}.")
    if colour_by and kind not in NETWORK_PICTURES:
        raise InputError(f"--colour-by goes with these pictures: {', '.join(NETWORK_PICTURES)}.")
    return kind, colour_by


def _top(answer: str, format: str, given: Mapping[str, Any]) -> int | None:
    if given["result"] and given["top"] and given["result"] > given["top"]:
        raise InputError(f"--result {given['result']} is not among the --top {given['top']}.")
    shows_ranking = _picture(answer, format, given)[0] not in _OF_ONE_RESULT
    if shows_ranking or (given.get("colour_by") or "").casefold() == "community":
        return given["top"] or max(Listing.top or 1, given["result"] or 1)
    if format in PICTURES and not given["result"] and (given["top"] or 1) > 1:
        raise InputError("A picture shows one result. Choose it with --result K, or ask for html.")
    if given["result"] or given["top"]:
        return int(given["result"] or given["top"])
    if format in ("html", "methods"):
        return Listing.top
    return 1 if format in PICTURES or answer in ("enrichment", "near_misses") else None


def _overlap(given: Mapping[str, Any]) -> float | None:
    if given["overlap"] is None:
        return Listing.overlap if given["distinct"] else None
    if not given["distinct"]:
        raise InputError("--overlap says what counts as one family, so it needs --distinct.")
    if not 0 <= given["overlap"] <= 1:
        raise InputError(f"--overlap must be between 0 and 1, not {given['overlap']:g}.")
    return float(given["overlap"])

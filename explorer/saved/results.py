"""Settings, pins and the view, checked against the dataset that they were saved with."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import fields, replace
from functools import lru_cache
from typing import Any, cast

from explorer.dataset import Dataset
from explorer.listing import settings_in_listing
from explorer.readers import ReadError
from explorer.saved.encoding import Decoder, Encoder, StoredResult, annotations_of
from explorer.saved.errors import require
from explorer.saved.exploration import Exploration
from explorer.settings import Settings
from miners import InputError, Pattern

_WORK = [each.name for each in fields(Exploration) if each.name != "dataset"]
_NOT_THERE = "It is damaged: one of its results is not in its network."


def dump_work(exploration: Exploration, encoder: Encoder) -> dict[str, Any]:
    """All but the dataset."""
    return {name: encoder.encode(getattr(exploration, name)) for name in _WORK}


def load_work(saved: dict[str, Any], dataset: Dataset, decoder: Decoder) -> Exploration:
    """Raises InputError."""
    kinds = annotations_of(Exploration)
    require("settings" in saved, '"settings" is missing')
    work = {name: decoder.decode(saved[name], kinds[name], name) for name in _WORK if name in saved}
    return restored(Exploration(dataset, **work))


def restored(stored: Exploration) -> Exploration:
    """With its settings checked, and a pattern in place of each `StoredResult`. Nothing is mined."""
    dataset, view = stored.dataset, stored.view
    require(0 <= view.overlap <= 1 and view.top >= 1, '"view" has a wrong value')
    search_of = lru_cache(4)(lambda settings: settings.search(dataset))

    def pattern(result: Pattern, settings: Settings) -> Pattern:
        lists, score = cast("StoredResult", result).lists, result.score
        # Checking takes a cell for each pair, so a result far larger than the network is refused first.
        require(len(lists[0]) * len(lists[1]) <= 100 * dataset.graph.edge_count, "a result is too large")
        require(all(0 <= number < 2**31 for each in lists for number in each), '"lists" has a wrong value')
        try:
            return cast("Pattern", search_of(settings).restore(lists, score))
        except InputError:
            raise ReadError(_NOT_THERE) from None

    settings, selected, pins = checked_settings(stored.settings, dataset), None, []
    if (picked := view.selected) is not None:
        found = []
        for own in settings_in_listing(settings):
            with suppress(ReadError):  # It may be left over from other settings, which is no reason to fail.
                found.append(pattern(picked, own))
        # A community that lacks no link has the lists of a biclique, but another score.
        fitting = [each for each in found if each.lists == picked.lists]
        selected = min(fitting, key=lambda each: each.score != picked.score, default=None)
    for pin in stored.pins:
        own = checked_settings(pin.settings, dataset)
        pins.append(replace(pin, settings=own, pattern=pattern(pin.pattern, own)))
    return replace(stored, settings=settings, view=replace(view, selected=selected), pins=tuple(pins))


def checked_settings(stored: Settings, dataset: Dataset) -> Settings:
    require(all(0 <= v < dataset.graph.vertex_count for v in stored.containing), "a member is unknown")
    require(stored.score_threshold is None or dataset.network.edge_scores is not None, "it has no scores")
    valid = stored.for_algorithm(stored.algorithm_key, stored.parameters)
    return replace(stored, values=valid.values, containing=valid.containing, separate=valid.separate)

"""A sample's view as the query of a URL, and back. Links are kept for ever, so these names never change.

sample, algorithm, the algorithm's parameters by their keys, containing (repeated), separate=1, count_all=0,
top, overlap, group (community, family or result), result (3, or 3.2 for the second line inside row 3), view,
tab. What stands at its starting value is left out, but for the sample, the algorithm, its parameters and the
group. The page adds `work`, the key of what it keeps.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from explorer.listing import Listing
from explorer.page.session.mining import MOST_LISTED, Position
from explorer.page.session.state import TABS, VIEWS, State

Query = Mapping[str, Sequence[str]]


def position_name(position: Position) -> str:
    row, variant = position
    return f"{row + 1}.{variant}" if variant else str(row + 1)


def parse_position(name: str) -> Position:
    row, _, variant = name.partition(".")
    return int(row) - 1, int(variant or 0)


def query_of(state: State, position: Position | None) -> dict[str, list[str]]:
    """Empty for the user's own data, of which nothing may go into a browser's history."""
    if state.workspace.sample is None:
        return {}
    settings, listing = state.settings, state.listing
    values = {
        "sample": state.data_key,
        "algorithm": settings.algorithm_key,
        **settings.parameters,
        "containing": tuple(state.dataset.network.names[vertex] for vertex in settings.containing),
        "separate": 1 if settings.separate else None,
        "count_all": None if listing.count_all else 0,
        "top": _unless(listing.top, Listing.top),
        "overlap": _unless(listing.overlap if listing.group_by == "family" else None, Listing.overlap),
        "group": (listing.group_by or "result") if settings.algorithm.groupings else None,
        "result": _unless(position_name(state.selection.wanted or position or (0, 0)), "1"),
        "view": _unless(state.view, next(iter(VIEWS))),
        "tab": _unless(state.tab, next(iter(TABS))),
    }
    return {
        name: list(value) if isinstance(value, tuple) else [str(value)]
        for name, value in values.items()
        if value not in (None, ())
    }


def restore(state: State, query: Query) -> None:
    """Apply what is good in a query, and leave a notice for each value that is not."""
    ignored = []

    def apply(name: str, change: Callable[[str], None]) -> None:
        if query.get(name):
            try:
                change(query[name][-1])
            except ValueError:
                ignored.append(f"{name}={','.join(query[name])[:60]}")

    def parameter(key: str, many: bool) -> None:
        apply(key, lambda text: state.go(parameters={key: query[key] if many else text}))

    def group(text: str) -> None:
        if text not in ("community", "family", "result"):
            raise ValueError(text)
        state.list_by(group_by=None if text == "result" else text)

    def overlap(text: str) -> None:
        if (share := _within(float(text), 0, 1)) < 1:
            state.list_by(group_by="family", overlap=share)
        else:
            state.list_by(group_by=None)

    apply("sample", lambda text: state.go(sample=text))
    apply("algorithm", lambda text: state.go(algorithm=text))
    for each in state.settings.algorithm.parameters:
        parameter(each.key, each.kind == "columns")
    apply("containing", lambda _: state.go(search=query["containing"]))
    apply("separate", lambda text: state.go(separate=bool(_within(int(text), 0, 1))))
    apply("count_all", lambda text: state.list_by(count_all=bool(_within(int(text), 0, 1))))
    apply("top", lambda text: state.list_by(top=_within(int(text), 1, MOST_LISTED)))
    if "result" in query:  # A link from before there was `group` counts its rows by families.
        state.list_by(group_by="family")
    apply("overlap", overlap)
    apply("group", group)
    apply("result", lambda text: state.go(result=parse_position(text)))
    apply("view", lambda text: state.go(view=text))
    apply("tab", lambda text: state.go(tab=text))
    if ignored:
        state.notices.append(f"Ignored in the link, as not valid here: {'; '.join(ignored)}.")


def _unless(value: object, usual: object) -> object:
    return None if value == usual else value


def _within(number: float, least: float, most: float) -> float:
    if not least <= number <= most:
        raise ValueError(number)
    return number

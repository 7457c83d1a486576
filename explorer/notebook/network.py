"""A network in a notebook, with a method for each algorithm."""

from __future__ import annotations

import inspect
import textwrap
from collections.abc import Callable
from html import escape
from typing import Any

from explorer import samples
from explorer.algorithms import ALGORITHMS, Algorithm
from explorer.commands.inputs import how_read
from explorer.commands.mine import vertex_named
from explorer.dataset import Dataset
from explorer.exports import Exploration
from explorer.listing import Listing, Ranking
from explorer.notebook.progress import followed
from explorer.notebook.results import ResultList
from explorer.notebook.server import PageServer
from explorer.settings import Settings
from miners import InputError

_OPTIONS: dict[str, tuple[Any, str]] = {
    "top": (None, "Only this many of the best. By default all, which for a large complex never ends."),
    "distinct": (False, "Only the best result of each family of near-duplicates."),
    "overlap": (Listing.overlap, "With `distinct`: a Jaccard index above this makes one family."),
    "by_community": (False, "The best result of each community, and then those of none."),
    "count_all": (False, "Go through every result, so that a community's row is proven to be its best."),
    "containing": ((), "Names that every result must hold."),
    "separate": (False, "Only results whose two groups have few links inside."),
    "time_limit": (None, "Seconds, after which what was found is kept, marked partial."),
    "workers": (None, "The number of threads. By default, one for each core."),
    "scheduler": (None, "The address of a Dask scheduler to mine on."),
}


class LoadedNetwork:
    """What `explorer.read` gives."""

    dataset: Dataset  # the data as read

    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset

    def explore(self, browser: bool = True) -> PageServer:
        """Open the page on this data.

        Parameters
        ----------
        browser
            Whether to open its address in a browser.

        Returns
        -------
        PageServer
            With its `url`. It serves until `stop()`, or until Python ends.

        Examples
        --------
        >>> import explorer
        >>> with explorer.read("example_bicliques").explore(browser=False) as page:
        ...     page.url.startswith("http://127.0.0.1:")
        True
        """
        return PageServer(Exploration(self.dataset, Settings.of(next(iter(ALGORITHMS)))), browser)

    def __repr__(self) -> str:
        return "\n".join(how_read(self.dataset))

    def _repr_html_(self) -> str:
        return "".join(f"<p>{escape(line)}</p>" for line in how_read(self.dataset))


def _mine(dataset: Dataset, algorithm: Algorithm, given: dict[str, Any]) -> ResultList:
    names = [given["containing"]] if isinstance(given["containing"], str) else given["containing"]
    settings = Settings.of(
        algorithm.key,
        {each.key: given[each.key] for each in algorithm.parameters},
        tuple(vertex_named(dataset, str(name)) for name in names),
        given.get("separate", False),
    )
    if given["distinct"] and given.get("by_community"):
        raise InputError("Give distinct or by_community, not both.")
    group_by: Any = "family" if given["distinct"] else "community" if given.get("by_community") else None
    listing = Listing(given["top"], group_by, given["overlap"], given["count_all"])
    running = {name: given[name] for name in ("time_limit", "workers", "scheduler")}
    ranking = Ranking(settings.search(dataset), listing, **running)
    status = followed(ranking.run, algorithm.nouns)
    return ResultList(dataset, settings, listing, ranking.heads(), status)


def _method(algorithm: Algorithm) -> Callable[..., ResultList]:
    left_out = {"separate": not algorithm.separable, "by_community": "community" not in algorithm.groupings}
    options = {name: option for name, option in _OPTIONS.items() if not left_out.get(name)}
    own = {each.key: (each.default, each.help) for each in algorithm.parameters}
    kinds = inspect.Parameter
    signature = inspect.Signature(
        [
            kinds("self", kinds.POSITIONAL_ONLY),
            *(kinds(name, kinds.POSITIONAL_OR_KEYWORD, default=usual) for name, (usual, _) in own.items()),
            *(kinds(name, kinds.KEYWORD_ONLY, default=usual) for name, (usual, _) in options.items()),
        ],
        return_annotation=ResultList,
    )

    def method(*arguments: Any, **keywords: Any) -> ResultList:
        given = signature.bind(*arguments, **keywords)
        given.apply_defaults()
        return _mine(given.arguments["self"].dataset, algorithm, given.arguments)

    method.__signature__ = signature  # type: ignore[attr-defined]
    method.__name__, method.__qualname__ = algorithm.key, f"LoadedNetwork.{algorithm.key}"
    method.__doc__ = _docstring(algorithm, {name: help for name, (_, help) in (own | options).items()})
    return method


def _docstring(algorithm: Algorithm, parameters: dict[str, str]) -> str:
    sample = next(each for each in reversed(samples.catalogue()) if each.algorithm == algorithm.key)
    arguments = "".join(f"{name}={value!r}, " for name, value in sample.parameters[algorithm.key].items())
    described = (
        f"{name}\n{textwrap.indent(textwrap.fill(help), '    ')}" for name, help in parameters.items()
    )
    return "\n\n".join(
        [
            f"{algorithm.question} ({algorithm.name})",
            textwrap.fill(algorithm.help),
            "Parameters\n----------\n" + "\n".join(described),
            "Returns\n-------\nResultList\n    Best first. An interrupt keeps those found, as partial.",
            "References\n----------\n" + textwrap.fill(algorithm.citation),
            "Examples\n--------\n>>> import explorer\n"
            f">>> len(explorer.read({sample.key!r}).{algorithm.key}({arguments}top=1))\n1",
        ]
    )


for _algorithm in ALGORITHMS.values():
    setattr(LoadedNetwork, _algorithm.key, _method(_algorithm))

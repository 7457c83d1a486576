"""The command line that gives the same results again."""

from __future__ import annotations

import re
import shlex
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from explorer import samples
from explorer.listing import Listing
from explorer.readers import ItemOptions, describe_options
from explorer.readers.options import THRESHOLDS

if TYPE_CHECKING:
    from explorer.dataset import Dataset, Inputs
    from explorer.readers.options import TableOptions
    from explorer.settings import Settings

COLUMN_PREFIX = "column:"  # tells --containing to take the column where a row has the same name
_PARTIAL_SECONDS = 30  # for a partial result that does not say how long it had
_BARE = re.compile(r"[\w+:./-]+", re.ASCII)
_ACTIVE_IN_DOUBLE_QUOTES = re.compile(r'["“”„$`\\!%]')  # in sh, PowerShell or cmd


def command(
    dataset: Dataset,
    settings: Settings,
    top: int | None = None,
    overlap: float | None = None,
    complete: bool = True,
) -> str:
    """The command that gives these results again, when run in the folder that has the files.

    Parameters
    ----------
    dataset, settings
        The question.
    top
        How many results to list. By default, all.
    overlap
        With it, the command lists one result a family.
    complete
        Whether the search ended. If not it may never end, so its command has a time limit.

    Returns
    -------
    The command, quoted for a shell.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=2)
    >>> command(results.dataset, results.settings, top=5)
    'biclique-explorer mine bicliques example_bicliques --ms 2 --top 5'
    """
    return command_for(dataset, settings, Listing.of(top, overlap), complete, None)


def command_for(
    dataset: Dataset, settings: Settings, listing: Listing, complete: bool, time_limit: float | None
) -> str:
    """The same, for any listing, and with the time that the search had."""
    words = [
        *_input_words(dataset.inputs, settings),
        *_gene_words(dataset),
        *_setting_words(dataset, settings),
    ]
    words += _option("--top", listing.top)
    if listing.group_by == "family":
        words += ["--distinct", *_option("--overlap", listing.overlap)]
    elif listing.group_by:
        words += ["--by-community", "--count-all"] if listing.count_all else ["--by-community"]
    if not complete:
        words += _option("--time-limit", f"{time_limit or _PARTIAL_SECONDS:g}")
    return _joined(["biclique-explorer", "mine", settings.algorithm_key, *words])


def options_of(dataset: Dataset, settings: Settings) -> str:
    """The settings alone, such as `--ms 3 --containing HXT1`.

    Parameters
    ----------
    dataset, settings
        The question.

    Returns
    -------
    The options, quoted for a shell.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=2)
    >>> options_of(results.dataset, results.settings)
    '--ms 2'
    """
    return _joined(_setting_words(dataset, settings))


def _joined(words: list[str]) -> str:
    return " ".join(word if _BARE.fullmatch(word) else _quoted(word) for word in words)


def _quoted(word: str) -> str:
    """Double quotes are the only ones that every shell knows, those of Windows too."""
    return shlex.quote(word) if _ACTIVE_IN_DOUBLE_QUOTES.search(word) else f'"{word}"'


def _setting_words(dataset: Dataset, settings: Settings) -> list[str]:
    words = []
    for parameter, value in settings.in_use(dataset):
        if parameter.main or value != parameter.default:
            words += _option(parameter.flag, value)
    for vertex in settings.containing:
        name = dataset.network.names[vertex]
        words += _option("--containing", name if dataset.vertex(name) == vertex else COLUMN_PREFIX + name)
    if settings.score_threshold is not None:
        words += _option(
            "--" + THRESHOLDS[dataset.network.report.score_kind].replace("_", "-"), settings.score_threshold
        )
    return [*words, "--separate"] if settings.separate else words


def _input_words(inputs: Inputs, settings: Settings) -> list[str]:
    if not settings.algorithm.uses_items:
        inputs = replace(inputs, items=None, attribute_items=False, item_options=ItemOptions())
    words = [f"./{each.name}" if each.name.startswith("-") else each.name for each in inputs.network]
    files = {"--items": inputs.items, "--annotations": inputs.annotations, "--gene-sets": inputs.gene_sets}
    for sample in samples.catalogue():
        if [sample.files["network"]] == words and (own := sample.inputs()).network == inputs.network:
            words = [sample.key]
            bundled = (own.items, own.annotations, own.gene_sets)
            files = {flag: source for flag, source in files.items() if source not in bundled}
    for flag, source in files.items():
        words += _option(flag, source and source.name)
    if inputs.attribute_items:
        words.append("--attribute-items")
    return words + _reading_words(inputs.options) + _reading_words(inputs.item_options)


def _gene_words(dataset: Dataset) -> list[str]:
    """The organism as it was recognised, and only where it changes something."""
    inputs, genes = dataset.inputs, dataset.genes
    sample = next((each for each in samples.catalogue() if each.has("network", inputs.network[0])), None)
    is_sample = sample is not None and inputs.files == sample.inputs().files
    idle = is_sample and not (genes.built_in_sets or genes.names_as_read or dataset.universe)
    organism = None if idle else genes.organism or None
    if organism is None and sample and sample.organism:
        organism = "none"
    words = _option("--organism", organism)
    if genes.names_as_read and not genes.organism:
        words.append("--symbols")
    elif organism and inputs.symbols is False:
        words.append("--no-symbols")
    background = inputs.background_list.name if inputs.background_list else inputs.background
    return words + _option("--background", None if background == "annotated" else background)


def _reading_words(options: TableOptions) -> list[str]:
    words = []
    for option in describe_options(type(options)):
        value = getattr(options, option.name)
        if isinstance(value, bool):
            words.append(option.flag if value else option.off_flag)
        else:
            words += _option(option.flag, value)
    return words


def _option(flag: str, value: Any) -> list[str]:
    values = value if isinstance(value, tuple) else () if value is None else (value,)
    return [word for each in values for word in (flag, str(each))]

"""The options of each command, as parameters for typer. Nothing heavy is imported, so `--help` is quick."""

from __future__ import annotations

from inspect import Parameter
from typing import Any

import typer

from explorer.algorithms import Algorithm
from explorer.readers import ItemOptions, ReadOptions, describe_options
from explorer.readers.options import TableOptions

PREFIXES = {ReadOptions: "read_", ItemOptions: "items_"}  # of the names under which their values arrive
FORMATS = (
    "tsv", "csv", "xlsx", "jsonl", "gmt", "sides.gmt", "graphml", "cx2", "html", "svg", "pdf", "png",
    "methods", "json",
)  # fmt: skip
NETWORK_PICTURES = ("close-up", "network", "top")
PICTURE_KINDS = (*NETWORK_PICTURES, "matrix", "blocks", "overlaps", "sizes", "chart")

_NO_VALUE = " "  # or typer would show <bool> after a flag, as if it took a value
_READING_TYPES = {"switch": bool, "number": float, "integer": int, "columns": list[str], "types": list[str]}
_PARAMETER_TYPES = {"size": int, "seed": int, "number": float, "columns": list[str]}
_METAVARS = {"size": "N", "seed": "S", "integer": "N", "number": "X", "columns": "COLUMN", "types": "TYPE"}


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def of_open() -> list[Parameter]:
    add = _OptionGroup("Page")
    add("port", int, "N", "The port to listen on. By default, the first free one from 8501.")
    add("host", str, "HOST", "The address to listen on. Any other lets other computers in.", "127.0.0.1")
    add("no_browser", bool, _NO_VALUE, "Print the page's address without opening it.", False)
    _add_scheduler(add)
    return [_graph(required=False), *add.parameters, *_inputs(items=True, read_again=False)]


def of_info() -> list[Parameter]:
    add = _OptionGroup("Output")
    add("format", str, "FORMAT", "text or json.", "text")
    return [_graph(), *add.parameters, *_inputs(items=True)]


def of_mine(algorithm: Algorithm) -> list[Parameter]:
    panels = [_parameters(algorithm), _selection(algorithm), _output(algorithm), _running()]
    listed = [parameter for panel in panels for parameter in panel.parameters]
    return [_graph(), *listed, *_inputs(items=algorithm.uses_items)]


class _OptionGroup:
    """Options that stand together in the help. Call it to add one."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.parameters: list[Parameter] = []

    def __call__(
        self, name: str, kind: Any, metavar: str, help: str, default: Any = None, **more: Any
    ) -> None:
        flag, shown = more.pop("flag", flag_of(name)), default is not None and default is not False
        option = typer.Option(
            default, flag, help=help, metavar=metavar, show_default=shown, rich_help_panel=self.title, **more
        )
        annotation = kind | None if default is None else kind
        self.parameters.append(Parameter(name, Parameter.KEYWORD_ONLY, default=option, annotation=annotation))


def _graph(required: bool = True) -> Parameter:
    help = "A network's file, several files as its layers, a sample's key, or a saved exploration."
    argument = typer.Argument(... if required else None, metavar="GRAPH", help=help, show_default=False)
    kind = list[str] if required else list[str] | None
    return Parameter("graph", Parameter.KEYWORD_ONLY, default=argument, annotation=kind)


def _parameters(algorithm: Algorithm) -> _OptionGroup:
    add = _OptionGroup(algorithm.name)
    for each in algorithm.parameters:
        metavar = _METAVARS.get(each.kind) or "|".join(
            [*each.choices, *(["K"] if each.kind == "rule" else [])]
        )
        help = each.help + (" Can be repeated." if each.kind == "columns" else "")
        add(each.key, _PARAMETER_TYPES.get(each.kind, str), metavar, help, each.default)
    return add


def _selection(algorithm: Algorithm) -> _OptionGroup:
    add = _OptionGroup("Which results")
    order = "best first" if algorithm.heuristic else "as they are found"
    add("top", int, "N", f"The N best. Without it, all results are written {order}.", min=1)
    add("distinct", bool, _NO_VALUE, "Only the best result of each family of near-duplicates.", False)
    add("overlap", float, "X", "With --distinct: a Jaccard index above this (0.5) makes one family.")
    if "community" in algorithm.groupings:
        add("by_community", bool, _NO_VALUE, "The best result of each community, then those of none.", False)
    help = "With --top, go through every result: the count is exact, and a community's row is its very best."
    add("count_all", bool, _NO_VALUE, help, False)
    add("containing", list[str], "NAME", "Only results that hold this vertex. Can be repeated.")
    if algorithm.separable:
        add("separate", bool, _NO_VALUE, "Only results whose two groups have few links inside.", False)
    add("result", int, "K", "Only the result in place K of the ranking.", min=1)
    return add


def _output(algorithm: Algorithm) -> _OptionGroup:
    add = _OptionGroup("What to write")
    add("format", str, "FORMAT", f"{', '.join(FORMATS)}. By default the extension of --out, or else tsv.")
    add("out", str, "FILE", "Write to this file instead of standard output.")
    add(
        "picture",
        str,
        "KIND",
        f"What svg, pdf or png shows: {', '.join(PICTURE_KINDS)}. By default the first.",
    )
    add("colour_by", str, "COLUMN", "Colour a picture's members by a column of your data, or by community.")
    add("count", bool, _NO_VALUE, "The number of results alone.", False)
    add("enrichment", bool, _NO_VALUE, "The gene sets in the best result, or in each of --top.", False)
    add("near_misses", bool, _NO_VALUE, "What nearly joins the best result, or each of --top.", False)
    if algorithm.heuristic or "community" in algorithm.groupings:
        add("predictions", bool, _NO_VALUE, "The communities' missing links, likeliest first.", False)
    add("chance", int, "N", "The largest size, against that in N randomised networks.", min=1)
    if len(algorithm.null_models) > 1:
        help = "For --chance: whether layers are shuffled alone, or keep the links that they share."
        add("null_model", str, "|".join(algorithm.null_models), help, algorithm.null_models[0])
    if all(parameter.kind != "seed" for parameter in algorithm.parameters):
        add("seed", int, "S", "For --chance: the same seed gives the same networks.", 0, min=0)
    return add


def _running() -> _OptionGroup:
    add = _OptionGroup("Running")
    add("time_limit", float, "S", "Stop mining after S seconds, write what was found, and exit with 3.")
    add("workers", int, "N", "The number of threads. By default, one for each core.", min=1)
    _add_scheduler(add)
    return add


def _add_scheduler(add: _OptionGroup) -> None:
    add("scheduler", str, "ADDRESS", "Mine on the Dask cluster of this scheduler.")


def _inputs(items: bool, read_again: bool = True) -> list[Parameter]:
    add = _OptionGroup("Other files")
    if read_again:
        add("read_again", bool, _NO_VALUE, "Read the files in a saved exploration anew, by today's rules.")
    if items:
        add("items", str, "FILE", "What each vertex carries: lists of items, or a matrix of measurements.")
        add("attribute_items", bool, _NO_VALUE, "Take the items from the network's own vertex attributes.")
    add("gene_sets", str, "FILE", "GMT, GAF, or a table of terms and genes. The best set labels each result.")
    add("annotations", str, "FILE", "A table of the vertices' descriptions and other names.")
    parameters = (
        add.parameters + _genes() + _reading(ReadOptions, "Reading the network (guessed unless given)")
    )
    return parameters + (_reading(ItemOptions, "Reading the items (guessed unless given)") if items else [])


def _genes() -> list[Parameter]:
    add = _OptionGroup("Genes")
    add(
        "organism",
        str,
        "NAME",
        "auto, human, mouse, yeast or none. Shows symbols, and labels results with GO.",
    )
    symbols = "Show symbols in place of ids, also from your own files. By default, with --organism."
    add("symbols", bool, _NO_VALUE, symbols, flag="--symbols/--no-symbols")
    background = "What enrichment tests against: annotated (the default), all, genome, or a file of genes."
    add("background", str, "WHICH", background)
    return add.parameters


def _reading(options: type[TableOptions], title: str) -> list[Parameter]:
    add = _OptionGroup(title)
    for each in describe_options(options):
        choices = f" One of: {', '.join(each.choices)}." if each.choices else ""
        help = each.help + choices + (" Can be repeated." if each.kind in ("columns", "types") else "")
        metavar = _NO_VALUE if each.kind == "switch" else _METAVARS.get(each.kind, each.kind.upper())
        flag = "/".join(filter(None, (each.flag, each.off_flag)))
        add(PREFIXES[options] + each.name, _READING_TYPES.get(each.kind, str), metavar, help, flag=flag)
    return add.parameters

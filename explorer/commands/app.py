"""The commands as one typer app, and what the user is told when one fails."""

# ruff: noqa: PTH113 (Path's own methods raise for a name that cannot be looked up)

from __future__ import annotations

import inspect
import traceback
from collections.abc import Callable, Sequence
from importlib import import_module
from os.path import isfile
from typing import Annotated, Any

import typer

import miners
from explorer.algorithms import ALGORITHMS
from explorer.commands import options
from explorer.commands.terminal import BAD_INPUT, COMPLETE, FAILED, INTERRUPTED, note

_Debug = Annotated[bool, typer.Option("--debug", help="Show the traceback of an error.")]


def carry_out(arguments: Sequence[str]) -> int:
    if hint := _missing_command(arguments):
        note(f"Error: {hint}")
        return BAD_INPUT
    try:
        typer.main.get_command(make_app(arguments)).main(list(arguments), prog_name="biclique-explorer")
    except SystemExit as end:
        return int(end.code or COMPLETE)
    return COMPLETE


def _missing_command(arguments: Sequence[str]) -> str:
    """What to type, if a file stands where a command should."""
    match arguments:
        case ["mine", file, *_] if file not in ALGORITHMS and isfile(file):
            return f"Name an algorithm before the file: mine {'|'.join(ALGORITHMS)} {file}"
        case [file, *_] if not file.isidentifier() and isfile(file):
            return f"Give a command before the file: open {file}, info {file} or mine bicliques {file}"
    return ""


def make_app(arguments: Sequence[str] = ()) -> typer.Typer:
    """Options are slow to build, so the miners that these `arguments` cannot reach are left out."""
    app = typer.Typer(add_completion=False, context_settings={"help_option_names": ["--help", "-h"]})
    app.callback(invoke_without_command=True)(_without_command)
    for name, module, help, parameters in (
        ("open", "page", "Open the page in a browser, on your network or on a sample.", options.of_open()),
        ("info", "info", "Say how a file is read, and what is in it.", options.of_info()),
        ("samples", "samples", "List the samples, whose keys can stand for GRAPH.", []),
    ):
        app.command(name, help=help)(_command(module, parameters))
    mine = typer.Typer(help="Find patterns, and write them out.", no_args_is_help=True)
    match arguments:
        case ["mine", key, *_] if key in ALGORITHMS:
            reachable = [ALGORITHMS[key]]
        case ["open" | "info" | "samples", *_]:
            reachable = []
        case _:
            reachable = list(ALGORITHMS.values())
    for algorithm in reachable:
        help = f"{algorithm.question} ({algorithm.name})\n\n{algorithm.help}"
        mine.command(algorithm.key, help=help)(_command("mine", options.of_mine(algorithm), algorithm))
    app.add_typer(mine, name="mine")
    return app


def _without_command(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Show the version and exit.")] = False,
    debug: _Debug = False,
) -> None:
    """Find and look at bicliques, communities and itemset-sharing subgraphs. Alone, it opens the page."""
    if version:
        print(import_module("importlib.metadata").version("biclique-explorer"))
        raise typer.Exit
    if context.invoked_subcommand is None:
        raise typer.Exit(carry_out(["open", "--debug"] if debug else ["open"]))


def _command(module: str, parameters: list[inspect.Parameter], *first: Any) -> Callable[..., None]:
    """A function for typer with these parameters. Its module is imported only if it is run."""

    def command(context: typer.Context, **given: Any) -> None:
        debug = given.pop("debug") or context.find_root().params["debug"]
        raise typer.Exit(
            _guarded(lambda: import_module(f"explorer.commands.{module}").run(*first, given), debug)
        )

    context = inspect.Parameter("context", inspect.Parameter.KEYWORD_ONLY, annotation=typer.Context)
    debug = inspect.Parameter("debug", inspect.Parameter.KEYWORD_ONLY, default=False, annotation=_Debug)
    parameters = [context, *parameters, debug]
    command.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return command


def _guarded(work: Callable[[], int], debug: bool) -> int:
    try:
        return work()
    except BrokenPipeError:  # the reader has all it wants
        return COMPLETE
    except KeyboardInterrupt:
        note("Stopped. Whatever was printed is partial, and no file was changed.")
        return INTERRUPTED
    except Exception as error:  # noqa: BLE001 (a user sees a traceback only on request)
        if debug:
            note(traceback.format_exc())
        if isinstance(error, miners.InputError | miners.SchedulerError):
            note(f"Error: {error}")
            return BAD_INPUT
        if isinstance(error, MemoryError):
            note("Error: There is not enough memory. Ask for fewer results, or for larger ones.")
        else:
            cause = f"{type(error).__name__}: {error}"
            note(f"Error: Biclique Explorer failed ({cause}). Please report this, with what --debug shows.")
        return FAILED

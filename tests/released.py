"""The public surface as lines of text. `python -m tests.released` prints those that the list lacks."""

import dataclasses
import inspect
import pkgutil
from importlib import import_module
from pathlib import Path

import typer

from explorer.commands.app import make_app

LIST = Path(__file__).parent / "fixtures" / "released_names.txt"
MODULES = (
    "miners", "explorer.analysis", "explorer.cli", "explorer.dataset", "explorer.exports",
    "explorer.exports.picture", "explorer.exports.report", "explorer.figures", "explorer.readers",
    "explorer.samples", "explorer.serve",
)  # fmt: skip


def members(kind):
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    ours = [base for base in kind.__mro__ if base.__module__.startswith(("miners", "explorer"))]
    names = {*fields, *(name for base in ours for name in vars(base))}
    return sorted(name for name in names if not name.startswith("_"))


def line(name, thing):
    """Such as `miners:Best(n, *, exact_count=)`, where = marks an argument that may be left out."""
    if not callable(thing) or (inspect.isclass(thing) and issubclass(thing, Exception)):
        return name
    words = []
    for each in inspect.signature(thing).parameters.values():
        if each.kind == each.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            words.append(each.name if each.default is each.empty else f"{each.name}=")
    return f"{name}({', '.join(words)})"


def command_lines(name, command):
    """A command as though it were a function, with its flags for keywords."""
    given = {"argument": [], "option": []}
    for each in command.params:
        spellings = [*each.opts, *each.secondary_opts]
        given[each.param_type_name] += [word if each.required else f"{word}=" for word in spellings]
    yield f"{name}({', '.join([*given['argument'], '*', *given['option']])})"
    for word, inner in getattr(command, "commands", {}).items():
        yield from command_lines(f"{name} {word}", inner)


def surface():
    yield from command_lines("biclique-explorer", typer.main.get_command(make_app()))
    names = [f"{module}:{name}" for module in MODULES for name in sorted(import_module(module).__all__)]
    for name in [*names, "explorer.settings:Settings"]:
        yield line(name, thing := pkgutil.resolve_name(name))
        for member in members(thing) if inspect.isclass(thing) else ():
            yield line(f"{name}.{member}", getattr(thing, member, None))


def unlisted():
    listed = set(LIST.read_text("utf-8").splitlines())
    return [each for each in surface() if each not in listed]


if __name__ == "__main__":
    print(*unlisted(), sep="\n")

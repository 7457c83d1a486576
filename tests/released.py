"""The public surface as lines of text. `python -m tests.released` prints those that the list lacks.

A Python name is public if it was released or the manual names it. Being in an `__all__` is not enough.
"""

import dataclasses
import inspect
import pkgutil
import re
from importlib import import_module
from pathlib import Path

import typer

from explorer.commands.app import make_app
from explorer.notebook.network import LoadedNetwork
from explorer.notebook.results import ResultList
from explorer.notebook.server import PageServer

DOCS = Path(__file__).parents[1] / "docs"
LIST = Path(__file__).parent / "fixtures" / "released_names.txt"
MODULES = (
    "miners", "explorer", "explorer.analysis", "explorer.cli", "explorer.dataset", "explorer.exports",
    "explorer.exports.picture", "explorer.exports.report", "explorer.figures", "explorer.readers",
    "explorer.samples", "explorer.serve",
)  # fmt: skip
# What `explorer.read` leads to. Their members are public, but not the classes' names or constructors.
RETURNED = {"network": LoadedNetwork, "results": ResultList, "page": PageServer}


def code_in_manual():
    """For each line, its code spans or its example. The architecture is left out: it names private parts."""
    text = "\n".join(file.read_text("utf-8") for file in DOCS.glob("*.md") if file.name != "architecture.md")
    return [list(map("".join, re.findall(r"`([^`]+)`|^>>> (.*)", each))) for each in text.splitlines()]


def members(kind):
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    ours = [base for base in kind.__mro__ if base.__module__.startswith(("miners", "explorer"))]
    names = {*fields, *(name for base in ours for name in (*vars(base), *inspect.get_annotations(base)))}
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


def candidates():
    """(name, object, whether the manual names it), for all that is exported and its members."""
    lines = code_in_manual()
    code = "\n".join(span for spans in lines for span in spans)

    def members_of(name, kind, is_named):
        """A member is named after a dot, or on a line that names its class."""
        own_lines = [spans for spans in lines if kind.__name__ in spans or kind in RETURNED.values()]
        beside = {span.partition("(")[0] for spans in own_lines for span in spans}
        dotted = re.findall(rf"(?:\b{kind.__name__}|\b[a-z_]+|\))\.(?=(\w+))", code)
        for member in members(kind):
            yield f"{name}.{member}", getattr(kind, member, None), is_named and member in {*beside, *dotted}

    names = [f"{module}:{name}" for module in MODULES for name in sorted(import_module(module).__all__)]
    for name in [*names, "explorer.settings:Settings"]:
        thing = pkgutil.resolve_name(name)
        is_named = bool(re.search(rf"(?<![\w-]){name.partition(':')[2]}(?![\w-])", code))
        yield name, thing, is_named
        if inspect.isclass(thing):
            yield from members_of(name, thing, is_named)
    for word, kind in RETURNED.items():
        yield from members_of(f"explorer:read.{word}", kind, is_named=True)


def surface():
    yield from command_lines("biclique-explorer", typer.main.get_command(make_app()))
    released = {each.partition("(")[0] for each in LIST.read_text("utf-8").splitlines()}
    yield from (line(name, thing) for name, thing, is_named in candidates() if is_named or name in released)


def unlisted():
    listed = set(LIST.read_text("utf-8").splitlines())
    return [each for each in surface() if each not in listed]


if __name__ == "__main__":
    print(*unlisted(), sep="\n")

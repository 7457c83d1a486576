"""Warnings and complaints as data, so that the page and the command line can each use their own words."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from string import Formatter

from explorer.readers.options import ReadOptions, TableOptions, describe_options

# The command line's terms, and what the page and the report call them.
TERMS = {
    "vertex": "member",
    "vertices": "members",
    "edge": "link",
    "edges": "links",
    "an edge": "a link",
    "an edge table": "a table of links",
}


class Message(str):
    """A sentence with slots for options and terms. As a string, it is in the command line's words.

    Parameters
    ----------
    template
        Text with fields in braces. A field is one of the `facts`, one of `TERMS` (with `_` for a space), or
        a field of `ReadOptions`, perhaps with a value: `{format:matrix}`, `{two_sided:off}`.
    **facts
        What the file holds. It is never searched for slots, unless it is a Message itself.

    Attributes
    ----------
    parts
        Fixed text and slots in turn, starting and ending with text.

    Examples
    --------
    >>> message = Message("{name} is no {edge}. Set {format:matrix}.", name="--as")
    >>> message
    '--as is no edge. Set --as matrix.'
    >>> message.worded(str.upper)
    '--as is no EDGE. Set --AS MATRIX.'
    """

    parts: tuple[str, ...]

    def __new__(cls, template: str, /, **facts: object) -> Message:
        pieces: list[str] = []
        for text, name, spec, _ in Formatter().parse(template):
            pieces.append(text)
            if name in facts:
                fact = facts[name]
                pieces.append(fact if isinstance(fact, Message) else format(fact, spec or ""))
            elif name is not None:
                term = name.replace("_", " ")
                pieces.append(_slot(term) if term in TERMS else setting(ReadOptions, name, spec or ""))
        return joined("", pieces)

    @classmethod
    def from_parts(cls, parts: Iterable[str]) -> Message:
        parts = tuple(parts)
        message = str.__new__(cls, "".join(parts))
        message.parts = parts
        return message

    def worded(self, word_for: Callable[[str], str]) -> str:
        """The sentence, with other words in its slots."""
        return "".join(word_for(part) if index % 2 else part for index, part in enumerate(self.parts))

    def __add__(self, other: str) -> Message:
        return joined("", (self, other))

    def __radd__(self, other: str) -> Message:
        return joined("", (other, self))

    def __reduce__(self) -> tuple[object, ...]:
        return Message.from_parts, (self.parts,)


def in_plain_terms(text: str) -> str:
    """With members and links for vertices and edges. Options keep their flags."""
    return text.worded(lambda slot: TERMS.get(slot, slot)) if isinstance(text, Message) else text


def setting(options: TableOptions | type[TableOptions], name: str, value: str = "") -> Message:
    """A slot for one field of some options, perhaps with a value. A switch may have the value `off`."""
    kind = options if isinstance(options, type) else type(options)
    option = {each.name: each for each in describe_options(kind)}[name]
    if option.kind == "switch":
        return _slot(option.off_flag if value == "off" else option.flag)
    return _slot(f"{option.flag} {value}".rstrip())


def count_of(count: int, term: str) -> Message:
    """Such as "3 edges", for the term `edge` or `vertex`."""
    plural = {"edge": "edges", "vertex": "vertices"}[term]
    return f"{count:,} " + _slot(term if count == 1 else plural)


def joined(separator: str, texts: Iterable[str]) -> Message:
    """As `str.join`, but the slots are kept."""
    parts = [""]
    for index, text in enumerate(texts):
        first, *rest = text.parts if isinstance(text, Message) else (text,)
        parts[-1] += (separator if index else "") + first
        parts += rest
    return Message.from_parts(parts)


def _slot(text: str) -> Message:
    return Message.from_parts(("", text, ""))

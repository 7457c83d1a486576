"""Public functions say what they take and give, with an example that pytest runs as a doctest."""

import dataclasses
import doctest
import inspect
import re

import pytest

from tests import released

# Its example would start compiling in other processes, and change how all later tests run.
NOT_RUN = {"miners:compile_in_background"}


def is_function(thing):
    return inspect.isroutine(inspect.unwrap(thing))


def public():
    """The exported functions, and the classes and methods that the manual names."""
    for name, thing, is_named in released.candidates():
        is_member = "." in name.partition(":")[2]
        if inspect.isclass(thing) and issubclass(thing, Exception):
            continue
        if callable(thing) and (is_named or (is_function(thing) and not is_member)):
            yield name, thing


def lacking(thing, may_skip=False):
    """The sections that a docstring lacks, and the parameters that its Parameters leaves out."""
    text = inspect.cleandoc(thing.__doc__ or "")
    parts = re.split(r"^(\w+)\n-+\n", text, flags=re.MULTILINE)
    sections = dict(zip(parts[1::2], parts[2::2], strict=True))
    signature = inspect.signature(thing)
    # A dataclass may describe its fields where they are declared.
    has_fields = dataclasses.is_dataclass(thing) and "Parameters" not in sections
    takes = [] if has_fields else [name for name in signature.parameters if name != "self"]
    headings = re.findall(r"^[^\s:][^:\n]*", sections.get("Parameters", ""), re.MULTILINE)
    described = re.findall(r"\w+", " ".join(headings))
    missing = [f"Parameters: {name}" for name in takes if name not in described]
    if is_function(thing) and signature.return_annotation not in (None, "None") and "Returns" not in sections:
        missing.append("Returns")
    examples = doctest.DocTestParser().get_examples(sections.get("Examples", ""))
    if not any(may_skip or not each.options.get(doctest.SKIP) for each in examples):
        missing.append("Examples")
    return missing


def test_every_public_function_has_parameters_returns_and_an_example():
    found = {name: lacking(thing, name in NOT_RUN) for name, thing in public()}
    assert {"explorer:read", "miners:Run", "miners:Search.best", "explorer:read.results.save"} <= set(found)
    assert {name: missing for name, missing in found.items() if missing} == {}


@pytest.mark.parametrize(
    ("text", "missing"),
    [
        ("Add.", ["Parameters: a", "Parameters: b", "Returns", "Examples"]),
        ("Parameters\n---\na\n    Not b.\nReturns\n---\nA sum.\nExamples\n---\n>>> 1", ["Parameters: b"]),
        ("Parameters\n---\na, b : int\nReturns\n---\nExamples\n---\n>>> 1  # doctest: +SKIP", ["Examples"]),
        ("Parameters\n---\na, b : int\nReturns\n---\nA sum.\nExamples\n---\n>>> 1", []),
    ],
)
def test_what_a_docstring_lacks(text, missing):
    def add(a, b):
        return a + b

    add.__doc__ = text
    assert lacking(add) == missing

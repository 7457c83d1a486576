"""A program written against an earlier release keeps working. Lines are added to the list, never changed."""

import re

import pytest

from tests import released


def parsed(line):
    """(name, the arguments that go by position, all arguments, those that must be given)"""
    name, _, inside = line.removesuffix(")").partition("(")
    return (
        name,
        re.findall(r"[\w-]+", inside.partition("*")[0]),
        set(re.findall(r"[\w-]+", inside)),
        set(re.findall(r"[\w-]+(?![\w=-])", inside)),
    )


def still_works(old, new):
    (_, placed, every, needed), (_, new_placed, new_every, new_needed) = parsed(old), parsed(new)
    same_kind = ("(" in old) == ("(" in new)
    return same_kind and new_placed[: len(placed)] == placed and every <= new_every and new_needed <= needed


def test_every_released_name_takes_the_calls_that_it_took():
    today = {parsed(line)[0]: line for line in released.surface()}
    lines = released.LIST.read_text("utf-8").splitlines()
    broken = [
        old for old in lines if (name := parsed(old)[0]) not in today or not still_works(old, today[name])
    ]
    assert lines and broken == []


@pytest.mark.parametrize(
    ("new", "works"),
    [
        ("f(a, b=, d=, *, c=, e=)", True),
        ("f(a=, b=, c=)", True),
        ("f(b, a=, *, c=)", False),
        ("f(a, b, *, c=)", False),
        ("f(a, *, b=, c=)", False),
        ("f(a, b=)", False),
        ("f", False),
    ],
)
def test_what_counts_as_a_break(new, works):
    assert still_works("f(a, b=, *, c=)", new) == works


def test_an_exported_name_is_public_only_if_it_was_released_or_the_manual_names_it():
    exported = {name for name, _, _ in released.candidates()}
    public = {parsed(line)[0] for line in released.surface()}
    assert {"miners:Graph.owners", "miners:dense_communities", "explorer:read.results.to_frame"} <= public
    assert {"miners:Batch", "miners:compile_in_background", "miners:Community.holds_in"} <= exported - public

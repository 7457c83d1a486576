"""Every field is stored, and none that a file may hold is ever taken away."""

from collections.abc import Mapping, Sequence
from dataclasses import MISSING, dataclass, fields, is_dataclass, replace
from typing import Literal, get_args

import numpy as np
import pytest

from explorer.dataset import Inputs, load
from explorer.readers import ReadError, Source
from explorer.readers.messages import Message
from explorer.saved import Exploration, open_exploration, save_exploration
from explorer.saved.encoding import Decoder, Encoder, annotations_of, defaults_of, is_record
from explorer.saved.rereading import may_differ
from explorer.settings import Settings
from miners.arrays import Array
from tests.saved.corpus import FIXTURES, corpus
from tests.saved.files import full_exploration, opened

LIST = FIXTURES / "format_3_fields.txt"


def plain(value):
    """Every field, in a form that == compares."""
    if is_dataclass(value):
        return {each.name: plain(getattr(value, each.name)) for each in fields(value)}
    if isinstance(value, np.ndarray):
        return value.dtype, value.shape, value.tobytes()
    if isinstance(value, Mapping):
        return [(key, plain(each)) for key, each in value.items()]
    if isinstance(value, Sequence) and not isinstance(value, str | bytes):
        return list(map(plain, value))
    return value.parts if isinstance(value, Message) else value


def records(kind=Exploration):
    """The classes that a file can hold."""
    inner = annotations_of(kind).values() if is_record(kind) else get_args(kind)
    return ({kind} if is_record(kind) else set()).union(*map(records, inner))


def field_names():
    """With = after those that a file may lack."""
    return {
        f"{kind.__name__}.{name}{'' if default is MISSING else '='}"
        for kind in records()
        for name, default in defaults_of(kind).items()
    }


def comes_back(before):
    after = opened(save_exploration(before))
    assert not may_differ(after.dataset)
    assert plain(replace(after, dataset=replace(after.dataset, read_by=None))) == plain(before)


def test_every_field_comes_back():
    dataset = full_exploration().dataset
    network = dataset.network
    parts = network.ids, network.edge_scores, network.edge_types, network.layer_scores, dataset.universe
    assert all(part is not None for part in parts)
    comes_back(full_exploration())


def test_so_does_what_todays_readers_make_of_every_format():
    count = 0
    for file in corpus():
        if file.name.startswith(("2/cases", "2/formats")):
            try:
                dataset = load(open_exploration(file).dataset.inputs)
            except ReadError:
                continue
            comes_back(Exploration(dataset, Settings.of("bicliques")))
            count += 1
    assert count > 60


def test_no_field_has_a_type_that_cannot_be_loaded():
    def leaves(kind):
        inner = [each for each in get_args(kind) if isinstance(each, type) or get_args(each)]
        return [kind] if "ndarray" in str(kind).lower() else [kind, *(a for b in inner for a in leaves(b))]

    for record in records():
        assert all(each.init for each in fields(record)) if is_dataclass(record) else True
        for name, annotation in annotations_of(record).items():
            for kind in leaves(annotation):
                with pytest.raises(ReadError):  # and not the TypeError of an unknown annotation
                    Decoder().decode(object(), kind, name)


def test_no_field_of_format_3_is_renamed_removed_or_newly_required():
    """A new field needs a default. Add it to the list, which is never shortened."""
    listed, now = set(LIST.read_text("utf-8").split()), field_names()
    assert {name for name in listed if name not in now and f"{name}=" not in now} == set()
    kinds = {name.split(".")[0] for name in listed}
    assert {name for name in now - listed if name.split(".")[0] in kinds and name[-1] != "="} == set()


@dataclass(frozen=True)
class Grown:
    old: int
    text: str = ""
    choice: Literal["up", "down"] = "up"
    by_name: Mapping[str, tuple[float, ...]] | None = None
    numbers: Array | None = None
    types: Sequence[str] = ()


def test_a_new_field_needs_no_code_and_is_checked():
    grown = Grown(1, Message("No {edge}."), "down", {"a": (0.5,)}, np.eye(2), ["pp", "pd"] * 1000)
    saved = (encoder := Encoder()).encode(grown)
    decode = Decoder(encoder.members.__getitem__).decode
    assert plain(decode(saved, Grown, "")) == plain(grown)
    assert saved["types"]["values"] == ["pp", "pd"]
    assert decode({"old": 1}, Grown, "") == Grown(1)
    for name, wrong in {"old": True, "choice": "left", "by_name": [["a", ["b"]]], "types": [1]}.items():
        with pytest.raises(ReadError, match=f'"{name}" has a wrong value'):
            decode(saved | {name: wrong}, Grown, "")


def test_the_original_files_come_back_byte_for_byte():
    source = Source("caf\xe9.csv", b"source,target\r\ncaf\xe9,b\r\nb,c\r\n")
    saved = save_exploration(Exploration(load(Inputs((source,))), Settings.of("bicliques")))
    assert opened(saved).dataset.inputs.network == (source,)

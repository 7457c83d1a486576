"""A damaged or hostile file gets a ReadError, and nothing else."""

import pickle
import random
import zipfile
from functools import cache, reduce
from operator import getitem

import numpy as np
import pytest

from explorer.readers import ReadError
from explorer.saved import archive, save_exploration
from tests.saved.corpus import FIXTURES
from tests.saved.files import edited, full_exploration, opened, spoil_somewhere

GRAPH = "dataset.network.graph"
VERSION_1 = (FIXTURES / "version_1.biclique").read_bytes()


@cache
def whole():
    return save_exploration(full_exploration())


def at(manifest, path):
    return reduce(getitem, [int(step) if step.isdigit() else step for step in path.split(".")], manifest)


def refusal(change, *more):
    with pytest.raises(ReadError) as caught:
        opened(edited(whole(), change, *more))
    assert str(caught.value).startswith("saved.biclique: ")
    return str(caught.value)


@pytest.mark.parametrize("data", [b"", b"a,b\n", VERSION_1[:-30], VERSION_1[:200], b"PK\x05\x06" + bytes(18)])
def test_other_files_get_a_clear_message(data):
    with pytest.raises(ReadError, match="damaged, or is not a saved exploration"):
        opened(data)


@pytest.mark.parametrize(
    ("path", "index", "value", "said"),
    [
        (f"{GRAPH}.indices", 0, 99, "below 6"),
        (f"{GRAPH}.indices", 0, -1, "at least 0"),
        (f"{GRAPH}.indices", 0, 0, "both its ends"),
        (f"{GRAPH}.indptr", 2, 10**12, "damaged"),
        (f"{GRAPH}.layer_bits", 0, 1, "differs between its two ends"),
        (f"{GRAPH}.layer_bits", 0, 0, "in no layer"),
        (f"{GRAPH}.layer_bits", 0, 255, "a bit a layer"),
        (f"{GRAPH}.weights", 0, 77, "differs between its two ends"),
    ],
)
def test_arrays_that_would_mislead_a_kernel(path, index, value, said):
    def change(manifest, members):
        array = at(manifest, path)
        numbers = np.frombuffer(members[array["path"]], array["dtype"]).copy()
        numbers[index] = value
        members[array["path"]] = numbers.tobytes()

    assert said in refusal(change)


@pytest.mark.parametrize(
    ("path", "changes", "said"),
    [
        (f"{GRAPH}.indices", {"shape": [10**11]}, "not the size that it declares"),
        (f"{GRAPH}.indices", {"dtype": "<f4"}, "damaged"),
        (f"{GRAPH}.indices", {"path": "../../elsewhere"}, "damaged"),
        (GRAPH, {"names": ["a"] * 6}, "a name stands twice"),
        ("dataset", {"descriptions": ["one"]}, "does not fit their number"),
        ("dataset.network", {"edge_types": []}, "do not fit the links"),
        ("dataset.items", {"columns": ["heat"]}, "items do not fit"),
        ("dataset.genes", {"organism": "../x"}, "genes does not fit"),
        ("dataset.universe", {"size": 10**12}, "background does not fit"),
        ("dataset.network", {"colour": "red"}, '"colour", which this Biclique Explorer does not know'),
        ("settings", {"containing": [6]}, "a member is unknown"),
        ("settings", {"algorithm_key": "future"}, "newer release"),
        ("pins.0.pattern", {"lists": [[0, 1], [2, 3, 4, 5], []]}, "not in its network"),
        ("pins.0.pattern", {"lists": [list(range(10**5))] * 3}, "too large"),
        ("view", {"overlap": float("nan")}, "wrong value"),
    ],
)
def test_parts_that_do_not_fit(path, changes, said):
    assert said in refusal(lambda manifest, _: at(manifest, path).update(changes))


def test_old_guesses_that_no_release_made():
    with pytest.raises(ReadError, match="cannot be read"):
        opened(edited(VERSION_1, lambda manifest, _: manifest["as_read"]["options"].update(format="x")))


def test_a_newer_version_is_named():
    said = refusal(lambda manifest, _: manifest.update(version=4, dataset="laid out otherwise"))
    assert "newer Biclique Explorer (format version 4" in said


def test_a_pickle_is_never_loaded(tmp_path):
    class Trap:
        def __reduce__(self):
            return (tmp_path / "sprung").touch, ()

    def change(manifest, members):
        array = at(manifest, f"{GRAPH}.indices")
        array["dtype"], members[array["path"]] = "|O", pickle.dumps(Trap())

    assert "wrong value" in refusal(change)
    assert not (tmp_path / "sprung").exists()


def test_unpacking_is_bounded():
    def many_times(manifest, members):
        members["files/large"] = bytes(10**6)
        manifest["dataset"]["inputs"]["network"] = [{"name": "a", "data": "files/large"}] * 10**4

    def bomb(_, members):
        members["exploration.json"] = b"[" + b"[]," * 4_000_000 + b"[]]"

    assert "far more than its size" in refusal(many_times, zipfile.ZIP_DEFLATED)
    assert "far more than its size" in refusal(bomb, zipfile.ZIP_DEFLATED)
    assert "packed unusually" in refusal(lambda *_: None, zipfile.ZIP_BZIP2)
    assert "JSON" in refusal(lambda _, members: members.update({"exploration.json": b"[" * 10**5}))


def test_honest_data_that_packs_like_a_bomb_still_opens():
    manifest = ["a"] * 3_000_000
    assert archive.Archive(archive.pack(manifest, {})).manifest() == manifest


@pytest.mark.parametrize("version", [1, 3])
def test_a_flipped_byte_is_noticed_or_harmless(version):
    chance, refused, data = random.Random(0), 0, VERSION_1 if version == 1 else whole()
    saved_again = save_exploration(opened(data))
    for _ in range(100):
        flipped = bytearray(data)
        flipped[chance.randrange(len(data))] ^= 1 << chance.randrange(8)
        try:
            assert save_exploration(opened(bytes(flipped))) == saved_again
        except ReadError:
            refused += 1
    assert refused > 50


@pytest.mark.parametrize("version", [1, 3])
def test_a_wrong_value_anywhere_gives_only_a_read_error(version, tries=200):
    chance, refused, data = random.Random(0), 0, VERSION_1 if version == 1 else whole()
    for _ in range(tries):
        try:
            save_exploration(opened(edited(data, lambda manifest, _: spoil_somewhere(manifest, chance))))
        except ReadError:
            refused += 1
    assert refused > tries // 2

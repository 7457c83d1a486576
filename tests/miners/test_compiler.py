import shutil
from collections import namedtuple
from pathlib import Path

import pytest

import miners
from miners.kernels import bits, found, shortcuts
from miners.kernels.bicliques import rows
from miners.kernels.bicliques.search import search
from miners.kernels.fingerprint import fingerprint
from tests.conftest import ROOT
from tests.miners.processes import python

TAGS = (
    "import numpy; from miners.kernels.cores import vertex_tags as kernel;"
    "print(kernel(numpy.arange(3))[2] % 2**32, len(kernel.dispatcher.stats.cache_hits))"
)


def installed_in(folder):
    ignored = shutil.ignore_patterns("__py*")
    return shutil.copytree(Path(miners.__file__).parent, folder / "miners", ignore=ignored)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def test_installations_share_a_cache_that_lies_outside_them_and_is_never_stale(tmp_path):
    first, second = installed_in(tmp_path / "first"), installed_in(tmp_path / "second")
    before, cache = set(first.rglob("*")), {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    assert python(TAGS, first.parent, **cache) == ["1", "0"]
    assert set(first.rglob("*")) == before
    edit(second / "kernels" / "found.py", "import numpy", "# A comment moves every line.\nimport numpy")
    edit(second / "kernels" / "bits.py", "3 * gap + 1", "2 * gap + 1")  # which this kernel does not call
    assert python(TAGS, second.parent, **cache) == ["1", "1"]
    edit(second / "kernels" / "found.py", "| np.uint64(1)", "| np.uint64(5)")
    assert python(TAGS, second.parent, **cache) == ["5", "0"]


def test_a_fingerprint_follows_constants_helpers_and_the_fields_of_arguments(monkeypatch):
    def key(*fields):
        return fingerprint(search, [(namedtuple("Pair", fields)(1, 2),)], None)

    keys = [key("a", "b"), key("b", "a")]
    assert key("a", "b") == keys[0]
    for module, name, value in [
        (found, "TIE_BITS", 20),
        (rows, "_HUB", 3),
        (bits, "popcount", bits.lowest_bit),
    ]:
        monkeypatch.setattr(module, name, value)
        keys.append(key("a", "b"))
    assert len(set(keys)) == 5


def test_bits_are_extracted_alike_on_a_processor_without_the_instruction(tmp_path):
    code = (
        "import numba; from miners.kernels.bits import extract;"
        "f = numba.njit(lambda word, selector: extract(word, selector));"
        "print(f(0b101100, 0b111010), f(-1, -1), f(-2**63, -2**63 + 3), f(5, 0),"
        "'pext' in f.inspect_asm(f.signatures[0]))"
    )
    expected = ["10", "-1", "4", "0"]
    assert python(code, tmp_path)[:4] == expected
    assert python(code, tmp_path, NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="") == [*expected, "False"]


@pytest.mark.parametrize("fault", ["no folder", "full", "damaged"])
def test_a_cache_that_fails_stops_nothing(tmp_path, fault):
    cache, before = tmp_path / "cache", ""
    if fault == "no folder":
        cache.write_text("a file, since root could write to any folder")
    elif fault == "full":
        pytest.importorskip("resource")
        before = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100));"
    else:
        python(TAGS, ROOT, NUMBA_CACHE_DIR=str(cache))
        (code,) = cache.rglob("*.nbc")
        code.write_bytes(code.read_bytes()[:200])
    assert python(before + TAGS, ROOT, NUMBA_CACHE_DIR=str(cache)) == ["1", "0"]


def test_kernels_compile_without_the_private_parts_of_numba(tmp_path):
    copy = installed_in(tmp_path)
    edit(copy / "kernels" / "shortcuts.py", "import_module(module)", "import_module(module + '_gone')")
    code = (
        "import numpy; from miners.kernels import shortcuts, swaps;"
        "targets = numpy.array([1, 0, 3, 2]);"
        "swaps.swap_edges(numpy.arange(5), targets, targets.copy(), numpy.array([[0, 2]]));"
        "print(*targets, shortcuts.known(_nrt=False), shortcuts.OPTIMISE_LATER)"
    )
    assert python(code, tmp_path, NUMBA_CACHE_DIR=str(tmp_path / "cache")) == ["3", "2", "1", "0", "{}", "{}"]


def test_the_tested_numba_has_the_private_parts_that_keep_us_fast():
    assert shortcuts.known(_nrt=False, no_rewrites=True, unheard_of=True).keys() == {"_nrt", "no_rewrites"}
    assert shortcuts.OPTIMISE_LATER and "get_call_template" in vars(bits.sort)

import os
import shutil
import subprocess
import sys
from collections import namedtuple
from pathlib import Path

import miners
from miners.kernels import bits, found
from miners.kernels.bicliques import rows
from miners.kernels.bicliques.search import search
from miners.kernels.fingerprint import fingerprint


def python(code, folder, **environment):
    done = subprocess.run(
        [sys.executable, "-B", "-c", code],
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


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

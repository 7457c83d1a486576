"""What keeps an installation working, as far as it can be checked without a network."""

import os
import subprocess
import sys

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from scripts import check_wheels
from tests.conftest import ROOT


@pytest.mark.parametrize("system", check_wheels.SYSTEMS, ids=lambda system: system.name)
def test_each_dependency_has_one_tested_version_that_the_project_allows(system):
    """If this fails, run `make constraints`."""
    for python in system.pythons:
        pins = [
            pin.split("==")
            for pin in check_wheels.applying_to(check_wheels.tested_versions(), system, python)
        ]
        for needed in map(Requirement, check_wheels.applying_to(check_wheels.dependencies(), system, python)):
            (version,) = (version for name, version in pins if name == canonicalize_name(needed.name))
            assert version in needed.specifier


def test_the_constraints_name_no_registry():
    assert not [line for line in check_wheels.tested_versions() if "/" in line or line.startswith("-")]


def test_in_ci_a_missing_shared_file_fails_and_a_missing_folder_skips(tmp_path):
    tests = tmp_path / "checkout" / "tests"
    tests.mkdir(parents=True)
    (tests / "conftest.py").write_bytes((ROOT / "tests" / "conftest.py").read_bytes())
    (tests / "test_file.py").write_text("import pytest\ndef test_file(shared): pytest.skip('no such file')")

    def outcome(ci):
        command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", tests]
        environment = os.environ | {"CI": ci, "PYTHONPATH": str(ROOT), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
        done = subprocess.run(command, cwd=tests, env=environment, capture_output=True, text=True)
        return done.stdout.splitlines()[-1].split()[1]

    assert outcome(ci="true") == "skipped"
    (tmp_path / "shared").mkdir()
    assert (outcome(ci="true"), outcome(ci="")) == ("failed", "skipped")

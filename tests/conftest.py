import gc
import os
import signal
from pathlib import Path

import pytest

from tests.chromium import NoBrowser, chromium

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"


def pytest_collection_modifyitems(items):
    """The longest file goes first. While it waits for the kernels, the next worker tests what needs none."""
    first = (ROOT / "tests" / "page" / "test_browser.py", ROOT / "tests" / "readers")
    items.sort(key=lambda item: [not item.path.is_relative_to(place) for place in first])


def pytest_collection_finish():
    """Scanning all that was imported for garbage, again and again, would take a tenth of the time."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session", autouse=True)
def _work_is_kept_apart(tmp_path_factory):
    """No page that a test draws or serves may write to the user's own data folder."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BICLIQUE_EXPLORER_WORK", str(tmp_path_factory.mktemp("work")))
        yield


@pytest.fixture(scope="session", autouse=True)
def _ctrl_c_interrupts():
    """A shell starts a background job with Ctrl-C ignored, and some tests press it."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    """In CI, a test may skip for want of the whole shared folder, but not for want of a file in it."""
    report = yield
    uses_the_folder = "shared" in getattr(item, "fixturenames", ()) and SHARED.is_dir()
    if report.skipped and uses_the_folder and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"{SHARED} is there, so this must run. {report.longrepr[2]}"
    return report


@pytest.fixture(scope="session")
def shared():
    """The folder beside the checkout that holds other people's files, which may not be committed."""
    if not SHARED.is_dir():
        pytest.skip("no folder of third-party files beside the checkout")
    return SHARED


@pytest.fixture(scope="session")
def browser():
    """A headless Chromium. Without one the test is skipped, except in CI."""
    try:
        with chromium(prefer_shell=True) as launched:
            yield launched
    except NoBrowser as missing:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(missing))

import os
from pathlib import Path

import pytest

from tests.chromium import NoBrowser, chromium

ROOT = Path(__file__).resolve().parent.parent


def pytest_collection_modifyitems(items):
    """The longest file goes first. While it waits for the kernels, the next worker tests what needs none."""
    first = (ROOT / "tests" / "page" / "test_browser.py", ROOT / "tests" / "readers")
    items.sort(key=lambda item: [not item.path.is_relative_to(place) for place in first])


@pytest.fixture(scope="session", autouse=True)
def _work_is_kept_apart(tmp_path_factory):
    """No page that a test draws or serves may write to the user's own data folder."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BICLIQUE_EXPLORER_WORK", str(tmp_path_factory.mktemp("work")))
        yield


@pytest.fixture(scope="session")
def shared():
    """The folder beside the checkout that holds other people's files, which may not be committed."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("no folder of third-party files beside the checkout")
    return folder


@pytest.fixture(scope="session")
def browser():
    """A headless Chromium. Without one the test is skipped, except in CI."""
    try:
        with chromium() as launched:
            yield launched
    except NoBrowser as missing:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(missing))

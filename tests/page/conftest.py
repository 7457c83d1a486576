from urllib.parse import urlsplit

import pytest
from streamlit.components.v2 import manifest_scanner

from tests.page.driver import Tab, serving


@pytest.fixture(autouse=True)
def _no_search_for_components(monkeypatch):
    """Each AppTest would read the metadata of every installed package. Our components are not among them."""
    monkeypatch.setattr(manifest_scanner, "scan_component_manifests", list, raising=False)


@pytest.fixture(scope="module")
def server():
    with serving() as server:
        yield server
        assert "Traceback" not in server.log


@pytest.fixture(scope="module")
def context(browser):
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        yield context


@pytest.fixture
def visit(context, server):
    """Opens a tab. Afterwards no request may have left the server, and no script may have failed.

    Each visit is a new session, but where it can in an earlier test's tab, which has the scripts compiled.
    """
    tabs, spare = [], list(context.pages)

    def visit(**query):
        # Loading plotly costs a tab seconds, so a test that needs a chart asks for one.
        tabs.append(Tab(context, server, spare.pop(0) if spare else None, **{"tab": "pins"} | query))
        return tabs[-1]

    yield visit
    for page in context.pages:
        page.goto(f"{server.url}/_stcore/health")  # ends its session
    for tab in tabs:
        hosts = {urlsplit(url).netloc for url in tab.requests if not url.startswith(("data:", "blob:"))}
        assert hosts == {urlsplit(server.url).netloc}
        assert tab.errors == []

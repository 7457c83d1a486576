import pytest
from streamlit.components.v2 import manifest_scanner


@pytest.fixture(autouse=True)
def _no_search_for_components(monkeypatch):
    """Each AppTest would read the metadata of every installed package. Our components are not among them."""
    monkeypatch.setattr(manifest_scanner, "scan_component_manifests", list, raising=False)

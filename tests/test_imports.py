"""The application uses the miners by their public face."""

import re

from tests.conftest import ROOT


def test_explorer_imports_no_inner_module_of_the_miners():
    sources = [path.read_text("utf-8") for path in (ROOT / "explorer").rglob("*.py")]
    modules = {
        name for text in sources for name in re.findall(r"(?m)^ *(?:from|import) (miners[\w.]*)", text)
    }
    assert modules == {"miners", "miners.arrays"}

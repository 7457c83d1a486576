"""Install the project in a new environment outside the checkout, and use it as a newcomer would.

`python -m tests.installation` builds the wheel and installs that. Give it a requirement, such as
`git+file:///path/to/checkout`, to install that instead.
"""

import os
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

from tests.chromium import chromium
from tests.conftest import ROOT
from tests.page.driver import Server, Tab, spare_port, until

NOTEBOOK = ("ipykernel", "nbclient")


def install(folder, requirement=None):
    """Returns the path of the command."""
    if requirement is None:
        build = ["wheel", "--quiet", "--no-deps", "--wheel-dir", folder, ROOT]
        subprocess.run([sys.executable, "-m", "pip", *build], check=True)
        (requirement,) = folder.glob("*.whl")
    venv.create(folder / "environment", with_pip=True)
    scripts = folder / "environment" / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run(
        [scripts / "python", "-m", "pip", "install", "--quiet", requirement, *NOTEBOOK], check=True
    )
    return scripts / "biclique-explorer"


def check_mining(command, folder):
    def output(*arguments):
        mine = [command, "mine", "bicliques", "yeast_interactions", "--ms", "3"]
        return subprocess.check_output([*mine, *arguments], cwd=folder)

    assert int(output("--count")) == 740
    # These need the templates, the scripts and the libraries that mining alone does not.
    assert b"HXT11" in output("--format", "html", "--top", "3")
    assert output("--format", "png").startswith(b"\x89PNG")
    assert output("--format", "xlsx").startswith(b"PK")


def check_notebook(command, folder):
    """The example runs, and every sample and organism has come along."""
    python = command.with_name("python")
    run = "import nbclient, nbformat, sys; nbclient.execute(nbformat.read(sys.argv[1], 4), timeout=300)"
    subprocess.run([python, "-c", run, ROOT / "docs" / "example.ipynb"], cwd=folder, check=True)
    assert (folder / "drug_groups.xlsx").is_file() and "<svg" in (folder / "second.svg").read_text("utf-8")
    read = (
        "import explorer, explorer.samples, networkx\n"
        "for sample in explorer.samples.catalogue(): explorer.read(sample.key)\n"
        "for name, genes in {'human': 'TP53 MDM2', 'mouse': 'Trp53 Mdm2', 'yeast': 'HXT1 HXT2'}.items():\n"
        "    assert explorer.read(networkx.path_graph(genes.split()), organism=name).dataset.gene_sets"
    )
    subprocess.run([python, "-c", read], cwd=folder, check=True)


def check_page(server):
    theme = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text("utf-8"))["theme"]
    with chromium() as browser, browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        tab = Tab(context, server).says("740 bicliques, complete")
        tab.shows(lambda names: "HXT11" in names)  # only the network's script can say so
        font_size = tab.page.evaluate("getComputedStyle(document.documentElement).fontSize")
        assert font_size == f"{theme['baseFontSize']}px", "The theme was not loaded."
        assert tab.errors == []
        assert Tab(context, server, sample="example_iss").shows(bool)
    assert "Traceback" not in server.log, server.log


def main(requirement=None):
    with tempfile.TemporaryDirectory() as name:
        folder, port = Path(name), spare_port()
        command = install(folder, requirement)
        check_mining(command, folder)
        check_notebook(command, folder)
        with (folder / "log").open("wb") as log:
            arguments = ["open", "--port", str(port), "--no-browser"]
            process = subprocess.Popen([command, *arguments], cwd=folder, stdout=log, stderr=log)
        try:
            server = Server(process, port, folder / "log")
            until(lambda: server.url in server.log, "the server starts")
            check_page(server)
        finally:
            process.kill()
            process.wait()
    print("The installed copy mines, exports, runs the notebook and serves its page.")


if __name__ == "__main__":
    main(*sys.argv[1:])

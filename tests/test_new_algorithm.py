"""A new kind of result costs one declaration. This one has a single group, and lacks some links."""

import io
import json
from dataclasses import dataclass
from itertools import combinations

import networkx as nx
import openpyxl
import pytest

from explorer.algorithms import ALGORITHMS
from explorer.algorithms.declaration import Algorithm, Column, Parameter, ResultTable
from explorer.exports import Exploration, Export, open_exploration, save_exploration, to_bytes
from explorer.page.session.state import TABS, VIEWS
from explorer.readers import Source
from explorer.settings import Settings
from miners import Batch, Pattern, Search
from miners.steps import StepResult, Task
from tests.commands.conftest import run as run
from tests.page.test_app import Page

HOLED = [pair for pair in combinations("abcde", 2) if pair not in (("b", "c"), ("d", "e"))]


@dataclass(frozen=True)
class Circle(Pattern):
    """A vertex and its neighbours."""

    members: tuple[int, ...]
    edges: int

    @property
    def groups(self):
        return {"members": self.members}

    @property
    def score(self):
        return self.edges

    @property
    def properties(self):
        return {"edges": self.edges, "gaps": len(self.members) * (len(self.members) - 1) // 2 - self.edges}


class Circles(Search):
    method = "circles"

    def __init__(self, dataset, fewest, containing):
        self.dataset, self.graph, self.fewest = dataset, dataset.graph, fewest

    def tasks(self):
        return [Task(1.0)]

    def warmup_search(self):
        return self

    def step(self, task, demand):
        around = {(*sorted([v, *self.graph.neighbours(v).tolist()]),) for v in range(self.graph.vertex_count)}
        found = [each for each in sorted(around) if len(each) >= self.fewest]
        scores = [len(self.graph.links_among(each)) for each in found]
        return StepResult(Batch.of(scores, [(each, (), ()) for each in found]), len(found))

    def pattern(self, batch, result):
        return Circle(tuple(batch.lists(result)[0].tolist()), int(batch.scores[result]))


TOY = Algorithm(
    key="circles",
    question="Who is around whom?",
    name="Circles",
    help="Finds each member with its neighbours.",
    citation="None.",
    nouns=("circle", "circles"),
    parameters=(Parameter("fewest", "Fewest", "At least this many.", 5, highest=lambda _: 9),),
    search=Circles,
    table=ResultTable(("members", "", ""), (Column("edges"), Column("gaps"))),
)


@pytest.fixture(autouse=True)
def declared(monkeypatch):
    monkeypatch.setitem(ALGORITHMS, TOY.key, TOY)


@pytest.fixture
def mine(run, tmp_path):
    (tmp_path / "holed.csv").write_text("source,target\n" + "".join(f"{a},{b}\n" for a, b in HOLED))

    def written(format, options=""):
        done = run(f"mine circles holed.csv {options} --out out.{format}")
        assert done.status == 0, done.err
        return (tmp_path / f"out.{format}").read_bytes()

    return written


def test_it_reaches_every_table(mine):
    line = {"result": 1, "edges": 8, "gaps": 2, "members": list("abcde"), "status": "complete"}
    assert json.loads(mine("jsonl")) == json.loads(mine("jsonl", "--top 5 --distinct")) == line
    assert mine("csv") == b"result,edges,gaps,members,status\n1,8,2,a|b|c|d|e,complete\n"
    assert mine("tsv") == mine("csv").replace(b",", b"\t")
    assert mine("gmt") == b"result_1\t8 edges; complete\ta\tb\tc\td\te\n"
    sheet = openpyxl.load_workbook(io.BytesIO(mine("xlsx")))["Results"]
    assert list(sheet.values)[1] == (1, 8, 2, "a|b|c|d|e", "complete")


def test_it_reaches_the_networks_the_pictures_and_the_analyses(mine):
    graph = nx.parse_graphml(mine("graphml"))
    assert sorted(tuple(sorted(ends)) for *ends, role in graph.edges(data="result_1") if role) == HOLED
    edges = next(each["edges"] for each in json.loads(mine("cx2")) if "edges" in each)
    assert sum("result_1" in edge["v"] for edge in edges) == len(HOLED)
    assert b"Missing link" in mine("svg") and b"Missing link" in mine("html")
    assert mine("png").startswith(b"\x89PNG")
    assert json.loads(mine("jsonl", "--chance 3"))["observed"] == 8
    assert b"lacks" in mine("csv", "--near-misses")


def test_it_reaches_the_page_a_pin_and_a_saved_file():
    page = Page(sample="example_bicliques", algorithm="circles", fewest="3")
    state = page.state
    for controls in [{"tab": tab} for tab in TABS] + [{"view": view} for view in VIEWS]:
        assert not page.go(**controls).said("problem")
    assert "circles, complete" in page.said("title")
    (pin,) = page.click("pin").state.workspace.pins
    assert pin.pattern.missing_links(state.dataset.graph)
    saved = save_exploration(Exploration(state.dataset, state.settings, pins=(pin,)))
    assert open_exploration(Source("toy.biclique", saved)).pins == (pin,)
    other = Settings.of("bicliques", {"ms": 2})
    mixed = [pin, type(pin)(other, other.search(state.dataset).best(1)[0], True)]
    lines = [
        json.loads(line) for line in to_bytes(Export.of_pins(state.dataset, mixed), "jsonl").splitlines()
    ]
    assert [("gaps" in line, "rows" in line) for line in lines] == [(True, False), (False, True)]

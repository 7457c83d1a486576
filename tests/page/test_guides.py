"""Every statement of the catalogue, the stories and the lessons, against the data.

A check asserts what is said in words, and returns the phrases that hold names and numbers, made from the
data. The text must contain these, and no other name or number.
"""

import re

import pytest

from explorer import samples
from explorer.algorithms import ALGORITHMS
from explorer.page import lesson
from explorer.page.session import guides
from explorer.page.session.context import RenderContext
from explorer.page.session.state import State
from explorer.page.session.workspace import sample_dataset
from explorer.page.tabs.clusters import trace_of
from miners.arrays import natural_key
from tests.page.driver import PATIENCE, until


def listed(names):
    *first, last = sorted(names, key=natural_key)
    return f"{', '.join(first)} and {last}" if first else last


def among(names, *some):
    assert set(some) <= set(names)
    return listed(some)


def starting(names, *prefixes):
    return sum(name.startswith(prefixes) for name in names)


def assert_only_these_facts(text, phrases, dataset):
    for phrase in phrases:
        text, found = re.subn(rf"(?<![\w,]){re.escape(phrase)}(?!\w|,\d)", "", text)
        assert found, phrase
    words = re.findall(r"\w+", re.sub(r"\bA(?= [a-z])", "", text))  # not the article
    symbols = {name for name in dataset.network.names if not name.islower()}
    assert [word for word in words if word in symbols or re.search(r"\d", word)] == []


class Example:
    """Facts about a dataset, by names and straight from its edges."""

    def __init__(self, sample):
        self.dataset = sample_dataset(sample)
        self.names, self.layers = self.dataset.network.names, self.dataset.graph.layer_names

    def partners(self, names, layer=None):
        layer = self.layers.index(layer) if layer else None
        links = self.dataset.graph.matrix([*map(self.dataset.vertex, names)], range(len(self.names)), layer)
        return {name for name, linked in zip(self.names, links.all(axis=0), strict=True) if linked}

    def carried(self, names):
        itemsets = self.dataset.items.itemsets(1.0, "both", None)
        return set.intersection(
            *({itemsets.names[item] for item in itemsets.of(self.dataset.vertex(name))} for name in names)
        )


class Shown(Example):
    """What the page shows at a step."""

    def __init__(self, state):
        super().__init__(state.workspace.sample)
        run = state.mining()
        if (state.data_key, state.settings.containing) == ("human_string_physical", ()):
            until(lambda: any(each.edges >= 1479 for each in run.found.best), "the early guesses are in")
        else:
            run.job.wait(PATIENCE)
            assert run.status.complete
        self.context = RenderContext.of(state, run)
        self.best, self.families, self.trace = (
            self.context.pattern,
            self.context.found.best,
            trace_of(self.context),
        )
        self.count, self.exact = f"{run.status.count:,}", run.status.count_is_exact
        self.given, self.label = state.settings.parameters, state.workspace.label(self.best)
        self.members = [self.names[vertex] for vertex in self.best.vertex_numbers]
        self.sides = sorted(map(set, (getattr(self.best, side, ()) for side in ("rows", "columns"))), key=len)

    @property
    def missing(self):
        return [(self.names[a], self.names[b]) for a, b in self.best.missing_links(self.dataset.graph)]

    def lacks(self, name):
        return [miss.lacks for miss in self.context.near_misses if miss.name == name]

    def side_of(self, name):
        return next(side for side in self.sides if name in side)


def yeast_interactions():
    s = yield
    assert starting(s.sides[0], "HXT") == len(s.sides[0])
    s = yield [f"these {s.count} joins {len(s.sides[0])} HXT", f"{len(s.sides[1])} partners", s.label]
    s = yield [f"at {s.given['ms']}", f"{s.count} bicliques", f"{len(s.families)} rows"]
    [[lack]] = s.lacks("MEX67")
    s = yield [f"{among(s.members, 'NUP42')} is in {s.count}", f"MEX67 lacks only a link to {lack.name}"]
    assert all(re.fullmatch("YPD.* up", item) for item in s.best.items)
    yield [f"{len(s.members)} genes, {starting(s.members, 'HXT')} of them", f"{len(s.best.items)} samples"]


def yeast_go_slim():
    s = yield
    terms = among(s.best.columns, "vacuole", "transmembrane transport")
    s = yield [f"{len(s.best.rows)} genes", f"{len(s.best.columns)} terms", terms]
    clustered = s
    s = yield [f"{len(s.trace.neighbours)} terms", f"only the {len(s.trace.kept)}"]
    assert s.exact and s.given == {"min_r": clustered.given["minsupport"], "min_c": clustered.given["min_c"]}
    bounds = f"{s.given['min_r']} genes and {s.given['min_c']} terms"
    s = yield [f"found {clustered.count} with at least {bounds}", f"all {s.count}"]
    term = among(s.best.columns, "cellular respiration")
    yield [f"least {s.given['ms']}", f"{len(s.best.rows)} genes with {len(s.best.columns)} terms", term]


def yeast_coexpression_layers():
    s = yield
    assert sum(starting(each.rows + each.columns, "RPL", "RPS") == 0 for each in s.families[:20]) > 15
    s = yield [f"{len(s.layers)} layers", f"{s.count} results that hold in {s.given['min_h']}", s.label]
    s = yield [f"holds in {listed(s.best.layers)}"]
    leading = [name for each in s.families if each.score == s.best.score for name in each.rows + each.columns]
    assert starting(leading, "RPL", "RPS") == len(leading)
    yield [f"{s.given['min_h']} layers", f"{s.count} results"]


def human_string_physical():
    s = yield
    assert not s.exact and starting(s.members, "RPL", "RPS") > 0.8 * len(s.members)
    s = yield []
    kinases, cyclins = among(s.side_of("CDK2"), "CDK4", "CDK6"), among(s.side_of("CCND1"), "CCND1", "CCNE1")
    assert s.exact and s.side_of("CDK2") != s.side_of("CCND1")
    s = yield [f"CDK2 is in exactly {s.count}", kinases, cyclins]
    yield [among(s.members, "CCT2"), f"{s.count} bicliques", f"just {len(s.families)}"]


def drug_targets():
    s = yield
    block = s.best
    assert starting(block.columns, "GABR") == len(block.columns) and " × " in s.label
    s = yield [f"{len(block.rows)} drugs", f"{len(block.columns)} GABA"]
    added = listed(set(s.best.columns) - set(block.columns))
    s = yield [f"adds {added}", f"lacks {s.best.missing} links"]
    assert "Kinase Inhibitor" in s.label
    yield [f"{among(s.members, 'sunitinib')} is one of {len(s.best.rows)}", listed(s.best.columns)]


def mammal_viruses():
    s = yield
    assert "Mormoopidae" in s.label or "Phyllostomidae" in s.label
    s = yield [among(s.members, "Dengue virus", "Yellow fever virus")]
    graph = s.dataset.graph
    busiest = sorted(range(graph.row_count, graph.vertex_count), key=lambda host: -graph.degrees[host])[:2]
    s = yield [" and ".join(among(s.members, s.names[host]) for host in busiest)]
    labels = " ".join(map(s.context.state.workspace.label, s.families)).split()
    yield [among(labels, each) for each in ("Cetartiodactyla", "Felidae", "Hominidae")]


def disease_genes():
    s = yield
    block = s.best
    among(block.rows, "schizophrenia", "bipolar disorder")
    s = yield [f"{len(block.rows)} psychiatric", f"{len(block.columns)} genes", among(s.members, "CACNA1C")]
    s = yield [f"{among(s.members, 'PTPN22')} is in {s.count}", among(s.members, "type 1 diabetes mellitus")]
    [(disease, gene)] = s.missing
    assert set(s.best.columns) - set(block.columns) == {gene}
    yield [f"gains {gene}", f"link to {disease}"]


def example_communities():
    s = yield
    assert not s.best.columns
    s = yield [f"{s.count} communities", listed(*s.missing)]
    assert s.best.columns
    s = yield [listed(*s.missing)]
    assert all(s.context.found.communities)
    yield [f"{s.count} bicliques", f"just {len(s.families)} rows"]


def example_bicliques():
    s = yield
    largest = s.best
    assert s.context.state.selection.opened == largest and len(s.families) == 1
    s = yield [f"{s.count} bicliques with at least {s.given['ms']}", *map(listed, s.sides)]
    s = yield [f"at {s.given['ms']}", f"makes {s.count}"]
    assert (s.count, s.best) == ("1", largest)
    yield [f"at {s.given['ms']}", f"just {listed(set(s.names) - set(s.members))}"]


def example_closed():
    s = yield
    largest = s.sides
    s = yield [f"{s.count} bicliques", " to ".join(map(listed, largest))]
    groups = [[name for bit, name in enumerate(s.names) if mask >> bit & 1] for mask in range(1, 32)]
    closed = [group for group in groups if s.partners(group) and s.partners(s.partners(group)) == set(group)]
    frequent = sum(len(s.partners(group)) >= 3 for group in closed)
    s = yield [f"{len(closed)} of them, and {frequent} are still frequent at a threshold of 3"]
    assert (s.count, s.sides) == ("1", largest)
    yield [f"{s.given['min_r']} in one and {s.given['min_c']} in the other"]


def example_layered():
    s = yield
    assert [s.given[key] for key in ("min_h", "min_r", "min_c")] == [2, 2, 2]
    s = yield ["2 or more", f"only {s.count} result", *map(listed, s.sides), listed(s.best.layers)]
    [lack] = next(lacks for lacks in s.lacks("2") if lacks[0].name not in s.side_of("1"))
    s = yield ["Vertex 2", listed(s.side_of("1")), f"link to {lack.name}, which {listed(lack.layers)} lack"]
    assert s.given["min_h"] == 1
    yield [f"{s.count} results"]


def example_clustered():
    s = yield
    block = s.best
    assert "r7" not in block.rows
    s = yield [f"{len(block.rows)} rows", listed(block.columns), f"{among(block.rows, 'r8')}, but not r7"]
    s = yield [*cleaning(s, s.trace), "r1 to r7"]
    [[lack]] = s.lacks("r7")
    assert s.best == block
    yield ["Row r7", f"want of {lack.name}"]


def cleaning(example, trace):
    cluster, kept, [leaves], [joins] = (
        {example.names[vertex] for vertex in part}
        for part in (trace.cluster, trace.kept, trace.impurities, trace.omissions)
    )
    assert cluster == {f"r{number}" for number in range(1, 8)}
    return [f"{leaves} lacks {listed(kept - example.partners([leaves]))}", f"{joins} has every kept column"]


def example_iss():
    s = yield
    items = s.best.items
    s = yield [f"{s.given['theta_i']} shared items there are {s.count}", listed(s.members), listed(items)]
    assert s.count == "1"
    added = listed(set(s.best.items) - set(items))
    s = yield [f"With {s.given['theta_i']}, only {listed(s.members)} are left, which also share {added}"]
    assert s.carried("ABH") == {"heat", "acid"} and not s.partners("H") & set("AB")
    through = f"{among(s.members, 'E')} joins through {listed(s.best.items)}"
    yield [f"If {s.given['theta_i']} item", through, "H stays out of the group of A and B"]


@pytest.mark.parametrize("sample", samples.catalogue(), ids=lambda sample: sample.key)
def test_a_story_is_true(sample):
    state, steps, checks = State(), guides.story(sample.key), globals()[sample.key]()
    assert len(steps) in (3, 4)
    next(checks)
    state.go(sample=sample.key)
    try:
        for number, step in enumerate(steps):
            state.list_by(top=1)  # as a user may have, between steps
            state.tell(number)
            assert_only_these_facts(step.text, checks.send(Shown(state)), state.dataset)
    finally:
        state.cancel_jobs()


def looking_for(key, s):
    """The phrases of the line that stands above a sample when it opens."""
    match key:
        case "yeast_interactions":
            assert starting(s.sides[0], "HXT") == len(s.sides[0])
            return ["HXT"]
        case "yeast_go_slim":
            among(s.best.columns, "vacuole", "transmembrane transport")
            return ["transporters of the vacuole"]
        case "yeast_coexpression_layers":
            assert s.given["min_h"] == 2
            return ["two or more"]
        case "drug_targets":
            assert "Anesthetics" in s.label and starting(s.best.columns, "GABR") == len(s.best.columns)
            return ["GABA receptors"]
        case "mammal_viruses":
            assert any(
                {"Bos taurus", "Ovis aries", "Capra hircus"} <= set(each.columns) for each in s.families
            )
            return ["cattle, sheep and goats"]
        case "disease_genes":
            autoimmune = {"rheumatoid arthritis", "systemic lupus erythematosus"}
            assert any(autoimmune <= set(each.rows) for each in s.families[:5])
            return ["autoimmune diseases"]
        case "example_communities":
            assert s.count == "2" and all(each.missing for each in s.families)
            return ["Two communities"]
        case "human_string_physical":
            assert not s.exact and starting(s.members, "RPL", "RPS") > 0.8 * len(s.members)
            return ["The ribosome", "too many results to list"]
        case "example_bicliques":
            assert (s.count, s.given["ms"]) == ("3", 2)
            return ["Three bicliques have two or more", " to ".join(sorted(map(listed, s.sides)))]
        case "example_closed":
            assert s.count == "3" and not s.dataset.graph.two_sided
            return ["Six closed patterns", "three bicliques"]
        case "example_layered":
            assert len(s.best.layers) == len(s.layers) == 3
            return [f"{listed(s.side_of('3'))} are joined to {listed(s.side_of('1'))} in all three"]
        case "example_clustered":
            assert (len(s.best.rows), set(s.best.columns)) == (7, set("ABCD"))
            assert set("ABCD") < s.partners(["r8"])
            lacking = listed(set("ABCD") - s.partners(["r7"]))
            return ["Seven rows", "A to D", f"r7 resembles them but lacks {lacking}", "r8 has all four"]
        case "example_iss":
            assert (set("EFG"), {"cold", "drug"}) in [
                (set(each.vertices), set(each.items)) for each in s.families
            ]
            return [
                f"{listed(s.members)} are connected and all respond to {listed(s.best.items)}",
                "E, F and G to cold and the drug",
            ]
    pytest.fail("This sample has no check.")


@pytest.mark.parametrize("sample", samples.catalogue(), ids=lambda sample: sample.key)
def test_what_to_look_for_is_there(sample):
    state = State()
    state.go(sample=sample.key)
    try:
        assert_only_these_facts(sample.look_for, looking_for(sample.key, Shown(state)), state.dataset)
    finally:
        state.cancel_jobs()


def bicliques(example, one, two, three):
    for panel in (one, two, three):
        assert example.partners(panel.rows) == set(panel.columns)
    assert example.partners(three.columns) == set(three.rows)
    yield [f"Vertex {listed(one.rows)}", listed(one.columns)]
    yield [f"{listed(two.rows)} share {listed(two.columns)}"]
    yield [f"Vertex {listed(set(three.rows) - set(two.rows))}", listed(two.columns)]


def closed(example, one, two, three):
    for panel in (one, two, three):
        assert example.partners(panel.rows) == set(panel.columns)
    assert one.columns == two.columns == three.rows and two.rows == three.columns
    yield [f"of {listed(one.rows)}", f"partners {listed(one.columns)}"]
    yield [f"Vertex {listed(set(two.rows) - set(one.rows))}", listed(two.rows)]
    yield [listed(three.rows)]


def layered(example, one, two, three):
    assert example.partners(one.rows, one.layer) == set(one.columns)
    yield [one.layer, listed(one.rows), listed(one.columns)]
    [missing] = [(r, c) for r in two.rows for c in two.columns if c not in example.partners([r], two.layer)]
    yield [f"{two.layer} lacks the link between {listed(missing)}"]
    for side, other in ((three.rows, three.columns), (three.columns, three.rows)):
        assert set.intersection(*(example.partners(side, layer) for layer in example.layers)) == set(other)
    yield [f"vertex {listed(set(two.columns) - set(three.columns))}", listed(example.layers)]


def clustered(example, *_):
    trace = lesson.best_trace(guides.lesson("clustered"))
    yield ["r1 to r7", f"{len(trace.neighbours)} columns"]
    yield [listed(example.names[vertex] for vertex in trace.kept), f"k = {trace.k}"]
    yield cleaning(example, trace)


def iss(example, one, two, three):
    for panel in (one, two, three):
        around = {name for member in panel.members for name in example.partners([member])}
        fitting = {name for name in around if example.carried([name]) >= example.carried(panel.members)}
        assert fitting == set(panel.members)
    assert example.carried("A") == example.carried(one.members) == {"heat", "salt", "acid"}
    yield ["A carries heat, salt and acid", "only B", listed(one.members)]
    lacking = listed(example.carried("A") - example.carried("C"))
    yield [
        f"C lacks {lacking}",
        listed(example.carried(two.members)),
        listed({*two.members} - {*one.members}),
    ]
    [left] = example.carried(three.members)
    yield [f"With {listed({*three.members} - {*two.members})}, only {left}", "asks for 2"]


def communities(example, one, two, three):
    assert example.partners(one.rows) == set(one.columns) <= example.partners("C")
    yield [f"{listed(one.rows)} have {len(one.columns)} partners"]
    yield ["C has every link", f"D lacks only {listed(set(two.columns) - example.partners('D'))}"]
    found = guides.lesson("communities").settings.search(example.dataset)
    assert (tuple(two.rows), tuple(two.columns)) in [(each.rows, each.columns) for each in found]
    yield [f"E lacks {listed(set(three.columns) - example.partners('E'))}", "E stays out"]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_lesson_is_true(algorithm):
    told = guides.lesson(algorithm)
    example = Example(told.sample)
    assert told.sample.algorithm == algorithm
    for panel, phrases in zip(told.panels, globals()[algorithm](example, *told.panels), strict=True):
        assert_only_these_facts(panel.text, phrases, example.dataset)

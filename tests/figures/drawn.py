"""What the tests of pictures share."""

import numpy as np

from explorer.analysis import near_misses
from explorer.dataset import Inputs, load
from explorer.settings import Settings
from miners import Biclique
from tests.small_datasets import block, dataset_of, table

AWKWARD = ["=1+1", "<img src=x>", "![a](b)", "*lac*Z", "$x$", "</script>", "<a href='y'>z</a>", "a<br>b"]


def numbered(prefix, count):
    return [f"{prefix}{number}" for number in range(count)]


def biclique_of(dataset, rows, columns):
    numbers = dataset.graph.numbers
    return Biclique(tuple(rows), tuple(columns), (), numbers(rows), numbers(columns), (), (0, 0))


def planted(rows, columns, *others, **reading):
    """A dataset with this biclique in it, and the biclique."""
    dataset = dataset_of([*block(rows, columns), *others], **reading)
    return dataset, biclique_of(dataset, rows, columns)


def annotated_genes(topics=12, genes=60):
    """Two-sided: each gene has most of its topic's four terms, and most of six terms that are everywhere."""
    random = np.random.default_rng(0)
    edges = [
        (f"g{topic}_{gene}", term)
        for topic in range(topics)
        for gene in range(genes)
        for term in (*numbered(f"t{topic}_", 4), *numbered("hub", 6))
        if random.random() < 0.8
    ]
    return dataset_of(edges, two_sided=True)


def measured():
    """The genes a, b and c all rise under heat and fall under salt."""
    values = [("a", 2.5, 0.1, -1.5), ("b", 1.2, -0.3, -2.0), ("c", 3.0, 1.4, -1.1), ("d", 0.2, 0.5, 0.3)]
    network = table("network.csv", ["source", "target"], ["ab", "bc", "cd"])
    return load(Inputs((network,), items=table("values.csv", ["gene", "heat", "cold", "salt"], values)))


def mined(dataset, algorithm, **parameters):
    """The settings, the best result and its near misses."""
    settings = Settings.of(algorithm, parameters)
    best = settings.search(dataset).best(1)[0]
    return settings, best, near_misses(dataset, settings, best)


def names_of(scene, places):
    return [scene.dataset.network.names[scene.marks[place].vertex] for place in places]


def lines_of(scene, **wanted):
    """The pairs of names that are joined by links of this look."""
    chosen = [each for each in scene.links if all(getattr(each, k) == v for k, v in wanted.items())]
    return {tuple(names_of(scene, pair)) for links in chosen for pair in links.pairs}

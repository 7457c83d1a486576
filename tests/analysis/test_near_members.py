from itertools import product

import numpy as np
import pytest

from explorer.analysis import near_misses
from explorer.settings import Settings
from tests.small_datasets import block, dataset_of, random_edges


def said(misses):
    return {(m.name, m.joins, frozenset((lack.name, lack.layers) for lack in m.lacks)) for m in misses}


def is_near(lacks, needs):
    return 1 <= len(lacks) <= min(2, len(needs) / 2)


def test_nearest_first_with_the_missing_edges():
    edges = block("abc", "vwxyz") + block("d", "vwx") + block("e", "vwxy") + block("f", "vw")
    dataset, settings = dataset_of(edges, two_sided=True), Settings.of("closed", {"min_r": 3, "min_c": 5})
    misses = near_misses(dataset, settings, settings.search(dataset).best(1)[0])
    assert [(m.name, m.joins, [lack.name for lack in m.lacks]) for m in misses] == [
        ("e", "rows", ["z"]),
        ("d", "rows", ["y", "z"]),
    ]


@pytest.mark.parametrize(("two_sided", "layers"), list(product([False, True], [0, 3])))
def test_bicliques_against_brute_force(two_sided, layers):
    edges = random_edges(1, 16, 0.65, two_sided=two_sided, layers=layers)
    present = {(a, b, *layer) for x, y, *layer in edges for a, b in ((x, y), (y, x))}
    dataset = dataset_of(edges, two_sided=two_sided)
    settings = Settings.of("layered") if layers else Settings.of("bicliques", {"ms": 1})
    total = 0
    for result in settings.search(dataset).best(40):
        expected = set()
        for vertex in set(dataset.graph.names) - {*result.rows, *result.columns}:
            for joins, partners in (("rows", result.columns), ("columns", result.rows)):
                absent = {
                    p: tuple(h for h in result.layers if (vertex, p, h) not in present) for p in partners
                }
                lacks = {
                    (p, hs) for p, hs in absent.items() if (hs if layers else (vertex, p) not in present)
                }
                if is_near(lacks, partners):
                    expected.add((vertex, joins, frozenset(lacks)))
        assert said(near_misses(dataset, settings, result)) == expected
        total += len(expected)
    assert total > 40


def test_isses_against_brute_force():
    random, edges = np.random.default_rng(0), random_edges(2, 20, 0.2)
    items = {f"v{v}": {item for item in "abcdefgh" if random.random() < 0.65} for v in range(20)}
    dataset, settings = dataset_of(edges, items=items), Settings.of("iss", {"theta_i": 2})
    total = 0
    for result in settings.search(dataset):
        around = {end for edge in edges if set(edge) & set(result.vertices) for end in edge}
        lacks = {vertex: {(item, ()) for item in set(result.items) - items[vertex]} for vertex in around}
        expected = {(v, "vertices", frozenset(lacks[v])) for v in around if is_near(lacks[v], result.items)}
        assert said(near_misses(dataset, settings, result)) == expected
        total += len(expected)
    assert total > 40

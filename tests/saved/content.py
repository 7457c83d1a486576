"""A hash of what an exploration holds. It uses only what every release has, and must never change."""

import hashlib
import json


def content(exploration):
    dataset = exploration.dataset
    network, graph, items = dataset.network, dataset.graph, dataset.items
    held = {
        "names": list(graph.names),
        "sides": [graph.row_count, network.side_names],
        "edges": [graph.indptr.tolist(), graph.indices.tolist()],
        "layers": [graph.layer_names, None if graph.layer_bits is None else graph.layer_bits.tolist()],
        "attributes": [[name, list(texts)] for name, texts in network.attributes.items()],
        "aliases": [list(network.aliases), list(dataset.aliases)],
        "descriptions": list(dataset.descriptions),
        "gene sets": [[each.name, each.description, each.members] for each in dataset.gene_sets or ()],
        "pins": [[pin.note, pin.complete, _members(pin.pattern)] for pin in exploration.pins],
    }
    if items:
        sets = items.itemsets()
        held["items"] = [list(sets.names), sets.indptr.tolist(), sets.indices.tolist()]
        matrix = None if items.matrix is None else items.matrix.tolist()
        held["measurements"] = [items.columns, items.default_columns, matrix]
    return json.loads(json.dumps(held))


def content_hash(exploration):
    return hashlib.sha256(json.dumps(content(exploration), sort_keys=True).encode()).hexdigest()[:20]


def _members(pattern):
    return [list(getattr(pattern, group)) for group in ("rows", "columns")]

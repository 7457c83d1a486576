"""Saved files for tests: one that has every part, and ways to spoil it."""

import io
import json
import zipfile
from functools import cache

from explorer.dataset import Inputs, load
from explorer.pins import Pin
from explorer.readers import Source
from explorer.saved import Exploration, View, open_exploration
from explorer.settings import Settings

GENES = ["YAL001C", "YBR123C", "YDR362C", "YGR047C", "YOR110W", "YPL007C"]


def opened(data):
    return open_exploration(Source("saved.biclique", data))


@cache
def full_exploration():
    """Layers, scores, types, symbols, measurements, gene sets, a background, and a pin of each kind."""
    pairs = [(a, b) for a in GENES[:3] for b in GENES[3:]]
    rows = [f"{a},{b},0.{n % 9 + 1},binds,{layer}" for layer in "xy" for n, (a, b) in enumerate(pairs)]
    files = {
        "items": "gene,heat,cold\n" + "".join(f"{gene},2.5,-0.{n}\n" for n, gene in enumerate(GENES)),
        "annotations": "gene,description\n" + "".join(f"{gene},part of TFIIIC\n" for gene in GENES),
        "gene_sets": "\t".join(["left", "the first three", *GENES[:3]]) + "\n",
    }
    network = "\n".join(["source,target,score,type,layer", *rows, f"{GENES[0]},{GENES[0]},0.5,binds,x\n"])
    sources = {role: Source.from_text(text, f"{role}.txt") for role, text in files.items()}
    inputs = Inputs((Source.from_text(network, "net.csv"),), organism="yeast", background="genome", **sources)
    dataset = load(inputs)
    asked = (
        Settings.of("bicliques", {"ms": 2}, (0,)),
        Settings.of("layered"),
        Settings.of("iss", {"theta_i": 1}),
    )
    pins = tuple(Pin(each, each.search(dataset).best(1)[0], False, "a note", 2.5) for each in asked)
    return Exploration(dataset, asked[0], View(selected=pins[0].pattern), pins)


def edited(data, change, compression=zipfile.ZIP_STORED):
    """`change` is given the manifest, and the other members by their paths."""
    with zipfile.ZipFile(io.BytesIO(data)) as old:
        members = {name: old.read(name) for name in old.namelist()}
    manifest = json.loads(members.pop("exploration.json"))
    change(manifest, members)
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", compression) as new:
        for name, content in {"exploration.json": json.dumps(manifest), **members}.items():
            new.writestr(name, content)
    return out.getvalue()


def spoil_somewhere(node, chance):
    key = chance.choice(list(node) if isinstance(node, dict) else range(len(node)))
    if isinstance(node[key], dict | list) and node[key] and chance.random() < 0.85:
        spoil_somewhere(node[key], chance)
    elif chance.random() < 0.2:
        del node[key]
    else:
        node[key] = chance.choice([None, -1, 0, 1e99, 10**30, "x", "\ud800", [], {}, [[]], True])

import shutil
import subprocess
from dataclasses import dataclass, field, fields, replace

import pytest

from explorer.dataset import Inputs, load
from explorer.readers import ReadError, ReadOptions, Source

NETWORK = Inputs((Source.from_text("source,target\nTP53,MDM2\nMDM2,Mdm2\nMDM2,MDM4\n"),))
GENES = Source.from_text(
    "orf\tsymbol\tsynonyms\tdescription\nY1\tTP53\tp53|LFS1\tA guardian\nY2\tMDM4\t-\t\n"
)


def test_nothing_but_the_network_is_needed():
    dataset = load(NETWORK)
    assert (dataset.items, dataset.gene_sets, dataset.graph.edge_count) == (None, None, 3)
    assert list(dataset.descriptions) == [""] * 4


def test_annotations_describe_vertices_and_let_items_use_other_names():
    dataset = load(replace(NETWORK, annotations=GENES, items=Source.from_text("Y1,heat\nY2,heat\n")))
    assert (dataset.descriptions[0], dataset.aliases[0]) == ("A guardian", ("Y1", "p53", "LFS1"))
    assert dataset.items.report.matched == 2


def test_vertices_are_found_by_name_or_alias_in_any_case():
    dataset = load(replace(NETWORK, annotations=GENES))
    assert [dataset.vertex(name) for name in ("TP53", " tp53", "P53", "MDM2", "Mdm2")] == [0, 0, 0, 1, 2]
    assert dataset.find("nothing") == ()
    with pytest.raises(ReadError, match='could mean "MDM2", "Mdm2"'):
        dataset.vertex("mdm2")
    with pytest.raises(ReadError, match='Did you mean "TP53"'):
        dataset.vertex("TP54")


def test_the_checksum_follows_bytes_options_and_roles():
    variants = [
        NETWORK,
        Inputs((Source.from_text("A,B\n"),)),
        replace(NETWORK, options=ReadOptions(two_sided=True)),
        replace(NETWORK, items=GENES),
        replace(NETWORK, annotations=GENES),
    ]
    assert len({inputs.checksum for inputs in variants}) == len(variants)
    assert replace(NETWORK).checksum == NETWORK.checksum


def test_a_new_option_changes_no_checksum():
    @dataclass(frozen=True, kw_only=True)
    class LaterOptions(ReadOptions):
        later: str | None = field(default=None, metadata=fields(ReadOptions)[0].metadata)

    assert replace(NETWORK, options=LaterOptions()).checksum == NETWORK.checksum


@pytest.mark.skipif(not shutil.which("sha256sum"), reason="no sha256sum")
def test_sha256sum_confirms_each_file(tmp_path):
    inputs = Inputs((Source("my net.csv", b"A,B\n"),), items=Source("back\\slash.csv", b"A,heat\n"))
    for source in inputs.files:
        (tmp_path / source.name).write_bytes(source.data)
    names = [source.name for source in inputs.files]
    printed = subprocess.run(["sha256sum", *names], cwd=tmp_path, capture_output=True, text=True, check=True)
    assert printed.stdout == inputs.sha256sums + "\n"

"""Bad input gets a ReadError that names the cause, and never anything else."""

import contextlib
import gzip
import io
import random
import zipfile

import pytest

from explorer.readers import ReadError, Source, read_annotations, read_gene_sets
from explorer.readers.options import FORMATS, ITEM_FORMATS

TABLE = "source,target,score,time\nA,B,0.5,1\nB,C,0.7,2\nC,D,0.9,3\n"
MARKET = "%%MatrixMarket matrix coordinate real general\n"
PNG = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("", {}, "empty"),
        (" \n,,\n", {}, "empty"),
        (PNG, {}, "picture"),
        (b"%PDF-1.7\n", {}, "PDF"),
        (b"\1\2\3\4", {}, "binary"),
        ("<!DOCTYPE html><html><body/></html>", {}, "web page"),
        ('{"a": 1}', {}, "not a network"),
        ("gene\nA\nB\n", {}, "only one column"),
        ("species\nApis mellifera\nBombus terrestris\n", {}, "only one column"),
        ("heat shock\nTP53\nMDM2\n", {}, "only one column"),
        ("source,target\n", {}, "no rows"),
        (",S1,S2,S3\n", {}, "no rows"),
        ("gene,fold\nA,0.5\nB,1.5\n", {}, "measurements"),
        ("gene,weight\nA,1\nB,2\n", {}, "measurements"),
        ('source,target\n"A,B\nB,C\n', {}, "quote mark on line 2"),
        ("a b c\nd e\nf\ng h i j\nk l\nm n o\np\n", {}, "--as transactions"),
        ("from,to\nMüller,Bär\n".encode() + b"\xff,A\n", {}, "line 3"),
        (TABLE[:-8], {}, "cut short"),
        (gzip.compress(TABLE.encode())[:-9], {}, "cut short"),
        (TABLE.encode("utf-16")[:-1], {}, "cut short"),
        (",A,B,C\nA,0,1,1\nB,1,0,0\n", {}, "cut short"),
        ("# Nodes: 3 Edges: 3\n1 2\n2 3\n", {}, "cut short"),
        ("% bip\n% 3 2 2\n1 1\n", {}, "cut short"),
        ("9 9 5\n1 2\n2 3\n1 4\n", {}, "cut short"),
        ("p edge 3 3\ne 1 2\n", {}, "cut short"),
        (MARKET + "3 3 2\n1 2 1\n", {}, "cut short"),
        ("*Vertices 3\n1 A\n", {}, "cut short"),
        ("*Vertices 2\n*Matrix\n0 1\n", {}, "cut short"),
        (",x,y\na,1,0\nb,about 2,1\nc,0,1\n", {}, 'Line 3 has "about 2"'),
        ("p edge 3 1\ne 1 4\n", {}, "Line 2"),
        ("*Vertices 2\n*Edges\n1 3\n", {}, "Line 3"),
        (MARKET + "2 2 1\n1 3 1\n", {}, "index 3"),
        ("p edge 4000000 0\n", {}, "limit"),
        ("*Vertices 99999999999\n*Edges\n", {}, "limit"),
        (MARKET + "99999999999 2 0\n", {}, "limit"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml>&a;</graphml>', {}, "entities"),
        ("[" * 100_000, {}, "nested"),
        ("graph [" + "a [" * 1000, {}, "nested"),
        ('graph [ node [ id 1 label "a" ] node [ id 1 label "b" ] ]', {}, "Two different nodes"),
        (TABLE, {"first_column": "gene"}, 'no column "gene".*"source"'),
        (TABLE, {"first_column": "1", "second_column": "source"}, "Both ends"),
        (TABLE, {"types": ["pp"]}, "--type-column"),
        (TABLE, {"type_column": "time", "types": ["pp"]}, "no interaction type"),
        (TABLE, {"score_column": "none", "min_score": 1}, "--score-column"),
        (TABLE, {"time_bins": 0}, "--time-bins"),
        (TABLE, {"encoding": "runes"}, "unknown"),
    ],
    ids=lambda value: "bytes" if isinstance(value, bytes) else str(value)[:24],
)
def test_the_cause_is_named(read, content, options, cause):
    with pytest.raises(ReadError, match=f"^file.txt: .*{cause}"):
        read(content, **options)


def test_paths_that_are_no_files(tmp_path):
    with pytest.raises(ReadError, match="cannot be opened"):
        Source.from_path(tmp_path / "absent.csv")
    with pytest.raises(ReadError, match="folder"):
        Source.from_path(tmp_path)


def test_archives_that_unpack_without_end(read):
    with pytest.raises(ReadError, match="unpacks to more than"):
        read(gzip.compress(b"A,B\n" * 2**20) * 100)
    nested = TABLE.encode()
    for _ in range(9):
        nested = gzip.compress(nested)
    with pytest.raises(ReadError, match="archives inside archives"):
        read(nested)


def test_a_workbook_with_one_far_off_cell(read, workbook):
    saved = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(s=[["a", "b"], [1, 2]]))) as book,
        zipfile.ZipFile(saved, "w") as far,
    ):
        for name in book.namelist():
            far.writestr(name, book.read(name).replace(b'r="B2"', b'r="XFD1048576"'))
    with pytest.raises(ReadError, match="limit"):
        read(saved.getvalue())


def test_a_cut_document_is_never_a_smaller_graph(read, examples, workbook):
    names = [name for name in examples if name.endswith((".xml", ".json"))]
    files = {name: examples[name]["text"].rstrip().encode() for name in names}
    files["cut.gml"] = examples["gml.txt"]["text"].rstrip().encode()
    files["cut.xlsx"] = workbook(s=[["from", "to"], ["A", "B"]])
    for name, data in files.items():
        for size in range(0, len(data), len(data) // 60):
            with pytest.raises(ReadError):
                read(data[:size], name)


SPLICES = [
    *(bytes([byte]) for byte in b'\n\t ",;|#%*[]{}<>:-0.\0\xff'),
    *(b"99999999999999999999", b"-1", b"1e999", b"nan", b"null", b"[]", b"{}", b"\n\n", "²".encode()),
]
TABLES = {
    "table.csv": TABLE,
    "quoted.csv": 'Title\n"from","to"\n"A","B"\n"B","C"\n',
    "matrix.tsv": "\tA\tB\tC\nA\t0\t1\t0\nB\t1\t0\t1\nC\t0\t1\t0\n",
    "bare.txt": "0 1 0\n1 0 1\n0 1 0\n",
    "contacts.txt": "20 1 2\n40 2 3\n100 3 1\n",
    "a_multiplex.edges": "1 1 2 1\n2 2 3 1\n",
    "graph.clq": "c a\np edge 3 2\ne 1 2\ne 2 3\n",
    "sparse.mtx": MARKET + "3 4 2\n1 2 1.5\n3 1 2\n",
    "dense.mtx": "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
    "baskets.dat": "1 2 3\n2\n3 4\n",
    "sets.gmt": "one\t-\tA\tB\ntwo\t-\tB\n",
    "lists.txt": "A x y z\nB x\nC\nD y z\n",
    "values.csv": "gene,heat,cold\nA,1.5,-2\nB,0.5,NA\n",
    "across.csv": "condition,A,B\nheat,1.5,-2\ncold,0.5,NA\n",
}


def mutate(data, chance):
    for _ in range(chance.randint(1, 4)):
        start = chance.randint(0, len(data))
        end = start + chance.choice([0, 1, 1, 3, 12, len(data)])
        data = (
            data[:start] + chance.choice([b"", data[start:end] * 2, *chance.sample(SPLICES, 3)]) + data[end:]
        )
    return data


def test_mutated_files_raise_only_read_errors(read, items, examples):
    network = read(TABLE)
    chance = random.Random(5)
    outcomes = []
    for name, text in (TABLES | {name: each["text"] for name, each in examples.items()}).items():
        for _ in range(30):
            data = mutate(text.encode(), chance) or b" "
            attempts = [
                (read, data, name),
                (lambda *file: read(*file, format=chance.choice(list(FORMATS))), data, name),
            ]
            if name in TABLES:
                attempts += [
                    (
                        lambda *file: items(*file, network, format=chance.choice([None, *ITEM_FORMATS])),
                        data,
                        name,
                    ),
                    (read_annotations, Source(name, data), network),
                    (read_gene_sets, Source(name, data)),
                ]
            for reader, *arguments in attempts:
                outcomes.append(False)
                with contextlib.suppress(ReadError):
                    reader(*arguments)
                    outcomes[-1] = True
    assert 0.1 < sum(outcomes) / len(outcomes) < 0.9

"""However a table was saved, it reads as the clean file does."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pandas as pd
import pytest
import xlwt

from explorer.readers.tables import body

EDGES = [
    ["source", "target", "score"],
    ["Müller", "007", 0.5],
    ["007", "NA", 1.25],
    ["NA", "heat shock", 2.5],
]
MATRIX = [["plant", "bee", "Müller fly"], ["wild rose", 1.5, 0], ["007", 0, 2.5], ["NA", 1, 0]]
ITEMS = [["gene", "heat", "cold"], ["Müller", 1.5, -0.25], ["007", -1.25, 2.5], ["NA", 0.5, 0.75]]


def text(rows, separator=",", end="\n", cell="{}"):
    return "".join(separator.join(cell.format(value) for value in row) + end for row in rows)


def zipped(data):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("README.txt", "About,this\n")
        archive.writestr("__MACOSX/._table.csv", b"\0\5")
        archive.writestr("folder/table.csv", data)
    return saved.getvalue()


def tarred(data):
    saved = io.BytesIO()
    with tarfile.open(fileobj=saved, mode="w:bz2") as archive:
        member = tarfile.TarInfo("table.csv")
        member.size = len(data)
        archive.addfile(member, io.BytesIO(data))
    return saved.getvalue()


def spreadsheet(rows, engine):
    saved = io.BytesIO()
    if engine == "xlwt":
        book = xlwt.Workbook()
        sheet = book.add_sheet("Sheet")
        for r, row in enumerate(rows):
            for c, value in enumerate(row):
                sheet.write(r, c, value)
        book.save(saved)
    else:
        rows = [row + [None] * (max(map(len, rows)) - len(row)) for row in rows]
        pd.DataFrame(rows, dtype=object).to_excel(saved, header=False, index=False, engine=engine)
    return saved.getvalue()


LAYOUTS = {
    "clean": lambda rows: rows,
    "title": lambda rows: [["Table S1"], *rows],
    "titles and a gap": lambda rows: [["Table S1. Our results", "", ""], ["Exported", "today"], [], *rows],
    "empty rows": lambda rows: [[], rows[0], [], rows[1], ["", "", ""], *rows[2:], [], [" "]],
    "padding": lambda rows: [[f" {c}\xa0" if isinstance(c, str) else c for c in row] for row in rows],
    "empty columns": lambda rows: [["", *row, "", ""] for row in rows],
    "capital header": lambda rows: [[rows[0][0].upper(), *rows[0][1:]], *rows[1:]],
}
SAVINGS = {
    **{
        encoding: lambda rows, encoding=encoding: text(rows).encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850")
    },
    "tabs": lambda rows: text(rows, "\t"),
    "semicolons": lambda rows: text(rows, ";").replace(".", ","),
    "declared separator": lambda rows: "sep=;\n" + text(rows, ";"),
    "CRLF": lambda rows: text(rows, end="\r\n"),
    "CR": lambda rows: text(rows, end="\r"),
    "no last line end": lambda rows: text(rows).rstrip(),
    "quotes": lambda rows: text(rows, cell='"{}"'),
    "decomposed accents": lambda rows: text(rows).replace("ü", "u\u0308"),
    "gz": lambda rows: gzip.compress(text(rows).encode()),
    "bz2": lambda rows: bz2.compress(text(rows).encode()),
    "xz": lambda rows: lzma.compress(text(rows).encode()),
    "zip": lambda rows: zipped(text(rows)),
    "tar": lambda rows: tarred(text(rows).encode()),
    "xlsx": lambda rows: spreadsheet(rows, "openpyxl"),
    "zipped xlsx": lambda rows: zipped(spreadsheet(rows, "openpyxl")),
    "xls": lambda rows: spreadsheet(rows, "xlwt"),
    "ods": lambda rows: spreadsheet(rows, "odf"),
}


@pytest.mark.parametrize("saving", SAVINGS)
def test_every_layout_in_every_way_of_saving(read, edges, items, saving):
    for name, layout in LAYOUTS.items():
        network = read(SAVINGS[saving](layout(EDGES)))
        assert edges(network) == {"007-Müller", "007-NA", "NA-heat shock"}, name
        assert (len(network.names), network.report.score_range) == (4, (0.5, 2.5)), name
        matrix = read(SAVINGS[saving](layout(MATRIX)))
        assert edges(matrix) == {"wild rose-bee", "007-Müller fly", "NA-bee"}, name
        assert (len(matrix.names), matrix.report.score_range) == (5, (1, 2.5)), name
        held = items(SAVINGS[saving](layout(ITEMS)), network=network)[1]
        assert held == {"Müller": {"heat up"}, "007": {"heat down", "cold up"}}, name


def test_cyrillic_and_a_chosen_encoding(read):
    assert read("from,to\n{},{}\n".format("Белок", "Мишень").encode("cp1251")).names == ["Белок", "Мишень"]
    assert read("from,to\nλβ,B\n".encode("cp1253"), encoding="cp1253").names == ["λβ", "B"]


def test_a_guessed_code_page_keeps_the_separators(read):
    for name in ("客诚勘喝", "搞胯俊泛", "黑读荷忽", "虎亨贺漓"):
        network = read(f"from\tto\n{name}\tTP53\nTP53\tMDM2\n".encode("gbk"))
        assert network.names[1:] == ["TP53", "MDM2"]
        assert "--encoding" in network.report.warnings[0]


@pytest.mark.parametrize("saving", ["utf-8-sig", "tabs", "semicolons", "quotes", "no last line end"])
def test_pyarrow_reads_as_python_does(read, monkeypatch, saving):
    files = [
        SAVINGS[saving](layout([*EDGES, ["X", "", 1], ["X", "X", 1], ["", "", 1]]))
        for layout in LAYOUTS.values()
    ]
    files += [
        SAVINGS[saving](MATRIX),
        "from,to\nA,B\nfrom,to\n",
        "A B\n\nB C\n",
        "A B\nB  C\n",
        "A pp B\nB pd C\n",
        'a,b\n"A\nA",B\nB,\n',
        "from,to\n---,----\nA,B\n",
        "A,B\n# c,d\nB,C\n",
    ]
    in_python = [read(file) for file in files]
    used = []
    load = body.load_with_arrow
    monkeypatch.setattr(body, "ARROW_BYTES", 0)
    monkeypatch.setattr(body, "load_with_arrow", lambda *args: used.append(load(*args)) or used[-1])
    for file, expected in zip(files, in_python, strict=True):
        network = read(file)
        assert (network.names, network.report) == (expected.names, expected.report)
        assert network.graph.indices.tolist() == expected.graph.indices.tolist()
    assert sum(map(bool, used)) > len(used) / 2

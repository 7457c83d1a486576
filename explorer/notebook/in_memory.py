"""Data in memory as files, so that it is read, saved and opened in the page like any other."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
from scipy import sparse

from explorer.readers import Source
from miners import InputError

_AS_PAIRS = {"format": "table", "header": True, "first_column": "row", "second_column": "column"}


def network_source(data: object, two_sided: bool | None) -> tuple[Source, dict[str, Any]]:
    """With the reading options that the kind of data settles."""
    if isinstance(data, nx.Graph):
        return _of_networkx(data), {}
    if isinstance(data, np.ndarray) and data.dtype.kind not in "biuf" and data.ndim == 2:
        return _of_frame(pd.DataFrame(data), "network", header=False), {"header": False}
    if isinstance(data, np.ndarray) or sparse.issparse(data):
        return _of_matrix(data, two_sided)
    if isinstance(data, pd.DataFrame):
        unnamed = isinstance(data.columns, pd.RangeIndex)
        return _of_frame(data, "network", header=not unnamed), {"header": not unnamed}
    raise InputError(
        "A network is a path, a list of paths, a DataFrame, a NumPy or SciPy matrix, or a networkx graph; "
        f"not a {type(data).__name__}."
    )


def companion_source(data: object, role: str) -> tuple[Source, bool]:
    """Items, annotations or gene sets; and whether they came as a mapping of names to lists."""
    if isinstance(data, str | os.PathLike):
        return Source.from_path(data), False
    if isinstance(data, pd.DataFrame):
        return _of_frame(data, role), False
    if not isinstance(data, Mapping) or role == "annotations":
        raise InputError(f"{role} cannot be a {type(data).__name__}. Give a path or a DataFrame.")
    if any(isinstance(listed, str) or not isinstance(listed, Iterable) for listed in data.values()):
        raise InputError(f"Each value of {role} must be a list or a set of names.")
    pairs = [(key, name) for key, listed in data.items() for name in listed]
    header = ["term", "gene"] if role == "gene_sets" else ["member", "item"]
    return _of_frame(pd.DataFrame(pairs, columns=header), role), True


def _of_frame(frame: pd.DataFrame, name: str, header: bool = True) -> Source:
    """Row numbers are no data, even those that a filter has left with gaps."""
    named_rows = frame.index.names != [None] or not pd.api.types.is_integer_dtype(frame.index)
    if not header and named_rows:
        raise InputError("The DataFrame has names for its rows but not for its columns. Name those too.")
    return Source.from_text(frame.to_csv(index=named_rows, header=header), f"{name}.csv")


def _of_matrix(matrix: Any, two_sided: bool | None) -> tuple[Source, dict[str, Any]]:
    """Members are named by their indices. A square matrix is one-sided if it is symmetric."""
    if matrix.ndim != 2:
        raise InputError(f"A matrix has two dimensions, and this has {matrix.ndim}.")
    cells = sparse.csr_array(matrix, dtype=float)
    cells.data[np.isnan(cells.data)] = 0
    cells.eliminate_zeros()
    square = cells.shape[0] == cells.shape[1]
    if two_sided is False and not square:
        raise InputError("A matrix that is not square is two-sided.")
    # Correlations are symmetric only up to rounding.
    symmetric = square and abs(cells - cells.T).max() <= 1e-9 * abs(cells).max()
    two_sided = not symmetric if two_sided is None else two_sided
    cells = sparse.triu(cells, 1).tocoo() if symmetric and not two_sided else cells.tocoo()
    table = pd.DataFrame({"row": cells.row, "column": cells.col, "score": cells.data})
    options = _AS_PAIRS | {"two_sided": two_sided}
    if (cells.data == 1).all():
        return _of_frame(table[["row", "column"]], "matrix"), options
    return _of_frame(table, "matrix"), options | {"score_column": "score"}


def _of_networkx(graph: nx.Graph) -> Source:
    if len(set(map(str, graph))) < len(graph):
        raise InputError("Two nodes of the graph have the same name when written as text. Relabel them.")
    # A name says that a node's key is its identity, and no internal number.
    nodes = [values | {"id": str(node), "name": str(node)} for node, values in graph.nodes(data=True)]
    links = [values | {"source": str(a), "target": str(b)} for a, b, values in graph.edges(data=True)]
    document = {"directed": graph.is_directed(), "nodes": nodes, "links": links}
    text = json.dumps(
        document, default=lambda value: value.item() if isinstance(value, np.generic) else str(value)
    )
    return Source.from_text(text, "graph.json")

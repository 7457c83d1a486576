"""A file's name and bytes."""

from __future__ import annotations

import os
import stat
from dataclasses import dataclass, field
from pathlib import Path

from explorer.readers.errors import ReadError, reading
from explorer.readers.limits import MAX_BYTES, check_limit


@dataclass(frozen=True)
class Source:
    """A file as uploaded, opened or pasted. The name only helps to tell its format.

    Parameters
    ----------
    name, data
        The name and the bytes.

    Examples
    --------
    >>> Source("links.csv", b"a,b").suffix
    '.csv'
    """

    name: str
    data: bytes = field(repr=False)

    @classmethod
    def from_path(cls, path: str | os.PathLike[str]) -> Source:
        file = Path(path)
        with reading(str(file)):
            try:
                status = file.stat()
                if stat.S_ISDIR(status.st_mode):
                    raise ReadError("It is a folder. Name the files in it.")
                check_limit(status.st_size, MAX_BYTES, "bytes")
                with file.open("rb") as stream:
                    # A pipe has no size, and may never end.
                    data = stream.read(status.st_size or MAX_BYTES + 1)
            except OSError as error:
                raise ReadError(f"It cannot be opened ({error.strerror}).") from None
        return cls(file.name, data)

    @classmethod
    def with_companions(cls, path: str | os.PathLike[str]) -> tuple[Source, ...]:
        """A network's file, and the name files that lie beside a multiplex `.edges` file."""
        file = Path(path)
        stem = file.stem.removesuffix("_multiplex")
        beside = [file.parent / f"{stem}_{part}.txt" for part in ("nodes", "layers")]
        found = [other for other in beside if file.suffix == ".edges" and other.is_file()]
        return tuple(cls.from_path(each) for each in (file, *found))

    @classmethod
    def from_text(cls, text: str, name: str = "pasted text") -> Source:
        return cls(name, text.encode(errors="replace"))

    @classmethod
    def from_table(cls, table: object, name: str = "table") -> Source:
        """A table in memory, to be read as a file would be.

        Parameters
        ----------
        table
            A pandas DataFrame, a pyarrow Table, or a dict of columns. An index of names is the first column.
        name
            What messages call it.

        Returns
        -------
        Source
            The table as a Feather file, so that it can be saved with an exploration.

        Examples
        --------
        >>> from explorer.readers import read_network
        >>> read_network(Source.from_table({"drug": ["a", "b"], "gene": ["X", "X"]})).names
        ['a', 'b', 'X']
        """
        from explorer.readers.files.columnar import as_feather

        with reading(name):
            return cls(name, as_feather(table))

    @property
    def suffix(self) -> str:
        return Path(self.name).suffix.lower()

    @property
    def stem(self) -> str:
        return Path(self.name).stem

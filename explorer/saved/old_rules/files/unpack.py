"""Open compressed files and archives, within a limit on what they may grow to."""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import IO

from explorer.saved.old_rules.limits import (
    MAX_ARCHIVE_FILES,
    MAX_BYTES,
    Unreadable,
    check_limit,
)
from explorer.saved.old_rules.options import Source

_MAX_DEPTH = 4
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_WORKBOOK_MEMBERS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_CLUTTER = re.compile(
    r"(^|/)(__MACOSX/|\.[^./]|~\$|(readme|licen[cs]e|meta\.|ent\.)[^/]*$)|\.(pdf|md)$", re.I
)
_DAMAGE = (OSError, EOFError, ValueError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)


class Allowance:
    """How many more bytes may come out of a file. Real tables shrink by far less than 200 to 1."""

    def __init__(self, packed_size: int) -> None:
        self.left = min(MAX_BYTES, max(100_000_000, 200 * packed_size))

    def read(self, stream: IO[bytes] | io.BufferedIOBase) -> bytes:
        unpacked = io.BytesIO()
        while chunk := stream.read(1 << 22):
            self.left -= len(chunk)
            if self.left < 0:
                raise Unreadable
            unpacked.write(chunk)
        return unpacked.getvalue()


@contextmanager
def unpacking() -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, RuntimeError):
        raise Unreadable from None


def is_zip(data: bytes) -> bool:
    return data.startswith(_ZIP)


def unpack(source: Source) -> list[Source]:
    """The files inside, or the file itself. A workbook stays whole."""
    with unpacking():
        files = list(_files_in(source, Allowance(len(source.data)), 0))
    if not files:
        raise Unreadable
    return files


def _files_in(source: Source, allowance: Allowance, depth: int) -> Iterator[Source]:
    if depth > _MAX_DEPTH:
        raise Unreadable
    inside = _one_level(source, allowance)
    if inside is None:
        yield source
    for member in inside or ():
        yield from _files_in(member, allowance, depth + 1)


def _one_level(source: Source, allowance: Allowance) -> list[Source] | None:
    data = source.data
    bare_name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", source.name)
    if data.startswith(b"\x1f\x8b"):
        return [Source(bare_name, allowance.read(gzip.open(io.BytesIO(data))))]
    if re.match(rb"BZh\d1AY", data):
        return [Source(bare_name, allowance.read(bz2.open(io.BytesIO(data))))]
    if data.startswith(b"\xfd7zXZ"):
        return [Source(bare_name, allowance.read(lzma.open(io.BytesIO(data))))]
    if data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]:
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as tar:
            streams = {member.name: tar.extractfile(member) for member in tar if member.isfile()}
            return [
                Source(PurePosixPath(name).name, allowance.read(stream))
                for name in _data_files(list(streams))
                if (stream := streams[name])
            ]
    if is_zip(data):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if "word/document.xml" in archive.namelist():
                raise Unreadable
            if _WORKBOOK_MEMBERS.isdisjoint(archive.namelist()):
                names = _data_files(archive.namelist())
                return [Source(PurePosixPath(n).name, allowance.read(archive.open(n))) for n in names]
    return None


def _data_files(names: list[str]) -> list[str]:
    check_limit(len(names), MAX_ARCHIVE_FILES)
    return [name for name in names if not name.endswith("/") and not _CLUTTER.search(name)]
